/** Calls between the two threads. Each side serves a table of methods, and calls the other's. */
import * as errors from '@wasmport/runtime/errors';
import { addFrames, framesOf } from '@wasmport/runtime/embedding';
import type { Frame } from '@wasmport/runtime/errors';

/** An error on its way. Cloning one would lose its class, its code and its frames. */
interface Failure {
  /** The other side's number for an error that it threw itself, and gets back as the same object. */
  yours?: number;
  /** This side's number for it. */
  mine?: number;
  name: string;
  message: string;
  code?: string;
  exitCode?: number;
  frames: readonly Frame[];
}

export type Message =
  | { id: number; method: string; args: unknown[] }
  | { id: number; value: unknown }
  | { id: number; failure: Failure };

export type Methods = Record<string, (...args: never[]) => unknown>;

export interface PeerOptions {
  post(message: Message): void;
  methods: Methods;
  /** Told when the first call starts and when the last one ends. */
  onBusy?(busy: boolean): void;
  /** Completes a frame that came from the other side. */
  locate?(frame: Frame): Frame[];
}

const OUR_ERRORS = ['CompileError', 'LinkError', 'LimitError', 'UsageError', 'Trap'] as const;
const HOST_ERRORS = { TypeError, RangeError, SyntaxError };

function revive({ name, message, code, exitCode }: Failure): Error {
  if (name === 'ExitError') return new errors.ExitError(exitCode!);
  const ours = OUR_ERRORS.find((known) => known === name);
  if (ours) return new errors[ours](code!, message);
  const error = new (Object.hasOwn(HOST_ERRORS, name) ? HOST_ERRORS[name as 'TypeError'] : Error)(message);
  return Object.assign(error, { name });
}

export class Peer {
  readonly #options: PeerOptions;
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  /** What our methods threw while calls of ours were under way, which may come back out of those. */
  readonly #thrown = new Map<number, unknown>();
  readonly #revived = new WeakMap<object, number>();
  #nextId = 0;
  #closed: { reason: unknown } | undefined;

  constructor(options: PeerOptions) {
    this.#options = options;
  }

  call<T>(method: string, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed.reason;
      const id = this.#nextId++;
      this.#post({ id, method, args });
      if (this.#pending.set(id, { resolve, reject }).size === 1) this.#options.onBusy?.(true);
    });
  }

  receive(message: Message): void {
    if (this.#closed) return;
    if ('method' in message) return void this.#serve(message.id, message.method, message.args as never[]);
    const { resolve, reject } = this.#pending.get(message.id)!;
    if ('failure' in message) reject(this.#errorOf(message.failure));
    else resolve(message.value);
    this.#pending.delete(message.id);
    if (this.#pending.size > 0) return;
    this.#thrown.clear();
    this.#options.onBusy?.(false);
  }

  /** Rejects the calls under way with `reason`, and later ones with `later`. */
  close(reason: unknown, later: unknown = reason): void {
    this.#closed ??= { reason: later };
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }

  #post(message: Message): void {
    try {
      this.#options.post(message);
    } catch (cause) {
      const detail = `a value cannot be sent between threads (${(cause as Error).message})`;
      throw new errors.UsageError('NotTransferable', `${detail}; pass numbers, plain data or shared memory`, { cause });
    }
  }

  async #serve(id: number, method: string, args: never[]): Promise<void> {
    try {
      const value = await this.#options.methods[method](...args);
      if (!this.#closed) this.#post({ id, value });
    } catch (error) {
      const { name, message, code, exitCode } = Object(error) as Partial<Failure>;
      const yours = this.#revived.get(error as object);
      const mine = yours === undefined && this.#pending.size > 0 ? this.#nextId++ : undefined;
      if (mine !== undefined) this.#thrown.set(mine, error);
      const text = typeof message === 'string' ? message : 'an exception that is no Error was thrown';
      const ours = error instanceof errors.WasmportError && { code, exitCode };
      const failure = { yours, mine, name: String(name ?? 'Error'), message: text, ...ours, frames: framesOf(error) };
      if (!this.#closed) this.#post({ id, failure });
    }
  }

  #errorOf(failure: Failure): unknown {
    const { yours = -1, mine, frames } = failure;
    const isOurs = this.#thrown.has(yours);
    const error = isOurs ? this.#thrown.get(yours) : revive(failure);
    if (!isOurs && mine !== undefined) this.#revived.set(error as object, mine);
    const { locate } = this.#options;
    if (frames.length && framesOf(error).length === 0) addFrames(error, locate ? frames.flatMap(locate) : frames);
    return error;
  }
}
