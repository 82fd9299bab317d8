// The side of a spawned instance's WASI that is on the guest's thread.
import { type ErrnoName, fail } from '../errno.ts';
import type { Directory } from '../fs/types.ts';
import { zipDirectory } from '../fs/zip.ts';
import type { Output } from '../parts/output.ts';
import { resumedRandom } from '../parts/random.ts';
import type { ByteSink } from '../parts/sinks.ts';
import type { WasiOptions } from '../parts/system.ts';
import type { Wasi } from '../wasi.ts';
import {
  type External,
  type MainMethods,
  type OutputName,
  outputNames,
  receiveDirectory,
  sendDirectory,
  type SentDirectory,
  type SentOptions,
} from './messages.ts';

export { withWasi } from '../supply.ts';

/** Calls a method of the main thread. */
export type CallMain = <Name extends keyof MainMethods>(
  name: Name,
  ...args: Parameters<MainMethods[Name]>
) => Promise<Awaited<ReturnType<MainMethods[Name]>>>;

function unlessErrno<T>(outcome: T | { errno: string }): T {
  return outcome && typeof outcome === 'object' && 'errno' in outcome ? fail(outcome.errno as ErrnoName) : outcome;
}

/** The directories that the main thread has its own objects for, in the same order. */
let externals: Directory[] = [];

async function openExternal(external: External): Promise<Directory> {
  if ('archive' in external) return zipDirectory(external.archive);
  return (await import('../node/directory.ts')).hostDirectory(external.path, { readOnly: external.readOnly });
}

/** The options that the main thread sent, with streams that lead back to it. */
export async function receiveOptions(sent: SentOptions, callMain: CallMain): Promise<WasiOptions> {
  externals = await Promise.all(sent.externals.map(openExternal));
  const sink = (name: OutputName): ByteSink | undefined =>
    sent[name] && { ...sent[name], write: (bytes) => callMain('wasiWrite', name, bytes).then(unlessErrno) };
  const { stdin, random } = sent;
  const read = (): Promise<Uint8Array | null> => callMain('wasiRead').then(unlessErrno<Uint8Array | null>);
  return {
    ...sent.plain,
    preopens: Object.fromEntries(sent.preopens.map(([path, each]) => [path, receiveDirectory(each, externals)])),
    random: random && resumedRandom(random),
    stdin: stdin && ('bytes' in stdin ? stdin.bytes : { ...stdin, read }),
    stdout: sink('stdout'),
    stderr: sink('stderr'),
  };
}

/** How much the main thread has of what each output has kept. A reset or a restore makes new outputs. */
const reported = new WeakMap<Output, number>();

/** Brings the main thread's copy of the kept output up to date. It arrives before the result of the present call. */
export function reportOutput({ system }: Wasi, callMain: CallMain): void {
  for (const name of outputNames) {
    const output = system[name];
    const offset = reported.get(output);
    const bytes = output.keptFrom(offset ?? 0);
    reported.set(output, (offset ?? 0) + bytes.length);
    if (offset === undefined || bytes.length > 0) void callMain('wasiKept', name, offset ?? 0, bytes);
  }
}

export function sendPreopens({ preopens }: Wasi): [string, SentDirectory][] {
  return Object.entries(preopens).map(([path, root]) => [path, sendDirectory(root, externals)]);
}
