/** The steps of a plan that define a resource, and its built-ins. */
import { DISPOSE } from '@wasmport/runtime/protocol';
import {
  disposeOf,
  drop,
  Handle,
  handle,
  handleAt,
  heldBy,
  removeHandle,
  type Resource,
  resourceAt,
  type ResourceClass,
} from '../abi/resources.ts';
import type { Context, CoreFunc, Root } from '../abi/state.ts';
import { CODECS } from '../abi/values.ts';
import type { BuiltinStep } from '../plan.ts';
import type { FuncType } from '../types.ts';
import type { Executor, GuestFunc, ImportBody } from './executor.ts';
import { construct, define } from './exports.ts';
import { RESOURCE_STEPS } from './instantiate.ts';

export interface GuestResource extends Resource {
  destructor?: GuestFunc;
}

const DESTRUCTOR: FuncType = { kind: 'func', async: false, params: [{ name: 'rep', type: { kind: 'u32' } }] };

/** A pool makes a new one for each tenant, so that an old one leads nowhere. */
export function newGuestClass(root: Root, resource: Resource): ResourceClass {
  const GuestClass = class {
    constructor(...args: unknown[]) {
      const made = construct(GuestClass, resource, args) as object;
      return new.target === GuestClass ? made : Object.setPrototypeOf(made, new.target.prototype);
    }
  };
  for (const key of ['dispose', DISPOSE]) {
    define(GuestClass.prototype, key, function (this: object) {
      drop(heldBy(this)!, root);
    });
  }
  define(GuestClass, 'name', resource.name);
  return GuestClass;
}

function defineResource(root: Root, executor: Executor, cx: Context, core: CoreFunc | undefined): GuestResource {
  const destructor = core && { type: DESTRUCTOR, cx, core };
  const destroy = destructor && executor.exportOf(destructor, 'dispose');
  const resource: GuestResource = {
    name: '',
    class: Object,
    owner: cx.instance,
    held: new Set(),
    destructor,
    destroy: destroy && ((rep: number) => destroy(rep >>> 0)),
  };
  resource.class = newGuestClass(root, resource);
  return resource;
}

function resourceBuiltin(step: BuiltinStep, cx: Context, executor: Executor): ImportBody {
  const { instance } = cx;
  const resource: GuestResource = resourceAt(cx.root, step.operand!);
  if (step.op === 'resource.new') return (rep: number) => instance.handles.add(new Handle(resource, rep));
  if (step.op === 'resource.rep') return (index: number) => handleAt(instance, index, resource).rep;
  const destroy = resource.destructor && executor.lower(resource.destructor, DESTRUCTOR, cx, step);
  return (index: number) => {
    const { scope, rep } = removeHandle(instance, index, resource);
    if (scope) scope.borrows--;
    else if (resource.owner) return destroy?.(rep as number);
    else disposeOf(rep);
    return undefined;
  };
}

export function installResources(): void {
  CODECS.own = ({ type, raw }) => handle(type.resource.id, true, raw);
  CODECS.borrow = ({ type, raw }) => handle(type.resource.id, false, raw);
  RESOURCE_STEPS.define = defineResource;
  RESOURCE_STEPS.builtin = resourceBuiltin;
}
