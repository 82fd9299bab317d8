// The files and directories that one guest has open, under any preview.
import { UsageError } from '@wasmport/runtime/errors';
import { fail } from '../errno.ts';
import { closeOpened, maxPathLength, openAt, type OpenRequest } from './paths.ts';
import type { Directory, OpenFile, OpenMode } from './types.ts';

/** The way by which something was opened, which is how a snapshot finds it again where it is not in memory. */
export interface Origin {
  readonly root: Directory;
  readonly path: string;
}

/** Something open. Each descriptor and stream on it retains it, and the last to release it closes it. */
export class Opened {
  /** What a snapshot calls it: a number, or the guest's path of a preopen. */
  readonly id: number | string;
  readonly mode: OpenMode;
  /** A preopen's changes when a pool's tenant is given another directory. */
  inode: OpenFile | Directory;
  origin: Origin | undefined;
  readonly #files: OpenFiles;
  #users = 0;

  constructor(files: OpenFiles, id: number | string, inode: OpenFile | Directory, mode: OpenMode, origin?: Origin) {
    this.#files = files;
    this.id = id;
    this.inode = inode;
    this.mode = mode;
    this.origin = origin;
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users === 0) this.#files.remove(this);
  }
}

export const defaultMaxOpenFiles = 1024;

/** The mode of a directory. */
export const reading: OpenMode = { read: true, write: false, truncate: false, append: false };

/** One guest's preopens, and all that it has opened through them. */
export class OpenFiles {
  /** By the guest's path. They are never closed, and do not count against `max`. */
  readonly preopens: Map<string, Opened> = new Map();
  readonly opened: Map<number, Opened> = new Map();
  max: number = defaultMaxOpenFiles;
  #lastId = 0;
  #closed = false;

  /** Gives the guest a directory, in place of any that had the path. */
  preopen(path: string, root: Directory): void {
    const origin = { root, path: '.' };
    const earlier = this.preopens.get(path);
    if (earlier) Object.assign(earlier, { inode: root, origin });
    else this.preopens.set(path, new Opened(this, path, root, reading, origin));
  }

  /** Opens a path in a directory. The caller retains the result. */
  open(base: Opened, path: string, request: OpenRequest): Opened {
    if (this.#closed) throw new UsageError('Disposed', 'The Wasi was disposed of, so its guest cannot open files.');
    if (this.opened.size >= this.max) fail('EMFILE');
    const inode = openAt(base.inode as Directory, path, request);
    const way = base.origin && (typeof base.id === 'string' ? path : `${base.origin.path}/${path}`);
    const origin = way && way.length <= maxPathLength ? { root: base.origin!.root, path: way } : undefined;
    return this.add(this.#lastId + 1, inode, request, origin);
  }

  /** Counts something as open. */
  add(id: number, inode: OpenFile | Directory, mode: OpenMode, origin?: Origin): Opened {
    const opened = new Opened(this, id, inode, mode, origin);
    this.opened.set(id, opened);
    this.#lastId = Math.max(this.#lastId, id);
    return opened;
  }

  find(id: number | string): Opened | undefined {
    return typeof id === 'string' ? this.preopens.get(id) : this.opened.get(id);
  }

  remove({ id, inode }: Opened): void {
    if (typeof id === 'number' && this.opened.delete(id)) closeOpened(inode);
  }

  /** Closes everything, for good. */
  close(): void {
    this.#closed = true;
    for (const opened of this.opened.values()) this.remove(opened);
  }
}
