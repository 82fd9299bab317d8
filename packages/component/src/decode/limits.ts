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

/** The steps that comparing and copying types may take, so that validation stays linear in the size of the file. */
export const workLimit = (byteLength: number): number => 5_000_000 + 20 * byteLength;
