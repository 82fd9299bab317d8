import { UsageError } from '@wasmport/runtime/errors';

/** Stand-ins for the exports of a file that has no shared instance. Any use of one says why, and what to do. */
export function standIns(reason: string, functions: string[], others: string[]): Record<string, unknown> {
  const refuse = (name: string) => (): never => {
    throw new UsageError('NoSharedInstance', `"${name}" cannot be used: ${reason}`);
  };
  return Object.fromEntries([
    // A function named `then` would make `await asset` throw.
    ...functions.filter((name) => name !== 'then').map((name) => [name, refuse(name)]),
    ...others.map((name) => {
      const members = ['buffer', 'grow', 'length', 'get', 'set', 'value', 'valueOf'];
      const accessor = { get: refuse(name), set: refuse(name) };
      return [name, Object.defineProperties({}, Object.fromEntries(members.map((member) => [member, accessor])))];
    }),
  ]);
}
