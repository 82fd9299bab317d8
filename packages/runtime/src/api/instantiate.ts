/** The short way from a source to an instance, through an engine and a store of its own. */
import { loadProgram, loadProgramSync } from '../loading/backends.ts';
import { type Program, titleOf } from '../loading/program.ts';
import { imageFor } from '../loading/source.ts';
import { checkBaked, checkImage } from '../loading/check-image.ts';
import { checkImports, explained } from '../linking/check-imports.ts';
import { addInstance } from '../linking/create.ts';
import { Engine, type EngineOptions } from './engine.ts';
import { checkOptions } from '../options/check.ts';
import { ENGINE_OPTIONS, isPlainOption, NAMES, withImplied } from '../options/names.ts';
import { PlainEngine } from './plain-engine.ts';
import { UsageError } from '../errors.ts';
import { type Asset, type Image, imageOf, type ModuleImage } from '../image.ts';
import type { Caller, Instance } from './instance.ts';
import { lazy } from '../lazy.ts';
import { loadPart } from '../loading/parts.ts';
import { importValues, isPlain } from '../linking/link.ts';
import { stateOf } from './state.ts';
import { type Deadline, Store, STORE_OPTIONS, type StoreLimits, type StoreOptions } from './store.ts';

/** Where a module that is not known at build time can come from. */
export type ByteSource =
  | ArrayBufferView
  | ArrayBufferLike
  | { readonly href: string }
  | { arrayBuffer(): Promise<ArrayBuffer> };

/** An asset, a Module, bytes, a URL, a Response, or a promise of one. */
export type Source<Exports, Imports> =
  | Asset<Exports, Imports>
  | ByteSource
  | PromiseLike<Asset<Exports, Imports> | ByteSource>;

/** A host function as an import of this signature: `this` is the caller, and with `suspend` it may be async. */
type HostValue<Value, Data> = Value extends (...args: infer Args) => infer Result
  ? (this: Caller<Data>, ...args: Args) => Result | PromiseLike<Result>
  : Value extends { buffer: unknown } | { length: unknown } | { value: unknown }
    ? Value | { readonly type: object }
    : Value;

// oxlint-disable-next-line typescript/no-explicit-any -- nothing is known of an untyped module's imports
type AnyHostValue<Data> =
  | ((this: Caller<Data>, ...args: any[]) => unknown)
  | object
  | number
  | bigint
  | string
  | boolean
  | null;

/** A type of its own, so that it maps a namespace that may be left out too. */
type HostSpace<Space, Data> = { [Name in keyof Space]: HostValue<Space[Name], Data> };

/** What to pass for a module's imports: values by namespace and name, or a list in the order of `module.imports`. */
export type HostImports<Imports, Data = unknown> =
  | readonly AnyHostValue<Data>[]
  | (string extends keyof Imports
      ? Record<string, Record<string, AnyHostValue<Data>> | object>
      : { [Space in keyof Imports]: HostSpace<Imports[Space], Data> });

/** The options of an Engine and a Store together. */
export interface InstantiateOptions<Data = unknown>
  extends
    Omit<EngineOptions, 'fuel' | 'deadline' | 'limits'>,
    Omit<StoreOptions<Data>, 'fuel' | 'deadline' | 'limits'> {
  /** A number both turns metering on and fills the store. */
  fuel?: boolean | number;
  /** An object both turns deadlines on and sets one. */
  deadline?: boolean | Deadline;
  /** An object both turns limits on and sets them. */
  limits?: boolean | StoreLimits;
  /** A store to join, such as another instance's, in place of all other options. */
  store?: Store<Data>;
}

/** The engine of a Module. An asset has no prototype, and may export anything under that name. */
export const engineOf = (source: unknown): Engine | undefined =>
  imageOf(source) && Object.getPrototypeOf(source) ? (source as { engine?: Engine }).engine : undefined;

/** The engine that serves as it is, or else the options of a new one; and the options of a store. */
function sortOptions(
  image: ModuleImage | undefined,
  options: InstantiateOptions,
  parent: Engine | undefined,
): { engine?: Engine; config: EngineOptions; storeOptions: StoreOptions } {
  checkOptions(options, options.store ? ['store'] : [...ENGINE_OPTIONS, ...STORE_OPTIONS]);
  if (options.store) return { engine: options.store.engine, config: {}, storeOptions: {} };
  const config: Record<string, unknown> = { ...image?.rewrite?.options, ...parent?.config };
  const storeOptions: Record<string, unknown> = { fuel: config.fuel && !options.fuel ? Infinity : undefined };
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!STORE_OPTIONS.includes(key)) config[key] = value;
    else if (!ENGINE_OPTIONS.includes(key)) storeOptions[key] = value;
    else if (value !== false) {
      // A value such as an amount of fuel both turns the option on and goes to the store.
      config[key] = true;
      storeOptions[key] = value === true ? undefined : value;
    }
  }
  if (storeOptions.limiter) config.limits = true;
  const isSame = parent && ENGINE_OPTIONS.every((key) => config[key] === parent.config[key as 'fuel']);
  return { engine: isSame ? parent : undefined, config, storeOptions };
}

/** Splits the options in two. What `parent` has, or a build has baked into `image`, stays on. */
export function splitOptions(
  image: ModuleImage | undefined,
  options: InstantiateOptions,
  parent?: Engine,
): [Engine, StoreOptions] {
  const { engine, config, storeOptions } = sortOptions(image, options, parent);
  return [engine ?? new Engine(config, parent), storeOptions];
}

/** The same, with the rules of options loaded only for a value that is neither plain nor known to be right. */
async function splitLightly(
  image: ModuleImage | undefined,
  options: InstantiateOptions,
  parent: Engine | undefined,
): Promise<[Engine, StoreOptions]> {
  const { engine, config, storeOptions } = sortOptions(image, options, parent);
  if (engine) return [engine, storeOptions];
  const known: EngineOptions = { ...image?.rewrite?.options, ...parent?.config };
  const arePlain = NAMES.every((name) => config[name] === known[name] || isPlainOption(name, config[name]));
  const checked = arePlain
    ? Object.freeze(withImplied(config))
    : (await loadPart(lazy.checks)).readEngineOptions(config);
  const plain: Pick<Engine, keyof Engine> = new PlainEngine(checked, parent?.epoch, () => loadPart(lazy.concurrent));
  return [plain as Engine, storeOptions];
}

function launch(
  program: Program,
  values: unknown[],
  [engine, storeOptions]: [Engine, StoreOptions],
  shared: Store | undefined,
  mayWait?: boolean,
  onStore?: (store: Store) => void,
): Instance | PromiseLike<Instance> {
  const store = stateOf(shared ?? new Store(engine, storeOptions));
  onStore?.(store.handle);
  const made = addInstance(store, program, values, mayWait);
  if (!shared) {
    const [state] = store.instances;
    state.release = () => {
      store.handle.dispose();
      state.discard();
    };
  }
  return made;
}

/** The backend that an instance in `store` must use: under `auto`, the store's first instance fixes it. */
export const backendFor = ({ config }: Engine, store?: Store): EngineOptions['backend'] =>
  (config.backend ?? 'auto') === 'auto' && store?.backend !== 'native' ? store?.backend : config.backend;

/**
 * `instantiate` for a settled source. A component's image or bytes are handed to `onComponent`. The store's engine
 * inherits the options and the clock of `parent`. `onStore` is told of the store before the start function runs.
 */
export async function instantiateSource(
  source: unknown,
  imports: object | undefined,
  options: InstantiateOptions,
  onComponent: (component: Image | Uint8Array) => unknown,
  parent: Engine | undefined = engineOf(source),
  onStore?: (store: Store) => void,
): Promise<unknown> {
  const known = imageOf(source);
  if (known?.kind) return onComponent(known);
  const split = await splitLightly(known, options, parent);
  const image = (await imageFor(source, split[0].config)) as ModuleImage | Uint8Array;
  if (ArrayBuffer.isView(image)) return onComponent(image);
  const program = await loadProgram(image, backendFor(split[0], options.store));
  const values = importValues(image, imports);
  // The code that says what is wrong with imports is loaded only if something may be.
  if (options.store || !image.imports.every((entry, i) => isPlain(entry, values[i])))
    (await loadPart(lazy.checks)).checkImports(program, values, options.store);
  try {
    return await launch(program, values, split, options.store, true, onStore);
  } catch (error) {
    const checks = await lazy.checks().catch(() => Promise.reject(error));
    return checks.explainFailure(program, values, error);
  }
}

/** `instantiateSync`. `adopt` gives the image to run, where the source may be of another release. */
export function instantiateSourceSync(
  source: unknown,
  imports: object | undefined,
  options: InstantiateOptions,
  adopt?: (image: ModuleImage) => ModuleImage,
): Instance {
  const known = imageOf(source);
  if (known?.kind && known.instantiateSync) return known.instantiateSync(imports, options) as Instance;
  if (!known || known.kind) {
    throw new UsageError(
      'NeedsAsync',
      'instantiateSync takes a Module, a Component, an imported core module, or a component imported with `?asset`; await `instantiate`',
    );
  }
  const image = adopt?.(known) ?? known;
  const split = splitOptions(image, options, engineOf(source));
  const [{ config }] = split;
  checkBaked(image, config, titleOf(image));
  checkImage(image, config);
  const program = loadProgramSync(image, backendFor(split[0], options.store));
  const values = importValues(image, imports);
  checkImports(program, values, options.store);
  return explained(program, values, () => launch(program, values, split, options.store)) as Instance;
}
