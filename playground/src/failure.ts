import { type Frame, Trap } from 'wasmport';
import { messageOf } from './ui.ts';

const MAX_LINES = 6;

function describeFrame({ funcName, funcIndex, source }: Frame): string {
  return `  at ${funcName ?? `function ${funcIndex}`}${source ? ` (${source.file}:${source.line})` : ''}`;
}

/** What a guest's failure looks like on the page. */
export function describeFailure(error: unknown): string {
  if (error instanceof Trap) {
    // A recursion is shown once.
    const lines = error.frames.map(describeFrame).filter((line, i, all) => line !== all[i - 1]);
    return [`Trap: ${error.code}`, ...lines.slice(0, MAX_LINES)].join('\n');
  }
  const isThrown = Object.prototype.toString.call(error) === '[object WebAssembly.Exception]';
  return isThrown ? 'The module threw an exception, and nothing caught it.' : messageOf(error);
}
