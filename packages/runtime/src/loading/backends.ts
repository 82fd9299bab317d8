/** Chooses a backend for an image and compiles it there. The software backends load only when they are needed. */
import type { EngineOptions } from '../options/types.ts';
import { type TrapCode, UsageError } from '../errors.ts';
import type { Compiled, ModuleImage } from '../image.ts';
import { lazy } from '../lazy.ts';
import { native } from './native.ts';
import { ORIGIN, type Program } from '../api/state.ts';
import type { BackendName, Namespace } from '../api/types.ts';

/** A frame as a backend sees it, in the terms of the bytes that it runs. */
export interface RawFrame {
  funcIndex: number;
  offset?: number;
  /** The backend's instance or module, where it says. */
  module?: unknown;
  /** The name that the host printed. */
  label?: string;
}

/** What the runtime needs of a backend besides its namespace. */
export interface Backend {
  readonly name: BackendName;
  /** The cause of a trap or stack overflow that left wasm, with all frames; undefined for any other value. */
  trapOf(error: unknown): { code: TrapCode; frames: RawFrame[] } | undefined;
  /** The wasm frames that are running now, innermost first. */
  callStack(): RawFrame[];
  /** Throws a trap, which no guest can catch. */
  trap(): never;
  /** Only on a software backend. */
  compileTrusted?(bytes: Uint8Array, options: object): object;
  /** Only on a software backend: what its frames give as `module`. */
  decoded?(module: object): object;
}

type Choice = EngineOptions['backend'];

/** The builtins that the ESM-integration proposal turns on. */
export const COMPILE_OPTIONS = { builtins: ['js-string'], importedStringConstants: 'wasm:js/string-constants' };

export const backendIn = (namespace: Namespace): Backend =>
  (namespace as unknown as Record<symbol, Backend>)[Symbol.for('wasmport.backend')] ?? native;

/** What this host is known to lack, and the software backends that have been loaded. */
export interface Host {
  noWasm?: boolean;
  js?: Namespace;
  interpreter?: Namespace;
}

const host: Host = {};

const programs = /* @__PURE__ */ new WeakMap<ModuleImage, Record<string, Program>>();

const nameOf = (choice: Choice): string => (typeof choice === 'object' ? backendIn(choice).name : (choice ?? 'auto'));

/** An engine that names no backend leaves the choice to the plugin's option. */
const choose = (image: ModuleImage, choice: Choice): Choice => (nameOf(choice) === 'auto' ? image.backend : choice);

function remember(image: ModuleImage, choice: Choice, [namespace, module]: Compiled): Program {
  const program = { image, namespace, module, backend: backendIn(namespace) } as Program;
  programs.set(image, { ...programs.get(image), [nameOf(choice)]: program, [program.backend.name]: program });
  if (choice === image.backend) image.compiled ??= [namespace, module];
  return Object.assign(program.backend.decoded?.(module) ?? {}, { [ORIGIN]: program })[ORIGIN];
}

/** The program, if getting it takes no compiling. */
export function knownProgram(image: ModuleImage, choice: Choice): Program | undefined {
  choice = choose(image, choice);
  const { compiled } = image;
  const name = nameOf(choice);
  return (
    programs.get(image)?.[name] ??
    (compiled && (name === 'auto' || name === backendIn(compiled[0]).name)
      ? remember(image, choice, compiled)
      : undefined)
  );
}

export const titleOf = (image: { name?: string }): string => image.name ?? 'the module';

/** Whether the host ignored `COMPILE_OPTIONS`, and left the builtins as imports that nobody supplies. */
export const lacksBuiltins = ({ imports }: ModuleImage, module: object): boolean => {
  const count = (entries: readonly { module: string }[]): number =>
    entries.filter((it) => it.module.startsWith('wasm:js')).length;
  return count(WebAssembly.Module.imports(module)) > count(imports);
};

export async function compileNative(source: Uint8Array | Response): Promise<object> {
  const engine = WebAssembly as unknown as Record<string, (...args: unknown[]) => Promise<object>>;
  // No `instanceof Response`: without a JIT, Node 20 crashes when that name is first used.
  const { headers } = source as Response;
  return headers?.get('content-type') === 'application/wasm'
    ? engine.compileStreaming(source, COMPILE_OPTIONS)
    : engine.compile(headers ? await (source as Response).arrayBuffer() : source, COMPILE_OPTIONS);
}

const mayBeNative = (choice: Choice): boolean => nameOf(choice) === 'native' || (!choice && !host.noWasm);

/** Compiles on the chosen backend, or for `auto` on the fastest that can run the module here. */
export async function loadProgram(image: ModuleImage, choice: Choice): Promise<Program> {
  const known = knownProgram(image, choice);
  if (known) return known;
  choice = choose(image, choice);
  let compiled: Compiled | undefined;
  let refusal: unknown;
  if (image.precompiled && (!choice || nameOf(choice) === 'js')) compiled = await image.precompiled();
  else if (image.bytes && mayBeNative(choice) && !image.features?.includes('js-string')) {
    try {
      compiled = [WebAssembly, await compileNative(await image.bytes())];
    } catch (error) {
      refusal = error;
    }
  }
  compiled ??= await (await lazy.seldom()).fallBack(image, choice, refusal, host, lazy);
  return remember(image, choice, compiled);
}

/** Like `loadProgram`, where nothing has to be fetched or imported. */
export function loadProgramSync(image: ModuleImage, choice: Choice): Program {
  const known = knownProgram(image, choice);
  if (known) return known;
  choice = choose(image, choice);
  const made = image.precompiled && (!choice || nameOf(choice) === 'js') ? image.precompiled() : image.bytes?.();
  if (Array.isArray(made)) return remember(image, choice, made as unknown as Compiled);
  let cause: unknown;
  if (ArrayBuffer.isView(made)) {
    try {
      const Module = WebAssembly.Module as new (...args: unknown[]) => object;
      const module = mayBeNative(choice) && new Module(made, COMPILE_OPTIONS);
      if (module && !lacksBuiltins(image, module)) return remember(image, choice, [WebAssembly, module]);
    } catch (error) {
      cause = error;
    }
    // A software backend serves if it was passed in, or has been loaded before.
    const namespace =
      typeof choice === 'object' ? choice : choice ? host[choice as 'js'] : (host.js ?? host.interpreter);
    const compileTrusted = namespace && backendIn(namespace).compileTrusted;
    if (compileTrusted) return remember(image, choice, [namespace, compileTrusted(made, COMPILE_OPTIONS)]);
  } else (made as Promise<unknown> | undefined)?.catch(() => {});
  throw new UsageError(
    'NeedsAsync',
    `${titleOf(image)} cannot be loaded synchronously here: await \`Module.compile\` or \`instantiate\`, or ` +
      "use the plugin's option `sync` and pass `wasmport/js` or `wasmport/interpreter` as `backend`",
    { cause },
  );
}
