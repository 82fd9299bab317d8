// A snapshot knows each directory that the host gave by its name: the guest's path for it at that time.
import { isMemoryRoot, type MemoryRoot } from '../fs/memory.ts';
import type { Directory } from '../fs/types.ts';

/** Directories by name: preopens, and what is mounted in those. */
export type Mounts = Map<string, Directory>;

/** Adds a preopen, and all that is mounted in it. */
export function addMounts(mounts: Mounts, name: string, directory: Directory): void {
  mounts.set(name, directory);
  if (!isMemoryRoot(directory)) return;
  // The double slash keeps a directory in a preopen from taking the name of another preopen.
  for (const [path, inner] of directory.volume.mounts) addMounts(mounts, `${name.replace(/\/$/, '')}/${path}`, inner);
}

/** A mount's name for a message. */
export function labelOf(name: string): string {
  return JSON.stringify(name.replaceAll('//', '/'));
}

/** Whether a directory's contents can go into a snapshot. An archive's are left out: they are large, and never change. */
export function isInMemory(directory: Directory | undefined): directory is MemoryRoot {
  return isMemoryRoot(directory) && !directory.volume.archive;
}
