import { UsageError } from '@wasmport/runtime/errors';
import { fail } from '../errno.ts';
import { Listings } from '../fs/listing.ts';
import { type FileTree, isMountable, type MemoryDirectory, memoryDirectory } from '../fs/memory.ts';
import { closeOpened } from '../fs/paths.ts';
import type { Directory, OpenFile } from '../fs/types.ts';
import { check, checkNames, isRecord } from '../options.ts';
import { checkClock, type Clock, realClock } from './clock.ts';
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
export interface WasiOptions<Given extends Preopens = Preopens> {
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
];

function isText(value: unknown): boolean {
  return typeof value === 'string' && !value.includes('\0');
}

/** The parts that make up a guest's world, checked and ready for either preview. */
export class System {
  readonly args: readonly string[];
  readonly env: readonly (readonly [name: string, value: string])[];
  readonly preopens: readonly (readonly [path: string, directory: Directory])[];
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly clock: Clock;
  /** The monotonic time at which the guest was set up. */
  readonly startTime: bigint;
  readonly random: Random;
  readonly waiter: Waiter;
  readonly listings: Listings = new Listings();
  readonly #maxOpenFiles: number;
  readonly #openFiles = new Map<object, OpenFile | Directory>();
  #closed = false;

  constructor(options: WasiOptions) {
    checkNames('Wasi', options, WASI_OPTIONS);
    const { args = [], env = {}, preopens = {}, clock = realClock, random = cryptoRandom } = options;
    const { stdin, stdout, stderr, maxOutputBytes, maxOpenFiles = 1024 } = options;
    check(Array.isArray(args) && args.every(isText), '`args` must be an array of strings without NUL.');
    check(isRecord(env), '`env` must be an object, such as { NAME: "value" }.');
    check(isRecord(preopens) && !isMountable(preopens), '`preopens` must be an object, such as { "/": files }.');
    checkClock(clock);
    check(typeof random === 'function', '`random` must be a function, such as seededRandom(1) gives.');
    for (const [name, value = 0] of Object.entries({ maxOutputBytes, maxOpenFiles })) {
      check(
        value === Infinity || (Number.isInteger(value) && value >= 0),
        `\`${name}\` must be an integer, 0 or more.`,
      );
    }

    this.args = [...args];
    this.env = Object.entries(env).filter((pair): pair is [string, string] => pair[1] !== undefined);
    for (const [name, value] of this.env) {
      // Windows has variables whose names start with `=`.
      const valid = isText(name) && isText(value) && name !== '' && !name.includes('=', 1);
      check(
        valid,
        `The variable ${JSON.stringify(name)} in \`env\` needs a name without "=" and a string without NUL.`,
      );
    }
    this.preopens = Object.entries(preopens).map(([path, given]) => {
      const label = `The preopen ${JSON.stringify(path)}`;
      check(isText(path), `${label} has a NUL in its path.`);
      check(
        isRecord(given),
        `${label} must be an object literal or a Directory. For a folder of the host, use hostDirectory() from ` +
          "'wasmport/wasi/node'; for an archive, zipDirectory().",
      );
      return [path, isMountable(given) ? given : memoryDirectory(given, { clock })];
    });
    this.clock = clock;
    this.startTime = clock.monotonicTime();
    check(typeof this.startTime === 'bigint', '`clock` must give its times as bigints, in nanoseconds.');
    this.random = random;
    this.waiter = new Waiter(clock);
    this.#maxOpenFiles = maxOpenFiles;
    this.stdout = new Output('stdout', stdout, maxOutputBytes);
    // A web stream can have only one writer.
    const shared = stderr === stdout && typeof stdout === 'object';
    this.stderr = shared ? this.stdout : new Output('stderr', stderr, maxOutputBytes);
    this.stdin = new Input(stdin);
  }

  /** Fails unless one more file or directory may be opened. */
  checkVacancy(): void {
    if (this.#closed) throw new UsageError('Disposed', 'The Wasi was disposed of, so its guest cannot open files.');
    if (this.#openFiles.size >= this.#maxOpenFiles) fail('EMFILE');
  }

  /** Counts something as open on behalf of `owner`, until `release` or `close`. */
  hold(owner: object, opened: OpenFile | Directory): void {
    this.#openFiles.set(owner, opened);
  }

  /** Closes what `owner` holds, if anything. */
  release(owner: object): void {
    const opened = this.#openFiles.get(owner);
    this.#openFiles.delete(owner);
    if (opened) closeOpened(opened);
  }

  /** Ends all waits, closes the guest's files and finishes its streams. */
  close(): void {
    this.#closed = true;
    this.waiter.close();
    for (const owner of this.#openFiles.keys()) this.release(owner);
    this.listings.clear();
    this.stdin.close();
    this.stdout.close();
    this.stderr.close();
  }
}
