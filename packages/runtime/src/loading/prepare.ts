/** From bytes to the contents of an image: validates, rewrites and describes. Build time and run time both use it. */
import { BinaryError, importCount, type ValidModule, validateModule, type WasmModule } from '@wasmport/binary';
import { instrument, TransformError } from '@wasmport/transform';
import { CompileError } from '../errors.ts';
import type { ModuleInfo, Rewrite } from '../image.ts';
import { readEngineOptions, rewriteOptions } from '../options/engine.ts';
import type { RewriteJob } from '../options/row.ts';
import { extensionsFor, passesFor } from '../options/transforms.ts';
import type { EngineOptions } from '../options/types.ts';
import { carrySourceMap } from '../source/move.ts';
import { featureDisabled } from './check-image.ts';
import { describeModule, isBuiltin } from './describe.ts';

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

function withFileName<T>(name: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const message = (name ? `${name}: ` : '') + (cause as Error)?.message;
    if (cause instanceof TransformError) throw new CompileError('CannotRewrite', message, { cause });
    if (!(cause instanceof BinaryError)) throw cause;
    throw new CompileError(cause.feature ? 'FeatureDisabled' : 'InvalidModule', message, {
      cause,
    });
  }
}

/** @throws CompileError */
export function validate(bytes: Uint8Array, { features, name }: PrepareOptions): ValidModule {
  readEngineOptions({ features });
  const valid = withFileName(name, () => validateModule(bytes, { features }));
  if (features?.['js-string'] === false && valid.module.imports.some((entry) => isBuiltin(entry.module)))
    throw featureDisabled({ name }, 'js-string');
  return valid;
}

function rewrite(
  source: Uint8Array,
  module: WasmModule,
  given: PrepareOptions,
): { bytes: Uint8Array; rewrite: Rewrite } {
  const options = rewriteOptions(given);
  const job: RewriteJob = { source, module, options, hash: given.hash, notes: {} };
  const { bytes, metadata } = instrument(module, passesFor(job));
  const { layouts, ...notes } = job.notes;
  return {
    bytes: carrySourceMap(module, bytes, metadata.map),
    rewrite: { options, metadata: { ...metadata, layouts }, ...notes },
  };
}

/** Whether `prepareModule` would change this module's bytes. */
const needsRewrite = (module: WasmModule, options: PrepareOptions): boolean =>
  Object.keys(rewriteOptions(options)).length > 0 ||
  (!!options.deferStart && module.start !== undefined && importCount(module, 'function') > 0);

/** @throws CompileError */
export function prepareModule(source: Uint8Array, options: PrepareOptions): Prepared {
  const { module, features } = validate(source, options);
  const info = { ...describeModule(module, features), ...(options.hash && { hash: options.hash }) };
  if (!needsRewrite(module, options)) return { bytes: source, info, module, extensions: [] };
  const made = withFileName(options.name, () => rewrite(source, module, options));
  const extensions = extensionsFor(made.rewrite.options).map(({ name, file }) => ({
    name,
    specifier: `@wasmport/runtime/extensions/${file}`,
  }));
  return { bytes: made.bytes, info: { ...info, rewrite: made.rewrite }, module, extensions };
}
