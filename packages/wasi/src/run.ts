import type { ComponentOptions } from '@wasmport/component';
import { COMPONENT_OPTIONS, withoutComponentOptions } from '@wasmport/component/options';
import type { BackendName, Instance, InstantiateOptions, Store } from '@wasmport/runtime';
import { STORE_OPTIONS } from '@wasmport/runtime/embedding';
import { Trap, UsageError } from '@wasmport/runtime/errors';
import { imageOf } from '@wasmport/runtime/image';
import { type ByteSource, instantiateSource } from '@wasmport/runtime/loading';
import { ENGINE_OPTIONS } from '@wasmport/runtime/options';
import { withLeases } from './fs/lease.ts';
import { check, checkNames, isRecord, pick } from './options.ts';
import { type Mounted, type Preopens, type System, WASI_OPTIONS, type WasiOptions } from './parts/system.ts';
import { Blocked, type Call } from './parts/wait.ts';
import type { Started } from './started.ts';
import { exitCodeOf, Wasi } from './wasi.ts';

/** An imported WASI command or a compiled one, of either preview. An imported reactor does not fit. */
export interface Command {
  readonly '~wasmport': { readonly kind: string; readonly wasi?: 'command' };
}

/** The options of `Wasi` and of `instantiate` together. */
export interface RunOptions extends WasiOptions, ComponentOptions, Omit<InstantiateOptions, 'store'> {
  /** Imports besides WASI's, by namespace or interface. They win over WASI's own of the same name. */
  readonly imports?: Readonly<Record<string, object>>;
  /** Ends the run, which rejects with the signal's reason. A program notices it only at a pause, so with `suspend`. */
  readonly signal?: AbortSignal;
}

/** Those of them that go to the instance. */
export const INSTANCE_OPTIONS: readonly string[] = [...ENGINE_OPTIONS, ...STORE_OPTIONS, ...COMPONENT_OPTIONS];

/** What is kept of an output: its bytes, unless the options gave it a sink. */
type Kept<Options, Name extends string> = Name extends keyof Options
  ? undefined extends Options[Name]
    ? Uint8Array | undefined
    : undefined
  : Uint8Array;

type NoSinks = Record<never, never>;

/** How a program ended. */
export interface RunResult<Options extends RunOptions = RunOptions> {
  /** The status that it exited with; 0 if it returned. */
  readonly exitCode: number;
  /** What it wrote to standard output, unless that had a sink. */
  readonly stdout: Kept<Options, 'stdout'>;
  /** What it wrote to standard error, unless that had a sink. */
  readonly stderr: Kept<Options, 'stderr'>;
  /** Its directories, for reading what it wrote. */
  readonly preopens: Mounted<Options extends { preopens: infer Given } ? Given : Preopens>;
  /** The backend that ran it; `undefined` if it exited while it was being instantiated. */
  readonly backend: BackendName | undefined;
  /** The fuel that it used, under the option `fuel`. */
  readonly fuelConsumed: number;
}

async function start(
  source: unknown,
  wasi: Wasi,
  extra: Record<string, object>,
  options: InstantiateOptions & ComponentOptions,
  onStore: (store: Store) => void,
): Promise<Started> {
  const startComponent = async (component: unknown): Promise<Started> =>
    (await import('./component/command.ts')).startCommand(component, wasi.system, extra, {
      ...options,
      onStore,
    });
  if (imageOf(source)?.kind) return startComponent(source);

  const preview1 = { ...wasi.imports.wasi_snapshot_preview1, ...extra.wasi_snapshot_preview1 };
  const imports = { ...extra, wasi_snapshot_preview1: preview1 };
  const made = await instantiateSource(
    source,
    imports,
    withoutComponentOptions(options),
    startComponent,
    undefined,
    onStore,
  );
  if ('callAsync' in (made as object)) return made as Started;
  const instance = made as Instance;
  if (!instance.getFunc('_start')) {
    instance.dispose();
    throw new UsageError(
      'NotACommand',
      'run() needs a command, and this module does not export `_start`. For a reactor, instantiate() it with the ' +
        'option `wasi`, and call `instance.wasi.initialize(instance)`.',
    );
  }
  return { instance, call: () => instance.exports._start(), callAsync: () => instance.async._start() };
}

/** Calls the entry point, as a job if it can pause. */
async function finish(
  { instance: { store }, call, callAsync, callConcurrently }: Started,
  system: System,
  options: RunOptions,
): Promise<void> {
  const { signal, imports, callHook, limiter, deadline } = options;
  if (callConcurrently) return void (await callConcurrently(signal));
  if (store.engine.config.suspend) return void (await callAsync().toJob({ signal }));
  const { stdin, waiter } = system;
  if (stdin.isStream) {
    await waiter.until({ canPause: true, signal, store }, () => (stdin.readAhead() ? undefined : new Blocked([stdin])));
  }
  signal?.throwIfAborted();
  // Functions of the host could change its files at any call.
  if (imports || callHook || limiter || (typeof deadline === 'object' && deadline.onExpire)) call();
  else withLeases(call);
}

/** Waits until the sinks have taken everything that the guest wrote. */
async function drain({ stdout, stderr, waiter }: System, call: Call): Promise<void> {
  await waiter.until(call, () => waiter.backgroundWork);
  for (const output of [stdout, stderr]) output.close();
  for (const output of [stdout, stderr]) {
    await waiter.until(call, () => (output.ready() ? output.checkSink() : new Blocked([output])));
  }
}

/**
 * Runs a WASI command, a preview 1 module or a component for 0.2 or 0.3, to its end. It sees only what `options` give it.
 *
 * ```js
 * const { exitCode, stdout } = await run(program, { args: ['wc', 'in.txt'], preopens: { '/': { 'in.txt': 'hi' } } });
 * ```
 *
 * With `suspend`, it runs in slices, and waiting pauses it. Without, it blocks the thread, and a stream given as
 * `stdin` is read to its end first.
 *
 * @throws Trap, which has the `stdout`, `stderr`, `preopens` and `fuelConsumed` until then; CompileError, LinkError or UsageError
 */
export async function run<Options extends RunOptions = NoSinks>(
  program: Command | ByteSource | PromiseLike<Command | ByteSource>,
  options: RunOptions & Options & Record<Exclude<keyof Options, keyof RunOptions>, never> = {} as never,
): Promise<RunResult<Options>> {
  checkNames('run()', options, [...WASI_OPTIONS, ...INSTANCE_OPTIONS, 'imports', 'signal']);
  const { imports = {}, signal } = options;
  check(isRecord(imports), '`imports` must be an object, such as { env: { log } }.');
  check(!signal || 'aborted' in Object(signal), "`signal` must be an AbortSignal, such as a controller's `signal`.");
  signal?.throwIfAborted();

  const wasi = new Wasi(pick(options, WASI_OPTIONS));
  const { system } = wasi;
  let started: Started | undefined;
  // Known before `started` is, since a start function may use up the fuel.
  let store: Store | undefined;
  let exitCode = 0;
  let backend: BackendName | undefined;
  let fuelConsumed = 0;
  try {
    try {
      // A guest can wait for a response only by pausing.
      const settings = { ...(options.fetch && { suspend: true }), ...pick(options, INSTANCE_OPTIONS) };
      started = await start(
        imageOf(program) ? program : await program,
        wasi,
        imports,
        settings,
        (made) => (store = made),
      );
      await finish(started, system, options);
    } catch (error) {
      exitCode = started?.isFailure?.(error) ? 1 : exitCodeOf(error);
    }
    await drain(system, { canPause: true, signal, store: started?.instance.store });
  } catch (error) {
    // A panic's message is on standard error, and a guest that was stopped is billed and examined like any other.
    if (error instanceof Trap) {
      const { stdout, stderr, preopens } = wasi;
      const usage = { stdout, stderr, preopens, fuelConsumed: store?.fuelConsumed ?? 0 };
      for (const [name, value] of Object.entries(usage))
        Object.defineProperty(error, name, { value, configurable: true });
    }
    throw error;
  } finally {
    backend = started?.instance.store.backend;
    fuelConsumed = store && !store.hasEnded ? store.fuelConsumed : 0;
    started?.instance.dispose();
    wasi.dispose();
  }
  const { stdout, stderr, preopens } = wasi;
  return { exitCode, stdout, stderr, preopens, backend, fuelConsumed } as RunResult<Options>;
}
