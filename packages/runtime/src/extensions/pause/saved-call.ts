/** A core instance's paused call as JSON, with the host call that it waits in. This is part of the snapshot format. */
import type { ValueKind } from '@wasmport/transform/suspend/layout';
import type { Future } from '../../api/future.ts';
import type { PendingCall } from '../../api/parts.ts';
import type { InstanceState } from '../../api/state.ts';
import type { FunctionType, ValueType } from '../../api/types.ts';
import { funcFor } from '../../calls/exports.ts';
import { isThenable } from '../../calls/results.ts';
import { turnsOf } from '../../calls/turns.ts';
import { quoteImport, UsageError } from '../../errors.ts';
import { BoundCall, findImportWrapper, findWrapper } from './bound-call.ts';
import { Call, type HostCall } from './call.ts';
import { calleeOf, importResult } from './results.ts';
import {
  loadFrames,
  loadValue,
  misfit,
  type RefCoder,
  type SavedFrame,
  type SavedValue,
  saveFrames,
  saveValue,
  unsavable,
} from './saved-frames.ts';
import { fromRaw, toRaw } from './values.ts';

interface SavedHostCall {
  /** Its place in `module.imports`. */
  readonly import: number;
  readonly args: readonly SavedValue[];
  /** Present if the host had answered, and the guest had not gone on yet. */
  readonly results?: readonly SavedValue[];
}

interface SavedCall {
  /** Outermost first. There are none where the host function was reached by tail calls alone. */
  readonly frames: readonly SavedFrame[];
  /** Since version 2: the export that was called. */
  readonly name?: string;
  /** Since version 2. */
  readonly pending?: SavedHostCall;
  /** Since version 2: what the export's wrapper has borrowed, and needs to finish. */
  readonly bound?: unknown;
}

const valueKindOf = (type: ValueType): ValueKind => (type.includes('ref') ? 'ref' : (type as ValueKind));

const saveValues = (types: readonly ValueType[], values: readonly unknown[], saveRef: RefCoder): SavedValue[] =>
  types.map(valueKindOf).map((kind, i) => saveValue(kind, [toRaw(kind, values[i])], saveRef));

function loadValues(types: readonly ValueType[], saved: unknown, loadRef: RefCoder): unknown[] {
  const refuse = (): never => misfit('the type of the import that it waits in');
  if (!Array.isArray(saved) || saved.length !== types.length) refuse();
  return types
    .map(valueKindOf)
    .map((kind, i) => fromRaw(kind, (loadValue(kind, (saved as unknown[])[i], loadRef) ?? refuse())[0]));
}

function saveHostCall({ instance, entry, args, answer }: HostCall, saveRef: RefCoder): SavedHostCall {
  const { params, results } = entry.type as FunctionType;
  const saved = { import: instance.program.image.imports.indexOf(entry), args: saveValues(params, args, saveRef) };
  if (!answer && findImportWrapper(instance, entry)?.frees)
    unsavable(`it waits in ${quoteImport(entry)}, whose \`owned\` argument has been freed`);
  if (!answer) return saved;
  if ('error' in answer) unsavable('its host function has failed; resume it first');
  const values = results.length > 1 ? (answer.value as unknown[]) : [answer.value];
  return { ...saved, results: saveValues(results, values, saveRef) };
}

function loadHostCall(instance: InstanceState, saved: SavedHostCall, loadRef: RefCoder): HostCall {
  const entry = Number.isInteger(saved.import) ? instance.program.image.imports[saved.import] : undefined;
  if (entry?.kind !== 'function') misfit("the module's imports");
  const { params, results } = entry.type;
  const hostCall = { instance, entry, args: loadValues(params, saved.args, loadRef) };
  if (!saved.results) return hostCall;
  const values = loadValues(results, saved.results, loadRef);
  return { ...hostCall, answer: { value: values.length > 1 ? values : values[0] } };
}

export function saveCall(instance: InstanceState, call: Call, saveRef: RefCoder): SavedCall {
  const { frames, pausedBy, hostCall, callee } = call;
  if (!pausedBy) unsavable('it is running');
  if (hostCall && hostCall.instance !== instance) unsavable('it spans several instances');
  return {
    frames: saveFrames([instance], frames, saveRef),
    name: callee.func.name,
    pending: hostCall && saveHostCall(hostCall, saveRef),
    bound: call instanceof BoundCall ? call.begun?.save(unsavable) : undefined,
  };
}

/** Checks what `saveCall` gave, which may have been forged, and gives the call. */
export function loadCall(instance: InstanceState, saved: unknown, loadRef: RefCoder): Call {
  const { frames: savedFrames, name, pending, bound } = Object(saved) as SavedCall;
  const frames = loadFrames([instance], savedFrames, loadRef);
  const hostCall = pending ? loadHostCall(instance, pending, loadRef) : undefined;
  const results =
    frames[0]?.layout.results.map((kind) => (kind === 'func' ? 'funcref' : kind)) ??
    (hostCall?.entry.type as FunctionType | undefined)?.results ??
    misfit('the module');
  const func = { name: typeof name === 'string' ? name : undefined };
  const callee = calleeOf(instance.handle, func, results);
  const resume = bound
    ? (findWrapper(instance.handle, String(name))?.load(bound) ?? misfit('the bindings'))
    : undefined;
  const call = resume ? new BoundCall(instance, callee, undefined, resume) : new Call(instance, callee);
  call.adopt(frames, hostCall ? 'host' : 'slice');
  call.hostCall = hostCall;
  return call;
}

/** The host call that a restored call still needs an answer to. */
export function pendingOf(call: Call, future: Future): PendingCall | undefined {
  const { hostCall } = call;
  if (!hostCall || hostCall.answer) return undefined;
  const { instance, entry, args } = hostCall;
  const { params, results } = entry.type as FunctionType;
  const wrapped = findImportWrapper(instance, entry)?.begin(instance.bound!.own, args);
  const checkLive = (): void => {
    if (future.isDisposed) throw new UsageError('Disposed', 'the restored call was disposed of, or has ended');
  };
  const convert = (value: unknown): unknown => {
    checkLive();
    // A wrapper may call the guest's allocator, as a part of the call.
    const raw = wrapped ? turnsOf(instance.store).open(future, () => wrapped.finish(value)) : value;
    return importResult(instance, results, raw);
  };
  const checkOpen = (): void => {
    checkLive();
    if (call.hostCall === hostCall && !hostCall.answer && !hostCall.settled) return;
    throw new UsageError(
      'AlreadyAnswered',
      `the call of ${quoteImport(entry)} has its answer, or was made again; answer it before \`call\` resumes`,
    );
  };
  return {
    module: entry.module,
    name: entry.name,
    args: wrapped?.args ?? args.map((value, i) => funcFor(instance.handle, value, params[i])),
    resolve(value) {
      checkOpen();
      if (isThenable(value)) call.waitIn(hostCall, value, convert);
      else hostCall.answer = { value: convert(value) };
    },
    reject(error) {
      checkOpen();
      hostCall.answer = { error };
    },
  };
}
