/** The most that a module may hold. All but the last are the JS API's, so that every backend accepts the same modules. */
export const sizeLimits = {
  'bytes in a module': 1 << 30,
  types: 1_000_000,
  'levels of supertypes': 63,
  functions: 1_000_000,
  imports: 1_000_000,
  exports: 1_000_000,
  globals: 1_000_000,
  tags: 1_000_000,
  tables: 100_000,
  memories: 100,
  'data segments': 100_000,
  'element segments': 10_000_000,
  'table elements': 10_000_000,
  'pages in a 64-bit memory': 2 ** 37 - 1,
  parameters: 1000,
  results: 1000,
  'struct fields': 10_000,
  'operands of array.new_fixed': 10_000,
  'bytes in a function': 7_654_321,
  'locals in a function': 50_000,
  // A few bytes can push thousands of these.
  'operands on the stack': 1_000_000,
} as const;

export type SizeLimit = keyof typeof sizeLimits;

/**
 * A few bytes can stand for thousands of locals, or name a type with thousands of values. Validating, rewriting and
 * translating all take work for each one, and these limits keep that work in proportion to the file.
 */
export const proportionalLimits = {
  'locals in a module': { base: 1_000_000, perByte: 2 },
  'words in uses of wide types': { base: 100_000, perByte: 4 },
} as const;

export type ProportionalLimit = keyof typeof proportionalLimits;

/** A list of more parameters, results or fields than this is wide. */
export const WIDEST_NARROW_TYPE = 4;

export function limitFor(limit: ProportionalLimit, bytes: number): number {
  const { base, perByte } = proportionalLimits[limit];
  return base + perByte * bytes;
}

export const tooMany = (limit: SizeLimit | ProportionalLimit, count: number, most: number): string =>
  `too many ${limit}: ${count}, and the limit is ${most}`;

export function overLimit(limit: SizeLimit, count: number): string | undefined {
  return count > sizeLimits[limit] ? tooMany(limit, count, sizeLimits[limit]) : undefined;
}
