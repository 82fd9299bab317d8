/** The tree of call paths, each with the fuel that was used at its end. Its size is bounded, whatever the guest does. */

export const ROOT = 0;
/** Holds a path of one call for each function, for what was used once the tree was full. */
export const OTHER = 1;
/** Calls that nest deeper are all put at this depth. */
export const MAX_DEPTH = 256;
export const MAX_STEPS = 2 ** 18;

/** A caller's path, a function, and the path that the call leads to. */
const SLOT_WORDS = 3;
const FIRST_SIZE = 256;

function grown<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** A path is a number, which is greater than that of its parent. */
export class Paths {
  count = 2;
  parents: Int32Array = new Int32Array(FIRST_SIZE);
  /** The function at each path's end. */
  funcs: Int32Array = new Int32Array(FIRST_SIZE).fill(-1, 0, 2);
  fuel: Float64Array = new Float64Array(FIRST_SIZE);
  /** Whether a call was ever put in another place than its own. */
  isTruncated = false;
  #depths: Int32Array = new Int32Array(FIRST_SIZE);
  /** A hash table with open addressing, at most half full. It is read on every call, and a Map is several times slower. */
  #slots: Int32Array = new Int32Array(SLOT_WORDS * FIRST_SIZE);
  #mask = FIRST_SIZE - 1;
  #steps = 0;

  /** The path of a call of `func` from `caller`. */
  step(caller: number, func: number): number {
    return this.#slots[this.#slotOf(caller, func) + 2] || this.#add(caller, func);
  }

  #slotOf(caller: number, func: number): number {
    const slots = this.#slots;
    for (let hash = Math.imul(Math.imul(caller, 0x2c1b_3c6d) ^ func, 0x297a_2d39) >>> 9; ; hash++) {
      const at = (hash & this.#mask) * SLOT_WORDS;
      if ((slots[at] === caller && slots[at + 1] === func) || slots[at + 2] === 0) return at;
    }
  }

  #add(caller: number, func: number): number {
    const isFull = this.#steps >= MAX_STEPS && caller !== OTHER;
    const isTooDeep = this.#depths[caller] === MAX_DEPTH;
    // A function that calls itself stays on its path, which loses nothing of any function's total.
    const isSame = this.funcs[caller] === func;
    if (!isSame && (isFull || isTooDeep)) this.isTruncated = true;
    if (isFull) return isSame ? caller : this.step(OTHER, func);
    const path = isSame ? caller : isTooDeep ? this.step(this.parents[caller], func) : this.#newPath(caller, func);
    if (2 * ++this.#steps > this.#mask) this.#rehash();
    this.#put(caller, func, path);
    return path;
  }

  #newPath(parent: number, func: number): number {
    if (this.count === this.parents.length) {
      this.parents = grown(this.parents);
      this.funcs = grown(this.funcs);
      this.fuel = grown(this.fuel);
      this.#depths = grown(this.#depths);
    }
    const path = this.count++;
    this.parents[path] = parent;
    this.funcs[path] = func;
    this.#depths[path] = this.#depths[parent] + 1;
    return path;
  }

  #put(caller: number, func: number, path: number): void {
    const at = this.#slotOf(caller, func);
    this.#slots[at] = caller;
    this.#slots[at + 1] = func;
    this.#slots[at + 2] = path;
  }

  #rehash(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += SLOT_WORDS) if (old[at + 2]) this.#put(old[at], old[at + 1], old[at + 2]);
  }
}
