// wasi:io. Its resources are recognised by their methods, not their class, so that the streams and pollables of another
// host's interfaces, such as preview2-shim's wasi:http, pass as ours.
import { Trap } from '@wasmport/runtime/errors';
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { Until } from '../component/calls.ts';
import type { FileUse } from '../component/open-file.ts';
import { type ErrnoName, errnoOf } from '../errno.ts';
import { Blocked, type Waitable } from '../parts/wait.ts';

/** What a stream or a pollable stands for, where a snapshot can hold that. */
export type Source = 'stdin' | 'stdout' | 'stderr' | FileUse;

/** What is behind a stream. */
export interface Backing extends Waitable {
  readonly source?: Source;
  /** Called when the guest drops the stream. */
  release?(): void;
}

/** The most bytes that one read gives, and that one write takes. */
const maxTransfer = 1 << 20;

/** The most pollables that one call takes, as in preview 1. */
const maxPollables = 65536;

/** How many of the bytes that a guest asks for it gets at most. */
export function clampLength(length: bigint): number {
  return length > maxTransfer ? maxTransfer : Number(length);
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | undefined)?.[name] === 'function';
}

/** Why a stream failed. */
export class IoError {
  readonly code: ErrnoName;

  constructor(code: ErrnoName) {
    this.code = code;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasMethod(value, 'toDebugString');
  }

  toDebugString(): string {
    return this.code;
  }
}

/** Something that a guest can wait for. */
export class Pollable {
  /** What stands in the way, if anything. */
  readonly #obstacle: () => Blocked | undefined;
  readonly #until: Until;
  /** A stream's source or an instant of the monotonic clock, if it waits for one of those. */
  readonly waitsFor: Source | bigint | undefined;

  constructor(until: Until, obstacle: () => Blocked | undefined, waitsFor?: Source | bigint) {
    this.waitsFor = waitsFor;
    this.#until = until;
    this.#obstacle = obstacle;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasMethod(value, 'ready') && hasMethod(value, 'block');
  }

  /** What stands in the way of any pollable. Another host's can only be asked again and again. */
  static obstacleOf(pollable: Pollable): Blocked | undefined {
    const ready = (): boolean => pollable.ready();
    return #obstacle in pollable ? pollable.#obstacle() : waitingFor({ ready, pending: undefined });
  }

  ready(): boolean {
    return !this.#obstacle();
  }

  block(): void | Promise<void> {
    return this.#until(this.#obstacle);
  }
}

export function waitingFor(stream: Waitable): Blocked | undefined {
  return stream.ready() ? undefined : new Blocked([stream]);
}

/** Waits until some of the pollables are ready, and gives their indices. */
export function poll(until: Until, pollables: readonly Pollable[]): Uint32Array | Promise<Uint32Array> {
  if (pollables.length === 0) throw new Trap('InvalidArgument', 'wasi:io/poll was given nothing to wait for');
  if (pollables.length > maxPollables) {
    throw new Trap('InvalidArgument', `wasi:io/poll was given more than ${maxPollables} pollables`);
  }
  return until(() => {
    const obstacles = pollables.map((pollable) => Pollable.obstacleOf(pollable));
    const ready = obstacles.flatMap((obstacle, index) => (obstacle ? [] : [index]));
    return ready.length > 0 ? Uint32Array.from(ready) : Blocked.byAll(obstacles as Blocked[]);
  });
}

/** Goes on with a value that may be a promise. */
function then<T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** What both kinds of stream share: once one has failed or ended, it stays closed. */
abstract class Stream<Behind extends Backing> {
  isClosed = false;
  readonly backing: Behind;
  protected readonly until: Until;

  constructor(until: Until, backing: Behind) {
    this.until = until;
    this.backing = backing;
  }

  [DISPOSE](): void {
    this.backing.release?.();
  }

  subscribe(): Pollable {
    return new Pollable(this.until, () => this.#obstacle(), this.backing.source);
  }

  /** Waits until the stream is ready, and goes on. */
  protected whenReady<T>(next: () => T | Promise<T>): T | Promise<T> {
    return then(
      this.until(() => this.#obstacle()),
      next,
    );
  }

  /** Uses what is behind the stream, turning its failures into a `stream-error`. `undefined` means that it has ended. */
  protected use<T>(action: (backing: Behind) => T | undefined): T {
    try {
      const result = this.isClosed ? undefined : action(this.backing);
      if (result !== undefined) return result;
    } catch (error) {
      this.end(errnoOf(error));
    }
    this.end();
  }

  /** Closes the stream, and throws the `stream-error` that says why. */
  protected end(failure?: ErrnoName): never {
    this.isClosed = true;
    throw failure && failure !== 'EPIPE'
      ? { tag: 'last-operation-failed', val: new IoError(failure) }
      : { tag: 'closed' };
  }

  #obstacle(): Blocked | undefined {
    return this.isClosed ? undefined : waitingFor(this.backing);
  }
}

/** What an input stream reads: once it is ready, no bytes means the end. */
export interface Readable extends Backing {
  read(max: number): Uint8Array;
}

/** A stream of bytes to the guest. */
export class InputStream extends Stream<Readable> {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasMethod(value, 'blockingRead');
  }

  read(length: bigint): Uint8Array {
    return this.use((source) => {
      if (length === 0n || !source.ready()) return new Uint8Array();
      const bytes = source.read(clampLength(length));
      return bytes.length > 0 ? bytes : undefined;
    });
  }

  blockingRead(length: bigint): Uint8Array | Promise<Uint8Array> {
    return length === 0n ? this.read(length) : this.whenReady(() => this.read(length));
  }

  skip(length: bigint): bigint {
    return BigInt(this.read(length).length);
  }

  blockingSkip(length: bigint): bigint | Promise<bigint> {
    return then(this.blockingRead(length), (bytes) => BigInt(bytes.length));
  }
}

/** What an output stream writes to. It takes all that it is given, for which it may have to pause the call. */
export interface Writable extends Backing {
  /** `wait` says whether it may pause only where it must, must also until it is `flushed`, or `never` may. */
  write(bytes: Uint8Array, wait?: 'flushed' | 'never'): void | Promise<void>;
}

function zeroes(length: bigint): Uint8Array {
  if (length > maxTransfer) throw new Trap('InvalidArgument', 'write-zeroes was given more than check-write allows');
  return new Uint8Array(Number(length));
}

/** A stream of bytes from the guest. */
export class OutputStream extends Stream<Writable> {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasMethod(value, 'checkWrite');
  }

  checkWrite(): bigint {
    return this.use((sink) => (sink.ready() ? BigInt(maxTransfer) : 0n));
  }

  write(contents: Uint8Array): void | Promise<void> {
    return this.#write(contents);
  }

  writeZeroes(length: bigint): void | Promise<void> {
    return this.#write(zeroes(length));
  }

  flush(): void | Promise<void> {
    return this.write(new Uint8Array());
  }

  blockingFlush(): void | Promise<void> {
    return this.whenReady(() => this.flush());
  }

  blockingWriteAndFlush(contents: Uint8Array): void | Promise<void> {
    return then(this.#write(contents, 'flushed'), () => this.blockingFlush());
  }

  blockingWriteZeroesAndFlush(length: bigint): void | Promise<void> {
    return this.blockingWriteAndFlush(zeroes(length));
  }

  splice(source: InputStream, length: bigint): bigint | Promise<bigint> {
    const room = this.checkWrite();
    return this.#forward(source.read(length < room ? length : room));
  }

  blockingSplice(source: InputStream, length: bigint): bigint | Promise<bigint> {
    // One wait for both, since a call can start a wait only before its first.
    const waits = [this.subscribe(), ...(length > 0n ? [source.subscribe()] : [])];
    const obstacle = (): Blocked | undefined => waits.map((wait) => Pollable.obstacleOf(wait)).find(Boolean);
    return then(this.until(obstacle), () => this.splice(source, length));
  }

  #forward(bytes: Uint8Array): bigint | Promise<bigint> {
    // A snapshot in the middle would lose what has been read.
    return then(this.#write(bytes, 'never'), () => BigInt(bytes.length));
  }

  #write(contents: Uint8Array, wait?: 'flushed' | 'never'): void | Promise<void> {
    const paused = this.use((sink) => sink.write(contents, wait) ?? false);
    return paused ? paused.catch((error: unknown) => this.end(errnoOf(error))) : undefined;
  }
}
