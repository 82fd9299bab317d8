/** How one value is checked, passed, written and read, as expressions of a plan. */
import { signatureName } from '@wasmport/binary';
import { alignOf, coreSignature, isPair, POINTER_SIZE, sizeOf } from '../abi.ts';
import {
  accessorName,
  arrayName,
  type Callback,
  holds,
  type Length,
  type Managed,
  type Owner,
  SCALAR_SIZES,
  type ScalarName,
  type Slice,
  type Struct,
  type Type,
} from '../model.ts';
import type { Crossing, Expression } from '../run/plan.ts';
import { below, Block, call, plus, text, times, unsigned } from './expressions.ts';

/** What the planning of values needs from that of the module. */
export interface Surroundings {
  /** The first slot of the function table, and how many there are, by the name of a wasm function type. */
  slots: ReadonlyMap<string, readonly [first: number, count: number]>;
  /** The function that frees for an owner, and whether it takes the size. */
  freeOf(owner: Owner): [free: Expression, isSized: boolean];
  planCallback(callback: Callback): Crossing;
  /** How much of the stack a call may take for strings and arrays. Absent if the module has no stack. */
  scratch?: number;
  isShared: boolean;
}

/** Where a value is: in which function, what an error calls it, and whether its memory is the guest's to free. */
export interface Site {
  block: Block;
  path: Expression;
  keep: Expression;
  /** The numbers that lengths may name. */
  numbers?: ReadonlyMap<string, Expression>;
}

export const arrayClass = (element: Type | undefined): Expression | undefined => {
  const name = arrayName(element);
  return name ? ['global', name] : undefined;
};

export function lengthOf(length: Length, { numbers, path }: Site): Expression {
  const convert = (node: Length): Expression => {
    if (typeof node === 'object') return [node.operator, convert(node.left), convert(node.right)];
    return typeof node === 'number' ? node : numbers!.get(node)!;
  };
  return typeof length === 'number' ? length : call('count', convert(length), path);
}

function lowerScalar(name: ScalarName, value: Expression, path: Expression): Expression {
  if (name === 'f32' || name === 'f64') return call('float', value, path);
  if (name !== 'i8' && name !== 'u8' && name !== 'i16' && name !== 'u16') return call(name, value, path);
  const values = 256 ** SCALAR_SIZES[name];
  const low = name[0] === 'i' ? -values / 2 : 0;
  return call('narrow', value, path, low, low + values - 1);
}

/** A narrow integer is extended here too: only C's compilers promise to, and not for a struct's single field. */
function liftScalar(name: ScalarName, core: Expression): Expression {
  const shift = 32 - 8 * SCALAR_SIZES[name];
  if (name === 'bool') return ['!==', ['&', core, 255], 0];
  if (name === 'u8' || name === 'u16') return ['&', core, 2 ** (32 - shift) - 1];
  if (name === 'i8' || name === 'i16') return ['>>', ['<<', core, shift], shift];
  return name === 'u32' ? unsigned(core) : name === 'u64' ? call('unsigned64', core) : core;
}

/** Whether it lies in memory as one number. */
const isWord = (type: Type): boolean => type.kind !== 'struct' && type.kind !== 'fixed' && !isPair(type);

const accessorOf = (type: Type): string => accessorName(type.kind === 'scalar' ? type.name : 'u32');

const orNull = (isNullable: boolean | undefined, value: Expression, lowered: Expression): Expression =>
  isNullable ? ['if', ['===', value, null], 0, lowered] : lowered;

export class Values {
  readonly definitions: [name: string, value: Expression][] = [];
  readonly surroundings: Surroundings;
  readonly #names = new Map<string, string>();
  readonly #structs = { load: new Map<Struct, string>(), store: new Map<Struct, string>() };

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  /** The name of a definition. Equal ones are one. */
  define(hint: string, value: Expression): string {
    const key = JSON.stringify(value);
    if (!this.#names.has(key)) {
      this.#names.set(key, `${hint}${this.definitions.length}`);
      this.definitions.push([this.#names.get(key)!, value]);
    }
    return this.#names.get(key)!;
  }

  /** The wasm value for a JavaScript value of a type that is passed directly. */
  lower(type: Type, value: Expression, site: Site): Expression {
    const { block, path } = site;
    const keep = 'owner' in type && type.owner ? 1 : site.keep;
    switch (type.kind) {
      case 'scalar':
        return lowerScalar(type.name, value, path);
      case 'pointer':
        return call('pointer', value, path);
      case 'cstring':
        return orNull(type.nullable, value, this.#lowerString(call('whole', value, path), path, keep));
      case 'callback': {
        const adapter = this.define('adapter', ['host', this.surroundings.planCallback(type)]);
        const slots = this.surroundings.slots.get(signatureName(coreSignature(type.signature)))!;
        return call('lowerCallback', 'g', value, path, type.kept ? 1 : keep, adapter, ...slots);
      }
      case 'managed':
        return orNull(type.nullable, value, this.#lowerManaged(type, value, path));
      case 'struct': {
        const [{ name, type: inner }] = type.struct.fields;
        const field = block.keep(['get', call('object', value, path), name]);
        return this.lower(inner, field, { ...site, path: below(path, `.${name}`) });
      }
      case 'fixed': {
        const Type = arrayClass(type.element);
        const isTyped: Expression = ['method', ['global', 'ArrayBuffer'], 'isView', value];
        const asList = call('listLength', value, path, 1);
        block.add(
          Type ? ['if', isTyped, call('exactly', call('arrayLength', value, path, Type), path, 1), asList] : asList,
        );
        return this.lower(type.element!, block.keep(['get', value, '0']), { ...site, path: below(path, '[0]') });
      }
      default:
        throw new Error(`a ${type.kind} needs memory to be passed`);
    }
  }

  /** The JavaScript value for a wasm value. What the receiver owns is freed. */
  lift(type: Type, core: Expression, site: Site): Expression {
    const { block } = site;
    if (type.kind === 'scalar') return liftScalar(type.name, core);
    if (type.kind === 'pointer' || type.kind === 'callback') return unsigned(core);
    if (type.kind === 'struct') {
      const [field] = type.struct.fields;
      return ['object', [field.name, this.lift(field.type, core, site)]];
    }
    if (type.kind === 'fixed') {
      const element = this.lift(type.element!, core, site);
      const Type = arrayClass(type.element);
      return Type ? ['method', Type, 'of', element] : ['array', element];
    }
    const at = block.keep(unsigned(core));
    if (type.kind === 'managed') return ['if', at, this.liftManaged(type, at), null];
    if (type.kind === 'cstring') {
      return this.#freeing(
        type.owner,
        call(this.surroundings.isShared ? 'liftSharedCString' : 'liftCString', 'g', at),
        at,
        ['+', ['get', 'g', 'length'], 1],
        1,
        block,
      );
    }
    if (type.kind === 'reference') {
      const value: Expression = ['if', at, ['call', this.loader(type.target), 'g', at], null];
      return this.#freeing(type.owner, value, at, sizeOf(type.target), alignOf(type.target), block);
    }
    const length = block.keep(['if', at, lengthOf(type.length!, site), 0]);
    return ['if', at, this.liftSlice(type, at, length, block), null];
  }

  liftSlice({ element, owner }: Slice, at: Expression, length: Expression, block: Block): Expression {
    const value = element
      ? this.#loadElements(element, at, length)
      : call(this.surroundings.isShared ? 'liftSharedString' : 'liftString', 'g', at, length);
    const [size, align] = element ? [sizeOf(element), alignOf(element)] : [1, 1];
    return this.#freeing(owner, value, at, times(length, size), align, block);
  }

  /** Checks an array, before anything is allocated. Gives its length, and its address if it is a view of the guest. */
  measure(
    { element, nullable }: Slice,
    value: Expression,
    { block, path }: Site,
  ): [length: Expression, own: Expression] {
    const Type = arrayClass(element);
    const length = block.keep(
      orNull(nullable, value, call(Type ? 'arrayLength' : 'listLength', value, path, ...(Type ? [Type] : []))),
    );
    return [
      length,
      Type ? block.keep(orNull(nullable, value, call('addressOf', 'g', value, times(length, sizeOf(element!))))) : -1,
    ];
  }

  /** Copies a string or an array into the guest. Gives its address and its length. */
  lowerSlice(
    type: Slice,
    value: Expression,
    site: Site,
    measured?: [Expression, Expression],
  ): [Expression, Expression] {
    const { block, path } = site;
    const { element, nullable } = type;
    const keep = type.owner ? 1 : site.keep;
    if (!element) {
      const at = block.keep(orNull(nullable, value, this.#lowerString(value, path, keep)));
      return [at, block.keep(orNull(nullable, value, ['get', 'g', 'length']))];
    }
    const [length, own] = measured ?? this.measure(type, value, site);
    const Type = arrayClass(element);
    if (Type)
      return [block.keep(orNull(nullable, value, call('lowerArray', 'g', value, Type, length, own, keep))), length];
    const size = sizeOf(element);
    const room = call('reserve', 'g', times(length, size), keep && ['&&', keep, alignOf(element)]);
    const stored = call('storeList', 'g', room, value, path, keep, length, size, this.storer(element));
    return [block.keep(orNull(nullable, value, stored)), length];
  }

  /** The name of a function that checks a value and writes it, as `Store`. */
  storer(type: Type): string {
    const known = type.kind === 'struct' && this.#structs.store.get(type.struct);
    if (known) return known;
    const block = new Block();
    const params = ['g', 'at', 'value', 'path', 'keep'];
    if (type.kind !== 'struct') {
      this.store(type, 'at', 'value', { block, path: 'path', keep: 'keep' });
      return this.define('store', ['function', params, block.statements]);
    }
    const { fields, size } = type.struct;
    const siteOf = (name: string): Site => ({ block, path: text(`.${name}`), keep: 'keep' });
    block.add(call('object', 'value', text('')));
    // Lowering may grow the memory, so the view is taken after it.
    const words = fields
      .filter((field) => isWord(field.type))
      .map((field) => {
        const value = block.keep(['get', 'value', field.name]);
        return { ...field, core: block.keep(this.lower(field.type, value, siteOf(field.name))) };
      });
    const view = words.length > 0 ? block.keep(call('dataView', 'g', plus('at', size))) : null;
    for (const word of words)
      block.add(['method', view, `set${accessorOf(word.type)}`, plus('at', word.offset), word.core, true]);
    for (const { name, offset, type: inner } of fields) {
      if (!isWord(inner)) this.store(inner, plus('at', offset), block.keep(['get', 'value', name]), siteOf(name));
    }
    const name = this.define('store', ['function', params, block.statements, 'path']);
    this.#structs.store.set(type.struct, name);
    return name;
  }

  store(type: Type, at: Expression, value: Expression, site: Site): void {
    const { block, path, keep } = site;
    if (type.kind === 'struct') return block.add(['call', this.storer(type), 'g', at, value, path, keep]);
    if (type.kind === 'fixed') {
      const { element, length } = type;
      if (!element) return block.add(call('storeChars', 'g', at, value, path, length));
      const [Type, store] = [arrayClass(element), this.storer(element)];
      if (Type) return block.add(call('storeFixed', 'g', at, value, path, Type, length, store));
      const checked = call('listLength', value, path, length);
      return block.add(call('storeList', 'g', at, value, path, keep, checked, sizeOf(element), store));
    }
    const words =
      type.kind === 'slice' ? this.lowerSlice(type, value, site) : [block.keep(this.lower(type, value, site))];
    this.storeWords(type, at, words, block);
  }

  /** Writes a value that is lowered already: one word, or a slice's address and length. */
  storeWords(type: Type, at: Expression, words: readonly Expression[], block: Block): void {
    const view = block.keep(call('dataView', 'g', plus(at, sizeOf(type))));
    words.forEach((word, index) =>
      block.add(['method', view, `set${accessorOf(type)}`, plus(at, index * POINTER_SIZE), word, true]),
    );
  }

  /** The name of a function that reads a value, as `Load`. */
  loader(type: Type): string {
    const known = type.kind === 'struct' && this.#structs.load.get(type.struct);
    if (known) return known;
    const site: Site = { block: new Block(), path: text(''), keep: 0 };
    let value: Expression;
    if (type.kind === 'struct') {
      const view = site.block.keep(call('dataView', 'g', plus('at', type.struct.size)));
      const entries = type.struct.fields.map(
        (field) => [field.name, this.load(field.type, plus('at', field.offset), site, view)] as const,
      );
      value = ['object', ...entries];
    } else value = this.load(type, 'at', site);
    const name = this.define('load', ['function', ['g', 'at'], [...site.block.statements, value]]);
    if (type.kind === 'struct') this.#structs.load.set(type.struct, name);
    return name;
  }

  load(type: Type, at: Expression, site: Site, view = call('dataView', 'g', plus(at, sizeOf(type)))): Expression {
    if (type.kind === 'struct') return ['call', this.loader(type), 'g', at];
    if (type.kind === 'fixed') {
      return type.element ? this.#loadElements(type.element, at, type.length) : call('loadChars', 'g', at, type.length);
    }
    const word = (offset: number): Expression => ['method', view, `get${accessorOf(type)}`, plus(at, offset), true];
    if (type.kind === 'slice' && isPair(type)) {
      return this.liftSlice(type, site.block.keep(word(0)), site.block.keep(word(POINTER_SIZE)), site.block);
    }
    if (type.kind === 'scalar') return type.name === 'bool' ? ['!==', word(0), 0] : word(0);
    return type.kind === 'pointer' || type.kind === 'callback' ? word(0) : this.lift(type, word(0), site);
  }

  liftManaged(type: Managed, at: Expression): Expression {
    if (!('element' in type)) return call(type.class === 'String' ? 'liftUtf16' : 'liftBuffer', 'g', at);
    const { element } = type;
    if (type.class === 'TypedArray') return call('liftTyped', 'g', at, arrayClass(element)!);
    return call('liftManagedList', 'g', at, type.class === 'StaticArray', sizeOf(element), this.loader(element));
  }

  #lowerString(value: Expression, path: Expression, keep: Expression): Expression {
    const copied = call('copyString', 'g', value, path, keep);
    if (this.surroundings.isShared || keep === 1) return copied;
    const lent = call('lowerString', 'g', value, path);
    return keep === 0 ? lent : ['if', keep, copied, lent];
  }

  #lowerManaged(type: Managed, value: Expression, path: Expression): Expression {
    if (!('element' in type)) return call(type.class === 'String' ? 'lowerUtf16' : 'lowerBuffer', 'g', value, path);
    const { element, id } = type;
    const Type = arrayClass(element) ?? null;
    if (type.class === 'TypedArray') return call('lowerTyped', 'g', value, path, Type, id);
    const isStatic = type.class === 'StaticArray';
    return call('lowerManagedList', 'g', value, path, id, isStatic, sizeOf(element), this.storer(element), Type);
  }

  #loadElements(element: Type, at: Expression, length: Expression): Expression {
    const Type = arrayClass(element);
    if (Type) return call('liftArray', 'g', at, length, Type);
    return call(
      'loadList',
      'g',
      at,
      length,
      sizeOf(element),
      this.loader(element),
      holds([element], 'cstring', 'slice'),
    );
  }

  #freeing(
    owner: Owner | undefined,
    value: Expression,
    at: Expression,
    size: Expression,
    align: number,
    block: Block,
  ): Expression {
    if (!owner) return value;
    const copy = block.keep(value);
    const [free, isSized] = this.surroundings.freeOf(owner);
    block.add(call('freeResult', free, at, size, align, isSized));
    return copy;
  }
}
