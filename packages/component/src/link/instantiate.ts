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
import { type BoundFunc, displayName, type FuncBinder } from './exports.ts';
import { EXPORTED, type ExportInfo } from './imports.ts';

/** Instantiates the core module in a slot, and gives the backend's own exports, boxed. */
export type CoreMaker = (module: Slot, imports: Record<string, Members>) => HasExports | Promise<HasExports>;

/** Boxed, since a module may export a function named `then`. */
export interface HasExports {
  readonly exports: Members;
}

/** By slot, functions generated at build time. Each hands arguments that it does not expect to `general`. */
export type GeneratedBindings = Record<number, (func: GuestFunc, general: JsFunc, kit: typeof KIT) => BoundFunc>;

const KIT = { signatureOf, beginCheck, checkBorrows, unwrapResult, canonical, HELD };

/** Filled by `installResources`. */
export const RESOURCE_STEPS: {
  define?(root: Root, executor: Executor, cx: Context, destructor: CoreFunc | undefined): unknown;
  builtin?(step: BuiltinStep, cx: Context, executor: Executor): ImportBody;
} = {};

function runStep(root: Root, executor: Executor, step: Exclude<PlanStep, { op: 'instantiate' | 'export' }>): unknown {
  const cx = new Context(root, step);
  root.contexts.push(cx);
  executor.adopt?.(cx);
  const coreAt = (slot?: Slot): CoreFunc | undefined => {
    const core = root.coreAt(slot);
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

function importsOf({ slots }: Root, step: Extract<PlanStep, { op: 'instantiate' }>): Record<string, Members> {
  const imports: Record<string, Members> = Object.create(null);
  for (const [module, name, slot] of step.imports) (imports[module] ??= Object.create(null))[name] = slots[slot];
  return imports;
}

/**
 * Fills `root.slots`, which already holds the modules and imports. It waits only if `makeCore` gives a promise. Where
 * the slots are filled already, it makes only the core instances anew.
 */
export function runPlan(plan: Plan, root: Root, executor: Executor, makeCore: CoreMaker): Promise<void> | undefined {
  const { slots } = root;
  const fail = (error: unknown): never => {
    throw root.fail(error);
  };

  function runFrom(first: number): Promise<void> | undefined {
    for (let i = first; i < plan.steps.length; i++) {
      const step = plan.steps[i];
      const slot = plan.firstStep + i;
      if (step.op === 'export') slots[slot] = (slots[step.from] as Members)[step.name];
      else if (step.op !== 'instantiate') slots[slot] ??= runStep(root, executor, step);
      else {
        executor.starting?.(new Context(root, { instance: step.instance }));
        const made = makeCore(step.module, importsOf(root, step));
        if (made instanceof Promise) {
          return made.then(({ exports }) => {
            slots[slot] = exports;
            return runFrom(i + 1);
          });
        }
        slots[slot] = made.exports;
      }
    }
    root.leave();
    executor.starting?.();
    return undefined;
  }

  root.enter();
  try {
    return runFrom(0)?.catch(fail);
  } catch (error) {
    return fail(error);
  }
}

/** `guard` wraps each form in which a function can be called. */
export function exportBinder(
  executor: Executor,
  bindings?: GeneratedBindings,
  guard = (func: BoundFunc): BoundFunc => func,
): FuncBinder {
  return (func, port) => {
    const name = displayName(port.name);
    const general = executor.exportOf(func, name);
    const generated = executor.builtin ? undefined : bindings?.[port.slot!]?.(func, general, KIT);
    const waiting = func.type.async ? undefined : executor.futureOf?.(func, name);
    const info: ExportInfo = { type: func.type, waiting: waiting && guard(waiting) };
    return Object.assign(guard(generated ?? general), { [EXPORTED]: info });
  };
}
