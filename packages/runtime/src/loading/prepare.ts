/** From bytes to the contents of an image: validates, rewrites and describes. Build time and run time both use it. */
import {
  BinaryError,
  FEATURES,
  importCount,
  type ValidModule,
  validateModule,
  type WasmModule,
} from '@wasmport/binary';
import { instrument, type Pass, TransformError } from '@wasmport/transform';
import { exposeItems, exposeState, type StateLayout } from '@wasmport/transform/expose';
import { activeSegments } from '@wasmport/transform/flatten';
import { limit } from '@wasmport/transform/limit';
import { track, trackShifts } from '@wasmport/transform/track';
import { featureDisabled } from './check-image.ts';
import { describeModule, externType, isBuiltin } from './describe.ts';
import { moduleHash } from './digest.ts';
import { checkOptions, type EngineOptions, invalidOption, REWRITE_OPTIONS } from '../api/engine.ts';
import { CompileError, UsageError } from '../errors.ts';
import { extensionsFor } from '../extensions/extensions.ts';
import type { DefinedMemory, ModuleInfo, Rewrite } from '../image.ts';
import type { MemoryType, TableType } from '../api/types.ts';

export interface PrepareOptions extends EngineOptions {
  /** The file, for messages. */
  name?: string;
  /** Rewrites a module whose start function can call the host, so that the host finds its exports then. */
  deferStart?: boolean;
  /** The `hash` of an image whose bytes these are. */
  hash?: string;
}

export interface Prepared {
  /** What to run: the given bytes themselves if `info.rewrite` is absent. */
  bytes: Uint8Array;
  info: ModuleInfo;
  /** The given bytes, decoded. */
  module: WasmModule;
  /** What to import for `image.extensions`. */
  extensions: { specifier: string; name: string }[];
}

/** The options that change a module's bytes, in a fixed order and without those that are off. */
export function rewriteOptions(options: EngineOptions): Rewrite['options'] {
  for (const key of ['limits', 'deadline'] as const) {
    // It would turn the checks on, and leave every store unbounded in silence.
    if (options[key] && typeof options[key] === 'object')
      throw new UsageError('InvalidOption', `an Engine takes \`${key}: true\`; give the values to each Store`);
  }
  const { maxCallDepth: depth } = options;
  if (depth && !(Number.isInteger(depth) && depth > 0) && depth !== Infinity)
    invalidOption(depth, 'a `maxCallDepth` of 1 or more');
  const implied = { ...options, snapshots: options.snapshots || options.suspend };
  return Object.fromEntries(REWRITE_OPTIONS.flatMap((key) => (implied[key] ? [[key, implied[key]]] : [])));
}

function named<T>(name: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const title = name ?? 'the module';
    if (cause instanceof TransformError)
      throw new CompileError('CannotRewrite', `${title}: ${cause.message}`, { cause });
    if (!(cause instanceof BinaryError)) throw cause;
    throw new CompileError(cause.feature ? 'FeatureDisabled' : 'InvalidModule', `${title}: ${cause.message}`, {
      cause,
    });
  }
}

/** @throws CompileError */
export function validate(bytes: Uint8Array, { features, name }: PrepareOptions): ValidModule {
  checkOptions(features ?? {}, [...FEATURES, 'js-string']);
  const valid = named(name, () => validateModule(bytes, { features }));
  if (features?.['js-string'] === false && valid.module.imports.some((entry) => isBuiltin(entry.module)))
    throw featureDisabled({ name }, 'js-string');
  return valid;
}

function definedMemories(module: WasmModule): DefinedMemory[] {
  const segments = activeSegments(module);
  return module.memories.map((_, index) => {
    const own = segments.filter((segment) => segment.memoryIndex === index);
    const fixed = own.every(({ address }) => address !== undefined);
    const dataEnd = own.reduce((end, { address = 0, bytes }) => Math.max(end, address + bytes.length), 0);
    return { ...(externType(module, 'memory', index).type as MemoryType), ...(fixed && { dataEnd }) };
  });
}

function rewrite(
  source: Uint8Array,
  module: WasmModule,
  options: PrepareOptions,
): { bytes: Uint8Array; rewrite: Rewrite } {
  const wanted = rewriteOptions(options);
  const largest = module.memories.reduce(
    (most, { minimum, pageSizeLog2 }) => Math.max(most, minimum * 2 ** pageSizeLog2),
    0,
  );
  const shifts = wanted.snapshots && wanted.trackWrites ? trackShifts(largest) : undefined;
  const passes: Pass[] = [];
  let state: StateLayout | undefined;
  if (wanted.limits) passes.push(limit);
  if (shifts) passes.push((rewriter) => track(rewriter, shifts));
  if (wanted.limits || wanted.snapshots) {
    passes.push((rewriter) => {
      exposeItems(rewriter, module);
      if (wanted.snapshots) state = exposeState(rewriter, module);
    });
  }
  // A module that is only deterministic is instantiated as any other, with nobody to call a deferred start function.
  const deferStart = !!options.deferStart || extensionsFor(wanted).length > 0;
  const { bytes, metadata } = instrument(module, { ...wanted, callDepth: !!wanted.maxCallDepth, deferStart }, passes);
  const items = passes.length > 0 && {
    memories: definedMemories(module),
    tables: module.tables.map((_, index) => externType(module, 'table', index).type as TableType),
    imported: { memories: importCount(module, 'memory'), tables: importCount(module, 'table') },
  };
  const snapshots = state && { ...state, shifts, hash: options.hash ?? moduleHash(source, module) };
  return { bytes, rewrite: { options: wanted, metadata, ...(items && { items }), ...(snapshots && { snapshots }) } };
}

/** Whether `prepareModule` would change this module's bytes. */
export const needsRewrite = (module: WasmModule, options: PrepareOptions): boolean =>
  Object.keys(rewriteOptions(options)).length > 0 ||
  (!!options.deferStart && module.start !== undefined && importCount(module, 'function') > 0);

/** @throws CompileError */
export function prepareModule(source: Uint8Array, options: PrepareOptions): Prepared {
  const { module, features } = validate(source, options);
  const info = { ...describeModule(module, features), ...(options.hash && { hash: options.hash }) };
  if (!needsRewrite(module, options)) return { bytes: source, info, module, extensions: [] };
  const made = named(options.name, () => rewrite(source, module, options));
  const extensions = extensionsFor(made.rewrite.options).map(({ name, file }) => ({
    name,
    specifier: `@wasmport/runtime/extensions/${file}`,
  }));
  return { bytes: made.bytes, info: { ...info, rewrite: made.rewrite }, module, extensions };
}
