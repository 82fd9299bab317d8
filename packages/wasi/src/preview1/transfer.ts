// Reading and writing.
import { errnoOf, fail } from '../errno.ts';
import { toOffset } from '../fs/paths.ts';
import type { OpenFile } from '../fs/types.ts';
import type { Output } from '../parts/output.ts';
import { Blocked, unfinished } from '../parts/wait.ts';
import { type FileDescriptor, Flag, positionOf, Right } from './descriptors.ts';
import type { Calls, Context } from './context.ts';

/** libc splits most transfers over two buffers. Up to this size, a copy is cheaper than a second system call. */
const maxJoined = 65536;
let scratch: Uint8Array | undefined;

/** Room for all of several small buffers, valid until the next call. */
function roomFor(buffers: Uint8Array[]): Uint8Array | undefined {
  if (buffers.length < 2) return undefined;
  const total = buffers.reduce((sum, buffer) => sum + buffer.length, 0);
  return total <= maxJoined ? (scratch ??= new Uint8Array(maxJoined)).subarray(0, total) : undefined;
}

/** The same bytes, in one buffer if they are few. */
function joined(buffers: Uint8Array[]): Uint8Array[] {
  const room = roomFor(buffers);
  if (!room) return buffers;
  let at = 0;
  for (const buffer of buffers) {
    room.set(buffer, at);
    at += buffer.length;
  }
  return [room];
}

/** What is left of some buffers after their first `count` bytes. */
function after(buffers: Uint8Array[], count: number): Uint8Array[] {
  let left = count;
  for (const [index, buffer] of buffers.entries()) {
    if (left < buffer.length) return [buffer.subarray(left), ...buffers.slice(index + 1)];
    left -= buffer.length;
  }
  return [];
}

/** Moves each buffer until one falls short. As in POSIX, a failure after some bytes have moved only ends the call. */
function transfer(buffers: Uint8Array[], move: (buffer: Uint8Array, done: number) => number): number {
  let done = 0;
  try {
    for (const buffer of buffers) {
      const count = move(buffer, done);
      done += count;
      if (count < buffer.length) break;
    }
  } catch (error) {
    if (done === 0) throw error;
    errnoOf(error);
  }
  return done;
}

function readFile(file: OpenFile, buffers: Uint8Array[], position: number): number {
  if (buffers.length === 1) return file.read(buffers[0], position);
  const room = roomFor(buffers);
  if (!room) return transfer(buffers, (buffer, done) => file.read(buffer, position + done));
  const count = file.read(room, position);
  return transfer(buffers, (buffer, done) => {
    const part = room.subarray(done, Math.min(count, done + buffer.length));
    buffer.set(part);
    return part.length;
  });
}

function writeFile({ inode, flags }: FileDescriptor, buffers: Uint8Array[], position: number | 'end'): number {
  const parts = joined(buffers);
  const count =
    parts.length === 1
      ? inode.write(parts[0], position)
      : transfer(parts, (bytes, done) => inode.write(bytes, position === 'end' ? 'end' : position + done));
  if (flags & (Flag.sync | Flag.dsync)) inode.sync();
  return count;
}

/** Writes to a standard stream. A guest that can pause goes on only when the sink is ready for more. */
function writeStream(
  context: Context,
  stream: Output,
  iovs: number,
  count: number,
  result: number,
): void | Promise<void> {
  const { system, call } = context;
  let done = Number(context.resume('fd_write') ?? 0);
  let hasMore = true;
  const writePiece = (): void => {
    // A sink is the host's code, which like a wait may make the memory grow, so each piece is looked up anew.
    const buffers = context.memory.buffers(iovs, count);
    const rest = done === 0 ? joined(buffers) : after(buffers, done);
    const written = rest.length > 0 ? stream.writeSome(rest[0]) : 0;
    done += written;
    hasMore = rest.length > 1 || written < rest[0]?.length;
  };
  const { canPause = false } = call;
  const isHeldUp = (): boolean => canPause && !stream.ready();
  const step = (): void | Blocked | typeof unfinished => {
    try {
      if (hasMore && !isHeldUp()) writePiece();
    } catch (error) {
      if (done === 0) throw error;
      errnoOf(error);
      hasMore = false;
    }
    if (isHeldUp()) return new Blocked([stream]);
    return hasMore ? unfinished : context.memory.setU32(result, done);
  };
  return system.waiter.inSteps(call, step, () => ({ call: 'fd_write', value: BigInt(done) }));
}

/** The calls that move bytes. Each checks its result pointer first, so that a bad one loses no data. */
export const transferCalls = {
  fd_read(this: Context, fd: number, iovs: number, iovCount: number, result: number): void | Promise<void> {
    const descriptor = this.fds.get(fd, Right.read);
    const { memory } = this;
    const buffers = memory.writableBuffers(iovs, iovCount);
    memory.check(result, 4);
    if (descriptor.kind === 'file') {
      const position = positionOf(descriptor);
      const count = readFile(descriptor.inode, buffers, position);
      descriptor.position = position + count;
      return memory.setU32(result, count);
    }
    if (descriptor.kind !== 'input') fail('EBADF');
    const stream = this.system.stdin;
    return this.system.waiter.until(this.call, () => {
      if (buffers.length > 0 && !stream.ready()) {
        return descriptor.flags & Flag.nonblock ? fail('EAGAIN') : new Blocked([stream]);
      }
      const count = transfer(this.memory.writableBuffers(iovs, iovCount), (buffer) => {
        const bytes = stream.read(buffer.length);
        buffer.set(bytes);
        return bytes.length;
      });
      return this.memory.setU32(result, count);
    });
  },

  fd_write(this: Context, fd: number, iovs: number, iovCount: number, result: number): void | Promise<void> {
    const descriptor = this.fds.get(fd, Right.write);
    const { memory } = this;
    memory.check(result, 4);
    if (descriptor.kind === 'file') {
      const position = descriptor.flags & Flag.append ? 'end' : positionOf(descriptor);
      const count = writeFile(descriptor, memory.buffers(iovs, iovCount), position);
      if (count > 0) descriptor.position = position === 'end' ? position : position + count;
      return memory.setU32(result, count);
    }
    if (descriptor.kind !== 'output') fail('EBADF');
    return writeStream(this, this.system[descriptor.stream], iovs, iovCount, result);
  },

  fd_pread(this: Context, fd: number, iovs: number, iovCount: number, offset: bigint, result: number): void {
    const { inode } = this.fds.file(fd, Right.read | Right.seek);
    const { memory } = this;
    memory.setU32(result, readFile(inode, memory.writableBuffers(iovs, iovCount), toOffset(offset)));
  },

  fd_pwrite(this: Context, fd: number, iovs: number, iovCount: number, offset: bigint, result: number): void {
    const descriptor = this.fds.file(fd, Right.write | Right.seek);
    const { memory } = this;
    memory.check(result, 4);
    positionOf(descriptor);
    // As on Linux, a file opened for appending is appended to whatever the offset.
    const position = descriptor.flags & Flag.append ? 'end' : toOffset(offset);
    memory.setU32(result, writeFile(descriptor, memory.buffers(iovs, iovCount), position));
  },

  fd_seek(this: Context, fd: number, offset: bigint, whence: number, result: number): void {
    const descriptor = this.fds.file(fd, whence === 1 && offset === 0n ? Right.tell : Right.seek);
    if (whence >>> 0 > 2) fail('EINVAL');
    const base = whence === 0 ? 0n : whence === 1 ? BigInt(positionOf(descriptor)) : descriptor.inode.stat().size;
    const position = toOffset(base + offset);
    this.memory.setU64(result, base + offset);
    descriptor.position = position;
  },

  fd_tell(this: Context, fd: number, result: number): void {
    this.memory.setU64(result, BigInt(positionOf(this.fds.file(fd, Right.tell))));
  },
} satisfies Calls;
