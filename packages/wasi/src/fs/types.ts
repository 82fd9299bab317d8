/** What is known of a file, a directory or a link. Times are nanoseconds since 1970. */
export interface Stat {
  readonly type: FileType;
  /** With `inode`, identifies the file. */
  readonly device: bigint;
  readonly inode: bigint;
  /** The number of hard links. */
  readonly links: bigint;
  readonly size: bigint;
  readonly accessed: bigint;
  readonly modified: bigint;
  readonly changed: bigint;
}

/** The kinds of file that WASI tells apart. */
export type FileType =
  | 'regular-file'
  | 'directory'
  | 'symbolic-link'
  | 'character-device'
  | 'block-device'
  | 'fifo'
  | 'socket'
  | 'unknown';

/** What everything in a file system can do. A method fails by throwing an error whose `code` is a POSIX name. */
export interface Inode {
  stat(): Stat;
  /** Sets either time, in nanoseconds since 1970; `undefined` leaves it as it is. */
  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void;
  /** @internal Where something that is open is now, relative to the root of its file system, if that keeps track. */
  readonly currentPath?: string;
}

/** How a file is to be opened. */
export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly truncate: boolean;
  /** A hint that the writes will be appends. */
  readonly append: boolean;
}

/** A file that a guest has open. It stays usable after it is renamed or removed. The caller keeps the position. */
export interface OpenFile extends Inode {
  readonly type: FileType;
  /** Fills `buffer` as far as the file goes, and returns the count. */
  read(buffer: Uint8Array, position: number): number;
  /** Writes at `position`, or at the end, and returns the count. `bytes` is only valid during the call. */
  write(bytes: Uint8Array, position: number | 'end'): number;
  setSize(size: number): void;
  sync(): void;
  close(): void;
}

/** A file as its directory holds it. */
export interface FileEntry extends Inode {
  readonly kind: 'file';
  open(mode: OpenMode): OpenFile;
}

/** A symbolic link as its directory holds it. */
export interface LinkEntry extends Inode {
  readonly kind: 'link';
  target(): string;
}

/** What a name in a directory stands for. */
export type Entry = FileEntry | LinkEntry | Directory;

/**
 * A directory that can be preopened or mounted. Implement it to give a guest a file system of your own.
 *
 * Every `name` is a single component: never empty, `.` or `..`, and without `/` or NUL. Walking paths, following
 * links and keeping the guest inside are done for you.
 */
export interface Directory extends Inode {
  readonly kind: 'directory';
  /** Whether every change fails. */
  readonly readOnly: boolean;
  /** The entry of that name, without following a link. */
  lookup(name: string): Entry | undefined;
  /** The names of the entries. */
  list(): string[];
  /** Makes a file that does not exist yet, and opens it. */
  createFile(name: string, mode: OpenMode): OpenFile;
  /**
   * @internal Opens a file, and with `create` makes it if it is missing, in one step. Gives `undefined` where the name
   * has to be looked up first.
   */
  openDirectly?(name: string, mode: OpenMode, create: boolean): OpenFile | undefined;
  /** @internal The real path of a `hostDirectory`, by which another thread makes its own. */
  readonly onHost?: string;
  /** @internal The directory as a guest holds it, until its `closeDirectory`. */
  openDirectory?(): Directory;
  /** @internal */
  closeDirectory?(): void;
  createDirectory(name: string): void;
  createSymbolicLink(name: string, target: string): void;
  createHardLink(name: string, source: FileEntry | LinkEntry): void;
  /** Removes a file or a link. */
  unlink(name: string): void;
  /** Removes an empty directory. */
  removeDirectory(name: string): void;
  /** Moves an entry, replacing what POSIX lets it replace. Fails with EXDEV between file systems. */
  rename(name: string, to: Directory, newName: string): void;
}
