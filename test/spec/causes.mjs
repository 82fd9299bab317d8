// Tells whether a trap has the cause that a script names. The JS API has no trap codes, so this reads the message.

/**
 * By the start of the script's text: the message of wasmport's backends, then the messages of other engines. Those
 * word some causes alike, so they are held to less.
 */
const CAUSES = [
  ['unreachable', /unreachable/, /unreachable/i],
  ['out of bounds memory access', /memory access out of bounds/, /memory.*bounds|bounds memory|data segment/i],
  ['out of bounds table access', /table index is out of bounds/, /table|element segment/i],
  ['out of bounds array access', /array element access out of bounds/, /array|element segment/i],
  ['undefined element', /table index is out of bounds/, /table|call_indirect|index out of bounds/i],
  ['uninitialized element', /null function/, /null|signature/i],
  ['indirect call type mismatch', /function signature mismatch/, /signature/i],
  ['integer divide by zero', /divide by zero/, /by zero/i],
  ['integer overflow', /integer overflow/, /overflow|unrepresentable|trunc/i],
  ['invalid conversion to integer', /float unrepresentable in integer range/, /float|conversion|trunc/i],
  ['null ', /dereferencing a null pointer/, /null/i],
  ['cast', /illegal cast/, /cast/i],
  ['unaligned atomic', /operation does not support unaligned accesses/, /align/i],
  ['expected shared memory', /atomic wait on non-shared memory/, /wait/i],
  ['call stack exhausted', /Maximum call stack size exceeded|StackOverflow/, /call stack|recursion|stack ?overflow/i],
];

/**
 * Gives what is wrong with the `message` of a trap that should have the script's `cause`, or undefined.
 * @param {boolean} ours whether one of wasmport's own backends raised it
 */
export function wrongCause(cause, message, ours) {
  const row = CAUSES.find(([start]) => cause.startsWith(start));
  if (!row) return `the runner does not know the cause "${cause}"`;
  const [, own, foreign] = row;
  if ((ours ? own : foreign).test(message)) return undefined;
  return `expected the trap "${cause}", got "${message}"`;
}
