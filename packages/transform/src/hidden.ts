/** The names that rewritten modules share with the runtime. */

/** Starts the namespace of every import, and the name of every export, that a transform adds. */
export const HIDDEN = 'wasmport:';

/** The start function, which the runtime calls once the instance is wired up. */
export const START = 'wasmport:start';

export const METER = 'wasmport:meter';
export const PROFILE = 'wasmport:profile';
export const SUSPEND = 'wasmport:suspend';

/** Followed by a group's number: resumes a frame of a function in that group. */
export const RESUME = 'wasmport:resume';

/** Followed by a function import's place among the function imports: gives results for it to return when it pauses. */
export const FILLER = 'wasmport:filler';

/** What the meter's `check` import answers. */
export const Verdict = { go: 0, pause: 1, trap: 2 } as const;

/** The namespace of the imports that `memory.grow` and `table.grow` ask. */
export const LIMITS = 'wasmport:limits';

/** The export through which the host reaches a part of the state. See `expose`. */
export const exposed = (
  what: 'memory' | 'table' | 'get' | 'set' | 'func' | 'keep' | 'rewind' | 'written',
  index = 0,
): string => `${HIDDEN}${what}${index}`;
