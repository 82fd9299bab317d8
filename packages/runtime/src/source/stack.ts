/** Frames and exceptions as people read them. Every app that has the runtime carries this file. */
import { type Frame, printable } from '../errors.ts';
import type { Locate } from './locator.ts';

/** A frame with what `locate` knows of it. That of an asset which the first release built has no `expand`. */
export const withSource = (frame: Frame, locate: Locate | undefined): Frame[] =>
  locate?.expand?.(frame) ?? [{ ...frame, source: locate?.(frame.funcIndex, frame.offset) }];

/** A frame as a line of a stack trace. */
export const frameLine = ({ funcIndex, funcName, source }: Frame): string =>
  `\n    at ${printable(`${funcName ?? ''} (${source ? `${source.file}:${source.line}` : `wasm-function[${funcIndex}]`})`)}`;

/** The same with all that is known of its place, for the command line and the overlay. */
export function fullFrameLine({ funcIndex, funcName, offset, source, inlined }: Frame): string {
  const place = source
    ? [source.file, source.line, source.column].filter(Boolean).join(':')
    : offset !== undefined && `offset 0x${offset.toString(16)}`;
  const notes = [place, inlined && 'inlined'].filter(Boolean).join(', ');
  return `\n    at ${printable(`${funcName ?? `function ${funcIndex}`}${notes && ` (${notes})`}`)}`;
}

/** Up to eight lines, and two or more repeats of them. */
const RECURSION = /((?:\n.*$){1,8}?)(?:\1$){2,}/gm;

/** Lines of a stack trace, each after a line break, with a recursion only once. */
export const withoutRepeats = (lines: string): string =>
  lines.replace(
    RECURSION,
    (all, once: string) => `${once}\n    ... repeated ${all.length / once.length - 1} more times`,
  );

/** A tag that the host can reach, by the name that the module has for it. */
export type NamedTag = [name: string, tag: unknown, params: readonly string[]];

export interface WasmException {
  is(tag: unknown): boolean;
  getArg(tag: unknown, index: number): unknown;
}

export function describeException(exception: WasmException, tags: readonly NamedTag[]): string {
  const [name, tag, params] = tags.find(([, each]) => exception.is(each)) ?? [];
  if (!params) return 'wasm exception with a tag that the module neither exports nor imports';
  // JavaScript cannot read a vector, and a reference may be anything.
  const values = params.map((type, index) => (/^[if]\d/.test(type) ? exception.getArg(tag, index) : `<${type}>`));
  return printable(`wasm exception ${name}(${values.join(', ')})`);
}
