// The WASI that belongs to an instance: it is saved, restored and reset with that, and each tenant of a pool has its own.
import type { Store } from '@wasmport/runtime';
import type { Guest, Handle, Part } from '@wasmport/runtime/embedding';
import { checkWasiOption } from '../options.ts';
import { Input } from '../parts/input.ts';
import { resumedRandom, stateOfRandom } from '../parts/random.ts';
import { checkOptions, type Host, mountAll, outputsFor, System, type WasiOptions } from '../parts/system.ts';
import { Wasi } from '../wasi.ts';
import { checkState } from './check.ts';
import { type SavedState, stateCodec } from './format.ts';
import { addMounts, type Mounts } from './mounts.ts';
import { type Given, prepareRestore, type Restored } from './restore.ts';
import { saveSystem } from './save.ts';

/** A state to go back to, with what it was made of. */
interface Baseline {
  readonly state: SavedState;
  readonly given: Given;
}

/** A pool's present tenant. */
interface Tenant {
  readonly handle: Handle;
  readonly baseline: Baseline;
  /** Lets go of the streams that it brought. */
  close?(): void;
}

/** The options that are set, with directories for object literals. A seeded source is copied, so that it can be saved. */
function settled(options: WasiOptions, clock = options.clock): Given['options'] {
  const seed = stateOfRandom(options.random);
  const all = { ...options, ...(seed && { random: resumedRandom(seed) }), preopens: mountAll({ ...options, clock }) };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function withMounts(mounts: Mounts, { preopens = {} }: Given['options']): Mounts {
  const all = new Map(mounts);
  for (const [path, root] of Object.entries(preopens)) addMounts(all, path, root);
  return all;
}

/** Keeps web streams open while one system after another writes to them. The result lets go. */
export function holdOpen(options: WasiOptions): () => void {
  const outputs = outputsFor(options);
  return () => outputs.forEach((output) => output.close());
}

export class WasiPart implements Part, Host {
  readonly name = 'wasi';
  readonly isOwned = true;
  system: System;
  /** What the present system was made of. */
  #given: Given;
  /** The present system's directories. */
  #mounts: Mounts;
  /** Set wherever the instance can be reset. */
  #baseline!: Baseline;
  #tenant: Tenant | undefined;
  #guest: Guest | undefined;
  /** The `wasi` of the instance's present handle. */
  #wasi: Wasi | undefined;
  readonly #isPooled: boolean;
  readonly #closeStreams: () => void;

  /** Takes options that have been checked. */
  constructor(given: WasiOptions, isPooled: boolean) {
    const options = settled(given);
    const stdin = new Input(options.stdin);
    const releaseSinks = holdOpen(options);
    this.#closeStreams = () => {
      releaseSinks();
      stdin.close();
    };
    this.#isPooled = isPooled;
    this.#mounts = withMounts(new Map(), options);
    this.#given = { options, mounts: this.#mounts, stdin };
    this.system = new System(options, stdin);
    if (!isPooled) return;
    // The pool's own directories in memory are only the pattern for each tenant's.
    this.keep();
    this.#startAfresh();
  }

  get store(): Store | undefined {
    return this.#guest?.store.handle;
  }

  /** Joins the instance, once that has started. */
  attach(guest: Guest): void {
    this.#guest = guest;
    guest.parts.push(this);
    if (guest.saving) this.keep();
    if (!this.#isPooled) this.#show(guest.handle);
  }

  save(blobs: Uint8Array[]): unknown {
    return stateCodec.write(saveSystem(this.system, this.#mounts, false), blobs);
  }

  restore(saved: unknown, blobs: readonly Uint8Array[]): () => void {
    if (saved === undefined) return () => this.reset();
    const state = stateCodec.read(saved, blobs);
    checkState(state);
    const build = prepareRestore(state, this.#given, 'snapshot');
    return () => {
      this.#dropHeld();
      this.#replace(build());
      // This is the state that a pool's `init` left, whose own instance passes on its last line.
      if (this.#isPooled && !this.#tenant) this.#dropHeld();
    };
  }

  keep(): void {
    const { state, given } = this.#present();
    // What a pool's `init` printed is not the tenants' output.
    this.#baseline = { state: this.#isPooled ? { ...state, stdout: {}, stderr: {} } : state, given };
  }

  reset(): void {
    if (this.#isPooled && this.#tenant?.handle.hasEnded !== false) return this.#startAfresh();
    const { state, given } = this.#tenant?.baseline ?? this.#baseline;
    this.#replace(prepareRestore(state, given, 'rewind')());
  }

  lend(handle: object, { wasi = true }: { wasi?: true | WasiOptions }): void {
    if (wasi === true) {
      // Apart from the output of `init`, the system is as the pool's baseline has it, and need not be saved again.
      this.system.change({}, this.#given.options, this.#given.stdin);
      this.#tenant = { handle: handle as Handle, baseline: { ...this.#baseline, given: this.#given } };
    } else this.#change(handle as Handle, wasi);
    this.#show(handle);
  }

  /** Gives a tenant the options that it brought. */
  #change(handle: Handle, wasi: WasiOptions): void {
    const given = checkWasiOption(wasi);
    checkOptions('`wasi`', given);
    const own = this.#given;
    const changed = settled(given, given.clock ?? own.options.clock);
    const options = { ...own.options, ...changed, preopens: { ...own.options.preopens, ...changed.preopens } };
    const releaseSinks = holdOpen(options);
    let stdin = own.stdin;
    const close = (): void => {
      releaseSinks();
      if (stdin !== own.stdin) stdin.close();
    };
    this.#tenant = { handle, baseline: this.#baseline, close };
    if (changed.stdin !== undefined) stdin = new Input(changed.stdin);
    this.system.change(changed, options, stdin);
    // A directory that the tenant's replaces keeps a name, since something in it may still be open.
    const replaced = this.#mounts;
    this.#mounts = withMounts(this.#mounts, changed);
    for (const [name, root] of replaced)
      if (this.#mounts.get(name) !== root) this.#mounts.set(`${name} (the pool's)`, root);
    const env = options.env && Object.fromEntries(this.system.env);
    this.#given = { options: { ...options, env }, mounts: this.#mounts, stdin };
    this.#tenant = { ...this.#tenant, baseline: this.#present() };
  }

  dispose(): void {
    this.system.close();
    this.#tenant?.close?.();
    this.#closeStreams();
  }

  #present(): Baseline {
    return { state: saveSystem(this.system, this.#mounts, true), given: { ...this.#given, mounts: this.#mounts } };
  }

  #show(handle: object): void {
    Object.assign(handle, { wasi: (this.#wasi = new Wasi({}, this.system)) });
  }

  /** Makes ready for a pool's next tenant. The last one keeps its output and its directories as it left them. */
  #startAfresh(): void {
    const { state, given } = this.#baseline;
    const tenant = this.#tenant;
    this.#tenant = this.#wasi = undefined;
    try {
      this.#replace(prepareRestore(state, given, 'copy')());
    } finally {
      tenant?.close?.();
    }
    const preopens = Object.fromEntries(
      Object.keys(given.options.preopens!).map((path) => [path, this.#mounts.get(path)!]),
    );
    this.#given = { ...given, options: { ...given.options, preopens }, mounts: this.#mounts };
  }

  /** A snapshot has its own start of a line, so the one that it replaces is not passed on. */
  #dropHeld(): void {
    for (const output of [this.system.stdout, this.system.stderr]) output.dropHeld();
  }

  #replace({ system, mounts }: Restored): void {
    const old = this.system;
    this.system = system;
    this.#mounts = mounts;
    if (this.#wasi) this.#wasi.system = system;
    old.close();
  }
}
