// The option `wasi` of `spawn`, as it passes between the threads. The guest's directories are on its own thread, and
// its sinks and its input's source stay on the main one.
import type { SavedVolume } from '../fs/memory-image.ts';
import { memoryDirectory, type MemoryRoot } from '../fs/memory.ts';
import type { Directory } from '../fs/types.ts';
import type { RandomState } from '../parts/random.ts';
import type { WasiOptions } from '../parts/system.ts';
import { isInMemory } from '../saving/mounts.ts';

export type OutputName = 'stdout' | 'stderr';

export const outputNames: readonly OutputName[] = ['stdout', 'stderr'];

/** A directory that each thread has its own object for. */
export type External = { path: string; readOnly: boolean } | { archive: Uint8Array };

/** A directory in a form that can be cloned: the index of an external one, or a volume with its mounts. */
export type SentDirectory =
  | number
  | { volume: SavedVolume; mounts: SentDirectory[]; paths: [path: string, mount: number][] };

/** The options in a form that can be cloned. A stream is known only by whether it is a terminal. */
export interface SentOptions {
  plain: Pick<WasiOptions, 'args' | 'env' | 'maxOutputBytes' | 'maxOpenFiles'>;
  preopens: [path: string, SentDirectory][];
  externals: External[];
  random?: RandomState;
  stdin?: { bytes: Uint8Array } | { isTTY: boolean };
  stdout?: { isTTY: boolean };
  stderr?: { isTTY: boolean };
}

/** What the guest's thread asks of the main one. */
export interface MainMethods {
  wasiRead(): Promise<Uint8Array | null | { errno: string }>;
  wasiWrite(name: OutputName, bytes: Uint8Array): Promise<void | { errno: string }>;
  /** What was kept of an output has these bytes from `offset` on. */
  wasiKept(name: OutputName, offset: number, bytes: Uint8Array): void;
}

/** Directories that are not in memory are added to `externals`, unless they are there already. */
export function sendDirectory(directory: Directory, externals: Directory[]): SentDirectory {
  if (!isInMemory(directory)) {
    if (!externals.includes(directory)) externals.push(directory);
    return externals.indexOf(directory);
  }
  const mounts: Directory[] = [];
  const { saved } = directory.writeVolume((mount) => mounts.push(mount) - 1);
  // A view would be cloned with the whole of its buffer.
  const inodes = saved.inodes.map((inode) => ({ ...inode, bytes: inode.bytes?.slice() }));
  return {
    volume: { ...saved, inodes },
    mounts: mounts.map((mount) => sendDirectory(mount, externals)),
    paths: [...directory.volume.mounts].map(([path, mount]) => [path, mounts.indexOf(mount)]),
  };
}

export function receiveDirectory(sent: SentDirectory, externals: readonly Directory[]): Directory {
  if (typeof sent === 'number') return externals[sent];
  const { readOnly, quota, maxEntries } = sent.volume;
  const mounts = sent.mounts.map((mount) => receiveDirectory(mount, externals));
  const root = memoryDirectory({}, { readOnly, quota, maxEntries }) as MemoryRoot;
  const { device } = root.volume;
  root.loadVolume({ ...sent.volume, device }, mounts);
  const { volume } = root;
  volume.given = { bytes: volume.usedBytes, entries: volume.entries };
  for (const [path, index] of sent.paths) if (index >= 0) volume.mounts.set(path, mounts[index]);
  return root;
}
