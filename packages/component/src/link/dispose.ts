/** Dropping the resources that are left when an instance is disposed of. */
import { UsageError } from '@wasmport/runtime/errors';
import { disposeOf, drop, Handle, heldBy, type Resource, resourceAt } from '../abi/resources.ts';
import type { Root } from '../abi/state.ts';
import type { Plan, Port } from '../plan.ts';
import type { Executor } from './executor.ts';

function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression, in browsers too.
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
}

/** All resource types of an instance: those that it imports, and then those that it defines. */
export function resourcesOf(root: Root, plan: Plan): Resource[] {
  const slotsIn = (ports: readonly Port[]): number[] =>
    ports.flatMap(({ type }) => {
      if (type.kind === 'instance') return slotsIn(type.exports);
      return type.kind === 'type' && type.type.kind === 'resource' ? type.type.id : [];
    });
  const defined = plan.steps.flatMap((step, i) => (step.op === 'resource' ? plan.firstStep + i : []));
  // An instantiation that failed has not reached them all.
  return [...new Set([...slotsIn(plan.imports), ...defined])].flatMap((slot) => resourceAt(root, slot) ?? []);
}

/** Empties the handle tables, and drops the host's resources that the guest owned. Gives the errors that these threw. */
export function dropHostResources(root: Root, onDrop?: (resource: Resource) => void): unknown[] {
  const errors: unknown[] = [];
  const seen = new Set<unknown>();
  const left = root.instances.flatMap(({ handles }) => handles.entries.splice(1)).filter((it) => it instanceof Handle);
  // Newest first: a child, such as a stream's pollable, must be dropped before its parent.
  for (const handle of left.sort((a, b) => b.serial - a.serial)) {
    if (handle.scope || handle.resource.owner || seen.has(handle.rep)) continue;
    seen.add(handle.rep);
    if (!heldBy(handle.rep)?.gone) onDrop?.(handle.resource);
    try {
      disposeOf(handle.rep);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

/** Drops everything, and then throws the first error that a host's resource threw, if any did. */
export function disposeRoot(root: Root, plan: Plan, executor: Executor, development = isDevelopment()): void {
  const leaks = new Map<Resource, number>();
  const count = (resource: Resource): void => {
    if (!resource.ambient) leaks.set(resource, (leaks.get(resource) ?? 0) + 1);
  };
  const failed = !!root.failure;

  // The guest's destructors go first, since they drop the host's resources that they hold.
  for (const resource of resourcesOf(root, plan)) {
    for (const held of resource.held ?? []) {
      count(resource);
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
  const errors = dropHostResources(root, count);

  // After a trap, nobody had the chance to clean up.
  if (leaks.size > 0 && !failed && development) {
    const list = [...leaks].map(
      ([{ name, owner }, n]) => `${n} ${name} (held by ${owner ? 'JavaScript' : 'the guest'})`,
    );
    console.warn(`wasmport: a component instance leaked resources, which have now been dropped: ${list.join(', ')}`);
  }
  if (errors.length > 0) throw errors[0];
}
