/** The state that one backend instance defines, reached through the exports that the `expose` transform adds. */
import { exposed } from '@wasmport/transform/hidden';
import { PAGE, type SavedMemory } from '../../api/snapshot.ts';
import type { Func, MemoryType, RawMemory, RawTable, TableType } from '../../api/types.ts';
import type { Rewrite } from '../../image.ts';
import type { Program } from '../../loading/program.ts';
import { copyBase, saveMemory, unchanged, writeMemory, writtenRanges } from './memory.ts';

/** State as live JavaScript values. A table that is as it began is undefined. */
export interface Values {
  readonly memories: readonly SavedMemory[];
  readonly tables: readonly (readonly unknown[] | undefined)[];
  /** Each cell's value, as the arguments of its setter. */
  readonly cells: readonly (readonly unknown[])[];
}

/** Beyond this, keeping a copy of a memory's first contents costs more than it saves. */
const LARGEST_BASE = 256 * 1024 * 1024;

/** What the data segments put in each memory, which all instances of a program share. */
const bases = /* @__PURE__ */ new WeakMap<Program, (Uint8Array | undefined)[]>();

const address = (type: MemoryType, value: number): number => (type.address ? (BigInt(value) as never) : value);

/** Grows an item without asking the store's limits, which have been asked about all of them together. */
const grow = (item: RawMemory | RawTable, type: MemoryType, delta: number, ...fill: unknown[]): number =>
  Object.getPrototypeOf(item).grow.call(item, address(type, delta), ...fill);

/** Numbers the functions that references may name. */
export interface FuncNumbers {
  /** Undefined for a value that is none of them. */
  numberOf(value: unknown): number | undefined;
  /** Undefined for a value that is no such number. */
  funcOf(number: unknown): unknown;
}

/** Its functions have the author's indices as their numbers. */
export class Machine implements FuncNumbers {
  readonly layout: NonNullable<Rewrite['snapshots']>;
  readonly memoryTypes: readonly MemoryType[];
  readonly tableTypes: readonly TableType[];
  readonly memories: RawMemory[];
  readonly tables: RawTable[];
  readonly bases: readonly (Uint8Array | undefined)[];
  /** How each table began, from the moment that it may change. */
  readonly firstTables: (readonly unknown[] | undefined)[] = [];
  /** The memories whose buffer the host holds, and can write at any time. */
  readonly lent = new Set<RawMemory>();
  /** The memories that it imports from other core instances of a component, whose rewind must follow its own. */
  readonly borrowed = new Map<RawMemory, Machine>();
  /** For each memory, the pages that the host has written since the last rewind; undefined if that may be all. */
  private readonly hostPages: (Set<number> | undefined)[];
  private readonly raw: Record<string, Func>;
  private readonly views: Uint8Array[] = [];
  private readonly referenceCells: number[];
  private places?: Map<unknown, number>;
  private placesByIndex?: Map<unknown, number>;

  /** Must be made before the start function runs. */
  constructor(program: Program, raw: Record<string, unknown>) {
    const { items, snapshots } = program.image.rewrite!;
    this.raw = raw as Record<string, Func>;
    const { imported } = items!;
    const memoryTypes = items!.memories.slice(imported.memories);
    this.layout = { ...snapshots!, tables: snapshots!.tables.slice(imported.tables) };
    this.memoryTypes = memoryTypes;
    this.tableTypes = items!.tables.slice(imported.tables);
    this.memories = memoryTypes.map((_, i) => raw[exposed('memory', imported.memories + i)] as RawMemory);
    this.tables = this.tableTypes.map((_, i) => raw[exposed('table', imported.tables + i)] as RawTable);
    this.hostPages = memoryTypes.map(() => new Set());
    this.bases =
      bases.get(program) ??
      memoryTypes.map(({ dataEnd }, i) => (dataEnd! <= LARGEST_BASE ? copyBase(this.bytes(i), dataEnd!) : undefined));
    bases.set(program, this.bases as Uint8Array[]);
    this.layout.tables.forEach(({ written }, i) => written && this.watchTable(i));
    const { cells } = this.layout;
    this.referenceCells = [...cells.keys()].filter((i) => !/\d/.test(cells[i].type));
  }

  bytes(index: number): Uint8Array {
    const { buffer } = this.memories[index];
    return this.views[index]?.buffer === buffer ? this.views[index] : (this.views[index] = new Uint8Array(buffer));
  }

  tableLength(index: number): number {
    return Number(this.tables[index].length);
  }

  /** The function at a place in `layout.funcs`. */
  funcAt(place: number): unknown {
    return this.raw[exposed('func')](place);
  }

  /** The place of a function in `layout.funcs`; undefined for any other value. */
  placeOf(value: unknown): number | undefined {
    if (typeof value !== 'function') return undefined;
    return (this.places ??= new Map(this.layout.funcs.map((_, place) => [this.funcAt(place), place]))).get(value);
  }

  numberOf(value: unknown): number | undefined {
    const place = this.placeOf(value);
    return place === undefined ? undefined : this.layout.funcs[place];
  }

  funcOf(number: unknown): unknown {
    this.placesByIndex ??= new Map(this.layout.funcs.map((index, place) => [index, place]));
    const place = this.placesByIndex.get(number);
    return place === undefined ? undefined : this.funcAt(place);
  }

  /** Notes that the host writes to an item: a range of a memory now, or anywhere from now on. */
  touch(item: object, start?: number, end?: number): void {
    const index = this.memories.indexOf(item as RawMemory);
    if (index < 0) {
      if (this.tables.includes(item as RawTable)) this.watchTable(this.tables.indexOf(item as RawTable));
    } else if (start === undefined) this.lent.add(item as RawMemory);
    else {
      const pages = this.hostPages[index];
      // A guest may have chosen the range, which is checked only when it is written.
      const last = Math.min(end!, this.bytes(index).length);
      for (let page = Math.floor(start / PAGE); pages && page * PAGE < last; page++) pages.add(page);
    }
  }

  readCells(): unknown[][] {
    return this.layout.cells.map(({ type }, i) => {
      const value = this.raw[exposed('get', i)]();
      return type === 'v128' ? value : [value];
    });
  }

  readTables(): Values['tables'] {
    return this.tables.map((_, i) => this.firstTables[i] && this.readTable(i));
  }

  read(): Values {
    const memories = this.bases.map((base, i) => saveMemory(this.bytes(i), base));
    return { memories, tables: this.readTables(), cells: this.readCells() };
  }

  /** The same where no code has run yet, which takes no look at the memories. */
  readUntouched(): Values {
    if (!this.bases.every((base) => base)) return this.read();
    return {
      memories: this.bases.map((_, i) => unchanged(this.bytes(i).length)),
      tables: this.tables.map(() => undefined),
      cells: this.readCells(),
    };
  }

  /** Whether some memory or table is larger than in `values`, which only a new instance can undo. */
  exceeds({ memories, tables }: Values): boolean {
    for (let i = 0; i < memories.length; i++) if (this.bytes(i).length > memories[i].size) return true;
    for (let i = 0; i < tables.length; i++) {
      if (this.tableLength(i) > (tables[i]?.length ?? this.tableTypes[i].minimum)) return true;
    }
    return false;
  }

  /** How many pages a memory lacks to have `size` bytes. */
  pagesShort(index: number, size: number): number {
    return (size - this.bytes(index).length) / (this.memoryTypes[index].pageSize ?? 65536);
  }

  /** Takes on `values`, which must not be exceeded. It `isUntouched` if no code has run since it was made. */
  write(values: Values, isUntouched = false): void {
    this.hostPages.fill(undefined);
    values.memories.forEach((saved, i) => {
      const short = this.pagesShort(i, saved.size);
      const cleanFrom = isUntouched && saved.over === 'data' ? 0 : this.bytes(i).length;
      if (short) grow(this.memories[i], this.memoryTypes[i], short);
      writeMemory(this.bytes(i), saved, this.bases[i], 0, saved.size, cleanFrom);
    });
    this.writeTables(values);
    values.cells.forEach((cell, i) => this.raw[exposed('set', i)](...cell));
  }

  /** Makes the present state the one that `rewind` is given. */
  keep(): void {
    this.raw[exposed('keep')]();
    this.takeMasks();
    this.forgetHostWrites();
  }

  /** Goes back to the state of the last `keep`, which `values` holds, copying only what may have changed. */
  rewind(values: Values): void {
    const masks = this.takeMasks();
    values.memories.forEach((saved, i) => {
      const bytes = this.bytes(i);
      const write = (start?: number, end?: number): void => writeMemory(bytes, saved, this.bases[i], start, end);
      const hostPages = this.hostPages[i];
      if (!masks || !hostPages || this.lent.has(this.memories[i])) return write();
      writtenRanges(bytes.length, this.layout.shifts!, masks, write);
      for (const page of hostPages) write(page * PAGE, (page + 1) * PAGE);
    });
    for (const [memory, owner] of this.borrowed) {
      const touch = (start: number, end: number): void => owner.touch(memory, start, end);
      if (masks) writtenRanges(memory.buffer.byteLength, this.layout.shifts!, masks, touch);
      else owner.hostPages[owner.memories.indexOf(memory)] = undefined;
    }
    this.forgetHostWrites();
    this.writeTables(values);
    this.raw[exposed('rewind')]();
    for (const i of this.referenceCells) this.raw[exposed('set', i)](values.cells[i][0]);
  }

  /** Detaches every buffer that the host was given. False if one is shared, and cannot be. */
  revoke(): boolean {
    for (const memory of this.lent) {
      const index = this.memories.indexOf(memory);
      const type = this.memoryTypes[index];
      if (type.shared) return false;
      grow(memory, type, 0);
      this.hostPages[index] = undefined;
    }
    this.lent.clear();
    return true;
  }

  private forgetHostWrites(): void {
    this.hostPages.forEach((pages, i) => {
      if (pages?.size !== 0) this.hostPages[i] = new Set();
    });
  }

  private takeMasks(): bigint[] | undefined {
    return this.layout.shifts?.map((_, i) => this.raw[exposed('written', i)]());
  }

  private watchTable(index: number): void {
    // The host can neither read nor write a table of exceptions.
    if (this.layout.tables[index].kind !== 'exn') this.firstTables[index] ??= this.readTable(index);
  }

  private readTable(index: number): unknown[] {
    const [table, type] = [this.tables[index], this.tableTypes[index]];
    return Array.from({ length: this.tableLength(index) }, (_, at) => table.get(address(type, at)));
  }

  private writeTables({ tables }: Values): void {
    for (let i = 0; i < tables.length; i++) {
      if (tables[i]) this.watchTable(i);
      const entries = tables[i] ?? this.firstTables[i];
      if (!entries) continue;
      const [table, type] = [this.tables[i], this.tableTypes[i]];
      const short = entries.length - this.tableLength(i);
      if (short) grow(table, type, short, entries.at(-1));
      entries.forEach(
        (entry, at) => Object.is(table.get(address(type, at)), entry) || table.set(address(type, at), entry),
      );
    }
  }
}
