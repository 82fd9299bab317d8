/** The steps of a plan that define a resource, and its built-ins. */
import { DISPOSE, drop, Handle, handle, handleAt, HELD, removeHandle, type Resource } from '../abi/resources.ts';
import type { Callable, Context, Root, Value } from '../abi/state.ts';
import { CODECS } from '../abi/values.ts';
import type { BuiltinStep } from '../plan.ts';
import type { FuncType, ResourceType } from '../types.ts';
import type { Driver, GuestFunc } from './driver.ts';
import { CONSTRUCT, define, noConstructor } from './exports.ts';
import { RESOURCE_STEPS } from './instantiate.ts';

interface GuestResource extends Resource {
  destructor?: GuestFunc;
}

const DESTRUCTOR: FuncType = { kind: 'func', async: false, params: [{ name: 'rep', type: { kind: 'u32' } }] };

function defineResource(root: Root, driver: Driver, cx: Context, core: Callable | undefined): GuestResource {
  const GuestClass = class {
    constructor(...args: Value[]) {
      const made = ((GuestClass as Value)[CONSTRUCT] ?? noConstructor(resource))(...args);
      return new.target === GuestClass ? made : Object.setPrototypeOf(made, new.target.prototype);
    }
  };
  for (const key of ['dispose', DISPOSE]) {
    define(GuestClass.prototype, key, function (this: Value) {
      drop(this[HELD], root);
    });
  }
  const destructor = core && { type: DESTRUCTOR, cx, core };
  const destroy = destructor && driver.exportOf(destructor, 'dispose');
  const resource: GuestResource = {
    name: '',
    class: GuestClass,
    owner: cx.instance,
    held: new Set(),
    destructor,
    destroy: destroy && ((rep: number) => destroy(rep >>> 0)),
  };
  return resource;
}

function resourceBuiltin(step: BuiltinStep, cx: Context, driver: Driver): Callable {
  const { instance } = cx;
  const resource: GuestResource = cx.root.slots[step.operand!];
  if (step.op === 'resource.new') return (rep) => instance.handles.add(new Handle(resource, rep));
  if (step.op === 'resource.rep') return (index) => handleAt(instance, index, resource).rep;
  const destroy = resource.destructor && driver.lower(resource.destructor, DESTRUCTOR, cx, step);
  return (index) => {
    const { scope, rep } = removeHandle(instance, index, resource);
    if (scope) scope.borrows--;
    else if (resource.owner) return destroy?.(rep);
    else rep[DISPOSE]?.();
    return undefined;
  };
}

export function installResources(): void {
  for (const kind of ['own', 'borrow'] as const)
    CODECS[kind] = ({ resource }: { resource: ResourceType }, _: unknown, __: unknown, raw: boolean) =>
      handle(resource.id, kind === 'own', raw);
  RESOURCE_STEPS.define = defineResource;
  RESOURCE_STEPS.builtin = resourceBuiltin;
}
