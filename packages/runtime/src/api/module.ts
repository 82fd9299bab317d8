import { checkArgument, checkEngine } from './arguments.ts';
import { knownProgram, loadProgram } from '../loading/backends.ts';
import { withoutBytes } from '../loading/check-image.ts';
import type { DeserializeOptions } from '../loading/deserialize.ts';
import { loadPart } from '../loading/parts.ts';
import { type Program, titleOf } from '../loading/program.ts';
import { imageFor, settle } from '../loading/source.ts';
import { typeText } from '../linking/check-imports.ts';
import type { Engine, EngineOptions } from './engine.ts';
import { CompileError, LinkError, quoteImport, UsageError } from '../errors.ts';
import { type Asset, IMAGE, imageOf, type ModuleImage, type UntypedExports, type UntypedImports } from '../image.ts';
import type { ByteSource, Source } from './instantiate.ts';
import { lazy } from '../lazy.ts';
import { readBytes, readImage } from '../loading/read.ts';
import { serialize } from '../loading/serialized.ts';
import type { BackendName, ExportType, ImportType } from './types.ts';

/** The Module of each image and engine, which lives no longer than either. */
const modules = /* @__PURE__ */ new WeakMap<ModuleImage, WeakMap<Engine, Promise<Module>>>();

/** For each image, one that has its bytes at hand, and those bytes: the original ones, then any rewritten ones. */
const fetched = /* @__PURE__ */ new WeakMap<ModuleImage, [ModuleImage, Uint8Array[]]>();

async function fetchAll(image: ModuleImage): Promise<[ModuleImage, Uint8Array[]]> {
  const read = (get: ModuleImage['bytes']): Promise<Uint8Array> | undefined => get && readImage(get, image.name);
  const [original, bytes] = await Promise.all([read(image.original), read(image.bytes)]);
  const whole = { ...image, bytes: bytes && (() => bytes), original: original && (() => original) };
  return [whole, [original, bytes].filter((blob) => !!blob)];
}

const deepFreeze = <T>(value: T): T => {
  if (typeof value === 'object' && !Object.isFrozen(value)) Object.values(Object.freeze(value)!).forEach(deepFreeze);
  return value;
};

/** A compiled core module, ready for any number of instances. */
export class Module<Exports = UntypedExports, Imports = UntypedImports> implements Asset<Exports, Imports> {
  /** Only a type, by which a Module counts as an asset. */
  declare readonly '~wasmport': Asset<Exports, Imports>['~wasmport'];
  /** The engine that compiled it. */
  readonly engine: Engine;
  /** The backend that it was compiled for. */
  readonly backend: BackendName;
  /** What it imports, in order, with types. */
  readonly imports: readonly ImportType[];
  /** What it exports, in order, with types. */
  readonly exports: readonly ExportType[];
  /** @internal */
  declare readonly [IMAGE]: ModuleImage;
  readonly #blobs: readonly Uint8Array[];

  private constructor(engine: Engine, program: Program, blobs: readonly Uint8Array[]) {
    checkArgument(program?.image, 'a Module to be compiled, not constructed', 'await Module.compile(engine, source)');
    const { image, backend } = program;
    this.engine = engine;
    this[IMAGE] = image;
    this.backend = backend.name;
    this.imports = deepFreeze(image.imports);
    this.exports = deepFreeze(image.exports);
    this.#blobs = blobs;
  }

  static #of(engine: Engine, image: ModuleImage): Promise<Module> {
    const byEngine = modules.get(image) ?? new WeakMap<Engine, Promise<Module>>();
    modules.set(image, byEngine);
    const make = async (): Promise<Module> => {
      if (!fetched.has(image)) fetched.set(image, await fetchAll(image));
      const [whole, blobs] = fetched.get(image)!;
      return new Module(engine, await loadProgram(whole, engine.config.backend), blobs);
    };
    if (!byEngine.has(engine)) {
      byEngine.set(engine, make());
      byEngine.get(engine)!.catch(() => byEngine.delete(engine));
    }
    return byEngine.get(engine)!;
  }

  /**
   * Validates, rewrites as the engine asks, and compiles. The work is cached by content and configuration.
   * @throws CompileError
   */
  static async compile<Exports = UntypedExports, Imports = UntypedImports>(
    engine: Engine,
    source: Source<Exports, Imports>,
  ): Promise<Module<Exports, Imports>> {
    checkEngine(engine, 'Module.compile(engine, source)');
    if (source instanceof Module && source.engine === engine) return source;
    const image = await imageFor((await settle(source))[0], engine.config);
    if (ArrayBuffer.isView(image) || image.kind) {
      throw new CompileError(
        'IsComponent',
        'this is a component; use `instantiate`, or `Component` from `wasmport/component`',
      );
    }
    return Module.#of(engine, image) as Promise<never>;
  }

  /** Whether the bytes are a valid core module, by our own validator and so alike on every host. */
  static async validate(bytes: ByteSource, { features }: Pick<EngineOptions, 'features'> = {}): Promise<boolean> {
    const { validate } = await loadPart(lazy.rewriter);
    try {
      return !!validate(await readBytes(bytes), { features });
    } catch (error) {
      if (error instanceof CompileError && error.code !== 'LoadFailed') return false;
      throw error;
    }
  }

  /**
   * Opens what `serialize` gave, in this or any earlier release and with any configuration. Open only bytes that you
   * stored yourself: forged ones could lack the metering that they claim.
   * @throws CompileError `Damaged`, `NewerFormat` or `WrongFormat`
   * @throws UsageError `OptionMissing` if it has wrappers, and `options` does not say whether to have them
   */
  static async deserialize(
    engine: Engine,
    bytes: ArrayBufferView | ArrayBufferLike,
    options: DeserializeOptions = {},
  ): Promise<Module> {
    checkEngine(engine, 'Module.deserialize(engine, bytes)');
    const { deserialize } = await loadPart(lazy.rewriter);
    return Module.#of(engine, await deserialize(bytes, engine.config, options));
  }

  /** The original wasm, the work done on it and any wrappers, with a format version and a checksum. */
  serialize(): Uint8Array<ArrayBuffer> {
    if (this.#blobs.length > (this[IMAGE].rewrite ? 1 : 0)) return serialize(this[IMAGE], this.#blobs);
    throw withoutBytes(this[IMAGE], 'be serialised');
  }

  /**
   * This module with the types of `asset`, if it can stand in for that: it exports at least as much, and imports no more.
   * @throws LinkError `IncompatibleModule`, which lists every difference
   */
  as<Exports, Imports>(asset: Asset<Exports, Imports>): Module<Exports, Imports> {
    const model = imageOf(asset);
    if (!model || model.kind) throw new UsageError('InvalidSource', 'expected an imported core module, or a Module');
    // Sizes are the module's own affair.
    const text = (entry?: ExportType): string =>
      entry ? typeText({ ...entry, type: { ...entry.type, minimum: undefined, maximum: undefined } }) : 'nothing';
    const differ = (label: string, expected?: ExportType, found?: ExportType): string[] =>
      text(expected) === text(found) ? [] : [`\n  ${label}: expected ${text(expected)}, got ${text(found)}`];
    const exports = new Map(this.exports.map((entry) => [entry.name, entry]));
    const label = (entry: ImportType): string => `import ${quoteImport(entry)}`;
    const imports = new Map(model.imports.map((entry) => [label(entry), entry]));
    const problems = [
      ...model.exports.flatMap((entry) => differ(`export "${entry.name}"`, entry, exports.get(entry.name))),
      ...this.imports.flatMap((entry) => differ(label(entry), imports.get(label(entry)), entry)),
      ...(model.bindings && !this[IMAGE].bindings ? ['\n  it lacks the wrappers of `bindings`'] : []),
    ];
    if (!problems.length) return this as unknown as Module<Exports, Imports>;
    throw new LinkError('IncompatibleModule', `the module does not match ${titleOf(model)}:${problems.join('')}`);
  }
}

/** What a Module runs on its own backend. */
export const programOf = (module: Module<unknown, unknown>): Program =>
  knownProgram(module[IMAGE], module.engine.config.backend)!;
