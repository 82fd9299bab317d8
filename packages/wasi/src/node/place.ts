// The one source of the paths that reach the host's file system. Node has no `openat`, so this is what confines a guest.
//
// A place is a root and plain names below it. A path is given out only when the root is its own real path and `lstat`
// says that each directory from there on is one, so that no link lies on the way; callers never follow the last name.
// Those findings are reused within a lease, until a path is asked for in order to change it, whatever the change. Then
// all are dropped but the way to the directory of that change, which a change inside it cannot alter.
import fs from 'node:fs';
import { sep } from 'node:path';
import { fail } from '../errno.ts';
import { currentLease } from '../fs/lease.ts';
import type { FileType } from '../fs/types.ts';
import { typeOf } from './times.ts';

/** A finding holds in the epoch in which it was made. Each lease and each change starts another. */
let epoch = 0;
let lease = NaN;

/** The most places that are kept for their findings, on all host directories together. */
const maxKept = 2048;
let keptCount = 0;
/** The maps that hold them. */
const keepers: Map<string, Place>[] = [];

/** On Windows these would lead to another directory, another stream of the file, or a device. */
const windowsSpecial = /[\\:]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
const isWindows = process.platform === 'win32';

function currentEpoch(): number {
  const now = currentLease();
  if (now !== lease) epoch++;
  lease = now;
  return epoch;
}

/** Where a file or a directory is, or would be, in a host directory. */
export class Place {
  readonly root: Place;
  /** Not checked, so it must not reach the file system. */
  readonly uncheckedPath: string;
  readonly #parent: Place | undefined;
  readonly #name: string;
  /** The places in here at which something was found, by name. */
  #children: Map<string, Place> | undefined;
  /** What was here in the epoch `#foundIn`, without a link on the way. */
  #type: FileType | undefined;
  #foundIn = -1;

  /** A root is given by its real path, and any other place by its name in its parent. */
  constructor(name: string, parent?: Place) {
    const above = parent?.uncheckedPath;
    this.root = parent?.root ?? this;
    this.uncheckedPath = above === undefined ? name : above.endsWith(sep) ? above + name : above + sep + name;
    this.#parent = parent;
    this.#name = name;
  }

  /** The place of a name in this directory. */
  child(name: string): Place {
    if (isWindows && windowsSpecial.test(name)) fail('EINVAL');
    return this.#children?.get(name) ?? new Place(name, this);
  }

  /** The path, for a call that does not follow a link at its end, and that makes, moves and removes no name. */
  path(): string {
    (this.#parent ?? this).#checkWay(currentEpoch());
    return this.uncheckedPath;
  }

  /** The path, for any other call that does not follow a link at its end. */
  pathToChange(): string {
    const path = this.path();
    epoch++;
    for (let above = this.#parent; above; above = above.#parent) above.#foundIn = epoch;
    return path;
  }

  /** The path, once it is known to be that of a directory. */
  directoryPath(): string {
    this.#checkWay(currentEpoch());
    return this.uncheckedPath;
  }

  /** What is here, if that is known without asking the host. */
  knownType(): FileType | undefined {
    return this.#foundIn === epoch && this.#foundIn === currentEpoch() ? this.#type : undefined;
  }

  /** Asks the host what is here. */
  status(): fs.BigIntStats | undefined {
    const stats = fs.lstatSync(this.path(), { bigint: true, throwIfNoEntry: false });
    const type = stats && typeOf(stats);
    if (type === 'directory' || type === 'regular-file') this.#remember(type);
    else this.#foundIn = -1;
    return stats;
  }

  /** Fails unless this is a directory without a link on the way. */
  #checkWay(now: number): void {
    if (!this.#isDirectoryIn(now)) Place.#checkSteps(this, now);
  }

  #isDirectoryIn(now: number): boolean {
    return this.#foundIn === now && this.#type === 'directory';
  }

  static #checkSteps(directory: Place, now: number): void {
    const unknown: Place[] = [];
    for (let step: Place | undefined = directory; step && !step.#isDirectoryIn(now); step = step.#parent) {
      unknown.push(step);
    }
    for (const step of unknown.reverse()) {
      const path = step.uncheckedPath;
      if (!step.#parent && fs.realpathSync.native(path) !== path) fail('ENOENT');
      if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) fail('ENOENT');
      step.#remember('directory');
    }
  }

  #remember(type: FileType): void {
    this.#type = type;
    this.#foundIn = epoch;
    const parent = this.#parent;
    if (!parent || parent.#children?.get(this.#name) === this) return;
    if (++keptCount > maxKept) {
      for (const children of keepers.splice(0)) children.clear();
      keptCount = 1;
    }
    parent.#children ??= new Map();
    if (parent.#children.size === 0) keepers.push(parent.#children);
    parent.#children.set(this.#name, this);
  }
}
