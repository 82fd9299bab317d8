/** One backend instance's state, reached through the exports that the `expose` transform adds. */
import { exposed } from '@wasmport/transform/hidden';
import type { Func } from '../extension.ts';
import type { Rewrite } from '../../image.ts';
import type { Program } from '../../api/state.ts';
import type { MemoryType, RawMemory, RawTable, TableType } from '../../api/types.ts';
import { copyBase, saveMemory, writeMemory, writtenRanges } from './memory.ts';
import type { SavedMemory } from './snapshot.ts';

/** State as live JavaScript values. A table that is as it began is undefined. */
export interface Values {
  readonly memories: readonly SavedMemory[];
  readonly tables: readonly (readonly unknown[] | undefined)[];
  /** Each cell's value, as the arguments of its setter. */
  readonly cells: readonly (readonly unknown[])[];
}

/** Beyond this, keeping a copy of a memory's first contents costs more than it saves. */
const LARGEST_BASE = 256 * 1024 * 1024;

/** Past this many writes by the host, it is simpler to take all memory as written. */
const MOST_HOST_RANGES = 256;

/** What the data segments put in each memory, which all instances of a program share. */
const bases = /* @__PURE__ */ new WeakMap<Program, (Uint8Array | undefined)[]>();

const address = (type: MemoryType, value: number): number => (type.address ? (BigInt(value) as never) : value);

/** Grows an item without asking the store's limits, which have been asked about all of them together. */
const grow = (item: RawMemory | RawTable, type: MemoryType, delta: number, ...fill: unknown[]): number =>
  Object.getPrototypeOf(item).grow.call(item, address(type, delta), ...fill);

export class Machine {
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
  /** What the host has written since the last rewind; undefined for everything. */
  private hostRanges: [start: number, end: number][] | undefined = [];
  private readonly raw: Record<string, Func>;
  private readonly views: Uint8Array[] = [];
  private readonly referenceCells: number[];
  private places?: Map<unknown, number>;

  /** Must be made before the start function runs. */
  constructor(program: Program, raw: Record<string, unknown>) {
    const { items, snapshots } = program.image.rewrite!;
    this.raw = raw as Record<string, Func>;
    this.layout = snapshots!;
    this.memoryTypes = items!.memories;
    this.tableTypes = items!.tables;
    this.memories = items!.memories.map((_, i) => raw[exposed('memory', i)] as RawMemory);
    this.tables = items!.tables.map((_, i) => raw[exposed('table', i)] as RawTable);
    this.bases =
      bases.get(program) ??
      items!.memories.map(({ dataEnd }, i) =>
        dataEnd! <= LARGEST_BASE ? copyBase(this.bytes(i), dataEnd!) : undefined,
      );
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

  /** Notes that the host writes to an item: a range of a memory now, or anywhere from now on. */
  touch(item: object, start?: number, end?: number): void {
    if (!this.memories.includes(item as RawMemory)) {
      if (this.tables.includes(item as RawTable)) this.watchTable(this.tables.indexOf(item as RawTable));
    } else if (start === undefined) this.lent.add(item as RawMemory);
    else if (this.hostRanges && this.hostRanges.push([start, end!]) > MOST_HOST_RANGES) this.hostRanges = undefined;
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

  /** Takes on `values`, which must not be exceeded. */
  write(values: Values): void {
    this.hostRanges = undefined;
    values.memories.forEach((saved, i) => {
      const short = this.pagesShort(i, saved.size);
      if (short) grow(this.memories[i], this.memoryTypes[i], short);
      writeMemory(this.bytes(i), saved, this.bases[i]);
    });
    this.writeTables(values);
    values.cells.forEach((cell, i) => this.raw[exposed('set', i)](...cell));
  }

  /** Makes the present state the one that `rewind` is given. */
  keep(): void {
    this.raw[exposed('keep')]();
    this.takeMasks();
    this.hostRanges = [];
  }

  /** Goes back to the state of the last `keep`, which `values` holds, copying only what may have changed. */
  rewind(values: Values): void {
    const masks = this.takeMasks();
    const { hostRanges } = this;
    values.memories.forEach((saved, i) => {
      const bytes = this.bytes(i);
      const write = (start?: number, end?: number): void => writeMemory(bytes, saved, this.bases[i], start, end);
      if (!masks || !hostRanges || this.lent.has(this.memories[i])) return write();
      writtenRanges(bytes.length, this.layout.shifts!, masks, write);
      for (const [start, end] of hostRanges) write(start, end);
    });
    this.hostRanges = [];
    this.writeTables(values);
    this.raw[exposed('rewind')]();
    for (const i of this.referenceCells) this.raw[exposed('set', i)](values.cells[i][0]);
  }

  /** Detaches every buffer that the host was given. False if one is shared, and cannot be. */
  revoke(): boolean {
    for (const memory of this.lent) {
      const type = this.memoryTypes[this.memories.indexOf(memory)];
      if (type.shared) return false;
      grow(memory, type, 0);
      this.hostRanges = undefined;
    }
    this.lent.clear();
    return true;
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
