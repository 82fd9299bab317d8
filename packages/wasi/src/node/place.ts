// The one source of the paths that reach the host's file system. Node has no `openat`, so this is what confines a guest.
//
// A place is a root and plain names below it. A path is given out only when the root is its own real path and `lstat`
// says that each directory from there on is one, so that no link lies on the way; callers never follow the last name.
// Those findings are reused within a lease, until a path is asked for in order to change it, whatever the change. Then
// all are dropped but the way to the directory of that change, which a change inside it cannot alter.
import fs from 'node:fs';
import { dirname, sep } from 'node:path';
import { fail } from '../errno.ts';
import { currentLease } from '../fs/lease.ts';
import type { FileType } from '../fs/types.ts';
import { typeOf } from './times.ts';

const maxFindings = 2048;

/** The types of paths without a link on the way, as found under `lease` and since the last change. */
const findings = new Map<string, FileType>();
/** The directory of the last change under `lease`. */
let lastChanged = '';
let lease = NaN;

/** The places that guests have open, on all host directories, since those may overlap. */
const followed = new Set<Place>();

/** On Windows these would lead to another directory, another stream of the file, or a device. */
const windowsSpecial = /[\\:]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
const isWindows = process.platform === 'win32';

function isWithin(path: string, directory: string): boolean {
  if (path.length <= directory.length) return path === directory;
  return path.startsWith(directory) && (path[directory.length] === sep || directory.endsWith(sep));
}

function dropStaleFindings(): void {
  const now = currentLease();
  if (now === lease) return;
  lease = now;
  lastChanged = '';
  findings.clear();
}

function recall(path: string): FileType | undefined {
  if (path === lastChanged) return 'directory';
  return (
    (findings.size > 0 ? findings.get(path) : undefined) ?? (isWithin(lastChanged, path) ? 'directory' : undefined)
  );
}

function remember(path: string, type: FileType): void {
  if (findings.size >= maxFindings) findings.clear();
  findings.set(path, type);
}

/** Fails unless `directory`, which is `root` or below it, is a directory without a link on the way. */
function checkWay(root: string, directory: string): void {
  dropStaleFindings();
  if (recall(directory) === 'directory') return;
  if (recall(root) !== 'directory' && fs.realpathSync.native(root) !== root) fail('ENOENT');
  for (let end = root.length; ; end = directory.indexOf(sep, end + 1)) {
    const step = end < 0 ? directory : directory.slice(0, end);
    if (recall(step) !== 'directory') {
      if (!fs.lstatSync(step, { throwIfNoEntry: false })?.isDirectory()) fail('ENOENT');
      remember(step, 'directory');
    }
    if (step.length === directory.length) return;
  }
}

/** Where a file or a directory is in a host directory. */
export class Place {
  readonly root: string;
  /** The root or a path below it. `undefined` once a guest has removed what was here, or moved it out of the root. */
  #path: string | undefined;
  /** The path of the directory that holds this place. The root stands for its own. */
  #parent: string;

  /** The place of a root, given by its real path. */
  constructor(root: string) {
    this.root = this.#path = this.#parent = root;
  }

  /** The names that lead here from the root, joined by slashes; `undefined` if nothing does any more. */
  get relativePath(): string | undefined {
    return this.#path && `./${this.#path.slice(this.root.length).replaceAll(sep, '/')}`;
  }

  get isGone(): boolean {
    return this.#path === undefined;
  }

  /** The place of a name in this directory. */
  child(name: string): Place {
    if (isWindows && windowsSpecial.test(name)) fail('EINVAL');
    const path = this.#path ?? fail('ENOENT');
    return this.#at(path[path.length - 1] === sep ? path + name : path + sep + name, path);
  }

  /** The path, for a call that does not follow a link at its end, and that makes, moves and removes no name. */
  path(): string {
    const path = this.#path ?? fail('ENOENT');
    checkWay(this.root, this.#parent);
    return path;
  }

  /** The path, for any other call that does not follow a link at its end. */
  pathToChange(): string {
    const path = this.path();
    if (findings.size > 0) findings.clear();
    lastChanged = this.#parent;
    return path;
  }

  /** The path, once it is known to be that of a directory. */
  directoryPath(): string {
    checkWay(this.root, this.#path ?? fail('ENOENT'));
    return this.#path!;
  }

  /** What is here, if that is known without asking the host. */
  knownType(): FileType | undefined {
    dropStaleFindings();
    return this.#path === undefined ? undefined : recall(this.#path);
  }

  /** Asks the host what is here. */
  status(): fs.BigIntStats | undefined {
    const path = this.path();
    const stats = fs.lstatSync(path, { bigint: true, throwIfNoEntry: false });
    const type = stats && typeOf(stats);
    if (type === 'directory' || type === 'regular-file') remember(path, type);
    return stats;
  }

  /** A copy that keeps up with what guests move and remove, until `unfollow`. Confinement does not depend on that. */
  follow(): Place {
    const copy = this.#at(this.#path, this.#parent);
    followed.add(copy);
    return copy;
  }

  unfollow(): void {
    followed.delete(this);
  }

  /** Tells the followed places that what was here has been removed, or moved onto `destination`. */
  noteLeft(destination?: Place): void {
    const from = this.#path!;
    const to = destination && destination.#path;
    if (followed.size === 0 || from === to) return;
    for (const place of followed) {
      const path = place.#path;
      if (path === undefined || path === place.root) continue;
      if (path === to) {
        place.#path = undefined;
      } else if (isWithin(path, from)) {
        place.#moveTo(to && to + path.slice(from.length));
      }
    }
  }

  #moveTo(path: string | undefined): void {
    this.#path = path && path !== this.root && isWithin(path, this.root) ? path : undefined;
    if (this.#path) this.#parent = dirname(this.#path);
  }

  #at(path: string | undefined, parent: string): Place {
    const place = new Place(this.root);
    place.#path = path;
    place.#parent = parent;
    return place;
  }
}
