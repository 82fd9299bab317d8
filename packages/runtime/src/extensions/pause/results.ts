/** The results of the calls into and out of a call that can pause, which the backend does not get to convert. */
import type { Instance } from '../../api/instance.ts';
import type { InstanceState } from '../../api/state.ts';
import type { CalledFunction } from '../../api/store.ts';
import type { ValueType } from '../../api/types.ts';
import { funcFor, mayBeFunc, rawRef, TRACED_CALLS } from '../../calls/exports.ts';
import type { Callee } from './call.ts';
import { coerced, resultList } from './values.ts';

/** Applies `convert` to each of a call's results, which are nothing, a value or a list. */
function mapResults(
  results: readonly ValueType[],
  value: unknown,
  convert: (item: unknown, type: ValueType) => unknown,
): unknown {
  if (results.length > 1) return resultList(results.length, value).map((item, i) => convert(item, results[i]));
  return results.length ? convert(value, results[0]) : undefined;
}

/** Tells whether a host function's result may be one that the backend refuses. References are left to the backend. */
export function conversionTest(results: readonly ValueType[]): (value: unknown) => boolean {
  const [type = ''] = results;
  if (results.length > 1 || type.length !== 3) return () => results.length > 1;
  return type === 'i64' ? (value) => typeof value !== 'bigint' : (value) => typeof value !== 'number';
}

/** What a host function gave, as the backend takes it. Throws the TypeError that the backend would. */
export const importResult = (instance: InstanceState, results: readonly ValueType[], value: unknown): unknown =>
  mapResults(results, value, (item, type) => coerced(type, rawRef(instance.handle, item, type)));

export const calleeOf = (handle: Instance, func: CalledFunction, results: readonly ValueType[]): Callee => ({
  func,
  finish: results.some(mayBeFunc)
    ? (value) => mapResults(results, value, (item, type) => funcFor(handle, item, type))
    : (value) => (results.length ? value : undefined),
  traced: TRACED_CALLS,
});
