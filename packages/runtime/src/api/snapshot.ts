/** A snapshot and its stored format, which core instances and components share. */
import { UsageError } from '../errors.ts';
import { damaged, type Format, pack, unpack } from '../loading/container.ts';
import { shared } from '../protocol.ts';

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

/** What one core instance defines, in the terms of the author's module. */
export interface SavedCore {
  /** The hash of the module. */
  readonly module: string;
  readonly memories: readonly SavedMemory[];
  /** By index. A number's bits, in decimal: one signed i32, or one or two signed i64s. A reference stands alone. */
  readonly globals: Readonly<Record<number, readonly string[] | SavedRef>>;
  /** The passive segments that were dropped. */
  readonly dropped: { readonly data: readonly number[]; readonly element: readonly number[] };
  /** Null for a table that is as it began. */
  readonly tables: readonly (readonly SavedRef[] | null)[];
}

/** The format's header holds all of this but the bytes, which follow it: those of the memories, then the blobs. */
export interface Saved {
  /** The hash of the module or the component. */
  readonly module: string;
  readonly cores: readonly SavedCore[];
  readonly call?: unknown;
  /** What each `Part` saved, by its name. */
  readonly parts: Readonly<Record<string, unknown>>;
  readonly blobs: readonly Uint8Array[];
}

export const SNAPSHOT_FORMAT: Format = { magic: '\0wps', version: 2, title: 'snapshot', Error: UsageError };

/** The contents of each Snapshot that a copy of this release made. */
const contents = (): WeakMap<object, Saved> => shared('snapshots', () => new WeakMap());

const isIndex = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isRef = (value: unknown): boolean => value === null || Number.isSafeInteger(value);
/** 64 bits, as signed decimal text. */
export const isBits = (value: unknown): boolean => typeof value === 'string' && /^-?\d{1,19}$/.test(value);
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isList = (value: unknown, test: (item: never, index: number) => boolean): boolean =>
  Array.isArray(value) && (value as never[]).every(test);

const malformed = (): never => damaged(SNAPSHOT_FORMAT, 'its header is malformed');

function readMemory(memory: SavedMemory | undefined, bytes: Uint8Array | undefined): SavedMemory {
  const { size, over, pages } = Object(memory) as SavedMemory;
  const isSound =
    isIndex(size) &&
    (over === 'data' || over === 'zeros') &&
    isList(pages, (page, i) => isIndex(page) && page * PAGE < size && (i === 0 || page > pages[i - 1])) &&
    bytes?.length === pages.reduce((sum, page) => sum + Math.min(PAGE, size - page * PAGE), 0);
  return isSound ? { size, over, pages, bytes: bytes! } : malformed();
}

function readCore(core: unknown, nextBytes: () => Uint8Array | undefined): SavedCore {
  const { module, memories, globals, dropped, tables } = Object(core) as SavedCore;
  const isSound =
    typeof module === 'string' &&
    Array.isArray(memories) &&
    isObject(globals) &&
    Object.values(globals).every((value) => isRef(value) || isList(value, isBits)) &&
    isList(dropped?.data, isIndex) &&
    isList(dropped?.element, isIndex) &&
    isList(tables, (table) => table === null || isList(table, isRef));
  if (!isSound) malformed();
  return { module, memories: memories.map((memory) => readMemory(memory, nextBytes())), globals, dropped, tables };
}

function read(source: unknown): Saved {
  const { header, blobs } = unpack(SNAPSHOT_FORMAT, source);
  // The header of version 1 is that of its one core, with the call.
  const { module, cores = [header], call, parts = {} } = header as Partial<Saved>;
  if (typeof module !== 'string' || !Array.isArray(cores) || !isObject(parts)) return malformed();
  let used = 0;
  const checked = cores.map((core) => readCore(core, () => blobs[used++]));
  return { module, cores: checked, call, parts, blobs: blobs.slice(used) };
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
  constructor(saved: Saved) {
    contents().set(this, saved);
  }

  /**
   * Reads what `toBytes` gave, in this or any earlier release.
   * @throws UsageError `Damaged`, `NewerFormat` or `WrongFormat`
   */
  static fromBytes(bytes: ArrayBufferView | ArrayBufferLike): Snapshot {
    return new Snapshot(read(bytes));
  }

  /** The snapshot for storing or sending, without the pages of memory that are as they began. */
  toBytes(): Uint8Array<ArrayBuffer> {
    const { blobs, cores, ...rest } = contentsOf(this);
    const withoutBytes = ({ bytes: _, ...memory }: SavedMemory): object => memory;
    const header = { ...rest, cores: cores.map((core) => ({ ...core, memories: core.memories.map(withoutBytes) })) };
    const memories = cores.flatMap((core) => core.memories.map(({ bytes }) => bytes));
    return pack(SNAPSHOT_FORMAT, header, [...memories, ...blobs]);
  }
}

/** The argument of `restore`. */
export function checkSnapshot(source: Snapshot): Snapshot {
  if (typeof source?.toBytes === 'function') return source;
  throw new UsageError('InvalidSource', 'restore takes a Snapshot; for bytes, use `Snapshot.fromBytes`');
}

/** What a snapshot holds. One of another release is read by way of the stored format. */
export const contentsOf = (source: Snapshot): Saved => contents().get(source) ?? read(checkSnapshot(source).toBytes());
