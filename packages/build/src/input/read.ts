/** From a file as a user saved it to validated bytes, or to a diagnostic. */
import {
  BinaryError,
  decodeModule,
  isComponent,
  validateModule,
  type Feature,
  type Features,
  type WasmModule,
} from '@wasmport/binary';
import type { Bound, Declarations } from '@wasmport/bindings';
import type { DecodedComponent } from '@wasmport/component/decode';
import type { DebugInfo } from '@wasmport/runtime/source';
import { validateText } from '@wasmport/wat/check';
import { decodeText } from '@wasmport/wat/decode-text';
import { textRows } from '@wasmport/wat/locate';
import { TextError } from '@wasmport/wat/text-error';
import { BuildError, displayPath, type Diagnostic } from '../diagnostics.ts';
import { describeDamage, remedyFor } from './damage.ts';
import { debugInfoOf, stripDebugInfo } from './debug-info.ts';
import { identify, isBinary } from './identify.ts';
import { loadOptimizer, type OptimizeLevel } from './optimize.ts';
import { editSections } from './sections.ts';
import type { WitOptions } from './wit.ts';

export interface ReadOptions {
  root: string;
  features?: Features;
  /** Keeps DWARF and source maps, and fills `lines`. */
  debug: boolean;
  optimize?: OptimizeLevel;
  /** With absolute paths. A file that is a component already is left as it is. */
  wit?: string | WitOptions;
  /** The contents came from a compiler, so the file's name says nothing about them. */
  compiled?: boolean;
  bindings?: boolean | Declarations;
  /** With `bindings`, leaves `_initialize` an export. */
  keepsInitializer?: boolean;
}

interface SourceBase {
  bytes: Uint8Array;
  /** The proposals that it uses. */
  features: Set<Feature>;
  /** The other files and folders that the result depends on. */
  watchFiles: string[];
}

export interface ModuleSource extends SourceBase {
  kind: 'module';
  module: WasmModule;
  /** The module before `optimize`, which still has the names of its parameters. */
  unoptimized?: WasmModule;
  /** With `bindings`. The module then has what its wrappers need. */
  bound?: Bound;
  /** JSON for `locator`, which makes the image's `locate`. For a .wat, it holds the file's path from the root. */
  lines?: DebugInfo;
}

export interface ComponentSource extends SourceBase {
  kind: 'component';
  component: DecodedComponent;
  /** The lines of each of its core modules. */
  lines?: (DebugInfo | undefined)[];
}

export type Source = ModuleSource | ComponentSource;

/** The text parser is large, and most files need none. */
const assemble = async (text: string): Promise<Uint8Array> => (await import('@wasmport/wat/assemble')).assemble(text);

/** One file on its way. */
class Reading {
  readonly watchFiles: string[] = [];
  readonly #file: string;
  readonly #options: ReadOptions;

  constructor(file: string, options: ReadOptions) {
    this.#file = file;
    this.#options = options;
  }

  async run(contents: Uint8Array): Promise<Source> {
    const { root, debug, compiled, optimize = false, wit } = this.#options;
    const mistake = identify(contents, compiled === true || !/\.wasm$/i.test(this.#file));
    if (mistake) throw new BuildError({ file: this.#file, ...mistake }, root);
    const text = isBinary(contents) ? undefined : decodeText(contents);
    let source = await this.#validate(text === undefined ? contents : await assemble(text), text);

    if (debug && optimize === false) await this.#addLines(source, compiled ? undefined : text);
    source = await this.#bind(source);
    if (!debug || optimize !== false) source = await this.#strip(source);

    if (wit !== undefined && source.kind === 'module') {
      const core = source.lines;
      const { makeComponent } = await import('./wit.ts');
      const world = typeof wit === 'string' ? { path: wit } : wit;
      source = await this.#validate(
        await makeComponent(this.#file, source, world, { root, watchFiles: this.watchFiles }),
      );
      // wasm-tools puts the module first, and moves none of its code.
      if (core) source.lines = [core];
    }
    return optimize === false ? source : this.#optimize(source, optimize);
  }

  async #validate(bytes: Uint8Array, text?: string): Promise<Source> {
    const { features } = this.#options;
    const { watchFiles } = this;
    if (!isComponent(bytes)) {
      const valid = text === undefined ? validateModule(bytes, { features }) : validateText(text, bytes, features);
      return { kind: 'module', bytes, ...valid, watchFiles };
    }
    const component = await (await import('./component.ts')).readComponent(bytes, text, features);
    return { kind: 'component', bytes, component, features: component.features, watchFiles };
  }

  async #bind(source: Source): Promise<Source> {
    const { root, wit, bindings = false, keepsInitializer = false } = this.#options;
    const { watchFiles } = this;
    const file = this.#file;
    if (bindings === false) return source;
    if (source.kind === 'module' && wit === undefined) {
      const { bindSource } = await import('./bindings.ts');
      const declarations = bindings === true ? {} : bindings;
      return { ...source, ...bindSource(source, { file, root, declarations, keepsInitializer, watchFiles }) };
    }
    if (bindings === true) return source;
    const message = "`bindings` declares signatures, but a component's types come from its WIT";
    throw new BuildError({ file, message, hint: 'Leave the option out for this file.' }, root);
  }

  async #strip(source: Source): Promise<Source> {
    const bytes = stripDebugInfo(source.bytes);
    if (bytes === source.bytes) return source;
    return source.kind === 'module' ? { ...source, bytes, module: decodeModule(bytes) } : this.#validate(bytes);
  }

  async #addLines(source: Source, text: string | undefined): Promise<void> {
    const name = displayPath(this.#file, this.#options.root);
    const watch = (path: string): void => void this.watchFiles.push(path);
    const linesOf = (module: WasmModule, own: string | undefined): DebugInfo | undefined =>
      debugInfoOf(
        this.#file,
        module,
        watch,
        own ? () => ({ ...textRows(own, module, name), texts: [text] }) : undefined,
      );
    if (source.kind === 'module') {
      source.lines = linesOf(source.module, text);
    } else {
      const { modules } = source.component;
      const texts = text === undefined ? [] : (await import('./component.ts')).coreModuleTexts(text);
      const textOf = (index: number): string | undefined =>
        texts.length === modules.length ? texts[index] : undefined;
      source.lines = modules.map((bytes, index) => linesOf(decodeModule(bytes), textOf(index)));
    }
  }

  async #optimize(source: Source, level: OptimizeLevel): Promise<Source> {
    const optimize = await loadOptimizer(this.#file, level, this.#options.root);
    if (source.kind === 'module') {
      const optimized = await this.#validate(optimize(source.bytes, source.features));
      return { ...(optimized as ModuleSource), unoptimized: source.module, bound: source.bound };
    }
    return this.#validate(
      editSections(source.bytes, { replace: (core) => optimize(core, validateModule(core).features) }),
    );
  }
}

function describeTextError({ message, hint, place }: TextError, compiled = false): Omit<Diagnostic, 'file'> {
  if (!compiled || !place) return { message, hint: hint ?? remedyFor(message), ...place };
  // A line of a compiler's output is no line of the file.
  return { message, hint: `In line ${place.line} of its compiler's output: ${place.lineText.trim().slice(0, 120)}` };
}

/**
 * Reads a core module or a component, in either format, from the contents of the file at an absolute path.
 * @throws BuildError if it is neither, or is invalid.
 */
export async function readSource(file: string, contents: Uint8Array, options: ReadOptions): Promise<Source> {
  const reading = new Reading(file, options);
  try {
    return await reading.run(contents);
  } catch (cause) {
    if (!(cause instanceof BinaryError || cause instanceof TextError)) throw cause;
    const fault =
      cause instanceof TextError ? describeTextError(cause, options.compiled) : describeDamage(contents, cause);
    throw new BuildError({ file, ...fault, watchFiles: reading.watchFiles }, options.root, { cause });
  }
}
