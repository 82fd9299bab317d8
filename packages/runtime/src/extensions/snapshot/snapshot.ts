import { damaged, type Format, pack, unpack } from '../../loading/container.ts';
import { UsageError } from '../../errors.ts';

/** The unit in which a memory is compared with how it began. */
export const PAGE = 4096;

/** A memory, as its differences from a base. */
export interface SavedMemory {
  /** In bytes. */
  readonly size: number;
  /** The base: what the data segments put there, or zeros where their places depend on imports. */
  readonly over: 'data' | 'zeros';
  /** The pages that differ, in rising order. */
  readonly pages: readonly number[];
  /** Those pages, one after another; the memory's last may be short. */
  readonly bytes: Uint8Array;
}

/** A function by the author's index, an i31 by its value, or null. */
export type SavedRef = number | null;

/** An instance's state, in the terms of the author's module. Less the memories' bytes, it is the format's header. */
export interface Saved {
  /** The hash of the module. */
  readonly module: string;
  readonly memories: readonly SavedMemory[];
  /** By index. A number's bits, in decimal: one signed i32, or one or two signed i64s. A reference stands alone. */
  readonly globals: Readonly<Record<number, readonly string[] | SavedRef>>;
  /** The passive segments that were dropped. */
  readonly dropped: { readonly data: readonly number[]; readonly element: readonly number[] };
  /** Null for a table that is as it began. */
  readonly tables: readonly (readonly SavedRef[] | null)[];
  readonly call?: unknown;
}

export const SNAPSHOT_FORMAT: Format = { magic: '\0wps', version: 1, title: 'snapshot', Error: UsageError };

/** The key of a Snapshot's contents. */
export const SAVED: unique symbol = /* @__PURE__ */ Symbol();

const isIndex = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isRef = (value: unknown): boolean => value === null || Number.isSafeInteger(value);
const isBits = (value: unknown): boolean => typeof value === 'string' && /^-?\d{1,19}$/.test(value);
const isList = (value: unknown, test: (item: never, index: number) => boolean): boolean =>
  Array.isArray(value) && (value as never[]).every(test);

function isMemory(memory: SavedMemory | undefined, bytes: Uint8Array | undefined): boolean {
  if (!memory || !isIndex(memory.size) || !['data', 'zeros'].includes(memory.over)) return false;
  const { size, pages } = memory;
  if (!isList(pages, (page, i) => isIndex(page) && page * PAGE < size && (i === 0 || page > pages[i - 1])))
    return false;
  return bytes?.length === pages.reduce((sum, page) => sum + Math.min(PAGE, size - page * PAGE), 0);
}

/** The state of an instance at one moment. It never changes, and restores into any instance of the same module. */
export class Snapshot {
  /** Also true of a snapshot from another copy of wasmport. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return (value as Snapshot | undefined)?.[Symbol.toStringTag] === 'wasmport.Snapshot';
  }

  /** What tells a snapshot from other objects. */
  readonly [Symbol.toStringTag]: string = 'wasmport.Snapshot';
  /** @internal */
  declare readonly [SAVED]: Saved;

  /** @internal */
  constructor(saved: Saved) {
    this[SAVED] = saved;
  }

  /**
   * Reads what `toBytes` gave, in this or any earlier release.
   * @throws UsageError `Damaged`, `NewerFormat` or `WrongFormat`
   */
  static fromBytes(bytes: ArrayBufferView | ArrayBufferLike): Snapshot {
    const { header, blobs } = unpack(SNAPSHOT_FORMAT, bytes);
    const saved = header as unknown as Saved;
    const sound =
      typeof saved.module === 'string' &&
      isList(saved.memories, (memory, i) => isMemory(memory, blobs[i])) &&
      isList(saved.globals && Object.values(saved.globals), (value) => isRef(value) || isList(value, isBits)) &&
      isList(saved.dropped?.data, isIndex) &&
      isList(saved.dropped?.element, isIndex) &&
      isList(saved.tables, (table) => table === null || isList(table, isRef));
    if (!sound) damaged(SNAPSHOT_FORMAT, 'its header is malformed');
    return new Snapshot({ ...saved, memories: saved.memories.map((memory, i) => ({ ...memory, bytes: blobs[i] })) });
  }

  /** The snapshot for storing or sending, without the pages of memory that are as they began. */
  toBytes(): Uint8Array<ArrayBuffer> {
    const saved = this[SAVED];
    const header = { ...saved, memories: saved.memories.map(({ bytes, ...rest }) => rest) };
    return pack(
      SNAPSHOT_FORMAT,
      header,
      saved.memories.map(({ bytes }) => bytes),
    );
  }
}

/** The argument of `restore`. */
export function checkSnapshot(source: Snapshot): Snapshot {
  if (typeof source?.toBytes === 'function') return source;
  throw new UsageError('InvalidSource', 'restore takes a Snapshot; for bytes, use `Snapshot.fromBytes`');
}
