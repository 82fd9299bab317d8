// What the calls on descriptors and those on paths share.
import { fail } from '../errno.ts';
import type { Inode, Stat } from '../fs/types.ts';
import { fileTypes } from './descriptors.ts';
import type { Context } from './context.ts';

/** Writes a `filestat`. */
export function writeStat({ memory }: Context, pointer: number, stat: Stat): void {
  const at = memory.claim(pointer, 64);
  const { view } = memory;
  view.setBigUint64(at, stat.device, true);
  view.setBigUint64(at + 8, stat.inode, true);
  view.setUint32(at + 16, fileTypes[stat.type], true);
  view.setUint32(at + 20, 0, true);
  view.setBigUint64(at + 24, stat.links, true);
  view.setBigUint64(at + 32, stat.size, true);
  // A timestamp is unsigned, and a host's file may be from before 1970.
  view.setBigUint64(at + 40, stat.accessed < 0n ? 0n : stat.accessed, true);
  view.setBigUint64(at + 48, stat.modified < 0n ? 0n : stat.modified, true);
  view.setBigUint64(at + 56, stat.changed < 0n ? 0n : stat.changed, true);
}

/** Sets times as `fstflags` say: two bits for each, of which the first means "to this" and the second "to now". */
export function setTimes(context: Context, inode: Inode, accessed: bigint, modified: bigint, flags: number): void {
  const choose = (time: bigint, bits: number): bigint | undefined => {
    if (bits > 2) fail('EINVAL');
    return bits === 0 ? undefined : bits === 1 ? BigInt.asUintN(64, time) : context.system.clock.wallTime();
  };
  inode.setTimes(choose(accessed, flags & 3), choose(modified, flags >>> 2));
}
