/** The proposals that came after WebAssembly 1.0, as the `features` option names them. */
export const FEATURES = [
  'signExtension',
  'saturatingFloatToInt',
  'multiValue',
  'bulkMemory',
  'referenceTypes',
  'simd',
  'relaxedSimd',
  'tailCall',
  'extendedConst',
  'functionReferences',
  'gc',
  'exceptions',
  'legacyExceptions',
  'memory64',
  'multiMemory',
  'threads',
  'wideArithmetic',
  'customPageSizes',
] as const;

export type Feature = (typeof FEATURES)[number];

/** Every proposal is on unless it is set to `false`. */
export type Features = Partial<Record<Feature, boolean>>;
