/** The other thread's part in a component: it serves the exports. */
import type { ComponentInstance } from '@wasmport/component';
import type { Port } from '@wasmport/component/plan';
import { type Bridge, eachPort, resourceIdOf } from './bridge.ts';

/** Whether the guest has to wait for the main thread. */
export function callsHost(served: readonly Port[]): boolean {
  let found = false;
  eachPort(served, ({ type }) => (found ||= type.kind === 'func'));
  return found;
}

export function serveExports(bridge: Bridge, ports: readonly Port[], instance: ComponentInstance): void {
  const pauses = instance.store.engine.config.suspend;
  eachPort(ports, (port, path) => {
    const { type } = port;
    const id = resourceIdOf(port);
    if (id !== undefined) bridge.offerClass(id, instance.getResource({ path, type })!);
    if (type.kind !== 'func') return;
    // A reset may replace the function, so it is looked up at each call.
    const find = (): ((...args: unknown[]) => unknown) =>
      (pauses ? instance.getAsyncFunc({ path, type }) : instance.getFunc({ path, type }))!;
    bridge.offerFunc(path, type, (...args) => find()(...args));
  });
}
