import type { Store } from '@wasmport/runtime';
import { type FileTree, isMountable } from '../fs/file-tree.ts';
import { Listings } from '../fs/listing.ts';
import { type MemoryDirectory, memoryDirectory } from '../fs/memory.ts';
import { OpenFiles } from '../fs/opened.ts';
import type { Directory } from '../fs/types.ts';
import { checkHttpOptions, HTTP_OPTIONS, type HttpOptions } from '../http/options.ts';
import { check, checkCounts, checkNames, isRecord } from '../options.ts';
import type { Descriptors } from '../preview1/descriptors.ts';
import { checkClock, type Clock, realClock, shiftedTimes, type Times } from './clock.ts';
import { Input, type Stdin } from './input.ts';
import { Output } from './output.ts';
import { cryptoRandom, type Random } from './random.ts';
import type { Sink } from './sinks.ts';
import { Waiter } from './wait.ts';

/** The directories that a guest can reach, by the paths that it knows them under. */
export type Preopens = Record<string, FileTree | Directory>;

/** The preopens as they are mounted: each object literal has become a `MemoryDirectory`. */
export type Mounted<Given> = { [Path in keyof Given]: Given[Path] extends Directory ? Given[Path] : MemoryDirectory };

/** All that a guest can see. By default it has no arguments, environment, input or files. */
export interface WasiOptions<Given extends Preopens = Preopens> extends HttpOptions {
  /** The command line, starting with the program's name. */
  readonly args?: readonly string[];
  /** The environment. Variables that are `undefined` are left out. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The guest's directories. An object literal becomes a file system in memory. */
  readonly preopens?: Given;
  /** Standard input. */
  readonly stdin?: Stdin;
  /** Where standard output goes. By default it is kept, as bytes. */
  readonly stdout?: Sink;
  /** Where standard error goes. By default it is kept, as bytes. */
  readonly stderr?: Sink;
  /**
   * The most bytes kept of each output that has no sink, and queued for a busy sink (which may always have 16 MiB).
   * Beyond it the guest gets ENOSPC. The default is 1 GiB.
   */
  readonly maxOutputBytes?: number;
  /** The most files and directories open at once, beyond which the guest gets EMFILE. The default is 1,024. */
  readonly maxOpenFiles?: number;
  /** The default is the host's clock. */
  readonly clock?: Clock;
  /** The default is the host's secure randomness. */
  readonly random?: Random;
}

export const WASI_OPTIONS: readonly (keyof WasiOptions)[] = [
  'args',
  'env',
  'preopens',
  'stdin',
  'stdout',
  'stderr',
  'maxOutputBytes',
  'maxOpenFiles',
  'clock',
  'random',
  ...HTTP_OPTIONS,
];

function isText(value: unknown): boolean {
  return typeof value === 'string' && !value.includes('\0');
}

/** Windows has variables whose names start with `=`. */
export function isVariableName(name: string): boolean {
  return isText(name) && name !== '' && !name.includes('=', 1);
}

/** Refuses options that are not valid, apart from streams and file trees, which are checked as they are used. */
export function checkOptions(owner: string, options: WasiOptions): void {
  checkNames(owner, options, WASI_OPTIONS);
  const { args = [], env = {}, preopens = {}, clock, random = cryptoRandom, maxOutputBytes, maxOpenFiles } = options;
  check(Array.isArray(args) && args.every(isText), '`args` must be an array of strings without NUL.');
  check(isRecord(env), '`env` must be an object, such as { NAME: "value" }.');
  check(isRecord(preopens) && !isMountable(preopens), '`preopens` must be an object, such as { "/": files }.');
  if (clock !== undefined) checkClock(clock);
  checkHttpOptions(options);
  check(typeof random === 'function', '`random` must be a function, such as seededRandom(1) gives.');
  checkCounts({ maxOutputBytes, maxOpenFiles });
  for (const [name, value] of Object.entries(env)) {
    check(
      value === undefined || (isVariableName(name) && isText(value)),
      `The variable ${JSON.stringify(name)} in \`env\` needs a name without "=" and a string without NUL.`,
    );
  }
  for (const [path, given] of Object.entries(preopens)) {
    const label = `The preopen ${JSON.stringify(path)}`;
    check(isText(path), `${label} has a NUL in its path.`);
    check(
      isRecord(given),
      `${label} must be an object literal or a Directory. For a folder of the host, use hostDirectory() from ` +
        "'wasmport/wasi/node'; for an archive, zipDirectory().",
    );
  }
}

/** The preopens of some options, with a file system in memory for each object literal. */
export function mountAll({ preopens = {}, clock }: WasiOptions): Record<string, Directory> {
  const mount = (given: FileTree | Directory): Directory =>
    isMountable(given) ? given : memoryDirectory(given, { clock });
  return Object.fromEntries(Object.entries(preopens).map(([path, given]) => [path, mount(given)]));
}

/** Has the system that a guest's imports act on. A reset, a restore or a pool's next tenant puts another there. */
export interface Host {
  readonly system: System;
  /** The store whose deadline ends a wait, where the call does not tell. */
  readonly store?: Store;
  /** Whether it belongs to an instance, and so is saved with that. */
  readonly isOwned?: boolean;
  /** Whether a snapshot is meant to leave its open files behind, as the one of an initialiser at build time is. */
  readonly isScaffold?: boolean;
}

/** The parts that make up a guest's world, ready for any preview. */
export class System {
  args: readonly string[] = [];
  env: readonly (readonly [name: string, value: string])[] = [];
  stdin: Input;
  stdout: Output;
  stderr: Output;
  clock: Times;
  /** The monotonic time at which the guest was set up. */
  startTime: bigint;
  random: Random = cryptoRandom;
  httpOptions: HttpOptions = {};
  /** Its requests and bodies, once the guest has used wasi:http. */
  http: { close(): void } | undefined;
  /** The seed for hash tables that WASI 0.3 gives, which must stay the same once it has been asked for. */
  insecureSeed: readonly bigint[] | undefined;
  /** Preview 1's table, once the guest has used it. */
  descriptors: Descriptors | undefined;
  readonly files: OpenFiles = new OpenFiles();
  readonly listings: Listings = new Listings();
  readonly waiter: Waiter = new Waiter();
  /** The clock as the host gave it. */
  #hostClock: Clock;
  /** The input, unless that is another's to close. */
  readonly #ownInput: Input | undefined;

  /** Takes options that have been checked. An `input` stands in for `options.stdin`, and outlasts the system. */
  constructor(options: WasiOptions, input?: Input) {
    this.clock = this.waiter.clock = this.#hostClock = options.clock ?? realClock;
    this.startTime = this.clock.monotonicTime();
    check(typeof this.startTime === 'bigint', '`clock` must give its times as bigints, in nanoseconds.');
    this.#setPlainParts(options);
    [this.stdout, this.stderr] = outputsFor(options);
    this.stdin = input ?? (this.#ownInput = new Input(options.stdin));
  }

  /** Gives a pool's tenant what it has `changed`, before its first call. `options` are those with the pool's own. */
  change(changed: WasiOptions, options: WasiOptions, input: Input): void {
    const replaced = [this.stdout, this.stderr];
    [this.stdout, this.stderr] = outputsFor(options);
    for (const output of replaced) output.close();
    this.stdin = input;
    this.#setPlainParts({ ...changed, env: changed.env && { ...Object.fromEntries(this.env), ...changed.env } });
    if (!changed.clock) return;
    const time = this.clock.monotonicTime();
    this.#hostClock = changed.clock;
    this.setTime(time, this.startTime);
  }

  /** Gives the guest a directory, in place of any that had the path. */
  preopen(path: string, root: Directory): void {
    const isNew = !this.files.preopens.has(path);
    this.files.preopen(path, root);
    if (isNew) this.descriptors?.addPreopen(this.files.preopens.get(path)!);
  }

  /** Makes the monotonic time go on from `now`. */
  setTime(now: bigint, startTime: bigint): void {
    this.waiter.clock = this.#hostClock;
    this.clock = shiftedTimes(this.#hostClock, now - this.#hostClock.monotonicTime());
    this.startTime = startTime;
  }

  /** Ends all waits, closes the guest's files and finishes its streams. */
  close(): void {
    this.waiter.close();
    this.http?.close();
    this.files.close();
    this.listings.clear();
    this.#ownInput?.close();
    this.stdout.close();
    this.stderr.close();
  }

  #setPlainParts(options: WasiOptions): void {
    const { args = this.args, env, random = this.random, maxOpenFiles = this.files.max } = options;
    this.args = [...args];
    if (env) this.env = Object.entries(env).filter((pair): pair is [string, string] => pair[1] !== undefined);
    this.random = random;
    for (const name of HTTP_OPTIONS)
      if (options[name] !== undefined) this.httpOptions = { ...this.httpOptions, [name]: options[name] };
    this.files.max = maxOpenFiles;
    for (const [path, root] of Object.entries(mountAll(options))) this.preopen(path, root);
  }
}

/** Standard output and error. One stream given for both has one queue, which keeps their order. */
export function outputsFor({ stdout, stderr, maxOutputBytes }: WasiOptions): [Output, Output] {
  const first = new Output('stdout', stdout, maxOutputBytes);
  const isShared = stderr === stdout && typeof stdout === 'object';
  return [first, isShared ? first : new Output('stderr', stderr, maxOutputBytes)];
}
