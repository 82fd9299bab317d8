import type { Linker, Store } from '@wasmport/runtime';
import { DISPOSE } from '@wasmport/runtime/protocol';
import { ExitError, UsageError } from '@wasmport/runtime/errors';
import { check } from './options.ts';
import { checkOptions, type Host, type Mounted, type Preopens, System, type WasiOptions } from './parts/system.ts';
import type { HasBuffer } from './preview1/context.ts';
import { type Preview1, preview1 } from './preview1/index.ts';
import type { InterfaceName } from './preview2/index.ts';

/** An instance from a Linker, from `instantiate` or from any `WebAssembly` namespace. */
export interface WasiInstance {
  readonly exports: object;
}

/** The exports that WASI gives a meaning to. */
interface Entries {
  readonly memory?: HasBuffer;
  readonly _start?: unknown;
  readonly _initialize?: unknown;
}

/** The status of a guest that ended by exiting. Anything else is rethrown. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof ExitError) return error.exitCode;
  throw error;
}

/**
 * The world of one guest: its arguments, environment, streams, clocks and files. It sees nothing else of the host.
 *
 * ```js
 * using wasi = new Wasi({ stdout: console.log });
 * const instance = await wasi.addToLinker(new Linker(engine)).instantiate(store, module);
 * wasi.initialize(instance);
 * ```
 */
export class Wasi<Given extends Preopens = Preopens> {
  /** @internal A reset or a restore of the instance that owns it puts another here. */
  system: System;
  /** The exports of the instance, for one that no Linker made, whose imports have no `this`. */
  #entries: Entries | undefined;
  #imports: this['imports'] | undefined;

  /** @throws UsageError if an option is not valid. */
  constructor(options?: WasiOptions<Given>);
  /** @internal */
  constructor(options: WasiOptions<Given>, system: System);
  constructor(options: WasiOptions<Given> = {}, system?: System) {
    if (!system) checkOptions('Wasi', options);
    this.system = system ?? new System(options);
  }

  /** The preview 1 functions, to spread into an import object. */
  get imports(): { readonly wasi_snapshot_preview1: Preview1 } {
    return (this.#imports ??= { wasi_snapshot_preview1: preview1(this, () => this.#entries?.memory) });
  }

  /** The guest's directories, for reading what it wrote. */
  get preopens(): Mounted<Given> {
    return Object.fromEntries(
      [...this.system.files.preopens].map(([path, { inode }]) => [path, inode]),
    ) as Mounted<Given>;
  }

  /** The preview 1 functions under the name that `node:wasi` gives them, for glue that was written against that. */
  get wasiImport(): Preview1 {
    return this.imports.wasi_snapshot_preview1;
  }

  /** What the guest has written to standard output so far; `undefined` if that has a sink. */
  get stdout(): Uint8Array | undefined {
    return this.system.stdout.kept;
  }

  /** What the guest has written to standard error so far; `undefined` if that has a sink. */
  get stderr(): Uint8Array | undefined {
    return this.system.stderr.kept;
  }

  /**
   * Defines the preview 1 functions in a linker, and returns that. All instances that it makes share this Wasi's files
   * and streams.
   */
  addToLinker<Data>(linker: Linker<Data>): Linker<Data> {
    check(typeof linker?.define === 'function', 'addToLinker() needs a Linker. For instantiate(), use `imports`.');
    return linker.define('wasi_snapshot_preview1', this.wasiImport);
  }

  /**
   * Loads the interfaces of preview 2, to spread into a component's imports. Their keys have no version, so that one of
   * your own replaces one of these. Given the component's store, its deadline interrupts a wait too.
   */
  // oxlint-disable-next-line typescript/no-explicit-any -- they must fit whichever version a component's types declare
  async preview2(store?: Store): Promise<Record<InterfaceName | `wasi:http/${'types' | 'outgoing-handler'}`, any>> {
    const [{ preview2 }, { http2 }] = await Promise.all([import('./preview2/index.ts'), import('./http/preview2.ts')]);
    const host = this.#hostIn(store);
    return { ...preview2(host), ...http2(host) };
  }

  /** The same for WASI 0.3, under keys with their version, together with 0.2, which its toolchains import too. */
  // oxlint-disable-next-line typescript/no-explicit-any -- as for preview2
  async preview3(store?: Store): Promise<Record<string, any>> {
    return (await (await import('./component/index.ts')).loadInterfaces())(this.#hostIn(store));
  }

  /**
   * Runs a command to its end, without pausing, and returns its exit code.
   *
   * @throws UsageError if the instance is not a command.
   */
  start(instance: WasiInstance): number {
    const { _start } = this.#adopt(instance);
    if (typeof _start !== 'function') {
      throw new UsageError('NotACommand', 'The module does not export `_start`. For a reactor, call initialize().');
    }
    try {
      _start();
      return 0;
    } catch (error) {
      return exitCodeOf(error);
    }
  }

  /** Readies a reactor for calls, by running its `_initialize` if it has one. */
  initialize(instance: WasiInstance): void {
    const { _initialize } = this.#adopt(instance);
    if (typeof _initialize === 'function') _initialize();
  }

  /** Closes the guest's files, passes on its unfinished lines, and closes the web streams that it wrote to. */
  dispose(): void {
    this.system.close();
  }

  /** The same as `dispose`. */
  [DISPOSE](): void {
    this.dispose();
  }

  #hostIn(store: Store | undefined): Host {
    return { system: this.system, store };
  }

  #adopt(instance: WasiInstance): Entries {
    const entries: Entries = instance?.exports;
    check(
      Boolean(entries),
      'Wasi needs the instance itself, with its `exports`. If this is a promise, await it first.',
    );
    this.#entries = entries;
    return entries;
  }
}
