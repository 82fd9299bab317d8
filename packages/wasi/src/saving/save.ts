import { UsageError } from '@wasmport/runtime/errors';
import { errnoOf } from '../errno.ts';
import type { VolumeWriter } from '../fs/memory-image.ts';
import type { MemoryInode, Volume } from '../fs/memory-inodes.ts';
import type { Opened } from '../fs/opened.ts';
import { entryAt, isDirectory } from '../fs/paths.ts';
import type { Directory, Entry } from '../fs/types.ts';
import { stateOfRandom } from '../parts/random.ts';
import type { System } from '../parts/system.ts';
import type { SavedMount, SavedOpened, SavedState } from './format.ts';
import { isInMemory, type Mounts } from './mounts.ts';

function find(root: Directory, path: string): Entry | undefined {
  try {
    return entryAt(root, path, true);
  } catch (error) {
    errnoOf(error);
    return undefined;
  }
}

/** Where something open may be found: by the way that it was opened, from each directory on it, or where it has moved. */
function* waysTo({ inode, origin }: Opened, mounts: Iterable<Directory>): Generator<[Entry | undefined, string]> {
  if (origin) {
    const { root, path } = origin;
    yield [root, path];
    const names = path.split('/');
    for (let count = 1; count <= names.length; count++) {
      yield [find(root, names.slice(0, count).join('/')), ['.', ...names.slice(count)].join('/')];
    }
  }
  const { currentPath } = inode;
  if (currentPath) for (const mount of mounts) yield [mount, currentPath];
}

/** The mount and the path of something open that is not in memory. */
function locate(opened: Opened, external: Map<Entry | undefined, number>): { mount: number; path: string } {
  const { device, inode } = opened.inode.stat();
  for (const [root, path] of waysTo(opened, external.keys() as Iterable<Directory>)) {
    const mount = external.get(root);
    if (mount === undefined || (opened.mode.write && (root as Directory).readOnly)) continue;
    const stat = find(root as Directory, path)?.stat();
    if (stat?.device === device && stat.inode === inode) return { mount, path };
  }
  const name = opened.origin ? JSON.stringify(opened.origin.path) : 'a file';
  throw new UsageError(
    'Unsavable',
    `The guest has ${name} open, which has since been removed or moved, and is not in memory. Save it when it has ` +
      'closed that, or give it a directory in memory.',
  );
}

/**
 * The state of a system whose directories are `mounts`. With `staysHere` it is not to leave the process, so read-only
 * directories need no copy.
 */
export function saveSystem(system: System, mounts: Mounts, staysHere: boolean): SavedState {
  const names = new Map([...mounts].toReversed().map(([name, directory]) => [directory, name]));
  const indices = new Map<Directory, number>();
  const indexOfMount = (directory: Directory): number => {
    if (!indices.has(directory)) indices.set(directory, indices.size);
    return indices.get(directory)!;
  };
  const { files, clock } = system;
  const preopens = [...files.preopens].map(([path, { inode }]) => ({ path, mount: indexOfMount(inode as Directory) }));
  // A directory that a tenant's own has replaced is still in use if something in it is open.
  for (const { origin } of files.opened.values()) if (origin) indexOfMount(origin.root);

  const saved: SavedMount[] = [];
  const writers = new Map<Volume, [mount: number, VolumeWriter]>();
  const external = new Map<Entry | undefined, number>();
  for (const [directory, index] of indices) {
    const name = names.get(directory) ?? '';
    if (isInMemory(directory) && !(staysHere && directory.readOnly && directory.volume.mounts.size === 0)) {
      const writer = directory.writeVolume(indexOfMount);
      writers.set(directory.volume, [index, writer]);
      saved.push({ name, volume: writer.saved });
    } else {
      external.set(directory, index);
      saved.push({ name });
    }
  }

  const saveOpened = (opened: Opened): SavedOpened => {
    const { inode, mode } = opened;
    const [mount, writer] = writers.get((inode as MemoryInode & Entry).volume) ?? [];
    const place = writer
      ? { mount: mount!, inode: writer.indexOf(inode as MemoryInode & Entry) }
      : locate(opened, external);
    const { read, write, append } = mode;
    return { id: opened.id as number, ...place, isDirectory: isDirectory(inode), read, write, append };
  };
  return {
    args: system.args,
    env: system.env.map(([name, value]) => ({ name, value })),
    mounts: saved,
    preopens,
    opened: [...files.opened.values()].map(saveOpened),
    descriptors: system.descriptors?.save(),
    stdin: system.stdin.save(),
    stdout: system.stdout.save(),
    stderr: system.stderr.save(),
    monotonicTime: clock.monotonicTime(),
    startTime: system.startTime,
    random: stateOfRandom(system.random),
    insecureSeed: system.insecureSeed,
    progress: system.waiter.progress,
  };
}
