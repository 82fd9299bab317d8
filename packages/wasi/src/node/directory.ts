// Directories of the host. Every path comes from a Place, and no call here follows a link at the end of one.
import { UsageError } from '@wasmport/runtime/errors';
import fs from 'node:fs';
import { sep } from 'node:path';
import { errnoOf, fail } from '../errno.ts';
import type { Directory, Entry, FileEntry, Inode, LinkEntry, OpenFile, OpenMode, Stat } from '../fs/types.ts';
import { checkNames } from '../options.ts';
import { HostFile, openFlags } from './file.ts';
import { Followed } from './followed.ts';
import { Place } from './place.ts';
import { toStat, typeOf, updateTimes } from './times.ts';

const { O_CREAT, O_EXCL, O_NOFOLLOW } = fs.constants;

function lstat(at: string): fs.BigIntStats {
  return fs.lstatSync(at, { bigint: true });
}

function setPathTimes(at: string, accessed: bigint | undefined, modified: bigint | undefined): void {
  const write = (...times: [number, number]): void => fs.lutimesSync(at, ...times);
  updateTimes(() => lstat(at), write, accessed, modified);
}

/** A name in a directory of the host, as it was when it was looked up. */
abstract class HostEntry implements Inode {
  readonly place: Place;
  readonly readOnly: boolean;
  readonly stats: fs.BigIntStats;

  constructor(place: Place, readOnly: boolean, stats: fs.BigIntStats) {
    this.place = place;
    this.readOnly = readOnly;
    this.stats = stats;
  }

  stat(): Stat {
    return toStat(this.stats);
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    setPathTimes(this.readOnly ? fail('EROFS') : this.place.path(), accessed, modified);
  }
}

class HostFileEntry extends HostEntry implements FileEntry {
  readonly kind = 'file';

  open(mode: OpenMode): OpenFile {
    if (this.readOnly && (mode.write || mode.truncate)) fail('EROFS');
    return new HostFile(this.place, openFlags(mode), typeOf(this.stats), this.readOnly);
  }
}

class HostLink extends HostEntry implements LinkEntry {
  readonly kind = 'link';

  target(): string {
    return fs.readlinkSync(this.place.path()).replaceAll(sep, '/');
  }
}

class HostDirectory implements Directory {
  readonly kind = 'directory';
  readonly readOnly: boolean;
  /** One that a guest has open is followed as it moves. */
  readonly #at: Place | Followed;
  /** The last that was seen of the directory, which is all that is left once it has been removed. */
  #stats: fs.BigIntStats | undefined;

  constructor(at: Place | Followed, readOnly: boolean, stats?: fs.BigIntStats) {
    this.#at = at;
    this.readOnly = readOnly;
    this.#stats = stats;
  }

  get #place(): Place {
    return this.#at instanceof Followed ? this.#at.place : this.#at;
  }

  get #followed(): Followed | undefined {
    return this.#at instanceof Followed ? this.#at : undefined;
  }

  get onHost(): string {
    return this.#place.directoryPath();
  }

  get currentPath(): string | undefined {
    return this.#followed?.relativePath;
  }

  stat(): Stat {
    if (this.#followed?.isGone) return { ...toStat(this.#stats!), links: 0n };
    return toStat((this.#stats = lstat(this.#place.directoryPath())));
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    if (this.readOnly) fail('EROFS');
    if (!this.#followed?.isGone) setPathTimes(this.#place.directoryPath(), accessed, modified);
  }

  lookup(name: string): Entry | undefined {
    if (this.#followed?.isGone) return undefined;
    const place = this.#place.child(name);
    if (place.knownType() === 'directory') return new HostDirectory(place, this.readOnly);
    const stats = place.status();
    if (!stats) return undefined;
    const type = typeOf(stats);
    if (type === 'directory') return new HostDirectory(place, this.readOnly, stats);
    return new (type === 'symbolic-link' ? HostLink : HostFileEntry)(place, this.readOnly, stats);
  }

  list(): string[] {
    return fs.readdirSync(this.#place.directoryPath());
  }

  openDirectory(): Directory {
    if (!this.#stats) this.stat();
    return new HostDirectory(new Followed(this.#at), this.readOnly, this.#stats);
  }

  closeDirectory(): void {
    this.#followed?.end();
  }

  createFile(name: string, mode: OpenMode): OpenFile {
    return new HostFile(this.#writable(name), openFlags(mode) | O_CREAT | O_EXCL, 'regular-file', false);
  }

  openDirectly(name: string, mode: OpenMode, create: boolean): OpenFile | undefined {
    // Without O_NOFOLLOW, as on Windows, only a lookup can tell that the name is a link.
    if (!O_NOFOLLOW || (this.readOnly && (create || mode.write || mode.truncate))) return undefined;
    const place = this.#place.child(name);
    // Only opening for writing fails on a directory, and a missing file costs an exception where a lookup does not.
    const type = place.knownType() === 'regular-file' ? 'regular-file' : undefined;
    if (!type && !(create && mode.write)) return undefined;
    try {
      return new HostFile(place, openFlags(mode) | (create ? O_CREAT : 0), type, this.readOnly);
    } catch {
      return undefined;
    }
  }

  createDirectory(name: string): void {
    // Programs that make each directory of a path in turn rely on EEXIST coming before EROFS.
    if (this.readOnly && this.lookup(name)) fail('EEXIST');
    fs.mkdirSync(this.#writable(name).pathToChange());
  }

  createSymbolicLink(name: string, target: string): void {
    fs.symlinkSync(target, this.#writable(name).pathToChange());
  }

  createHardLink(name: string, source: FileEntry | LinkEntry): void {
    const place = this.#writable(name);
    // A second name for a file of a read-only directory would make it writable.
    if (!(source instanceof HostEntry) || source.readOnly) fail('EXDEV');
    // Other systems link to what a symbolic link points at, which may be outside.
    if (source.kind === 'link' && process.platform !== 'linux') return this.createSymbolicLink(name, source.target());
    fs.linkSync(source.place.path(), place.pathToChange());
  }

  unlink(name: string): void {
    const place = this.#writable(name);
    fs.unlinkSync(place.pathToChange());
    Followed.noteLeft(place);
  }

  removeDirectory(name: string): void {
    const place = this.#writable(name);
    fs.rmdirSync(place.pathToChange());
    Followed.noteLeft(place);
  }

  rename(name: string, destination: Directory, newName: string): void {
    const from = this.#writable(name);
    if (!(destination instanceof HostDirectory)) fail('EXDEV');
    const to = destination.#writable(newName);
    fs.renameSync(from.path(), to.pathToChange());
    Followed.noteLeft(from, to);
  }

  #writable(name: string): Place {
    return this.readOnly ? fail('EROFS') : this.#place.child(name);
  }
}

/** The options of `hostDirectory`. */
export interface HostDirectoryOptions {
  /** Every change by a guest gives EROFS. */
  readonly readOnly?: boolean;
}

/**
 * A directory of the host, to preopen or to mount in a file tree. No path, `..` or symbolic link leads a guest outside
 * it, unless another process or thread swaps a directory inside it for a link just as the guest goes through it.
 *
 * @throws UsageError if there is no directory at that path.
 */
export function hostDirectory(location: string | URL, options: HostDirectoryOptions = {}): Directory {
  checkNames('hostDirectory()', options, ['readOnly']);
  const refuse = (problem: string, cause?: unknown): never => {
    const message = `Cannot give a guest the directory ${JSON.stringify(String(location))}: ${problem}.`;
    throw new UsageError('InvalidOption', message, { cause });
  };
  if (location === '' || !(typeof location === 'string' || location instanceof URL))
    refuse('give a path or a file URL');
  let realPath: string;
  try {
    realPath = fs.realpathSync.native(location);
  } catch (error) {
    const code = (error as { syscall?: string }).syscall ? errnoOf(error) : (error as Error).message;
    return refuse(code === 'ENOENT' ? 'it does not exist' : `it cannot be opened (${code})`, error);
  }
  if (!fs.lstatSync(realPath).isDirectory()) refuse('it is a file; give the directory that holds it');
  return new HostDirectory(new Place(realPath), Boolean(options.readOnly));
}
