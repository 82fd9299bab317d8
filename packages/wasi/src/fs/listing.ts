// A guest reads a directory by position, while entries come and go, so the names are kept as they were at the start.
// That must not cost a copy for every open directory: the oldest are dropped, and listed again if they are read on.
import type { Opened } from './opened.ts';
import type { Directory } from './types.ts';

/** The most bytes of names kept for one guest, besides the listing that it started last. */
const maxBytes = 1 << 24;
/** About what the host holds for a name, besides its characters. */
const nameOverhead = 32;

/** Where the reader of a listing stands: a position, and the name there, which is `undefined` at the end. */
export interface Mark {
  readonly position: number;
  readonly name: string | undefined;
}

/** The listings of one guest that hold their names. */
export class Listings {
  /** With the bytes that each holds, oldest first. */
  readonly #sizes = new Map<Listing, number>();
  #bytes = 0;

  add(listing: Listing, names: readonly string[]): void {
    for (const oldest of this.#sizes.keys()) {
      if (this.#bytes <= maxBytes) break;
      oldest.drop();
    }
    const size = names.reduce((sum, name) => sum + nameOverhead + 2 * name.length, nameOverhead);
    this.#sizes.set(listing, size);
    this.#bytes += size;
  }

  remove(listing: Listing): void {
    this.#bytes -= this.#sizes.get(listing) ?? 0;
    this.#sizes.delete(listing);
  }

  /** Drops the names of all. */
  clear(): void {
    for (const listing of this.#sizes.keys()) listing.drop();
  }
}

/** One pass over a directory's names. */
export class Listing {
  readonly opened: Opened;
  /** What was asked for last. */
  mark: Mark | undefined;
  readonly #all: Listings;
  #names: string[] | undefined;
  /** The position of the first of `#names`. */
  #shift = 0;

  constructor(all: Listings, opened: Opened, mark?: Mark) {
    this.#all = all;
    this.opened = opened;
    this.mark = mark;
  }

  get directory(): Directory {
    return this.opened.inode as Directory;
  }

  /** Lists the directory as it is now. */
  restart(): void {
    this.drop();
    this.mark = undefined;
    this.#load();
  }

  /** The name at a position, or `undefined` past the end. */
  nameAt(position: number): string | undefined {
    const names = this.#names ?? this.#load();
    const name = names[Math.max(0, position - this.#shift)];
    this.mark = { position, name };
    return name;
  }

  /** Lets go of the names. */
  drop(): void {
    this.#names = undefined;
    this.#all.remove(this);
  }

  /** Lists the directory, so that the marked name keeps its position if it is still there. */
  #load(): string[] {
    const names = this.directory.list();
    this.#shift = 0;
    if (this.mark) {
      const { position, name } = this.mark;
      const index = name === undefined ? names.length : names.indexOf(name);
      if (index >= 0) this.#shift = position - index;
    }
    this.#all.add(this, names);
    return (this.#names = names);
  }
}
