/** The executor of a component that uses the async ABI, or whose calls can pause. Nothing else loads this folder. */
import { type StoreState, withoutPausing } from '@wasmport/runtime/embedding';
import type { Context, CoreFunc, Root } from '../abi/state.ts';
import { type Conversions, word } from '../abi/codec.ts';
import { refuseUnknown } from '../abi/layout.ts';
import { CODECS, type Recipe, signatureOf } from '../abi/values.ts';
import { checkLeaving, type Executor, type GuestFunc, type ImportBody } from '../link/executor.ts';
import type { AsyncBuiltin, Plan } from '../plan.ts';
import type { FuncType } from '../types.ts';
import { BUILTINS } from './builtins.ts';
import { AsyncCall, type ExportedFunc, callPlain, futureOfAsync, futureOfSync } from './calls.ts';
import { asyncValuesOf } from './host-channels.ts';
import { Lowered } from './lower.ts';
import { callsInFlight } from './saved-call.ts';
import { Scheduler } from './scheduler.ts';
import { type TaskCaller, Task } from './task.ts';
import { BODY, isOp, type Returned } from './thread.ts';

const NOTHING: FuncType = { kind: 'func', async: false, params: [] };

const asyncValue = ({ type, raw }: Recipe): Conversions =>
  word(
    4,
    (value, root) => root.asyncValues!.check(type, value),
    (index, cx) => cx.root.asyncValues!.lift(cx, type, index, raw),
    (value, cx) => cx.root.asyncValues!.lower(cx, type, value, raw),
  );

/** `pausable` tells that the core modules have the suspend transform. */
export function concurrentExecutor(root: Root, store: StoreState, plan: Plan, pausable: boolean): Executor {
  const scheduler = new Scheduler(root, store, pausable, plan);
  const lowered = new Map<Context, Lowered>();
  root.asyncValues = asyncValuesOf(scheduler);
  CODECS.stream = CODECS.future = CODECS['error-context'] = asyncValue;

  /** The task of a start function or of `realloc`, which no call of a lifted function stands for. */
  const implicitTask = (cx: Context): Task =>
    new Task(scheduler, { type: NOTHING, cx } as GuestFunc, undefined as never, {} as TaskCaller);

  const calleeOf = (func: GuestFunc, name: string): (() => ExportedFunc) => {
    let callee: ExportedFunc | undefined;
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
          return (...args) => (func.type.async ? futureOfAsync(callee(), args) : futureOfSync(callee(), args));
        },

    lower(func, type, cx, options) {
      const imported = new Lowered(scheduler, func, type, cx, options.async);
      lowered.set(cx, imported);
      return (...flat) => imported.call(flat);
    },

    builtin: (step, cx) =>
      (BUILTINS[step.op as AsyncBuiltin] ?? refuseUnknown('built-in', step.op))(scheduler, cx, step),

    guard(body, cx, leaves) {
      const checked: ImportBody = (...flat) => {
        checkLeaving(cx, leaves);
        return body(...flat);
      };
      const guarded: CoreFunc = (...flat) => {
        try {
          const result = checked(...flat);
          return isOp(result) ? scheduler.current.run(result) : (result as Returned);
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

    calls: callsInFlight(scheduler, plan, lowered),
  };
}
