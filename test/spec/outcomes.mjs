/** A check that this runner cannot make. */
export class Skip extends Error {}

/** A check that failed. */
export class Mismatch extends Error {}

/** A result that is wrong only in the bits of a NaN. */
export class NaNBits extends Mismatch {}

/** Any value as text, even one that refuses conversion. */
export function show(value) {
  try {
    return Object.is(value, -0) ? '-0' : String(value);
  } catch {
    return '[opaque]';
  }
}
