// What the codecs cannot see of a damaged or forged state: whether its parts fit each other.
import { toBytes } from '../bytes.ts';
import type { SavedInode, SavedVolume } from '../fs/memory-image.ts';
import { isVariableName } from '../parts/system.ts';
import { expectSound } from './codec.ts';
import type { SavedState } from './format.ts';

function isFolder(inode: SavedInode | undefined): boolean {
  return inode !== undefined && inode.bytes === undefined && inode.target === undefined;
}

/** Refuses a volume that is not a tree. `isMount` tells which indices of mounts it may use. */
function checkVolume({ inodes, entries }: SavedVolume, isMount: (index: number) => boolean): void {
  expectSound(isFolder(inodes[0]), 'a file system without a root');
  const names = new Map([[0, new Set<string>()]]);
  for (const { folder, name, inode, mount } of entries) {
    const siblings = names.get(folder);
    expectSound(siblings, 'an entry outside any directory');
    expectSound(!/^\.{0,2}$|\//.test(name) && !siblings.has(name), `the wrong name ${JSON.stringify(name)}`);
    siblings.add(name);
    expectSound(inode === undefined ? isMount(mount ?? -1) : inodes[inode], 'a name for nothing');
    if (inode === undefined || !isFolder(inodes[inode])) continue;
    expectSound(!names.has(inode), 'a directory with two names');
    names.set(inode, new Set());
  }
}

/** What a volume would count against `quota` and `maxEntries`. */
export function usageOf({ inodes, entries }: SavedVolume): { bytes: number; entries: number } {
  const sizes = inodes.map(({ bytes, target = '' }) => (bytes ?? toBytes(target)).length);
  return { bytes: sizes.reduce((sum, size) => sum + size, 0), entries: entries.length };
}

/** Refuses a state whose parts do not fit each other. */
export function checkState(state: SavedState): void {
  const { mounts, preopens, opened, descriptors = [], env, random, monotonicTime, progress } = state;
  expectSound(!progress || progress.value >= 0n, 'a call with negative progress');
  for (const { name } of env) expectSound(isVariableName(name), 'a variable without a name');
  mounts.forEach(({ volume }, own) => volume && checkVolume(volume, (index) => index !== own && index in mounts));
  expectSound(new Set(mounts.map(({ name }) => name)).size === mounts.length, 'two directories of one name');
  const ids = new Set<number | string>(preopens.map(({ path }) => path));
  for (const { mount } of preopens) expectSound(mounts[mount], 'a preopen without a directory');
  for (const each of opened) {
    const { volume } = mounts[each.mount] ?? {};
    const inode = volume?.inodes[each.inode ?? -1];
    const isFound = volume ? (each.isDirectory ? isFolder(inode) : inode?.bytes) : each.mount in mounts && each.path;
    expectSound(isFound && !ids.has(each.id), 'an open file that is nowhere');
    ids.add(each.id);
  }
  for (const each of descriptors)
    expectSound(!each || each.stream || ids.has(each.opened!), 'a descriptor for nothing');
  expectSound(!random || random.used <= 8, 'randomness out of step');
  expectSound(monotonicTime >= 0n, 'a time before its clock began');
}
