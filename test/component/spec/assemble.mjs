import { wat } from '../../support/assemble.mjs';

/** For each built-in that takes `cancellable`, another with the same immediates. */
const SIBLINGS = { 'waitable-set.wait': 'waitable-set.poll', 'waitable-set.poll': 'waitable-set.wait' };

/**
 * Assembles a component. The assembler no longer knows `cancellable`, but still writes a zero for it after the
 * opcode, and swapping the built-in for a sibling shows where that opcode is.
 */
export async function assemble(text) {
  const uses = [...text.matchAll(/(?<=\(canon )(\S+) cancellable\b/g)];
  const spelled = (swapped) =>
    text.replace(/(?<=\(canon )(\S+) cancellable\b/g, (_, name, offset) =>
      offset !== swapped
        ? name
        : (SIBLINGS[name] ?? name.replace(/yield|suspend/, (word) => (word === 'yield' ? 'suspend' : 'yield'))),
    );
  const plain = await wat(spelled());
  const bytes = plain.slice();
  for (const { index } of uses) bytes[(await wat(spelled(index))).findIndex((byte, i) => byte !== plain[i]) + 1] = 1;
  return bytes;
}
