/** The `bindings` option, applied to a module that still has its DWARF. */
import { dirname, relative, resolve } from 'node:path';
import { decodeModule, type WasmModule } from '@wasmport/binary';
import { BindingsError, bindModule, type Bound, type Declarations, SIGNATURE_SECTION } from '@wasmport/bindings';
import { type LineTable, moveLines, readFileInside } from '@wasmport/runtime/source';
import { BuildError } from '../diagnostics.ts';
import { editSections } from './sections.ts';

export interface BindOptions {
  file: string;
  root: string;
  declarations: Declarations;
  /** `preinit` calls `_initialize` by that name. */
  keepsInitializer: boolean;
  /** Gets the sources that were read. */
  watchFiles: string[];
}

interface Bindable {
  bytes: Uint8Array;
  module: WasmModule;
  lines?: LineTable;
}

const SOURCE_FILE = /\.(c|cc|cpp|cxx|c\+\+|h|hh|hpp|hxx|inc|inl|rs|zig)$/i;

/**
 * The module names its sources, and may be hostile. So only a file with a source's extension is read, and only in the
 * project or in the module's own folder, outside hidden folders.
 */
function readSourceFile(path: string, { file, root, watchFiles }: BindOptions): string | undefined {
  if (!SOURCE_FILE.test(path)) return undefined;
  for (const folder of [root, dirname(file)]) {
    const absolute = resolve(folder, path);
    const isHidden = /(^|[\\/])\./.test(relative(folder, absolute));
    const text = isHidden ? undefined : readFileInside(folder, absolute);
    if (text === undefined) continue;
    watchFiles.push(absolute);
    return text;
  }
  return undefined;
}

/** The module with what its wrappers need, and their plan. Throws BuildError. */
export function bindSource(source: Bindable, options: BindOptions): Bindable & { bound: Bound } {
  const { file, root, declarations, keepsInitializer, watchFiles } = options;
  let bound: Bound;
  try {
    bound = bindModule(source.module, declarations, {
      read: (path) => readSourceFile(path, options),
      keepsInitializer,
    });
  } catch (cause) {
    if (!(cause instanceof BindingsError)) throw cause;
    throw new BuildError({ file, message: cause.message, hint: cause.hint, watchFiles }, root, { cause });
  }
  const { changed } = bound;
  const bytes = editSections(changed?.bytes ?? source.bytes, { drop: (name) => name === SIGNATURE_SECTION });
  if (bytes === source.bytes) return { ...source, bound };
  const module = decodeModule(bytes);
  return {
    bytes,
    module,
    lines: source.lines && changed ? moveLines(source.lines, source.module, module, changed.stage.funcs) : source.lines,
    bound,
  };
}
