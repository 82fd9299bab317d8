/** Runs a module's initialisers at build time, and bakes what they leave into a new module. */
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { encodeModule, funcTypeOf, validateModule, type WasmModule } from '@wasmport/binary';
import { Engine, framesOf, Linker, Module, type RawMemory, Store, Trap } from '@wasmport/runtime';
import { contentsOf, frameLine, member, STATE } from '@wasmport/runtime/embedding';
import { quoteImport } from '@wasmport/runtime/errors';
import { moveLines } from '@wasmport/runtime/source';
import { bake, type BakedState } from '@wasmport/transform/bake';
import { exposed } from '@wasmport/transform/hidden';
import type { Wasi } from '@wasmport/wasi';
import { BuildError } from './diagnostics.ts';
import { stripDebugInfo } from './input/debug-info.ts';
import type { ModuleSource, Source } from './input/read.ts';
import type { PreinitOptions } from './options.ts';
import { wasiForPreinit } from './wasi.ts';

const DEFAULT_EXPORTS = ['wizer-initialize', 'wizer.initialize'];
const DEFAULT_TIMEOUT = 10_000;

export interface PreinitContext {
  file: string;
  root: string;
  /** Collects the other files that the result depends on. */
  watchFiles: string[];
  /** The `deterministic` option, which must hold for the initialisers too. */
  deterministic?: boolean;
  /** Told when the result comes to depend on `preinit.imports`, whose answers no cache can foresee. */
  onHostValue?(): void;
}

/** The exports to call, in order. */
function initialisers(module: WasmModule, wanted: string | undefined): string[] {
  const find = (name: string): WasmModule['exports'][number] | undefined =>
    module.exports.find((entry) => entry.name === name && entry.kind === 'function');
  if (wanted !== undefined && !find(wanted))
    throw new Error(`it exports no function "${wanted}"; correct \`preinit.export\``);
  const own = wanted ?? DEFAULT_EXPORTS.find(find);
  const names = [...new Set(['_initialize', own])].filter((name): name is string => name !== undefined && !!find(name));
  if (!names.length && module.start === undefined) {
    throw new Error(
      `it has no start function, and exports neither "_initialize" nor "${DEFAULT_EXPORTS[0]}"; set \`preinit.export\``,
    );
  }
  for (const name of names) {
    const { params, results } = funcTypeOf(module, find(name)!.index);
    if (params.length || (name === '_initialize' && results.length)) {
      throw new Error(`"${name}" must take no parameters${params.length ? '' : ' and give no results'}`);
    }
  }
  return names;
}

async function givenImports({ imports }: PreinitOptions, { watchFiles }: PreinitContext): Promise<object> {
  if (typeof imports !== 'string') return imports ?? {};
  watchFiles.push(imports);
  // The query makes Node read the file again after an edit.
  const loaded = await import(/* @vite-ignore */ `${pathToFileURL(imports).href}?${statSync(imports).mtimeMs}`);
  return loaded.default ?? loaded;
}

/** A function counts as used when it is called, and any other import at once. */
function noteUse(value: unknown, { onHostValue }: PreinitContext): unknown {
  if (typeof value !== 'function') {
    if (value !== undefined) onHostValue?.();
    return value;
  }
  return new Proxy(value, {
    apply(target, caller, args): unknown {
      onHostValue?.();
      return Reflect.apply(target, caller, args);
    },
  });
}

async function run(
  source: ModuleSource,
  names: string[],
  options: PreinitOptions,
  context: PreinitContext,
  wasi?: Wasi,
): Promise<BakedState> {
  const engine = new Engine({ snapshots: true, deadline: true, deterministic: context.deterministic });
  const module = await Module.compile(engine, source.bytes);
  const given = await givenImports(options, context);
  const linker = new Linker(engine, { allowShadowing: true });
  for (const { module: space, name, kind } of module.imports) {
    const value = noteUse(member(member(given, space), name), context) ?? member(member(wasi?.imports, space), name);
    const option = space.startsWith('wasi') ? 'wasi' : 'imports';
    // A function that is only for run time need not be given.
    const missing = (): never => {
      throw new Trap(
        'UnknownImport',
        `it called the import ${quoteImport({ module: space, name })}; give that in \`preinit.${option}\``,
      );
    };
    linker.define(space, name, value ?? (kind === 'function' ? missing : undefined));
  }
  const store = new Store(engine, { deadline: { ms: options.timeout ?? DEFAULT_TIMEOUT } });
  try {
    const instance = await linker.instantiate(store, module);
    for (const name of names) instance.exports[name]();
    const [saved] = contentsOf(instance.snapshot()).cores;
    const raw = instance[STATE].raw!;
    return {
      ...saved,
      memories: saved.memories.map((_, i) => new Uint8Array((raw[exposed('memory', i)] as RawMemory).buffer)),
    };
  } finally {
    store.dispose();
  }
}

/** @throws BuildError that names the trap, the import or the state that stands in the way. */
export async function preinitialise(
  source: Source,
  options: PreinitOptions,
  context: PreinitContext,
): Promise<ModuleSource> {
  let wasi: Wasi | undefined;
  try {
    if (source.kind === 'component') throw new Error('it takes a core module, and this is a component');
    if (options.wasi) wasi = await wasiForPreinit(options.wasi, context.watchFiles);
    const names = initialisers(source.module, options.export);
    const state = await run(source, names, options, context, wasi);
    // `_initialize` stays, since it is what marks a reactor, and hosts call it.
    const emptied = names.filter((name) => name === '_initialize');
    const removed = names.filter((name) => name !== '_initialize');
    const bytes = stripDebugInfo(encodeModule(bake(source.module, state, { removed, emptied })));
    const { module, features } = validateModule(bytes);
    return {
      ...source,
      bytes,
      module,
      features,
      lines: source.lines && moveLines(source.lines, source.module, module),
    };
  } catch (cause) {
    const { file, root, watchFiles } = context;
    const why =
      cause instanceof Trap && cause.code === 'Interrupt'
        ? `it ran past the time limit of ${options.timeout ?? DEFAULT_TIMEOUT} ms; raise \`preinit.timeout\` if it needs longer`
        : cause instanceof Error
          ? cause.message
          : String(cause);
    const trace = framesOf(cause).slice(0, 10).map(frameLine).join('');
    const printed = new TextDecoder().decode(wasi?.stderr).trim().slice(-2000);
    const hint = printed ? `It printed: ${printed}` : undefined;
    throw new BuildError({ file, message: `\`preinit\` failed: ${why}${trace}`, hint, watchFiles }, root, { cause });
  } finally {
    wasi?.dispose();
  }
}
