/** `instance.async`, and `resource.async`: the same functions as the exports, giving Futures. */
import type { Members } from '../abi/codec.ts';
import { HELD, heldBy, type Resource } from '../abi/resources.ts';
import type { Root } from '../abi/state.ts';
import type { Port } from '../plan.ts';
import type { Executor } from './executor.ts';
import { buildExports, construct, displayName, type GuestClass } from './exports.ts';

export function buildFutures(root: Root, ports: readonly Port[], futureOf: NonNullable<Executor['futureOf']>): Members {
  const twins = new Map<Resource, GuestClass>();
  const twinOf = (resource: Resource): GuestClass => {
    if (!resource.owner) return resource.class;
    function twin(...args: unknown[]): unknown {
      return construct(twin, resource, args);
    }
    if (!twins.has(resource)) twins.set(resource, twin);
    return twins.get(resource)!;
  };
  const futures = buildExports(root, ports, (func, port) => futureOf(func, displayName(port.name)), twinOf);
  for (const [{ class: guestClass }, twin] of twins) {
    // A method of that name comes first, and `getAsyncFunc` remains.
    if ('async' in guestClass.prototype) continue;
    Object.defineProperty(guestClass.prototype, 'async', {
      get(this: object): unknown {
        return Object.create(twin.prototype, { [HELD]: { value: heldBy(this) } });
      },
    });
  }
  return futures;
}
