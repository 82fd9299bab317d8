/** The tree of call paths. Its size is bounded, whatever the guest does. */

/** No path is 0, which a guest takes for none. */
export const ROOT = 1;
/** Holds a path of one call for each function, for what was used once the tree was full. */
export const OTHER = 2;
/** Calls that nest deeper are all put at this depth. */
export const MAX_DEPTH = 256;
/** How many pairs of a caller's path and a function are remembered. As many paths again may lie under `OTHER`. */
export const MAX_STEPS: number = 2 ** 18;
export const MAX_PATHS: number = 2 * MAX_STEPS;

/** A path is a number, which is greater than that of its parent. */
export class Paths {
  readonly parents: number[] = [ROOT, ROOT, ROOT];
  /** The function at each path's end. */
  readonly funcs: number[] = [-1, -1, -1];
  /** Whether a call was ever put in another place than its own. */
  isTruncated = false;
  readonly #depths = [0, 0, 0];
  /** For each path, where a call of each function leads. */
  readonly #next: (Map<number, number> | undefined)[] = [undefined, undefined, undefined];
  #steps = 0;

  get count(): number {
    return this.funcs.length;
  }

  /** The path of a call of `func` from `caller`. */
  step(caller: number, func: number): number {
    // A function that calls itself stays on its path, which loses nothing of any function's total.
    if (this.funcs[caller] === func) return caller;
    return this.#next[caller]?.get(func) ?? this.#add(caller, func);
  }

  #add(caller: number, func: number): number {
    const isFull = this.#steps >= MAX_STEPS && caller !== OTHER;
    const isTooDeep = this.#depths[caller] === MAX_DEPTH;
    this.isTruncated ||= isFull || isTooDeep;
    if (this.count === MAX_PATHS) return OTHER;
    if (isFull) return this.step(OTHER, func);
    const path = isTooDeep ? this.step(this.parents[caller], func) : this.#newPath(caller, func);
    this.#steps++;
    (this.#next[caller] ??= new Map()).set(func, path);
    return path;
  }

  #newPath(parent: number, func: number): number {
    this.parents.push(parent);
    this.#depths.push(this.#depths[parent] + 1);
    this.#next.push(undefined);
    return this.funcs.push(func) - 1;
  }
}
