// The main thread's side of a spawned instance's WASI.
import { UsageError } from '@wasmport/runtime/errors';
import { ByteQueue, isContents, toBytes } from '../bytes.ts';
import { trackOf } from '../component/index.ts';
import { errnoOf } from '../errno.ts';
import { isMemoryRoot } from '../fs/memory.ts';
import type { Directory } from '../fs/types.ts';
import { checkWasiOption } from '../options.ts';
import { Input } from '../parts/input.ts';
import { writeAll } from '../parts/output.ts';
import { stateOfRandom } from '../parts/random.ts';
import { checkOptions, mountAll, type Mounted, outputsFor, type Preopens, type WasiOptions } from '../parts/system.ts';
import { Blocked, Waiter } from '../parts/wait.ts';
import {
  type External,
  type MainMethods,
  type OutputName,
  receiveDirectory,
  sendDirectory,
  type SentDirectory,
  type SentOptions,
} from './messages.ts';

/** The WASI of an instance on another thread. */
export interface RemoteWasi<Given extends Preopens = Preopens> {
  /** What the guest had written to standard output when its last call ended; `undefined` if that has a sink. */
  readonly stdout: Uint8Array | undefined;
  /** The same for standard error. */
  readonly stderr: Uint8Array | undefined;
  /** The guest's directories. Those in memory are copies, as they are now. */
  getPreopens(): Promise<Mounted<Given>>;
}

/** All that `spawn` needs for the option `wasi`. */
export interface WasiLink {
  readonly sent: SentOptions;
  /** Whether the guest may have to wait for this thread. */
  readonly waits: boolean;
  /** Whether the other thread supplies a component's import, which it does for WASI unless the host gives its own. */
  provides(name: string, hostImports: object): boolean;
  readonly methods: MainMethods;
  readonly wasi: RemoteWasi;
  close(): void;
}

const maxRead = 1 << 20;

function refuseToSend(what: string, remedy: string): never {
  throw new UsageError('NotTransferable', `${what} cannot be sent to another thread. ${remedy}`);
}

function describeExternal(directory: Directory): External {
  if (isMemoryRoot(directory)) return { archive: directory.volume.archive!.slice() };
  const { onHost: path, readOnly } = directory;
  if (path) return { path, readOnly };
  refuseToSend(
    'A Directory of your own',
    'Give an object literal, a memoryDirectory, a zip archive or a hostDirectory.',
  );
}

/** A failure that is meant for the guest as a plain value, since an error loses its code between threads. */
async function orErrno<T>(action: () => T | Promise<T>): Promise<T | { errno: string }> {
  try {
    return await action();
  } catch (error) {
    return { errno: errnoOf(error) };
  }
}

/** `fetchPreopens` asks the other thread for its directories. */
export function linkWasi(
  option: true | WasiOptions,
  fetchPreopens: () => Promise<[string, SentDirectory][]>,
): WasiLink {
  const options = checkWasiOption(option);
  checkOptions('`wasi`', options);
  const { args, env, maxOutputBytes, maxOpenFiles, clock, random, stdin } = options;
  if (options.fetch) refuseToSend('`fetch`', 'Use instantiate() or createHandler() in a worker of your own.');
  if (clock) refuseToSend('`clock`', 'Leave it out, or use instantiate().');
  if (random && !stateOfRandom(random)) refuseToSend('A `random` of your own', 'Give seededRandom(seed), or none.');
  const externals: Directory[] = [];
  const preopens = Object.entries(mountAll(options)).map(([path, root]): [string, SentDirectory] => [
    path,
    sendDirectory(root, externals),
  ]);
  const described = externals.map(describeExternal);

  const input = stdin === undefined || isContents(stdin) ? undefined : new Input(stdin);
  const [stdout, stderr] = outputsFor(options);
  const outputs = { stdout, stderr };
  const kept = { stdout: new ByteQueue(), stderr: new ByteQueue() };
  const waiter = new Waiter();
  const call = { canPause: true };
  const sinkOf = (name: OutputName): SentOptions[OutputName] => options[name] && { isTTY: outputs[name].isTerminal };
  const keptOf = (name: OutputName): Uint8Array | undefined => (options[name] ? undefined : kept[name].bytes.slice());

  return {
    sent: {
      plain: { args, env: env && { ...env }, maxOutputBytes, maxOpenFiles },
      preopens,
      externals: described,
      random: stateOfRandom(random),
      stdin: isContents(stdin) ? { bytes: toBytes(stdin).slice() } : input && { isTTY: input.isTerminal },
      stdout: sinkOf('stdout'),
      stderr: sinkOf('stderr'),
    },
    waits: Boolean(input || options.stdout || options.stderr),
    provides: (name, hostImports) =>
      name.startsWith('wasi:') && !Object.keys(hostImports).some((key) => trackOf(key) === trackOf(name)),
    methods: {
      wasiRead: () =>
        orErrno(() =>
          waiter.until(call, () => {
            if (!input!.ready()) return new Blocked([input!]);
            const bytes = input!.read(maxRead);
            return bytes.length > 0 ? bytes.slice() : null;
          }),
        ),
      wasiWrite: (name, bytes) => orErrno(() => writeAll(waiter, call, outputs[name], bytes, true)),
      wasiKept(name, offset, bytes): void {
        kept[name].length = offset;
        kept[name].append(bytes);
      },
    },
    wasi: {
      get stdout(): Uint8Array | undefined {
        return keptOf('stdout');
      },
      get stderr(): Uint8Array | undefined {
        return keptOf('stderr');
      },
      async getPreopens(): Promise<Mounted<Preopens>> {
        return Object.fromEntries(
          (await fetchPreopens()).map(([path, sent]) => [path, receiveDirectory(sent, externals)]),
        ) as Mounted<Preopens>;
      },
    },
    close(): void {
      waiter.close();
      input?.close();
      stdout.close();
      stderr.close();
    },
  };
}
