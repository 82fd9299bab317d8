/** The most that a component may hold. Its core modules have the limits of any module. */
export const componentLimits = {
  'bytes in a component': 1 << 30,
  /** Components in components, and component or instance types in one another. */
  'levels of nesting': 100,
  'levels in a type': 100,
  /** Counted as a tree, since a type that uses another twice can double in size with a few bytes. */
  'parts in a type': 1_000_000,
  'bytes in a value': 2 ** 28 - 1,
  'fields, cases or parameters': 10_000,
  'items of one sort': 1_000_000,
  /** After nested components are expanded, which can double the count at each level. */
  'definitions to instantiate': 1_000_000,
  'core instances': 10_000,
} as const;

export type ComponentLimit = keyof typeof componentLimits;

/** What grows with the size of the file: so much at least, and so much more for each of its bytes. */
const allowances = {
  /** Steps of comparing and copying types. */
  typeWork: { base: 1_000_000, perByte: 20 },
  /** Definitions, once nested components are expanded. */
  definitions: { base: 50_000, perByte: 2 },
  /** Bytes of core modules, each counted as often as it is instantiated. */
  instantiatedBytes: { base: 4_000_000, perByte: 20 },
} as const;

export function allowanceOf(name: keyof typeof allowances, byteLength: number): number {
  return allowances[name].base + allowances[name].perByte * byteLength;
}

/** What a name adds to a count of parts or steps, since using one takes time with its length. */
export const weightOfName = (name: string): number => name.length >> 5;
