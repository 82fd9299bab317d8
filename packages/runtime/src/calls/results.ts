/** What the functions of the host give. */
import type { ValueType } from '../api/types.ts';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Zeros and nulls, as a function with these results returns them. */
export function defaultResults(results: readonly ValueType[]): unknown {
  const values = results.map((type) => (type === 'i64' ? 0n : type.includes('ref') ? null : 0));
  return values.length > 1 ? values : values[0];
}
