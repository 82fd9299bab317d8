/** Builds `instance.exports`: the backend's functions behind a guard, and its other items as they are. */
import { UsageError } from './errors.ts';
import type { Func } from './extension.ts';
import { enter, enterTraced, failure } from './guard.ts';
import type { Instance } from './instance.ts';
import { bare, ORIGIN, type Origin, originOf, STATE, stateOf } from './state.ts';
import type { ExportType, FunctionType, ValueType } from './types.ts';

/** The backend's own exports. */
export function rawExports(instance: Instance): Record<string, unknown> {
  const { raw } = stateOf(instance);
  if (raw) return raw;
  throw new UsageError('NotStarted', 'the start function has not returned; import the file with `?asset`');
}

export const originFor = (instance: Instance, type: ExportType): Origin => ({
  instance,
  type,
  raw: () => rawExports(instance)[type.name],
});

/** A reference to functions, or to a type index. No RegExp: this may first run with little stack left. */
const mayBeFunc = (type: ValueType = ''): boolean => type.length > 4 && (type.includes('func') || type.at(-2)! <= '9');

/** A reference on its way into wasm: one of our functions becomes the backend's own. */
export function rawRef(instance: Instance, value: unknown, type: ValueType): unknown {
  const origin = mayBeFunc(type) && originOf(value);
  if (!origin) return value;
  if (origin.instance?.[STATE].store !== instance[STATE].store) {
    throw new UsageError('StoreMismatch', 'this function belongs to another store');
  }
  return origin.raw();
}

/** A reference on its way out of wasm: a function gets a guard, or is the export that it equals. */
export function funcFor(instance: Instance, value: unknown, type: ValueType): unknown {
  if (typeof value !== 'function' || !mayBeFunc(type)) return value;
  const guards = (instance.guards ??= new WeakMap());
  let guard = guards.get(value);
  if (!guard) {
    const entry = instance[STATE].program.image.exports.find(({ name }) => rawExports(instance)[name] === value);
    const raw = (): Func => stateOf(instance) && (value as Func);
    guard = entry
      ? (instance.exports[entry.name] as Func)
      : Object.assign((...args: unknown[]) => enter(stateOf(instance), () => value(...args)), {
          [ORIGIN]: { instance, raw },
        });
    guards.set(value, guard);
  }
  return guard;
}

/** The common case. It is this plain because a call through it may cost only as much again as the backend's own. */
function quickGuard(instance: Instance, call: Func): Func {
  const state = instance[STATE];
  return (...args) => {
    if (state.live !== instance) stateOf(instance);
    try {
      return call(...args);
    } catch (error) {
      throw failure(state, error);
    }
  };
}

function guardExport(instance: Instance, entry: ExportType): Func {
  const state = instance[STATE];
  const { name } = entry;
  const { params, results } = entry.type as FunctionType;
  const hasFuncs = params.some(mayBeFunc) || results.some(mayBeFunc);
  // Long stacks are worth their cost for a whole program, with source lines, and where frames are JavaScript's own.
  const traced = name === '_start' || state.program.image.locate || instance.backend === 'js';
  const call = state.hooks.exported?.(entry) ?? (state.raw![name] as Func);
  if (!(hasFuncs || traced || state.store.options.callHook)) return quickGuard(instance, call);
  return (...args) => {
    stateOf(instance);
    if (hasFuncs) args = args.map((value, i) => rawRef(instance, value, params[i]));
    const result = (traced ? enterTraced : enter)(state, () => call(...args));
    if (!hasFuncs) return result;
    return results[1]
      ? (result as unknown[]).map((value, i) => funcFor(instance, value, results[i]))
      : funcFor(instance, result, results[0]);
  };
}

/** An item, which now says where it is from. */
export function stamp(item: unknown, origin: Origin): unknown {
  (item as { [ORIGIN]?: Origin })[ORIGIN] ??= origin;
  return item;
}

export function makeExports(instance: Instance): object {
  const raw = rawExports(instance);
  const { hooks, program } = instance[STATE];
  const entries = program.image.exports;
  // V8 keeps an object with many computed names fast only while one lives whose properties were defined in that order.
  program.shape ??= entries.reduce(
    (shape, { name }) =>
      Object.defineProperty(shape, name, { value: shape, writable: true, enumerable: true, configurable: true }),
    bare(),
  );
  const exports = bare();
  for (const entry of entries) {
    const item = entry.kind === 'function' ? guardExport(instance, entry) : raw[entry.name];
    exports[entry.name] = stamp(item, originFor(instance, entry));
  }
  hooks.replaceItems?.(exports, instance);
  return Object.freeze(exports);
}
