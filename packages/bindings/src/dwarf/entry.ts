import type { Abbreviation } from './abbreviations.ts';
import { At, Form } from './constants.ts';
import { Cursor } from './cursor.ts';
import { isAddressIndex, isBlock, readForm, readWide } from './forms.ts';
import { type Range, readRanges } from './ranges.ts';
import type { Unit } from './unit.ts';

interface Value {
  unit: Unit;
  form: number;
  stored: number;
  /** Where it lies in `.debug_info`. */
  position: number;
}

/** An instance has an origin, which may have a specification. Anything much longer is a circle. */
const MAX_ORIGINS = 4;

const DW_OP_PLUS_UCONST = 0x23;

/** A debugging entry. Where it lacks an attribute, the getters take that of its abstract origin or specification. */
export class Entry {
  readonly unit: Unit;
  /** Its place in `.debug_info`, and the end of its attributes. */
  readonly offset: number;
  readonly end: number;
  readonly tag: number;
  readonly hasChildren: boolean;
  readonly #abbreviation: Abbreviation;
  /** The form, the stored number and the position of each attribute. */
  readonly #values: number[] = [];
  #children: readonly Entry[] | undefined;

  /** `cursor` stands after the entry's code, and is moved past its attributes. */
  constructor(unit: Unit, offset: number, abbreviation: Abbreviation, cursor: Cursor) {
    for (const attribute of abbreviation.attributes) {
      const form = attribute.form === Form.indirect ? cursor.leb() : attribute.form;
      const { position } = cursor;
      this.#values.push(
        form,
        form === Form.implicitConst ? attribute.constant : readForm(cursor, form, unit),
        position,
      );
    }
    this.unit = unit;
    this.offset = offset;
    this.end = cursor.position;
    this.tag = abbreviation.tag;
    this.hasChildren = abbreviation.hasChildren;
    this.#abbreviation = abbreviation;
  }

  children(): readonly Entry[] {
    return (this.#children ??= this.hasChildren ? this.unit.siblings(this.end) : []);
  }

  /** The entry that this is an instance or the definition of. */
  get origin(): Entry | undefined {
    return follow(this.#own(At.abstractOrigin) ?? this.#own(At.specification));
  }

  /** The number that this entry itself stores for an attribute, which may be an index or an offset. */
  stored(name: number): number | undefined {
    return this.#own(name)?.stored;
  }

  /** A constant, a flag, an address or an offset. Undefined for one that only a running program can work out. */
  number(name: number): number | undefined {
    const value = this.#find(name);
    if (!value || isReference(value.form)) return undefined;
    const { unit, form, stored } = value;
    if (isAddressIndex(form)) return unit.address(stored);
    if (!isBlock(form)) return stored;
    // Version 2 gives a member's offset as an expression.
    const cursor = new Cursor(unit.bytes, stored);
    return cursor.byte() === DW_OP_PLUS_UCONST ? cursor.leb() : undefined;
  }

  /** A constant with all its bits. Whether they are signed is up to its type. */
  bigint(name: number): bigint | undefined {
    const value = this.#find(name);
    return value && (readWide(new Cursor(value.unit.bytes, value.position), value.form) ?? BigInt(value.stored));
  }

  string(name: number): string | undefined {
    const value = this.#find(name);
    return value?.unit.text(value.form, value.stored);
  }

  reference(name: number): Entry | undefined {
    return follow(this.#find(name));
  }

  /** The path that `At.declFile` or `At.callFile` names. */
  file(name: number): string | undefined {
    const value = this.#find(name);
    return value?.unit.file(value.stored);
  }

  /** The code that it covers, in offsets from the start of the code section's contents. */
  ranges(): Range[] {
    const list = this.#own(At.ranges);
    if (list) return readRanges(this.unit, list.stored, list.form === Form.rnglistx);
    const high = this.#own(At.highPc);
    const start = high && this.number(At.lowPc);
    if (!high || start === undefined) return [];
    const isAddress = high.form === Form.addr || isAddressIndex(high.form);
    return [[start, isAddress ? this.number(At.highPc)! : start + high.stored]];
  }

  #own(name: number): Value | undefined {
    const { attributes } = this.#abbreviation;
    const values = this.#values;
    for (let i = 0; i < attributes.length; i++) {
      if (attributes[i].name !== name) continue;
      return { unit: this.unit, form: values[3 * i], stored: values[3 * i + 1], position: values[3 * i + 2] };
    }
    return undefined;
  }

  #find(name: number, depth = 0): Value | undefined {
    const value = this.#own(name);
    const origin = value || depth === MAX_ORIGINS ? undefined : this.origin;
    return origin ? origin.#find(name, depth + 1) : value;
  }
}

const isReference = (form: number): boolean => form >= Form.refAddr && form <= Form.refUdata;

function follow(value: Value | undefined): Entry | undefined {
  if (!value || !isReference(value.form)) return undefined;
  const { unit, form, stored } = value;
  return form === Form.refAddr ? unit.context.entryAt(stored) : unit.entryAt(unit.start + stored);
}
