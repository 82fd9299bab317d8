/** The async built-ins. Each gives a core value, or an `Op` where it may block. */
import { storeInt } from '../abi/codec.ts';
import { MAX_FLAT_PARAMS } from '../abi/layout.ts';
import { WEIGHTS } from '../abi/quota.ts';
import { type Context, type CoreFunc, type CoreValue, trap } from '../abi/state.ts';
import { readString } from '../abi/strings.ts';
import { codecOf, liftValue, lowerValue } from '../abi/values.ts';
import type { AsyncBuiltin, BuiltinStep } from '../plan.ts';
import type { ValueType } from '../types.ts';
import { CANCELLED, Channel, type ChannelType, COMPLETED, Copy, End } from './channel.ts';
import { ErrorContext } from './host-channels.ts';
import { Subtask } from './subtask.ts';
import type { Scheduler } from './scheduler.ts';
import { type Op, type Returned, Thread } from './thread.ts';
import { BLOCKED, type WaitEvent, TASK_CANCELLED, Waitable, WaitableSet } from './waitable.ts';

type Maker = (scheduler: Scheduler, cx: Context, step: BuiltinStep) => (...args: number[]) => Returned | Op<Returned>;

const STRING: ValueType = { kind: 'string' };

function* asFlag(op: Op<boolean>): Op<number> {
  return +(yield* op);
}

function storeEvent(cx: Context, pointer: number, [code, index, payload]: WaitEvent): number {
  pointer = cx.range(pointer, 8, 4);
  storeInt(cx, pointer, 4, index);
  storeInt(cx, pointer + 4, 4, payload);
  return code;
}

const newChannel: Maker = (_, cx, step) => () => {
  const channel = new Channel(step.type as ChannelType);
  return BigInt(End.add(cx, channel, true)) | (BigInt(End.add(cx, channel, false)) << 32n);
};

const copy: Maker = (scheduler, cx, { op, type, async }) => {
  const isReader = op.endsWith('read');
  return (index, pointer, length = 1) => {
    if (!async) scheduler.checkMayBlock();
    const end = End.at(cx, index, type as ChannelType, isReader);
    end.checkIdle(isReader ? 'read from' : 'write to');
    end.refuseSyncUse(end.set && !async);
    const started = new Copy(end, cx, pointer, length >>> 0);
    end.state = 'copying';
    end.channel.start(started);
    if (end.pending) return end.take()[2];
    return async ? BLOCKED : end.wait(scheduler.current);
  };
};

/** No end ever holds on to a buffer, so cancelling is over at once. */
const cancelCopy: Maker =
  (scheduler, cx, { op, type, async }) =>
  (index) => {
    if (!async) scheduler.checkMayBlock();
    const end = End.at(cx, index, type as ChannelType, op.endsWith('read'));
    // wit-bindgen for Rust, before 0.59, cancels the read that wakes a task while it is in a set. That cannot block here.
    const isWakeUp = op === 'stream.cancel-read' && !(type as ChannelType).element;
    end.refuseSyncUse(end.waiter ?? (end.set && !async && !isWakeUp));
    if (end.state !== 'copying') trap('ChannelIdle', `${op} was called with no copy in progress`);
    if (!end.pending) end.channel.settle(CANCELLED);
    const result = end.take()[2];
    // A stream's copy counts as cancelled even if it has made progress, which the upper bits tell.
    return type!.kind === 'stream' && (result & 0xf) === COMPLETED ? result | CANCELLED : result;
  };

const dropEnd: Maker =
  (_, cx, { op, type }) =>
  (index) => {
    const isReader = op.endsWith('readable');
    const end = End.at(cx, index, type as ChannelType, isReader);
    const { channel, state } = end;
    if (!isReader && type!.kind === 'future' && state !== 'done') {
      trap('FutureNotWritten', 'cannot drop future write end without first writing a value');
    }
    if (state === 'copying') trap('ChannelBusy', `cannot ${isReader ? 'remove' : 'drop'} busy ${type!.kind}`);
    cx.instance.handles.remove(index);
    end.join(undefined);
    if (!channel.dropped) (isReader ? channel.writer : channel.reader)?.close();
    channel.drop();
  };

/** `thread.{suspend,yield}`, alone or `-then-{resume,promote}`. */
const switchThread: Maker = (scheduler, cx, { op, cancellable }) => {
  const { threads } = scheduler.gateOf(cx.instance);
  return (index) => {
    const thread = scheduler.current;
    // Before the other thread is looked at, as in Wasmtime: no switch takes place, so it may be in any state.
    if (thread.task.takeCancellation(cancellable)) return 1;
    let next = op.includes('then') ? threads.get(index, Thread) : undefined;
    if (op.endsWith('resume') && !next!.suspended) trap('ThreadNotSuspended', `thread ${index} is not suspended`);
    if (op.endsWith('promote') && !next!.ready) next = undefined;
    next?.stopWaiting();
    if (op.includes('yield')) {
      if (!next) scheduler.noteYield();
      return asFlag(thread.waitUntil(() => true, cancellable, undefined, next));
    }
    if (!next) scheduler.checkMayBlock();
    return asFlag(thread.suspend(cancellable, next));
  };
};

const changeBackpressure: Maker = (scheduler, cx, { op }) => {
  const gate = scheduler.gateOf(cx.instance);
  return () => {
    gate.backpressure += op.endsWith('inc') ? 1 : -1;
    if (gate.backpressure >>> 16) trap('BackpressureOverflow', 'the backpressure counter is out of range');
  };
};

export const BUILTINS: Record<AsyncBuiltin, Maker> = {
  'backpressure.inc': changeBackpressure,
  'backpressure.dec': changeBackpressure,
  'context.get': (scheduler, _, step) => () => scheduler.current.storage[step.operand!],
  'context.set': (scheduler, _, step) => (value) => void (scheduler.current.storage[step.operand!] = value),

  'task.return':
    (scheduler, cx, { type }) =>
    (...flat: CoreValue[]) => {
      const { task } = scheduler.current;
      const { func, signature } = task;
      // Toolchains leave out the options that the result does not need.
      const sameOptions =
        (cx.memory ?? func.cx.memory) === func.cx.memory &&
        (cx.encoding === func.cx.encoding || (!cx.memory && cx.encoding === 'utf8'));
      if (!func.async || type !== func.type.result || !sameOptions) {
        trap('TaskReturnInvalid', 'invalid `task.return` signature and/or options for current task');
      }
      task.return(signature.result && liftValue(cx, signature.result, MAX_FLAT_PARAMS, flat));
    },
  'task.cancel': (scheduler) => () => {
    const { task } = scheduler.current;
    if (!task.func.async) trap('TaskNotCancelled', '`task.cancel` was called by a task that is not lifted as async');
    task.cancel();
  },

  'subtask.cancel':
    (scheduler, cx, { async }) =>
    (index) => {
      if (!async) scheduler.checkMayBlock();
      return cx.instance.handles.get(index, Subtask).requestCancellation(async);
    },
  'subtask.drop':
    (_, { instance }) =>
    (index) => {
      const subtask = instance.handles.get(index, Subtask);
      if (!subtask.delivered) trap('SubtaskNotResolved', 'cannot drop a subtask which has not yet resolved');
      instance.handles.remove(index);
      subtask.join(undefined);
    },

  'waitable-set.new': (_, cx) => () => cx.instance.handles.add(new WaitableSet()),
  'waitable-set.wait': (scheduler, cx, { cancellable }) =>
    function* (index, pointer): Op<number> {
      scheduler.checkMayBlock();
      return storeEvent(
        cx,
        pointer,
        yield* cx.instance.handles.get(index, WaitableSet).wait(scheduler.current, cancellable),
      );
    },
  'waitable-set.poll':
    (scheduler, cx, { cancellable }) =>
    (index, pointer) => {
      const set = cx.instance.handles.get(index, WaitableSet);
      return storeEvent(
        cx,
        pointer,
        scheduler.current.task.takeCancellation(cancellable) ? TASK_CANCELLED : set.poll(),
      );
    },
  'waitable-set.drop':
    (_, { instance }) =>
    (index) => {
      const { hasWaiters, size } = instance.handles.get(index, WaitableSet);
      if (hasWaiters || size > 0)
        trap('WaitableSetInUse', `cannot drop waitable set with ${hasWaiters ? 'waiters' : 'members'}`);
      instance.handles.remove(index);
    },
  'waitable.join':
    (_, { instance }) =>
    (index, set) => {
      const waitable = instance.handles.get(index, Waitable);
      waitable.refuseSyncUse(waitable.waiter);
      waitable.join(set === 0 ? undefined : instance.handles.get(set, WaitableSet));
    },

  'stream.new': newChannel,
  'stream.read': copy,
  'stream.write': copy,
  'stream.cancel-read': cancelCopy,
  'stream.cancel-write': cancelCopy,
  'stream.drop-readable': dropEnd,
  'stream.drop-writable': dropEnd,
  'future.new': newChannel,
  'future.read': copy,
  'future.write': copy,
  'future.cancel-read': cancelCopy,
  'future.cancel-write': cancelCopy,
  'future.drop-readable': dropEnd,
  'future.drop-writable': dropEnd,

  'error-context.new': (_, cx) => (pointer, length) => {
    cx.root.budget = cx.root.maxLiftBytes;
    return cx.instance.handles.add(new ErrorContext(readString(cx, pointer, length >>> 0)));
  },
  'error-context.debug-message': (_, cx) => (index, pointer) =>
    void lowerValue(cx, codecOf(STRING, false), 0, cx.instance.handles.get(index, ErrorContext).message, pointer),
  'error-context.drop':
    (_, { instance }) =>
    (index) => {
      instance.handles.get(index, ErrorContext);
      instance.handles.remove(index);
    },

  'thread.index': (scheduler) => () => scheduler.current.index,
  'thread.new-indirect': (scheduler, cx, step) => (index, argument) => {
    const table = cx.root.slots[step.operand!] as { length: number; get(index: number): CoreFunc | null };
    if (index >>> 0 >= table.length) trap('TableOutOfBounds', 'the function of a new thread is outside its table');
    const start = table.get(index) ?? trap('IndirectCallToNull', 'the function of a new thread is null');
    const badSignature = (): never => trap('BadSignature', 'the function of a new thread is not (i32) -> ()');
    if (start.length !== 1) badSignature();
    const { task } = scheduler.current;
    const thread = new Thread(task, WEIGHTS.thread);
    thread.body = (function* (): Op {
      if ((yield* thread.call(start, [argument])) !== undefined) badSignature();
      task.removeThread(thread);
    })();
    task.addThread(thread);
    return thread.index;
  },
  'thread.resume-later': (scheduler, cx) => (index) => {
    const thread = scheduler.gateOf(cx.instance).threads.get(index, Thread);
    if (!thread.suspended) trap('ThreadNotSuspended', `thread ${index} is not suspended`);
    thread.startWaiting(() => true);
  },
  'thread.suspend': switchThread,
  'thread.yield': switchThread,
  'thread.suspend-then-resume': switchThread,
  'thread.yield-then-resume': switchThread,
  'thread.suspend-then-promote': switchThread,
  'thread.yield-then-promote': switchThread,
};
