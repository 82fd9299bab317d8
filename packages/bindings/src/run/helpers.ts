/**
 * All that a plan may call. Libraries ship plans inside their bundles, and a later release evaluates them, so a name
 * here keeps its meaning and its parameters.
 */
export * from './arrays.ts';
export * from './checks.ts';
export * from './functions.ts';
export * from './guest.ts';
export * from './managed.ts';
export * from './pointers.ts';
export * from './shared-strings.ts';
export * from './strings.ts';
