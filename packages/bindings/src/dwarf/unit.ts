import type { Abbreviation, Abbreviations } from './abbreviations.ts';
import { At, Form } from './constants.ts';
import { Cursor, DwarfError } from './cursor.ts';
import { Entry } from './entry.ts';
import { readFileNames } from './files.ts';
import { type Encoding, isStringIndex, readForm } from './forms.ts';

/** What the units of a module share. */
export interface Context {
  /** A cursor in `.debug_NAME`, which is empty if the module lacks it. */
  section(name: string, offset: number): Cursor;
  abbreviations(offset: number): Abbreviations;
  entryAt(offset: number): Entry;
}

/** The bytes between a version 5 header and the first entry, by the unit's type: an id, or a signature. */
const EXTRA_HEADER: Record<number, number> = { 2: 8, 4: 8, 5: 8, 6: 8 };

/** The entries of one translation unit. */
export class Unit implements Encoding {
  readonly context: Context;
  /** Where its header starts and where it ends, in `.debug_info`. */
  readonly start: number;
  readonly end: number;
  readonly version: number;
  readonly addressSize: number;
  readonly offsetSize: number;
  /** `.debug_info` up to this unit's end. */
  readonly bytes: Uint8Array;
  readonly #first: number;
  readonly #abbreviations: Abbreviations;
  readonly #entries = new Map<number, Entry>();
  /** Where each entry's descendants end, as far as that has been worked out. */
  readonly #ends = new Map<number, number>();
  #files: (string | undefined)[] | undefined;

  constructor(context: Context, info: Uint8Array, start: number) {
    const cursor = new Cursor(info, start);
    let length = cursor.unsigned(4);
    this.offsetSize = length === 0xffffffff ? 8 : 4;
    if (this.offsetSize === 8) length = cursor.unsigned(8);
    if (length > cursor.remaining) throw new DwarfError('a unit is longer than its section');
    this.context = context;
    this.start = start;
    this.end = cursor.position + length;
    this.bytes = info.subarray(0, this.end);
    this.version = cursor.unsigned(2);
    if (this.version < 2 || this.version > 5) throw new DwarfError(`version ${this.version} is not supported`);
    const type = this.version === 5 ? cursor.byte() : 1;
    const earlySize = this.version === 5 ? cursor.byte() : undefined;
    this.#abbreviations = context.abbreviations(cursor.unsigned(this.offsetSize));
    this.addressSize = earlySize ?? cursor.byte();
    if (this.addressSize !== 4 && this.addressSize !== 8) throw new DwarfError('addresses have neither 4 nor 8 bytes');
    const isTypeUnit = type === 2 || type === 6;
    this.#first = cursor.position + (EXTRA_HEADER[type] ?? 0) + (isTypeUnit ? this.offsetSize : 0);
  }

  get root(): Entry {
    return this.entryAt(this.#first);
  }

  /** The path that `At.declFile` or `At.callFile` stands for, below the folder of the compilation if that is known. */
  file(index: number): string | undefined {
    return (this.#files ??= readFileNames(this))[index];
  }

  entryAt(offset: number): Entry {
    let entry = this.#entries.get(offset);
    if (!entry) {
      const cursor = new Cursor(this.bytes, offset);
      const abbreviation = offset >= this.#first && this.#readCode(cursor);
      if (!abbreviation) throw new DwarfError('a reference leads nowhere');
      this.#entries.set(offset, (entry = new Entry(this, offset, abbreviation, cursor)));
    }
    return entry;
  }

  /** Its entries with one of these tags, at any depth, in the order of the file. The others cost no allocation. */
  find(...tags: number[]): Entry[] {
    return this.#filter(({ tag }) => tags.includes(tag));
  }

  /** The same for the entries of one tag that have one of these attributes themselves. */
  findWith(tag: number, ...names: number[]): Entry[] {
    return this.#filter((shape) => shape.tag === tag && shape.attributes.some(({ name }) => names.includes(name)));
  }

  #filter(accepts: (abbreviation: Abbreviation) => boolean): Entry[] {
    const found: Entry[] = [];
    for (const cursor = new Cursor(this.bytes, this.#first); cursor.position < this.end;) {
      const offset = cursor.position;
      const abbreviation = this.#readCode(cursor);
      if (!abbreviation) continue;
      if (accepts(abbreviation)) found.push(new Entry(this, offset, abbreviation, cursor));
      else this.#skipValues(cursor, abbreviation);
    }
    return found;
  }

  /** The entry at `offset`, and those that follow it at its depth. */
  siblings(offset: number): Entry[] {
    const entries: Entry[] = [];
    while (offset < this.end && this.#readCode(new Cursor(this.bytes, offset))) {
      const entry = this.entryAt(offset);
      entries.push(entry);
      offset = entry.hasChildren ? this.#endOf(offset) : entry.end;
    }
    return entries;
  }

  /** The text that a value of a string form stands for. `bytes` holds one that stands in place. */
  text(form: number, value: number, bytes: Uint8Array = this.bytes): string | undefined {
    if (form === Form.string) return new Cursor(bytes, value).string();
    if (form === Form.lineStrp) return this.context.section('line_str', value).string();
    if (form !== Form.strp && !isStringIndex(form)) return undefined;
    const offset = form === Form.strp ? value : this.indexed('str_offsets', At.strOffsetsBase, value, this.offsetSize);
    return this.context.section('str', offset).string();
  }

  address(index: number): number {
    return this.indexed('addr', At.addrBase, index, this.addressSize);
  }

  /** An item of one of the tables of version 5, whose start an attribute of the root gives. */
  indexed(section: string, base: number, index: number, size: number): number {
    return this.context.section(section, (this.root.stored(base) ?? 0) + index * size).unsigned(size);
  }

  #readCode(cursor: Cursor): Abbreviation | undefined {
    const code = cursor.leb();
    const abbreviation = this.#abbreviations.get(code);
    if (code !== 0 && !abbreviation) throw new DwarfError(`unknown abbreviation ${code}`);
    return abbreviation;
  }

  #skipValues(cursor: Cursor, { attributes, fixedSize }: Abbreviation): void {
    if (fixedSize !== undefined && this.addressSize === 4 && this.offsetSize === 4) return cursor.skip(fixedSize);
    for (const { form } of attributes) {
      if (form !== Form.implicitConst) readForm(cursor, form === Form.indirect ? cursor.leb() : form, this);
    }
  }

  /** Each end is remembered, so that a walk down deeply nested entries reads them only once. */
  #endOf(offset: number): number {
    const cursor = new Cursor(this.bytes, offset);
    const open: number[] = [];
    do {
      const start = cursor.position;
      const known = this.#ends.get(start);
      if (known !== undefined) {
        cursor.position = known;
        continue;
      }
      const abbreviation = this.#readCode(cursor);
      if (abbreviation) this.#skipValues(cursor, abbreviation);
      if (abbreviation?.hasChildren) open.push(start);
      else if (!abbreviation) this.#ends.set(open.pop()!, cursor.position);
    } while (open.length > 0);
    return cursor.position;
  }
}
