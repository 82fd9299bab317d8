import type { FunctionType } from '@wasmport/runtime';
import { type Guest, ORIGIN, STATE } from '@wasmport/runtime/embedding';
import { errnoNumber, errnoOf } from '../errno.ts';
import { asOneCall } from '../fs/lease.ts';
import type { Host } from '../parts/system.ts';
import { watchSnapshots } from '../saving/hand-linked.ts';
import { type Caller, type Calls, Context, type HasBuffer } from './context.ts';
import { descriptorCalls } from './fd.ts';
import { pathCalls } from './path.ts';
import { processCalls } from './process.ts';
import { typeOfCall } from './signatures.ts';
import { transferCalls } from './transfer.ts';

type AllCalls = typeof descriptorCalls & typeof pathCalls & typeof processCalls & typeof transferCalls;

/** The functions of `wasi_snapshot_preview1`. Each returns an errno; in a call that can pause, perhaps a promise. */
// oxlint-disable-next-line typescript/no-explicit-any -- they must fit whichever signature a module's types declare
export type Preview1 = Record<keyof AllCalls, (...args: any[]) => any>;

/** Has linking check the function's type, as `linker.func` does when it is given one, and `spawn` refuse it. */
function typed<Func extends object>(func: Func, type: FunctionType): Func {
  return Object.assign(func, { [ORIGIN]: { type: { kind: 'function', type }, raw(): void {} }, needsMemory: true });
}

/** A call that walks paths, during which a host directory may reuse what it learns. */
function leased(call: Calls[string]): Calls[string] {
  return function (...args) {
    return asOneCall(() => call.apply(this, args));
  };
}

function toErrno(error: unknown): number {
  return errnoNumber(errnoOf(error));
}

/** Makes the preview 1 functions for a host. `memoryOf` serves where a function has no instance for its `this`. */
export function preview1(host: Host, memoryOf?: () => HasBuffer | undefined): Preview1 {
  const noCaller: Caller = {
    get memory(): HasBuffer | undefined {
      return memoryOf?.();
    },
  };
  let context: Context | undefined;
  const enter = (caller: Caller): Context => {
    if (!host.isOwned && STATE in caller) watchSnapshots(caller[STATE] as Guest, host);
    return new Context(host.system, caller);
  };
  const calls: Calls = { ...descriptorCalls, ...processCalls, ...transferCalls };
  for (const [name, call] of Object.entries({ ...pathCalls, fd_readdir: calls.fd_readdir })) calls[name] = leased(call);
  const wrap = (call: Calls[string]) =>
    function (this: Caller | undefined, ...args: never[]): number | Promise<number> {
      const caller = this?.store ? this : noCaller;
      if (context?.call !== caller || context.system !== host.system) context = enter(caller);
      try {
        const paused = call.apply(context, args);
        return paused ? paused.then(() => 0, toErrno) : 0;
      } catch (error) {
        return toErrno(error);
      }
    };
  const names = Object.keys(calls) as (keyof Preview1)[];
  return Object.fromEntries(names.map((name) => [name, typed(wrap(calls[name]), typeOfCall(name))])) as Preview1;
}
