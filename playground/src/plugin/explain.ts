/** Puts a plugin's failure in the words of the page, and finds its place in the text. */
import { LinkError, Trap } from 'wasmport';
import type { WatError } from 'wasmport/wat';
import { describeFailure } from '../failure.ts';
import { messageOf } from '../ui.ts';

/** By the code of an error, the rule of the sandbox that was broken. */
const RULES: Record<string, string> = {
  FeatureDisabled:
    'The sandbox allows no GC, exceptions, threads or JS strings, since its limits cannot see what they allocate.',
  MemoryLimit: 'The sandbox allows one memory, of at most 16 pages, which is 1 MiB.',
  TableLimit: 'The sandbox allows one table, of at most 10,000 elements.',
  IsComponent: 'A plugin is a (module …), and this is a component.',
};

export function explain(error: unknown): string {
  if (error instanceof LinkError) return `The sandbox gives a plugin no imports.\n${error.message}`;
  return RULES[(error as WatError).code] ?? describeFailure(error);
}

/** The same for a plugin that did not get as far as `main`. Of a trap without frames, a segment is the cause. */
export function explainStart(error: unknown): string {
  if (!(error instanceof Trap)) return explain(error);
  const isSegment = error.frames.length === 0 && error.code.endsWith('OutOfBounds');
  return `${isSegment ? 'A data or element segment does not fit.' : 'The start function failed.'} ${explain(error)}`;
}

/** The place of a syntax error or a trap. */
export function placeOf(error: unknown): { line: number; column: number; message: string } | undefined {
  const { line, column } = (error instanceof Trap ? error.frames[0]?.source : (error as WatError)) ?? {};
  return line ? { line, column: column || 1, message: messageOf(error).split('\n')[0] } : undefined;
}
