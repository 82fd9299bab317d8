/** Carries out a plan. Which backend runs the core modules, and in which store, is the caller's business. */
import { unwrapResult } from '../abi/results.ts';
import { canonical } from '../abi/scalars.ts';
import { signatureOf } from '../abi/values.ts';
import { beginCheck } from '../abi/codec.ts';
import { HELD } from '../abi/resources.ts';
import { type Callable, Context, type Root, trap, type Value } from '../abi/state.ts';
import type { BuiltinStep, Plan, Slot, Step } from '../plan.ts';
import { checkBorrows, type Driver, type GuestFunc } from './driver.ts';
import { buildExports, displayName, type FuncBinder } from './exports.ts';
import { ORIGIN, type Origin } from './imports.ts';

/** A core module to instantiate. The answer is the backend's own exports. */
export type CoreRequest = [module: Value, imports: Record<string, Record<string, unknown>>];

/** By slot, functions generated at build time. Each hands arguments that it does not expect to `general`. */
export type Bindings = Record<number, (func: GuestFunc, general: Callable, kit: typeof KIT) => Callable>;

const KIT = { signatureOf, beginCheck, checkBorrows, unwrapResult, canonical, HELD };

/** Filled by `installResources`. */
export const RESOURCE_STEPS: {
  define?(root: Root, driver: Driver, cx: Context, destructor: Callable | undefined): unknown;
  builtin?(step: BuiltinStep, cx: Context, driver: Driver): Callable;
} = {};

function runStep(root: Root, driver: Driver, step: Exclude<Step, { op: 'instantiate' }>): unknown {
  const { slots } = root;
  if (step.op === 'export') return slots[step.from][step.name];
  const cx = new Context(root, step);
  driver.adopt?.(cx);
  const coreAt = (slot?: Slot): Callable => slots[slot!] && (driver.wrapCore?.(slots[slot!]) ?? slots[slot!]);
  switch (step.op) {
    case 'resource':
      return RESOURCE_STEPS.define!(root, driver, cx, coreAt(step.destructor));
    case 'lift': {
      const { type, func, postReturn, callback, async } = step;
      return { type, cx, core: coreAt(func), postReturn: coreAt(postReturn), callback: coreAt(callback), async };
    }
    case 'lower': {
      const body = step.reenters
        ? () => trap('CannotEnterComponent', 'cannot enter component instance: it is, holds or is inside its caller')
        : driver.lower(slots[step.func], step.type, cx, step);
      return driver.guard(body, cx, true);
    }
    default: {
      const body = step.op.startsWith('resource')
        ? RESOURCE_STEPS.builtin!(step, cx, driver)
        : driver.builtin!(step, cx);
      return driver.guard(body, cx, !/^(resource\.rep|context|backpressure)/.test(step.op));
    }
  }
}

/**
 * Fills `root.slots`, which already holds the modules and imports, and gives the exports. It yields each core module
 * to instantiate, so that one procedure serves synchronous and asynchronous callers.
 */
export function* runPlan(plan: Plan, root: Root, driver: Driver, bindings?: Bindings): Generator<CoreRequest, Value> {
  const { slots } = root;
  slots.length = plan.firstStep;
  root.enter();
  try {
    for (const step of plan.steps) {
      if (step.op !== 'instantiate') {
        slots.push(runStep(root, driver, step));
        continue;
      }
      const imports = Object.create(null);
      for (const [module, name, slot] of step.imports) (imports[module] ??= Object.create(null))[name] = slots[slot];
      driver.starting?.(new Context(root, { instance: step.instance }));
      slots.push(yield [slots[step.module], imports]);
    }
    root.leave();
    driver.starting?.();
  } catch (error) {
    throw root.fail(error);
  }
  return buildExports(root, plan.exports, exportBinder(driver, bindings), (resource) => resource.class);
}

export function exportBinder(driver: Driver, bindings?: Bindings): FuncBinder {
  return (func, port) => {
    const name = displayName(port.name);
    const general = driver.exportOf(func, name);
    const origin: Origin = { type: func.type, waiting: func.type.async ? undefined : driver.futureOf?.(func, name) };
    return Object.assign((!driver.builtin && bindings?.[port.slot!]?.(func, general, KIT)) || general, {
      [ORIGIN]: origin,
    });
  };
}

/** Runs a plan to its end, waiting only if `instantiate` gives a promise. */
export function drive(steps: Generator<CoreRequest, Value>, instantiate: (...request: CoreRequest) => Value): Value {
  const proceed = (next: IteratorResult<CoreRequest, Value>): Value => {
    while (!next.done) {
      let instance;
      try {
        instance = instantiate(...next.value);
      } catch (error) {
        return steps.throw(error);
      }
      if (instance instanceof Promise) {
        return instance.then(
          ({ exports }) => proceed(steps.next(exports)),
          (error) => steps.throw(error),
        );
      }
      next = steps.next(instance.exports);
    }
    // Boxed, since a component may export a function named `then`.
    return { exports: next.value };
  };
  return proceed(steps.next());
}
