// Directories of the host. Node has no `openat`, so each one is known by its path, under one invariant: no component
// of that path is a symbolic link. Lookups go a name at a time and never follow one, and a directory that is held
// while guests move things or make links has its path checked again before it is used.
import { UsageError } from '@wasmport/runtime/errors';
import fs from 'node:fs';
import path from 'node:path';
import { errnoOf, fail } from '../errno.ts';
import { currentLease, endLease } from '../fs/lease.ts';
import type { Directory, Entry, FileEntry, Inode, LinkEntry, OpenFile, OpenMode, Stat } from '../fs/types.ts';
import { checkNames } from '../options.ts';
import { HostFile, openFlags } from './file.ts';
import { toStat, typeOf, updateTimes } from './times.ts';

/** A change by a guest that may have put a link, or nothing, where a directory was. They form a list, oldest first. */
interface Change {
  readonly moved?: { readonly from: string; readonly to: string };
  next?: Change;
}

/** Shared by all host directories, which may overlap. */
let latestChange: Change = {};

function recordChange(change: Change): void {
  latestChange = latestChange.next = change;
  endLease();
}

/** On Windows these would lead to another directory, another stream of the file, or a device. */
const windowsSpecial = /[\\:]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

const lookupOptions = { bigint: true, throwIfNoEntry: false } as const;

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function lstat(at: string): fs.BigIntStats {
  return fs.lstatSync(at, { bigint: true });
}

/** A name in a directory of the host, as it was when it was looked up. */
abstract class HostEntry implements Inode {
  readonly parent: HostDirectory;
  readonly name: string;
  readonly stats: fs.BigIntStats;

  constructor(parent: HostDirectory, name: string, stats: fs.BigIntStats) {
    this.parent = parent;
    this.name = name;
    this.stats = stats;
  }

  stat(): Stat {
    return toStat(this.stats);
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    setPathTimes(this.parent.pathToChange(this.name), accessed, modified);
  }
}

function setPathTimes(at: string, accessed: bigint | undefined, modified: bigint | undefined): void {
  const write = (...times: [number, number]): void => fs.lutimesSync(at, ...times);
  updateTimes(() => lstat(at), write, accessed, modified);
}

class HostFileEntry extends HostEntry implements FileEntry {
  readonly kind = 'file';

  open(mode: OpenMode): OpenFile {
    const { parent, name } = this;
    if (parent.readOnly && (mode.write || mode.truncate)) fail('EROFS');
    return new HostFile(() => parent.pathOf(name), openFlags(mode), typeOf(this.stats), parent.readOnly);
  }
}

class HostLink extends HostEntry implements LinkEntry {
  readonly kind = 'link';

  target(): string {
    return fs.readlinkSync(this.parent.pathOf(this.name)).replaceAll(path.sep, '/');
  }
}

class HostDirectory implements Directory {
  readonly kind = 'directory';
  readonly readOnly: boolean;
  #path: string;
  #checked: Change = latestChange;
  readonly #identity: fs.BigIntStats;
  readonly #isRoot: boolean;
  /** What was looked up under `#lease`. Whatever could put something else under one of these names ends the lease. */
  #known: Map<string, HostDirectory | 'regular-file'> | undefined;
  #lease = NaN;

  constructor(realPath: string, identity: fs.BigIntStats, readOnly: boolean, isRoot: boolean) {
    this.#path = realPath;
    this.#identity = identity;
    this.readOnly = readOnly;
    this.#isRoot = isRoot;
  }

  /** The path, which follows the directory when a guest moves it. Fails if it no longer leads to the directory. */
  get #here(): string {
    if (this.#checked === latestChange) return this.#path;
    let current = this.#path;
    for (let change = this.#checked.next; change; change = change.next) {
      const { from, to } = change.moved ?? {};
      if (from && (current + path.sep).startsWith(from + path.sep)) current = to + current.slice(from.length);
    }
    const { dev, ino } = lstat(current);
    const real = fs.realpathSync.native(current);
    // The host may make a preopened directory anew, and a guest may spell a name differently from the disk.
    const same = dev === this.#identity.dev && ino === this.#identity.ino;
    if (this.#isRoot ? real !== current : !same || fold(real) !== fold(current)) fail('ENOENT');
    this.#checked = latestChange;
    return (this.#path = current);
  }

  /** The host's path for a name in here. */
  pathOf(name: string): string {
    if (process.platform === 'win32' && windowsSpecial.test(name)) fail('EINVAL');
    const here = this.#here;
    return here.endsWith(path.sep) ? here + name : here + path.sep + name;
  }

  /** The host's path for a name in here that is about to change. */
  pathToChange(name: string): string {
    return this.readOnly ? fail('EROFS') : this.pathOf(name);
  }

  stat(): Stat {
    return toStat(lstat(this.#here));
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    setPathTimes(this.readOnly ? fail('EROFS') : this.#here, accessed, modified);
  }

  lookup(name: string): Entry | undefined {
    const known = this.#recall(name);
    if (known instanceof HostDirectory) return known;
    const at = this.pathOf(name);
    const stats = fs.lstatSync(at, lookupOptions);
    if (!stats) return undefined;
    const type = typeOf(stats);
    if (type === 'directory') return this.#remember(name, new HostDirectory(at, stats, this.readOnly, false));
    if (type === 'regular-file') this.#remember(name, type);
    return type === 'symbolic-link' ? new HostLink(this, name, stats) : new HostFileEntry(this, name, stats);
  }

  #recall(name: string): HostDirectory | 'regular-file' | undefined {
    const known = this.#known?.get(name);
    return known && this.#lease === currentLease() ? known : undefined;
  }

  #remember<Found extends HostDirectory | 'regular-file'>(name: string, found: Found): Found {
    const lease = currentLease();
    if (lease !== this.#lease) this.#known = Number.isNaN(lease) ? undefined : new Map();
    this.#lease = lease;
    this.#known?.set(name, found);
    return found;
  }

  list(): string[] {
    return fs.readdirSync(this.#here);
  }

  createFile(name: string, mode: OpenMode): OpenFile {
    this.pathToChange(name);
    const flags = openFlags(mode) | fs.constants.O_CREAT | fs.constants.O_EXCL;
    return new HostFile(() => this.pathOf(name), flags, 'regular-file', false);
  }

  openDirectly(name: string, mode: OpenMode, create: boolean): OpenFile | undefined {
    // Without O_NOFOLLOW, as on Windows, only a lookup can tell that the name is a link.
    if (!fs.constants.O_NOFOLLOW || (this.readOnly && (create || mode.write || mode.truncate))) return undefined;
    // Only opening for writing fails on a directory, and a missing file costs an exception where a lookup does not.
    const type = this.#recall(name) === 'regular-file' ? 'regular-file' : undefined;
    if (!type && !(create && mode.write)) return undefined;
    try {
      const flags = openFlags(mode) | (create ? fs.constants.O_CREAT : 0);
      return new HostFile(() => this.pathOf(name), flags, type, this.readOnly);
    } catch {
      return undefined;
    }
  }

  createDirectory(name: string): void {
    // Programs that make each directory of a path in turn rely on EEXIST coming before EROFS.
    if (this.readOnly && this.lookup(name)) fail('EEXIST');
    fs.mkdirSync(this.pathToChange(name));
    endLease();
  }

  createSymbolicLink(name: string, target: string): void {
    fs.symlinkSync(target, this.pathToChange(name));
    recordChange({});
  }

  createHardLink(name: string, source: FileEntry | LinkEntry): void {
    const at = this.pathToChange(name);
    // A second name for a file of a read-only directory would make it writable.
    if (!(source instanceof HostEntry) || source.parent.readOnly) fail('EXDEV');
    // Other systems link to what a symbolic link points at, which may be outside.
    if (source.kind === 'link' && process.platform !== 'linux') return this.createSymbolicLink(name, source.target());
    fs.linkSync(source.parent.pathOf(source.name), at);
    if (!source.stats.isFile()) recordChange({});
  }

  unlink(name: string): void {
    fs.unlinkSync(this.pathToChange(name));
  }

  removeDirectory(name: string): void {
    fs.rmdirSync(this.pathToChange(name));
    recordChange({});
  }

  rename(name: string, destination: Directory, newName: string): void {
    const from = this.pathToChange(name);
    if (!(destination instanceof HostDirectory)) fail('EXDEV');
    const to = destination.pathToChange(newName);
    const wasFile = this.#recall(name) === 'regular-file' || fs.lstatSync(from).isFile();
    fs.renameSync(from, to);
    if (!wasFile) recordChange({ moved: { from, to } });
  }
}

/** The options of `hostDirectory`. */
export interface HostDirectoryOptions {
  /** Every change by a guest gives EROFS. */
  readonly readOnly?: boolean;
}

/**
 * A directory of the host, to preopen or to mount in a file tree. No path, `..` or symbolic link leads a guest outside
 * it, unless another process or thread swaps a directory inside it for a link while the guest is using that.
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
  const stats = lstat(realPath);
  if (!stats.isDirectory()) refuse('it is a file; give the directory that holds it');
  return new HostDirectory(realPath, stats, Boolean(options.readOnly), true);
}
