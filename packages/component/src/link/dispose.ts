/** Dropping the resources that are left when an instance is disposed of. */
import { UsageError } from '@wasmport/runtime/errors';
import { disposeOf, drop, Handle, heldBy, type Resource } from '../abi/resources.ts';
import type { Root } from '../abi/state.ts';
import type { Executor } from './executor.ts';

function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression, in browsers too.
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
}

/** Drops everything, and then throws the first error that a host's resource threw, if any did. */
export function disposeRoot(root: Root, executor: Executor, development = isDevelopment()): void {
  const leaks = new Map<Resource, number>();
  const count = (resource: Resource): void =>
    void (resource.ambient || leaks.set(resource, (leaks.get(resource) ?? 0) + 1));
  const failed = !!root.failure;

  // The guest's destructors go first, since they drop the host's resources that they hold.
  for (const resource of root.slots as Partial<Resource>[]) {
    for (const held of resource?.held instanceof Set ? resource.held : []) {
      count(held.resource);
      try {
        drop(held, root);
      } catch {
        // A guest that is in a call, out of fuel or broken cannot run its destructor, and its memory goes anyway.
        held.gone = 'Dropped';
      }
    }
  }

  root.disposed = true;
  const disposed = new UsageError('Disposed', 'the component instance was disposed of during the call');
  if (executor.fail) executor.fail(disposed);
  else root.fail(disposed);

  const errors: unknown[] = [];
  const seen = new Set<unknown>();
  const left = root.instances.flatMap(({ handles }) => handles.entries.splice(1)).filter((it) => it instanceof Handle);
  // Newest first: a child, such as a stream's pollable, must be dropped before its parent.
  for (const handle of left.sort((a, b) => b.serial - a.serial)) {
    if (handle.scope || handle.resource.owner || seen.has(handle.rep)) continue;
    seen.add(handle.rep);
    if (!heldBy(handle.rep)?.gone) count(handle.resource);
    try {
      disposeOf(handle.rep);
    } catch (error) {
      errors.push(error);
    }
  }

  // After a trap, nobody had the chance to clean up.
  if (leaks.size > 0 && !failed && development) {
    const list = [...leaks].map(
      ([{ name, owner }, n]) => `${n} ${name} (held by ${owner ? 'JavaScript' : 'the guest'})`,
    );
    console.warn(`wasmport: a component instance leaked resources, which have now been dropped: ${list.join(', ')}`);
  }
  if (errors.length > 0) throw errors[0];
}
