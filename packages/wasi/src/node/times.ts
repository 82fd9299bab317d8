// Node sets a file's times through a double, to about a microsecond, while guests expect to read back the nanoseconds
// that they set. So the exact times are remembered, for as long as the file still has the rounded ones.
import type { BigIntStats } from 'node:fs';
import type { FileType, Stat } from '../fs/types.ts';

interface Remembered {
  readonly stored: Pick<BigIntStats, 'dev' | 'atimeNs' | 'mtimeNs'>;
  readonly accessed: bigint;
  readonly modified: bigint;
}

const maxRemembered = 4096;
const remembered = new Map<bigint, Remembered>();

const types: Record<number, FileType | undefined> = {
  0o01: 'fifo',
  0o02: 'character-device',
  0o04: 'directory',
  0o06: 'block-device',
  0o10: 'regular-file',
  0o12: 'symbolic-link',
  0o14: 'socket',
};

/** The type of a file of the host. */
export function typeOf(stats: BigIntStats): FileType {
  return types[Number(stats.mode) >> 12] ?? 'unknown';
}

/** What a guest is told of a file of the host. */
export function toStat(stats: BigIntStats): Stat {
  const found = remembered.get(stats.ino);
  const exact = found?.stored.dev === stats.dev ? found : undefined;
  return {
    type: typeOf(stats),
    device: stats.dev,
    inode: stats.ino,
    links: stats.nlink,
    size: stats.size,
    accessed: exact?.stored.atimeNs === stats.atimeNs ? exact.accessed : stats.atimeNs,
    modified: exact?.stored.mtimeNs === stats.mtimeNs ? exact.modified : stats.mtimeNs,
    changed: stats.ctimeNs,
  };
}

/** Sets either time of a file, given how to read its status and how to set both times in seconds. */
export function updateTimes(
  read: () => BigIntStats,
  write: (accessed: number, modified: number) => void,
  newAccessed: bigint | undefined,
  newModified: bigint | undefined,
): void {
  const before = toStat(read());
  const accessed = newAccessed ?? before.accessed;
  const modified = newModified ?? before.modified;
  // The host cuts a time down to microseconds; half of one keeps a double's error from losing a whole one.
  const seconds = (time: bigint): number => (Number(time / 1000n) + (time % 1_000_000_000n ? 0.5 : 0)) / 1e6;
  write(seconds(accessed), seconds(modified));
  const { ino, dev, atimeNs, mtimeNs } = read();
  remembered.delete(ino);
  if (remembered.size >= maxRemembered) remembered.delete(remembered.keys().next().value!);
  remembered.set(ino, { stored: { dev, atimeNs, mtimeNs }, accessed, modified });
}
