/** The driver of a component that uses the async ABI, or whose calls can pause. Nothing else loads this folder. */
import { type StoreState, withoutPausing } from '@wasmport/runtime/embedding';
import type { Callable, Context, Root, Value } from '../abi/state.ts';
import { type Conversions, word } from '../abi/codec.ts';
import { CODECS, signatureOf } from '../abi/values.ts';
import { checkLeaving, type Driver, type GuestFunc } from '../link/driver.ts';
import type { AsyncBuiltin, Plan } from '../plan.ts';
import type { FuncType, ValueType } from '../types.ts';
import { BUILTINS } from './builtins.ts';
import { AsyncCall, type Callee, callPlain, futureOfAsync, futureOfSync } from './calls.ts';
import { asyncValuesOf } from './host-channels.ts';
import { lowerBody } from './lower.ts';
import { Scheduler } from './scheduler.ts';
import { type Caller, Task } from './task.ts';
import { BODY } from './thread.ts';

const NOTHING: FuncType = { kind: 'func', async: false, params: [] };

const asyncValue = (type: ValueType, _parts: unknown, _layout: unknown, raw: boolean): Conversions =>
  word(
    4,
    (value, root) => root.asyncValues!.check(type, value),
    (index, cx) => cx.root.asyncValues!.lift(cx, type, index, raw),
    (value, cx) => cx.root.asyncValues!.lower(cx, type, value, raw),
  );

/** `pausable` tells that the core modules have the suspend transform. */
export function concurrentDriver(root: Root, store: StoreState, plan: Plan, pausable: boolean): Driver {
  const scheduler = new Scheduler(root, store, pausable, !!plan.blocks);
  root.asyncValues = asyncValuesOf(scheduler);
  CODECS.stream = CODECS.future = CODECS['error-context'] = asyncValue;

  /** The task of a start function or of `realloc`, which no call of a lifted function stands for. */
  const implicitTask = (cx: Context): Task =>
    new Task(scheduler, { type: NOTHING, cx } as GuestFunc, undefined as never, {} as Caller);

  const calleeOf = (func: GuestFunc, name: string): (() => Callee) => {
    let callee: Callee | undefined;
    return () => (callee ??= { scheduler, func, name, signature: signatureOf(func.type, false) });
  };

  return {
    exportOf(func, name) {
      const callee = calleeOf(func, name);
      return func.type.async
        ? (...args) => new AsyncCall(callee(), args).promise
        : (...args) => callPlain(callee(), args);
    },

    futureOf: !pausable
      ? undefined
      : (func, name) => {
          const callee = calleeOf(func, name);
          return (...args) =>
            func.type.async ? futureOfAsync(callee(), args) : futureOfSync(callee(), args, !!plan.concurrent);
        },

    lower: (func, type, cx, options) => lowerBody(scheduler, func, type, cx, options.async),

    builtin: (step, cx) => BUILTINS[step.op as AsyncBuiltin](scheduler, cx, step),

    guard(body, cx, leaves) {
      const checked: Callable = (...flat) => {
        checkLeaving(cx, leaves);
        return body(...flat);
      };
      const guarded: Callable = (...flat) => {
        try {
          const result: Value = checked(...flat);
          return typeof result === 'object' ? scheduler.current.run(result) : result;
        } catch (error) {
          throw root.raise(root.fail(error));
        }
      };
      return Object.assign(guarded, { [BODY]: checked });
    },

    adopt(cx) {
      const { realloc } = cx;
      cx.realloc = (...args) => {
        const caller = scheduler.current;
        if (plan.concurrent) scheduler.current = implicitTask(cx).thread;
        const pointer = withoutPausing(store, () => realloc(...args));
        scheduler.current = caller;
        return pointer;
      };
    },

    starting(cx) {
      const previous = scheduler.syncTask;
      if (previous) {
        previous.state = 'resolved';
        previous.removeThread(previous.thread);
      }
      const task = (scheduler.syncTask = cx && implicitTask(cx));
      if (!task) return scheduler.schedule();
      task.addThread((scheduler.current = task.thread));
      task.thread.running = true;
      scheduler.usesFibers = !!plan.blocks;
    },

    fail: (error) => scheduler.fail(error),
  };
}
