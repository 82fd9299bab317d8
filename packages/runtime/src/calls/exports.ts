/** Builds `instance.exports`: the backend's functions behind a guard, and its other items as they are. */
import type { Instance } from '../api/instance.ts';
import { bare, type InstanceState, ORIGIN, type Origin, originOf, STATE, stateOf, unwrap } from '../api/state.ts';
import type { CalledFunction } from '../api/store.ts';
import type { ExportType, Func, FunctionType, RawTable, TableType, ValueType } from '../api/types.ts';
import { UsageError } from '../errors.ts';
import { enter, failure } from './guard.ts';

/** The backend's own exports. */
export function rawExports(instance: Instance): Record<string, unknown> {
  const state = stateOf(instance);
  if (state.raw) return state.raw;
  throw new UsageError('NotStarted', 'the start function has not returned; import the file with `?asset`');
}

function raw(this: Origin): unknown {
  return rawExports(this.instance)[(this.type as ExportType).name];
}

export const originFor = (instance: Instance, type: ExportType): Origin => ({ instance, type, raw });

/** A reference to functions, or to a type index. No RegExp: this may first run with little stack left. */
export const mayBeFunc = (type: ValueType = ''): boolean =>
  type.length > 4 && (type.includes('func') || type.at(-2)! <= '9');

/** A reference on its way into wasm: one of our functions becomes the backend's own. */
export function rawRef(instance: Instance, value: unknown, type: ValueType): unknown {
  const origin = mayBeFunc(type) && originOf(value);
  if (!origin) return value;
  const state = instance[STATE];
  const owner = origin.instance?.[STATE];
  if (owner?.store !== state.store) {
    throw new UsageError('StoreMismatch', 'this function belongs to another store');
  }
  if (owner !== state) owner.isLinked = state.isLinked = true;
  return origin.raw();
}

/** A reference on its way out of wasm: a function gets a guard, or is the export that it equals. */
export function funcFor(instance: Instance, value: unknown, type: ValueType): unknown {
  if (typeof value !== 'function' || !mayBeFunc(type)) return value;
  const guards = (instance.guards ??= new WeakMap());
  let guard = guards.get(value);
  if (!guard) {
    const state = instance[STATE];
    const entry = state.program.image.exports.find(({ name }) => state.raw?.[name] === value);
    guard = entry
      ? (instance.unbound[entry.name] as Func)
      : stamp(guardFunc(instance, state.hooks?.wrapExport(value as Func) ?? (value as Func)), {
          instance,
          raw: () => stateOf(instance) && value,
        });
    // Some glue, such as TeaVM's, makes its wrappers from this. It would cost every export a microsecond.
    guards.set(value, Object.defineProperty(guard, 'length', { value: value.length }));
  }
  return guard;
}

/** Applies `convert` to each of a call's results, which are a value or a list. */
function convertResults(
  instance: Instance,
  types: readonly ValueType[],
  result: unknown,
  convert: typeof rawRef,
): unknown {
  if (types.length < 2) return convert(instance, result, types[0]);
  return [...(result as unknown[])].map((value, i) => convert(instance, value, types[i]));
}

/** An exported function that takes and gives our functions in place of the backend's. */
function passingFuncs(instance: Instance, { params, results }: FunctionType, call: Func): Func {
  if (!params.some(mayBeFunc) && !results.some(mayBeFunc)) return call;
  return (...args) => {
    const result = call(...args.map((value, i) => rawRef(instance, value, params[i])));
    return convertResults(instance, results, result, funcFor);
  };
}

/** A host function that is passed our functions in place of the backend's. They live as long as its `this`. */
export function takingFuncs({ params }: FunctionType, host: Func): Func {
  if (!params.some(mayBeFunc)) return host;
  return function (this: Instance, ...args) {
    return host.call(this, ...args.map((value, i) => funcFor(this, value, params[i])));
  };
}

/** A host function that may return our functions in place of the backend's. */
export function givingFuncs(state: InstanceState, { results }: FunctionType, host: Func): Func {
  return results.some(mayBeFunc) ? (...args) => convertResults(state.handle, results, host(...args), rawRef) : host;
}

/** How many calls of a function, at first and after each trap, keep a long stack. That costs 30 times a short call. */
export const TRACED_CALLS = 200;

const callTraced = (instance: Instance, call: Func, func: CalledFunction | undefined, ...args: unknown[]): unknown =>
  enter(stateOf(instance), () => call(...args), func);

function guardFunc(instance: Instance, call: Func, func?: CalledFunction): Func {
  const state = instance[STATE];
  let traced = state.store.options.callHook ? Infinity : TRACED_CALLS;
  // This plain because a call through it may cost only as much again as the backend's own.
  return (...args) => {
    if (traced > 0 || instance.hasEnded) {
      traced--;
      return callTraced(instance, call, func, ...args);
    }
    try {
      return call(...args);
    } catch (error) {
      traced = TRACED_CALLS;
      throw failure(state, error);
    }
  };
}

/** The `set` of an exported table of functions. The one that it inherits takes only the backend's own functions. */
function setFunc(this: RawTable, ...args: unknown[]): void {
  Object.getPrototypeOf(this).set.apply(this, args.map(unwrap));
}

/** An item, which now says where it is from. */
export function stamp<Item>(item: Item, origin: Origin): Item {
  (item as { [ORIGIN]?: Origin })[ORIGIN] ??= origin;
  if (mayBeFunc((origin.type?.type as TableType)?.element)) (item as RawTable).set = setFunc;
  return item;
}

export function makeExports(instance: Instance): object {
  const items = rawExports(instance);
  const state = instance[STATE];
  const { hooks, program, saving } = state;
  const entries = program.image.exports;
  // V8 keeps an object with many computed names fast only while one lives whose properties were defined in that order.
  program.shape ??= entries.reduce(
    (shape, { name }) =>
      Object.defineProperty(shape, name, { value: shape, writable: true, enumerable: true, configurable: true }),
    bare(),
  );
  const exports = bare();
  for (const entry of entries) {
    const { name } = entry;
    if (entry.kind === 'function') {
      const call = passingFuncs(instance, entry.type, hooks?.exported(entry) ?? (items[name] as Func));
      exports[name] = stamp(guardFunc(instance, call, entry), originFor(instance, entry));
    } else exports[name] = stamp(items[name], originFor(state.handle, entry));
  }
  saving?.replaceItems(exports, instance);
  return Object.freeze(exports);
}
