// The compiler itself starts cold, and V8 spends more time optimising it than running it. So its passes keep each
// loop over steps in a small function, index their arrays, and use these to avoid being optimised twice.
import { wordList } from '../js-api/items.ts';

/** An empty array of the kind that holds objects. One from `[]` changes its kind with the first of them. */
export const objectList: <T>() => T[] = wordList;

const samples: object[] = [];

/**
 * Tells V8 that every field of this object's class varies. It would otherwise assume that each keeps its first value
 * and type, and discard optimised code whenever one more does not. The object is spoilt, and kept so that its class is.
 */
export function loosen(sample: object): void {
  for (const key of Object.keys(sample)) for (const value of [null, 0, '']) Reflect.set(sample, key, value);
  samples.push(sample);
}
