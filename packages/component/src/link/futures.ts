/** `instance.async`, and `resource.async`: the same functions as the exports, giving Futures. */
import { HELD, type Resource } from '../abi/resources.ts';
import type { Root, Value } from '../abi/state.ts';
import type { Port } from '../plan.ts';
import type { Driver } from './driver.ts';
import { buildExports, CONSTRUCT, displayName, noConstructor } from './exports.ts';

export function buildFutures(root: Root, ports: readonly Port[], futureOf: NonNullable<Driver['futureOf']>): Value {
  const twins = new Map<Resource, Value>();
  const twinOf = (resource: Resource): Value => {
    if (!resource.owner) return resource.class;
    if (twins.has(resource)) return twins.get(resource);
    const twin: Value = function (...args: Value[]): Value {
      return (twin[CONSTRUCT] ?? noConstructor(resource))(...args);
    };
    twins.set(resource, twin);
    return twin;
  };
  const futures = buildExports(root, ports, (func, port) => futureOf(func, displayName(port.name)), twinOf);
  for (const [{ class: guestClass }, twin] of twins) {
    if ('async' in guestClass.prototype) continue;
    Object.defineProperty(guestClass.prototype, 'async', {
      get(this: Value): unknown {
        return Object.create(twin.prototype, { [HELD]: { value: this[HELD] } });
      },
    });
  }
  return futures;
}
