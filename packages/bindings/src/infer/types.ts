/** From DWARF's types to the model's. */
import { alignOf, POINTER_SIZE, sizeOf } from '../abi.ts';
import { At, type Entry, Tag, type Unit } from '../dwarf.ts';
import {
  BindingsError,
  type Enum,
  type Field,
  type Pointer,
  scalar,
  type ScalarName,
  type Struct,
  type Type,
} from '../model.ts';
import { isCount } from './counts.ts';

/** A type that has no safe reading. The message is what it is or has: "a union". */
export class Unreadable extends Error {}

export type Language = 'c' | 'rust' | 'zig';

const DW_LANG_RUST = 0x1c;
const DW_CC_PASS_BY_REFERENCE = 4;
const Encoding = {
  boolean: 2,
  complex: 3,
  float: 4,
  signed: 5,
  signedChar: 6,
  unsigned: 7,
  unsignedChar: 8,
  utf: 0x10,
};

/** Deeper types are circles, or made to exhaust the stack. */
const MAX_DEPTH = 48;
const MAX_ALIGN = 16;

const QUALIFIERS: number[] = [Tag.typedef, Tag.constType, Tag.volatileType, Tag.restrictType, Tag.atomicType];
const POINTERS: number[] = [Tag.pointerType, Tag.referenceType, Tag.rvalueReferenceType];
const RECORDS: number[] = [Tag.structureType, Tag.classType, Tag.unionType];

export function languageOf({ root }: Unit): Language {
  if (root.number(At.language) === DW_LANG_RUST) return 'rust';
  return root.string(At.producer)?.startsWith('zig ') ? 'zig' : 'c';
}

/** A type without its typedefs and qualifiers. */
export interface Resolved {
  /** Absent for `void`. */
  entry?: Entry;
  isConst: boolean;
  /** The names of the typedefs on the way, and last its own. */
  names: string[];
}

/** Rust's `Option` and `NonNull` of a pointer are that pointer. */
function wrappedPointer(entry: Entry, name: string): Entry | undefined {
  if (entry.tag !== Tag.structureType || !/^(Option|NonNull)<(?!u32|i32|f32)/.test(name)) return undefined;
  if (entry.number(At.byteSize) !== POINTER_SIZE) return undefined;
  const holder = entry.children().find((child) => child.string(At.name) === 'Some') ?? entry;
  const inner = holder
    .children()
    .find(({ tag }) => tag === Tag.member)
    ?.reference(At.type);
  const isPointer = inner && (inner.tag === Tag.pointerType || inner.string(At.name)?.startsWith('NonNull<'));
  return isPointer ? inner : undefined;
}

export function resolve(start: Entry | undefined): Resolved {
  const resolved: Resolved = { isConst: false, names: [] };
  for (let entry = start, depth = 0; entry; depth++) {
    if (depth > MAX_DEPTH) throw new Unreadable('a type that is nested too deeply');
    const name = entry.string(At.name);
    if (name) resolved.names.push(name);
    resolved.isConst ||= entry.tag === Tag.constType;
    const inner = QUALIFIERS.includes(entry.tag)
      ? entry.reference(At.type)
      : (wrappedPointer(entry, name ?? '') ?? entry);
    if (inner !== entry) entry = inner;
    else if (entry.tag === Tag.baseType ? entry.number(At.byteSize) === 0 : name === 'c_void' || name === '!') break;
    else return { ...resolved, entry };
  }
  return resolved;
}

/** What a pointer points to. */
export interface Pointee extends Resolved {
  /** `char`, or what stands for it in the language. */
  isChar: boolean;
  /** A reference of C++'s or Rust's, which never points to an array. */
  isSingle: boolean;
}

export function pointeeOf({ entry, names }: Resolved): Pointee | undefined {
  if (!entry || !POINTERS.includes(entry.tag)) return undefined;
  const target = resolve(entry.reference(At.type));
  const isRust = languageOf(entry.unit) === 'rust';
  const spelling = isRust ? names.at(-1)! : '';
  const isNonNull = names.some((name) => name.startsWith('NonNull<'));
  return {
    ...target,
    isConst: target.isConst || (!isNonNull && /^(\*const |&(?!mut ))/.test(spelling)),
    isChar: target.entry?.tag === Tag.baseType && target.names.at(-1) === (isRust ? 'i8' : 'char'),
    isSingle: entry.tag !== Tag.pointerType || (isRust && !spelling.startsWith('*')),
  };
}

/** The name of a type without its module's: `z.Point` in Zig, `Pair<geo::Point>` in Rust. */
const plainName = (name: string): string =>
  name
    .replace(/\w+(::|\.)/g, '')
    .replace(/\W+/g, '_')
    .replace(/_$/, '');

/** What inference takes from the user's declarations, and from itself. */
export interface TypeContext {
  declaredStruct(name: string): Struct | undefined;
  /** A function pointer as a callback. Throws Unreadable if it cannot be one. */
  callback(entry: Entry): Type;
}

export class TypeReader {
  readonly #context: TypeContext;
  readonly #structs = new Map<Entry, Struct | Unreadable>();
  /** Each unit repeats the types of its headers. These are the first of each shape. */
  readonly #shapes = new Map<string, Struct>();
  readonly #byName = new Map<string, Struct>();
  readonly #enums = new Map<string, Enum>();
  readonly #enumsByEntry = new Map<Entry, Enum>();
  readonly #typedefs = new Map<Unit, Map<Entry, string>>();
  readonly #namesByTag = new Map<string, string>();
  /** Stands for a struct while it is being read. */
  readonly #circular = new Unreadable('a struct that holds itself');
  #depth = 0;

  constructor(context: TypeContext) {
    this.#context = context;
  }

  /** The name of a struct or an enum: that of its typedef, or else its tag. */
  nameOf(entry: Entry): string | undefined {
    let typedefs = this.#typedefs.get(entry.unit);
    if (!typedefs) {
      const pairs = entry.unit
        .find(Tag.typedef)
        .map((typedef) => [typedef.reference(At.type), typedef.string(At.name)]);
      this.#typedefs.set(entry.unit, (typedefs = new Map(pairs.reverse() as [Entry, string][])));
    }
    const tag = entry.string(At.name);
    const name = plainName(typedefs.get(entry) ?? tag ?? '') || undefined;
    if (!tag || !name) return name;
    // Another unit may know the tag without the typedef, and its pointers must have the same brand.
    if (!this.#namesByTag.has(tag)) this.#namesByTag.set(tag, name);
    return this.#namesByTag.get(tag);
  }

  /** The struct of this name that a signature has had. Libraries that are linked in may have others of that name. */
  seen(name: string): Struct | undefined {
    return this.#byName.get(name);
  }

  /** A value as it lies in memory. `hint` names a struct that has no name. Throws Unreadable. */
  value(type: Resolved, hint: string): Type {
    const { entry } = type;
    if (!entry) throw new Unreadable('`void`');
    if (this.#depth > MAX_DEPTH) throw new Unreadable('a type that is nested too deeply');
    this.#depth++;
    try {
      if (entry.tag === Tag.baseType) return this.#base(entry);
      if (entry.tag === Tag.enumerationType) return this.#enum(entry);
      if (entry.tag === Tag.arrayType) return this.#array(entry, hint);
      if (RECORDS.includes(entry.tag))
        return this.#slice(entry) ?? { kind: 'struct', struct: this.struct(entry, hint) };
      const pointee = pointeeOf(type);
      if (!pointee) throw new Unreadable(`\`${type.names[0] ?? 'a type that C does not have'}\``);
      if (pointee.isChar && pointee.isConst && !pointee.isSingle) return { kind: 'cstring', nullable: true };
      if (pointee.entry?.tag !== Tag.subroutineType) return this.pointer(pointee);
      const callback = attempt(() => this.#context.callback(pointee.entry!));
      return callback instanceof Unreadable ? this.pointer(pointee) : callback;
    } finally {
      this.#depth--;
    }
  }

  pointer({ entry, isChar }: Pointee): Pointer {
    if (!entry) return { kind: 'pointer' };
    if (RECORDS.includes(entry.tag)) {
      const brand = this.nameOf(entry) ?? 'struct';
      const target = (): Struct | undefined => {
        const struct = attempt(() => this.struct(entry, brand));
        return struct instanceof Unreadable || struct.fields.length === 0 ? undefined : struct;
      };
      return { kind: 'pointer', brand, target };
    }
    if (isChar) return { kind: 'pointer', brand: 'char' };
    if (entry.tag === Tag.subroutineType) return { kind: 'pointer', brand: 'function' };
    const isNumber = entry.tag === Tag.baseType || entry.tag === Tag.enumerationType;
    const number = isNumber ? attempt(() => this.value({ entry, isConst: false, names: [] }, '')) : undefined;
    if (number && !(number instanceof Unreadable) && number.kind === 'scalar')
      return { kind: 'pointer', brand: number.name };
    return { kind: 'pointer', brand: POINTERS.includes(entry.tag) ? 'ptr' : 'array' };
  }

  struct(entry: Entry, hint: string): Struct {
    if (!this.#structs.has(entry)) {
      this.#structs.set(entry, this.#circular);
      this.#structs.set(
        entry,
        attempt(() => this.#readStruct(entry, this.nameOf(entry) ?? hint)),
      );
    }
    const struct = this.#structs.get(entry)!;
    if (struct instanceof Unreadable) throw struct;
    return struct;
  }

  #base(entry: Entry): Type {
    const [encoding, size] = [entry.number(At.encoding), entry.number(At.byteSize) ?? 0];
    if (encoding === Encoding.boolean && size === 1) return scalar('bool');
    if (encoding === Encoding.float && (size === 4 || size === 8)) return scalar(size === 4 ? 'f32' : 'f64');
    if (encoding === Encoding.complex && (size === 8 || size === 16)) {
      const type = scalar(size === 8 ? 'f32' : 'f64');
      const fields = ['re', 'im'].map((name, index) => ({ name, type, offset: (index * size) / 2 }));
      return { kind: 'struct', struct: this.#intern({ name: `Complex${size * 4}`, size, align: size / 2, fields }) };
    }
    const isSigned = encoding === Encoding.signed || encoding === Encoding.signedChar;
    const isUnsigned =
      encoding === Encoding.unsigned || encoding === Encoding.unsignedChar || encoding === Encoding.utf;
    if ((isSigned || isUnsigned) && [1, 2, 4, 8].includes(size))
      return scalar(`${isSigned ? 'i' : 'u'}${8 * size}` as ScalarName);
    throw new Unreadable(`\`${entry.string(At.name)}\`, which JavaScript has no number for`);
  }

  #enum(entry: Entry): Type {
    const base = resolve(entry.reference(At.type)).entry;
    const size = entry.number(At.byteSize) ?? 4;
    const type =
      base?.tag === Tag.baseType
        ? this.#base(base)
        : [1, 2, 4, 8].includes(size) && scalar(`i${8 * size}` as ScalarName);
    if (!type || type.kind !== 'scalar' || type.name[0] === 'f') throw new Unreadable('an enum of an unknown size');
    if (type.name === 'bool') return type;
    if (!this.#enumsByEntry.has(entry)) {
      const wrap = type.name[0] === 'i' ? BigInt.asIntN : BigInt.asUintN;
      const members = entry.children().flatMap((child): Enum['members'] => {
        const [name, value] = child.tag === Tag.enumerator ? [child.string(At.name), child.bigint(At.constValue)] : [];
        return name && value !== undefined ? [[name, wrap(8 * sizeOf(type), value)]] : [];
      });
      const enumeration: Enum = { name: this.nameOf(entry), isWide: sizeOf(type) === 8, members };
      const shape = `${enumeration.name} ${members}`;
      if (!this.#enums.has(shape)) this.#enums.set(shape, enumeration);
      this.#enumsByEntry.set(entry, this.#enums.get(shape)!);
    }
    return { ...type, enumeration: this.#enumsByEntry.get(entry) };
  }

  #array(entry: Entry, hint: string): Type {
    if (entry.number(At.gnuVector)) throw new Unreadable('a SIMD vector');
    const element = resolve(entry.reference(At.type));
    const lengths = entry
      .children()
      .filter(({ tag }) => tag === Tag.subrangeType)
      .map((range) => range.number(At.count) ?? (range.number(At.upperBound) ?? -1) + 1)
      .map((length) => (length > 0 && length < 2 ** 32 ? length : 0));
    if (lengths.length === 0 || lengths.length > 8) throw new Unreadable('an array of an unknown shape');
    const isText = languageOf(entry.unit) === 'c' && element.names.at(-1) === 'char' && lengths.at(-1)! > 1;
    const innermost = isText ? undefined : this.value(element, hint);
    return lengths.reduceRight<Type | undefined>(
      (inner, length) => ({ kind: 'fixed', element: inner, length }),
      innermost,
    )!;
  }

  /** Rust's `&str` and `&[T]`. */
  #slice(entry: Entry): Type | undefined {
    const name = entry.string(At.name) ?? '';
    if (name === '&str') return { kind: 'slice' };
    if (/^(&|\*const |\*mut |Box<)/.test(name) && !name.startsWith('&['))
      throw new Unreadable(`\`${name}\`, which C does not have`);
    return name.startsWith('&[') ? this.#sliceOf(entry) : undefined;
  }

  /** Rust's `&mut [T]`. Its changes can be copied back only where it is a parameter of an export. */
  mutableSlice({ entry }: Resolved): Type | undefined {
    return entry?.string(At.name)?.startsWith('&mut [') ? { ...this.#sliceOf(entry), mode: 'mut' } : undefined;
  }

  #sliceOf(entry: Entry): Type & { kind: 'slice' } {
    const element = this.value(
      resolve(resolve(entry.children()[0]?.reference(At.type)).entry?.reference(At.type)),
      'Element',
    );
    if (sizeOf(element) === 0) throw new Unreadable('a slice of empty values');
    return { kind: 'slice', element };
  }

  #readStruct(entry: Entry, name: string): Struct {
    const size = entry.number(At.byteSize);
    const declared = this.#context.declaredStruct(name);
    if (declared && size !== undefined && declared.size !== size) {
      const message = `the struct \`${name}\` is declared with ${declared.size} bytes, but has ${size} in the module`;
      throw new BindingsError(message, 'Declare every field, in the order of the source.');
    }
    if (declared) return declared;
    if (size === undefined || !(size >= 0 && size < 2 ** 31))
      throw new Unreadable('a struct whose fields DWARF does not give');
    if (entry.tag === Tag.unionType) throw new Unreadable('a union');
    if (entry.number(At.callingConvention) === DW_CC_PASS_BY_REFERENCE)
      throw new Unreadable('a class that copying bytes would break');

    const struct: Struct = { name, size, align: entry.number(At.alignment) ?? 1, fields: [] };
    const members = entry
      .children()
      .filter(
        (child) =>
          child.tag === Tag.variantPart ||
          child.tag === Tag.inheritance ||
          (child.tag === Tag.member && !child.number(At.declaration)),
      );
    members.forEach((member, index) => this.#addMember(struct, member, members[index + 1]));
    const names = new Set(struct.fields.map((field) => field.name));
    if (names.size < struct.fields.length) throw new Unreadable('a class with two fields of one name');
    for (const { type } of struct.fields) struct.align = Math.max(struct.align, alignOf(type));
    if (![1, 2, 4, 8, MAX_ALIGN].includes(struct.align))
      throw new Unreadable(`a struct that is aligned to ${struct.align} bytes`);
    return this.#intern(struct);
  }

  #addMember(struct: Struct, member: Entry, next: Entry | undefined): void {
    if (member.tag === Tag.variantPart) throw new Unreadable('an enum with data');
    if (member.number(At.bitSize) !== undefined) throw new Unreadable('a struct with bit fields');
    const name = member.string(At.name);
    const resolved = resolve(member.reference(At.type));
    const offset = member.number(At.dataMemberLocation);
    if (member.number(At.artificial) || offset === undefined) throw new Unreadable('a class with virtual members');
    // The standard library's collections mark what they own with this.
    if (resolved.names[0]?.startsWith('PhantomData<'))
      throw new Unreadable("a struct that owns memory by Rust's rules");
    let type = this.value(resolved, `${struct.name}_${name ?? ''}`);
    const following = next?.tag === Tag.member && {
      name: next.string(At.name),
      type: resolve(next.reference(At.type)),
    };
    // Text with a length beside it need not end in a zero byte.
    if (type.kind === 'cstring' && following && isCount(following, { name, kind: 'field' }))
      type = { kind: 'pointer', brand: 'char' };
    const size = sizeOf(type);
    if (!(offset >= 0 && offset + size <= struct.size)) throw new Unreadable('a struct whose fields do not fit it');
    if (type.kind === 'fixed' && size === 0)
      struct.isIndirect ||= resolved.entry!.children().every((range) => range.number(At.count) !== 0);
    if (size === 0 || (type.kind === 'struct' && type.struct.fields.length === 0)) return;
    const fields: Field[] =
      name || type.kind !== 'struct' ? [{ name: name ?? '', offset: 0, type }] : type.struct.fields;
    for (const field of fields) struct.fields.push({ ...field, offset: offset + field.offset });
    if (struct.fields.length > struct.size) throw new Unreadable('a struct whose fields overlap');
  }

  #intern(struct: Struct): Struct {
    const describe = ({ name, offset, type }: Field): unknown[] => [
      name,
      offset,
      type.kind,
      'name' in type ? type.name : sizeOf(type),
    ];
    const shape = JSON.stringify([struct.name, struct.size, struct.fields.map(describe)]);
    if (!this.#shapes.has(shape)) this.#shapes.set(shape, struct);
    if (!this.#byName.has(struct.name)) this.#byName.set(struct.name, struct);
    return this.#shapes.get(shape)!;
  }
}

export function attempt<T>(read: () => T): T | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}
