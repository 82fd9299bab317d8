/** Compiles an image on the backend that was asked for, or else on the one that `chooseBackend` gives. */
import {
  chooseBackend,
  featuresOf,
  LARGE_MODULE,
  nativeFor,
  softwareBackend,
  STRING_BUILTINS,
} from '@wasmport/backend/choice/choose';
import { checksum } from '@wasmport/binary/checksum';
import type { BackendName, Namespace } from '../api/types.ts';
import { CompileError, UsageError } from '../errors.ts';
import type { Compiled, ModuleImage, ModuleMaker } from '../image.ts';
import { lazy } from '../lazy.ts';
import { notAsBuilt, type Stage } from './explain.ts';
import { backendIn } from './native.ts';
import { loadPart } from './parts.ts';
import { titleOf } from './program.ts';
import { fetchImage } from './read.ts';

/** A backend by its name or its namespace; undefined for `auto`. */
export type Wanted = BackendName | Namespace | undefined;

/** The parameters that TypeScript's library lacks. */
export interface HostCompiler {
  Module: new (bytes: Uint8Array, options: object) => object;
  compile(bytes: Uint8Array | ArrayBuffer, options: object): Promise<object>;
  compileStreaming(response: Response, options: object): Promise<object>;
}

/** The software backends that have been loaded, which `compileSync` can then use too. */
const loaded: { js?: Namespace; interpreter?: Namespace } = {};

export const nameOf = (wanted: Wanted): BackendName | undefined =>
  typeof wanted === 'object' ? backendIn(wanted).name : wanted;

const hostFor = (image: ModuleImage): HostCompiler & Namespace => nativeFor(featuresOf(image)) as never;

/** Throws what is wrong. The wording is loaded only now. */
async function fail(image: ModuleImage, wanted: Wanted, stage: Stage, cause?: unknown): Promise<never> {
  throw await (await loadPart(lazy.checks)).explainCompile(image, nameOf(wanted), stage, cause);
}

/** A download is compiled while it streams. If the stream is what fails, the bytes are read whole and tried again. */
async function compileNative(image: ModuleImage, get: NonNullable<ModuleImage['bytes']>): Promise<Compiled> {
  const host = hostFor(image);
  try {
    const source = await get();
    if (ArrayBuffer.isView(source)) return [host, await host.compile(source, STRING_BUILTINS)];
    if (source.headers.get('content-type') === 'application/wasm')
      return [host, await host.compileStreaming(source, STRING_BUILTINS)];
    return [host, await host.compile(await source.arrayBuffer(), STRING_BUILTINS)];
  } catch (error) {
    if ((error as Error)?.name === 'CompileError') throw error;
    const { bytes } = await fetchImage(get, image.name);
    return [host, await host.compile(bytes, STRING_BUILTINS)];
  }
}

async function softwareNamespace(image: ModuleImage, wanted: Exclude<Wanted, 'native'>): Promise<Namespace> {
  if (typeof wanted === 'object') return wanted;
  const name = wanted ?? softwareBackend();
  if (name === 'js' && softwareBackend() !== 'js') return fail(image, wanted, 'eval');
  const { WebAssembly: namespace } = await loadPart(() => lazy[name]((image.size ?? 0) >= LARGE_MODULE));
  loaded[name] = namespace;
  return namespace;
}

/** What the build validated is not validated again, unless the bytes may have been damaged on their way. */
function compileSoftware(software: Namespace | ModuleMaker, bytes: Uint8Array, intact: boolean): Compiled {
  if ('moduleOf' in software) return software.moduleOf(bytes, STRING_BUILTINS, intact);
  if (intact) return [software, backendIn(software).compileTrusted!(bytes, STRING_BUILTINS)];
  return [software, new (software.Module as HostCompiler['Module'])(bytes, STRING_BUILTINS)];
}

const takesPrecompiled = (wanted: Wanted): boolean => !wanted || nameOf(wanted) === 'js';

export async function compile(image: ModuleImage, wanted: Wanted): Promise<Compiled> {
  if (image.precompiled && takesPrecompiled(wanted)) return image.precompiled();
  const get = image.bytes;
  if (!get) return fail(image, wanted, 'bytes');
  if ((nameOf(wanted) ?? chooseBackend(image)) === 'native') {
    try {
      return await compileNative(image, get);
    } catch (cause) {
      if (cause instanceof CompileError) throw cause;
      if (wanted) return fail(image, wanted, 'native', cause);
    }
  }
  const [software, { bytes, downloaded }] = await Promise.all([
    image.fallback && takesPrecompiled(wanted) && typeof wanted !== 'object'
      ? loadPart(image.fallback)
      : softwareNamespace(image, wanted as Exclude<Wanted, 'native'>),
    fetchImage(get, image.name),
  ]);
  try {
    return compileSoftware(software, bytes, !downloaded || checksum(bytes) === image.checksum);
  } catch (cause) {
    return fail(image, wanted, 'software', cause);
  }
}

/** The value, if it is not a promise. Whoever needs it after all will ask again, and be told of a failure then. */
function atHand<Value>(value: Value | Promise<unknown> | undefined): Value | undefined {
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  return undefined;
}

function needsAsync(image: ModuleImage, cause?: unknown): never {
  throw new UsageError(
    'NeedsAsync',
    `${titleOf(image)} cannot be loaded synchronously here: await \`Module.compile\` or \`instantiate\`, or ` +
      "use the plugin's option `sync` and pass `wasmport/js` or `wasmport/interpreter` as `backend`",
    { cause },
  );
}

/** Like `compile`, where nothing has to be fetched. A software backend serves if it is passed in, or was loaded before. */
export function compileSync(image: ModuleImage, wanted: Wanted): Compiled {
  if (image.precompiled && takesPrecompiled(wanted)) return atHand<Compiled>(image.precompiled()) ?? needsAsync(image);
  const bytes = atHand<Uint8Array>(image.bytes?.()) ?? needsAsync(image);
  let refusal: unknown;
  if ((nameOf(wanted) ?? 'native') === 'native') {
    try {
      const host = hostFor(image);
      return [host, new (host.Module as HostCompiler['Module'])(bytes, STRING_BUILTINS)];
    } catch (error) {
      if (wanted) needsAsync(image, error);
      refusal = error;
    }
  }
  const name = wanted ?? (loaded.js ? 'js' : 'interpreter');
  const namespace = typeof name === 'object' ? name : loaded[name as keyof typeof loaded];
  if (!namespace) needsAsync(image, refusal);
  try {
    return compileSoftware(namespace, bytes, true);
  } catch (cause) {
    throw notAsBuilt(image, cause);
  }
}
