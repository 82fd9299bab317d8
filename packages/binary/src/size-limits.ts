/** The most that a module may hold. All but the last two are the JS API's, so that every backend accepts the same modules. */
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
  // A few bytes can declare thousands of these, so they need bounds of their own to keep validation linear.
  'locals in a module': 50_000_000,
  'operands on the stack': 1_000_000,
} as const;

export type SizeLimit = keyof typeof sizeLimits;

export function overLimit(limit: SizeLimit, count: number): string | undefined {
  return count > sizeLimits[limit] ? `too many ${limit}: ${count}, and the limit is ${sizeLimits[limit]}` : undefined;
}
