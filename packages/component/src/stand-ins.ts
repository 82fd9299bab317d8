import { UsageError } from '@wasmport/runtime/errors';

/** Stand-ins for the exports of a component that has no shared instance. Calling one, or any member of one, says why. */
export function standIns(reason: string, names: string[]): Record<string, unknown> {
  const standIn = (path: string): unknown =>
    new Proxy(
      function (): never {
        throw new UsageError('NoSharedInstance', `"${path}" cannot be used: ${reason}`);
      },
      {
        get: (target, key) =>
          typeof key === 'symbol' || key === 'then' || key in target
            ? Reflect.get(target, key)
            : standIn(`${path}.${key}`),
      },
    );
  // A function named `then` would make `await asset` throw.
  return Object.fromEntries(names.filter((name) => name !== 'then').map((name) => [name, standIn(name)]));
}
