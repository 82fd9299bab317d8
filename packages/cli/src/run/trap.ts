import type { Source } from '@wasmport/build/input/read';
import { type Frame, printable, type Trap } from '@wasmport/runtime/errors';
import { fullFrameLine, locator, withoutRepeats } from '@wasmport/runtime/source';

/** The library's own messages for these name its API as the remedy. */
const LIMIT_MESSAGES: Record<string, string | undefined> = {
  OutOfFuel: 'all fuel was consumed; raise --fuel',
  Interrupt: 'the time ran out; raise --timeout',
};

/** A component runs from its bytes, which lack the lines of its text. A frame does not say which module it is in. */
function withTextLines(frames: readonly Frame[], source: Source): readonly Frame[] {
  const lines = source.kind === 'component' && source.component.modules.length === 1 && source.lines?.[0];
  if (!lines) return frames;
  return frames.map((frame) => ({ ...frame, source: frame.source ?? locator(lines)(frame.funcIndex, frame.offset) }));
}

/** A trap's cause and frames, for the terminal. */
export function describeTrap(trap: Trap, source: Source): string {
  const frames = withTextLines(trap.frames, source).map(fullFrameLine).join('');
  const cause = LIMIT_MESSAGES[trap.code] ?? trap.message.replace(`${trap.code}: `, '');
  return `wasm trap (${trap.code}): ${printable(cause)}${withoutRepeats(frames)}`;
}
