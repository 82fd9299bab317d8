// Where the files and directories that guests have open are, as guests move and remove things. Confinement does not
// depend on this, since every path is checked by its Place.
import { sep } from 'node:path';
import { fail } from '../errno.ts';
import type { Place } from './place.ts';

/** Those of all host directories, since they may overlap. */
const followed = new Set<Followed>();

function isWithin(path: string, directory: string): boolean {
  if (path.length <= directory.length) return path === directory;
  return path.startsWith(directory) && (path[directory.length] === sep || directory.endsWith(sep));
}

/** Follows what is at a place, until `end`. It holds a path, since a place holds all those above it. */
export class Followed {
  readonly #root: Place;
  /** `undefined` once a guest has removed it, or moved it out of the root. */
  #path: string | undefined;

  constructor(start: Place | Followed) {
    this.#root = start instanceof Followed ? start.#root : start.root;
    this.#path = start instanceof Followed ? start.#path : start.uncheckedPath;
    followed.add(this);
  }

  /** Tells all that what was at a place has been removed, or moved onto `destination`. */
  static noteLeft(source: Place, destination?: Place): void {
    const from = source.uncheckedPath;
    const to = destination?.uncheckedPath;
    if (followed.size === 0 || from === to) return;
    for (const each of followed) {
      const path = each.#path;
      const root = each.#root.uncheckedPath;
      if (path === undefined || path === root) continue;
      if (path === to) {
        each.#path = undefined;
      } else if (isWithin(path, from)) {
        const moved = to && to + path.slice(from.length);
        each.#path = moved && moved !== root && isWithin(moved, root) ? moved : undefined;
      }
    }
  }

  get isGone(): boolean {
    return this.#path === undefined;
  }

  /** Where it is now. Fails if it is gone. */
  get place(): Place {
    let place = this.#root;
    for (const name of this.#names()) place = place.child(name);
    return place;
  }

  /** The names that lead to it from the root, joined by slashes; `undefined` if it is gone. */
  get relativePath(): string | undefined {
    return this.isGone ? undefined : ['.', ...this.#names()].join('/');
  }

  end(): void {
    followed.delete(this);
  }

  #names(): string[] {
    const below = (this.#path ?? fail('ENOENT')).slice(this.#root.uncheckedPath.length);
    return below.split(sep).filter((name) => name !== '');
  }
}
