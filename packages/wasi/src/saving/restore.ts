// A saved state, put together with what the restoring side gives. Everything is checked before anything changes.
import { UsageError } from '@wasmport/runtime/errors';
import { errnoOf, fail } from '../errno.ts';
import type { SavedVolume } from '../fs/memory-image.ts';
import type { MemoryFile, MemoryInode, Volume } from '../fs/memory-inodes.ts';
import { memoryDirectory, type MemoryRoot } from '../fs/memory.ts';
import { defaultMaxOpenFiles, reading } from '../fs/opened.ts';
import { closeOpened, isDirectory, openAt } from '../fs/paths.ts';
import type { Directory, OpenFile } from '../fs/types.ts';
import type { Input } from '../parts/input.ts';
import { resumedRandom, stateOfRandom } from '../parts/random.ts';
import { System, type WasiOptions } from '../parts/system.ts';
import { Descriptors } from '../preview1/descriptors.ts';
import { usageOf } from './check.ts';
import type { SavedMount, SavedOpened, SavedState } from './format.ts';
import { isInMemory, labelOf, type Mounts } from './mounts.ts';

/** What the restoring side gives. */
export interface Given {
  readonly options: WasiOptions<Record<string, Directory>>;
  readonly mounts: Mounts;
  /** It outlasts each system, since a stream can be read only once. */
  readonly stdin: Input;
}

/** A system, and its directories by name. */
export interface Restored {
  readonly system: System;
  readonly mounts: Mounts;
}

/**
 * For a `snapshot`, what is given must fit it. To `rewind` is to go back to an earlier state of the same directories.
 * A `copy` leaves those that are in memory as they are, and makes new ones.
 */
type How = 'snapshot' | 'rewind' | 'copy';

type Limits = Pick<Volume, 'quota' | 'maxEntries'>;

function refuse(problem: string): never {
  throw new UsageError('SnapshotMismatch', `The snapshot cannot be restored here: ${problem}.`);
}

/** The limits that the restoring side sets for a number of directories that it does not know, which share them. */
function shareOfLimits({ mounts }: Given, count: number): Limits {
  const roots = [memoryDirectory() as MemoryRoot, ...[...mounts.values()].filter(isInMemory)];
  const share = (name: 'quota' | 'maxEntries'): number =>
    Math.floor(Math.min(...roots.filter((root) => !root.readOnly).map((root) => root.volume[name])) / count);
  return { quota: share('quota'), maxEntries: share('maxEntries') };
}

/** Refuses a saved volume that is larger than `room` allows. A host may have filled its own beyond the limits. */
function checkUsage(name: string, saved: SavedVolume, room: Limits & Partial<Pick<Volume, 'given'>>): void {
  const { bytes, entries } = usageOf(saved);
  if (bytes > Math.max(room.quota, room.given?.bytes ?? 0)) {
    refuse(`${labelOf(name)} holds ${bytes} bytes, which is more than its \`quota\` here`);
  }
  if (entries > Math.max(room.maxEntries, room.given?.entries ?? 0)) {
    refuse(`${labelOf(name)} has ${entries} entries, which is more than its \`maxEntries\` here`);
  }
}

/** The directory for each mount: the given one, or a new one in memory. Those that have a volume are yet to be loaded. */
function directoriesFor(saved: readonly SavedMount[], given: Given, how: How): Directory[] {
  const unknown = saved.filter(({ name, volume }) => volume && !given.mounts.has(name)).length;
  const share = unknown > 0 ? shareOfLimits(given, unknown) : undefined;
  const taken = new Set<Directory>();
  return saved.map(({ name, volume }) => {
    const own = given.mounts.get(name);
    if (!volume) {
      return (
        own ?? refuse(`the guest had the directory ${labelOf(name)}, which is not in it. Give one in \`preopens\``)
      );
    }
    if (own && !(isInMemory(own) && own.readOnly === volume.readOnly)) {
      const kind = volume.readOnly ? 'read-only' : 'writable';
      refuse(
        `it holds ${labelOf(name)} as a ${kind} directory in memory. Give one of that kind in \`preopens\`, or none`,
      );
    }
    if (how === 'snapshot') checkUsage(name, volume, own?.volume ?? share!);
    if (own && how !== 'copy' && !own.readOnly && !taken.has(own)) {
      taken.add(own);
      return own;
    }
    if (own) return own.emptyCopy();
    const quota = Math.min(volume.quota, share!.quota);
    const maxEntries = Math.min(volume.maxEntries, share!.maxEntries);
    return memoryDirectory({}, { quota, maxEntries, readOnly: volume.readOnly, clock: given.options.clock });
  });
}

function reopen(
  root: Directory,
  { path, read, write, append, isDirectory: directory }: SavedOpened,
): OpenFile | Directory {
  const how = { follow: true, create: false, exclusive: false, truncate: false };
  const inode = openAt(root, path!, { ...how, read, write, append, directory });
  if (isDirectory(inode) === directory) return inode;
  closeOpened(inode);
  fail('EISDIR');
}

/** Refuses a state that needs more than is given. */
function checkFit(state: SavedState, { options, stdin }: Given, directories: Directory[]): void {
  const { maxOpenFiles = defaultMaxOpenFiles } = options;
  if (state.opened.length > maxOpenFiles) {
    refuse(`the guest had ${state.opened.length} files open, which is more than \`maxOpenFiles\``);
  }
  if (state.stdin.rest === 'needed' && !stdin.isGiven) {
    refuse("the guest was reading a stream that had not ended. Give the rest as `stdin`, or '' if there is none");
  }
  for (const opened of state.opened) {
    const { name, volume } = state.mounts[opened.mount];
    try {
      if (!volume) closeOpened(reopen(directories[opened.mount], opened));
    } catch (error) {
      const use = opened.write ? 'writing' : 'reading';
      refuse(
        `the guest had ${JSON.stringify(opened.path)} in ${labelOf(name)} open for ${use}, which gives ${errnoOf(error)}`,
      );
    }
  }
}

/** Gives a function that makes the system, and that does not fail. */
export function prepareRestore(state: SavedState, given: Given, how: How): () => Restored {
  const { options } = given;
  const directories = directoriesFor(state.mounts, given, how);
  if (how === 'snapshot') checkFit(state, given, directories);
  return () => {
    const inodes = state.mounts.map(({ volume }, index): MemoryInode[] =>
      volume ? (directories[index] as MemoryRoot).loadVolume(volume, directories) : [],
    );
    const isSeeded = state.random && (!options.random || stateOfRandom(options.random));
    const system = new System(
      {
        ...options,
        args: options.args ?? state.args,
        env: options.env ?? Object.fromEntries(state.env.map(({ name, value }) => [name, value])),
        random: isSeeded ? resumedRandom(state.random!) : options.random,
        preopens: {},
      },
      given.stdin,
    );
    const { files } = system;
    for (const { path, mount } of state.preopens) files.preopen(path, directories[mount]);
    for (const opened of state.opened) {
      const root = directories[opened.mount];
      const mode = { read: opened.read, write: opened.write, append: opened.append, truncate: false };
      const inode = inodes[opened.mount][opened.inode!] as MemoryFile | (MemoryInode & Directory) | undefined;
      try {
        // Each write to a file in memory checks again that it may change.
        const held = !inode ? reopen(root, opened) : inode.kind === 'file' ? inode.open(reading) : inode;
        files.add(opened.id, held, mode, { root, path: opened.path ?? '.' });
      } catch (error) {
        // A file of the host that has gone since is as good as closed.
        errnoOf(error);
      }
    }
    if (state.descriptors) system.descriptors = new Descriptors(system, state.descriptors);
    const known = new Set(state.preopens.map(({ path }) => path));
    for (const [path, root] of Object.entries(options.preopens ?? {})) if (!known.has(path)) system.preopen(path, root);
    system.stdin.load(state.stdin);
    system.stdout.load(state.stdout);
    if (system.stderr !== system.stdout) system.stderr.load(state.stderr);
    system.setTime(state.monotonicTime, state.startTime);
    system.insecureSeed = state.insecureSeed;
    system.waiter.resumed = state.progress;
    const mounts = state.mounts.map(({ name }, index) => [name, directories[index]] as const);
    // A directory that was given under two names has been replaced under both.
    const successors = new Map(mounts.map(([name, directory]) => [given.mounts.get(name), directory]));
    const others = [...given.mounts].map(
      ([name, directory]) => [name, successors.get(directory) ?? directory] as const,
    );
    return { system, mounts: new Map([...others, ...mounts]) };
  };
}
