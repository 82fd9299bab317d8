/** Carries out a plan. Which backend runs the core modules, and in which store, is the caller's business. */
import { refuseUnknown } from '../abi/layout.ts';
import { unwrapResult } from '../abi/results.ts';
import { canonical } from '../abi/scalars.ts';
import { signatureOf } from '../abi/values.ts';
import { beginCheck, type Members } from '../abi/codec.ts';
import { HELD } from '../abi/resources.ts';
import { Context, type CoreFunc, type JsFunc, type Root, trap } from '../abi/state.ts';
import type { BuiltinStep, Plan, Slot, PlanStep } from '../plan.ts';
import { checkBorrows, type Executor, funcAt, type GuestFunc, type ImportBody } from './executor.ts';
import { type BoundFunc, buildExports, displayName, type FuncBinder } from './exports.ts';
import { EXPORTED, type ExportInfo } from './imports.ts';

/** A core module to instantiate. The answer is the backend's own exports. */
export type CoreRequest = [module: unknown, imports: Record<string, Members>];

/** Boxed, since a module or a component may export a function named `then`. */
export interface HasExports {
  readonly exports: Members;
}

type Instantiation = Generator<CoreRequest, Members, Members>;

/** By slot, functions generated at build time. Each hands arguments that it does not expect to `general`. */
export type GeneratedBindings = Record<number, (func: GuestFunc, general: JsFunc, kit: typeof KIT) => BoundFunc>;

const KIT = { signatureOf, beginCheck, checkBorrows, unwrapResult, canonical, HELD };

/** Filled by `installResources`. */
export const RESOURCE_STEPS: {
  define?(root: Root, executor: Executor, cx: Context, destructor: CoreFunc | undefined): unknown;
  builtin?(step: BuiltinStep, cx: Context, executor: Executor): ImportBody;
} = {};

function runStep(root: Root, executor: Executor, step: Exclude<PlanStep, { op: 'instantiate' }>): unknown {
  const { slots } = root;
  if (step.op === 'export') return (slots[step.from] as Members)[step.name];
  const cx = new Context(root, step);
  executor.adopt?.(cx);
  const coreAt = (slot?: Slot): CoreFunc | undefined => {
    const core = slots[slot!] as CoreFunc | undefined;
    return core && (executor.wrapCore?.(core) ?? core);
  };
  switch (step.op) {
    case 'resource':
      return RESOURCE_STEPS.define!(root, executor, cx, coreAt(step.destructor));
    case 'lift': {
      const { type, func, postReturn, callback, async } = step;
      return {
        type,
        cx,
        core: coreAt(func)!,
        postReturn: coreAt(postReturn),
        callback: coreAt(callback),
        async,
      } satisfies GuestFunc;
    }
    case 'lower': {
      const body = step.reenters
        ? () => trap('CannotEnterComponent', 'cannot enter component instance: it is, holds or is inside its caller')
        : executor.lower(funcAt(root, step.func), step.type, cx, step);
      return executor.guard(body, cx, true);
    }
    default: {
      const body = step.op.startsWith('resource')
        ? RESOURCE_STEPS.builtin!(step, cx, executor)
        : (executor.builtin?.(step, cx) ?? refuseUnknown('built-in', step.op));
      return executor.guard(body, cx, !/^(resource\.rep|context|backpressure)/.test(step.op));
    }
  }
}

/**
 * Fills `root.slots`, which already holds the modules and imports, and gives the exports. It yields each core module
 * to instantiate, so that one procedure serves synchronous and asynchronous callers.
 */
export function* runPlan(plan: Plan, root: Root, executor: Executor, bindings?: GeneratedBindings): Instantiation {
  const { slots } = root;
  slots.length = plan.firstStep;
  root.enter();
  try {
    for (const step of plan.steps) {
      if (step.op !== 'instantiate') {
        slots.push(runStep(root, executor, step));
        continue;
      }
      const imports: CoreRequest[1] = Object.create(null);
      for (const [module, name, slot] of step.imports) (imports[module] ??= Object.create(null))[name] = slots[slot];
      executor.starting?.(new Context(root, { instance: step.instance }));
      slots.push(yield [slots[step.module], imports]);
    }
    root.leave();
    executor.starting?.();
  } catch (error) {
    throw root.fail(error);
  }
  return buildExports(root, plan.exports, exportBinder(executor, bindings), (resource) => resource.class);
}

export function exportBinder(executor: Executor, bindings?: GeneratedBindings): FuncBinder {
  return (func, port) => {
    const name = displayName(port.name);
    const general = executor.exportOf(func, name);
    const info: ExportInfo = {
      type: func.type,
      waiting: func.type.async ? undefined : executor.futureOf?.(func, name),
    };
    return Object.assign((!executor.builtin && bindings?.[port.slot!]?.(func, general, KIT)) || general, {
      [EXPORTED]: info,
    });
  };
}

/** Runs a plan to its end, waiting only if `instantiate` gives a promise. */
export function drive(
  steps: Instantiation,
  instantiate: (...request: CoreRequest) => HasExports | Promise<HasExports>,
): HasExports | Promise<HasExports> {
  const proceed = (next: IteratorResult<CoreRequest, Members>): HasExports | Promise<HasExports> => {
    while (!next.done) {
      let instance;
      try {
        instance = instantiate(...next.value);
      } catch (error) {
        return proceed(steps.throw(error));
      }
      if (instance instanceof Promise) {
        return instance.then(
          ({ exports }) => proceed(steps.next(exports)),
          (error) => proceed(steps.throw(error)),
        );
      }
      next = steps.next(instance.exports);
    }
    return { exports: next.value };
  };
  return proceed(steps.next());
}
