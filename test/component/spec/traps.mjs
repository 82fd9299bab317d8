// Scripts name traps by Wasmtime's messages. These are the codes that we give for each.
const CODES = [
  [/unreachable/, 'UnreachableCodeReached'],
  [/cannot enter component/, 'CannotEnterComponent'],
  [/cannot leave component/, 'CannotLeaveComponent'],
  [/cannot block a synchronous task/, 'CannotBlockSyncTask'],
  // Scripts also use this message for a synchronous call that blocks with no thread left to run.
  [/deadlock|cannot make further progress/, 'AsyncDeadlock', 'CannotBlockSyncTask'],
  [/unknown handle index/, 'UnknownHandle'],
  [/used with the wrong type/, 'WrongHandleType'],
  [/while borrowed/, 'ResourceLent'],
  [/borrow handles still remain/, 'BorrowNotDropped'],
  [/utf-?(8|16)/, 'InvalidString'],
  [/invalid `char`/, 'InvalidChar'],
  [/discriminant/, 'InvalidDiscriminant'],
  [/unaligned|not aligned/, 'UnalignedPointer'],
  [/^(wasm trap: )?string .*out.of.bounds/, 'StringOutOfBounds'],
  [/^(wasm trap: )?list .*out.of.bounds/, 'ListOutOfBounds'],
  [/beyond end of memory/, 'ListOutOfBounds', 'StringOutOfBounds', 'PointerOutOfBounds'],
  [/debug message pointer/, 'PointerOutOfBounds'],
  [/count too large|^out of bounds$/, 'ListOutOfBounds'],
  [/callback code/, 'UnsupportedCallbackCode'],
  [/waitable set with waiters/, 'WaitableSetInUse'],
  [/(in|added to) a waitable set/, 'WaitableInSet'],
  [/busy (stream|future)|concurrent operations/, 'ChannelBusy'],
  [/after (previous|being notified)/, 'ChannelDone'],
  [/intra-component/, 'IntraComponentCopy'],
  [/without first writing/, 'FutureNotWritten'],
  [/subtask which has not yet resolved/, 'SubtaskNotResolved'],
];

const LISTED = new Set(CODES.flatMap(([, ...codes]) => codes));

/** Whether an error is the trap that a script describes. A message that is not listed takes a code that is not. */
export function isTrap(error, message) {
  const [, ...codes] = CODES.find(([pattern]) => pattern.test(message)) ?? [];
  if (error?.name !== 'Trap') return false;
  if (codes.length > 0 ? !codes.includes(error.code) : LISTED.has(error.code)) return false;
  const [index] = /handle index \d+/.exec(message) ?? [''];
  return error.message.includes(index);
}
