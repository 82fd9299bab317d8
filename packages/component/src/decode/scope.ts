/** The index spaces of a component or of a component or instance type, and what validation shares among them. */
import {
  BinaryError,
  emptyModule,
  type ExternKind,
  type Feature,
  type Features,
  hex,
  type Reader,
  type WasmModule,
} from '@wasmport/binary';
import type { AsyncBuiltin, ResourceBuiltin, StringEncoding } from '../plan.ts';
import type {
  ComponentType,
  DefinedType,
  ExternType,
  FuncType,
  InstanceType,
  ModuleType,
  ResourceType,
  ValueType,
} from '../types.ts';
import { allowanceOf, type ComponentLimit, componentLimits } from './limits.ts';

/** A core function, table, memory, global or tag. Its type is that of an item of some module. */
export interface CoreType {
  kind: ExternKind;
  module: WasmModule;
  index: number;
}

export interface TypeOfSort {
  'core function': CoreType;
  'core table': CoreType;
  'core memory': CoreType;
  'core global': CoreType;
  'core tag': CoreType;
  /** A number is an index into the types of `Session.pool`. */
  'core type': number | ModuleType;
  'core instance': Map<string, CoreType>;
  module: ModuleType;
  func: FuncType;
  type: { kind: 'type'; type: DefinedType };
  component: ComponentType;
  instance: InstanceType;
}

export type Sort = keyof TypeOfSort;

/** An entry of an index space. Definitions refer to entries by identity. */
export interface Item<T = unknown> {
  type: T;
}

export interface CanonOptions {
  encoding?: StringEncoding;
  memory?: Item;
  realloc?: Item;
  postReturn?: Item;
  callback?: Item;
  async?: boolean;
  cancellable?: boolean;
}

/** What instantiating a component does, in order. Each gives `item` its value. */
export type Definition = { item: Item } & (
  | { op: 'module'; index: number }
  | { op: 'component'; definitions: Definition[] }
  | { op: 'import'; name: string }
  | { op: 'export'; name: string; from: Item }
  | { op: 'alias' | 'core alias'; from: Item; name: string }
  | { op: 'bundle'; members: Map<string, Item> }
  | { op: 'instantiate' | 'core instantiate'; from: Item; members: Map<string, Item> }
  | { op: 'resource'; destructor?: Item }
  | { op: 'lift' | 'lower'; from: Item; type: FuncType; options: CanonOptions }
  | {
      op: 'builtin';
      name: ResourceBuiltin | AsyncBuiltin;
      options: CanonOptions;
      type?: ValueType;
      operand?: number | Item;
    }
);

/** The state of validating one file. */
export class Session {
  readonly byteLength: number;
  readonly features: Features | undefined;
  readonly used = new Set<Feature>();
  /** Every core module in the file, however deeply it is nested. */
  readonly modules: Uint8Array[] = [];
  /** Holds the core types that components define, and the functions that they make. */
  readonly pool: WasmModule = emptyModule();
  /** Where the definition that is being validated starts. */
  offset = 0;
  private resources = 0;
  private work: number;

  constructor(byteLength: number, features?: Features) {
    this.byteLength = byteLength;
    this.work = allowanceOf('typeWork', byteLength);
    this.features = features;
  }

  fail(reason: string): never {
    throw new BinaryError(reason, { offset: this.offset });
  }

  limit(limit: ComponentLimit, count: number): void {
    if (count > componentLimits[limit]) this.fail(`too many ${limit}: the limit is ${componentLimits[limit]}`);
  }

  spend(steps = 1): void {
    if ((this.work -= steps) < 0) this.fail('the types of this component are too complex for a file of its size');
  }

  newResourceId(): number {
    return this.resources++;
  }
}

export class Scope {
  readonly session: Session;
  readonly kind: 'component' | 'component type' | 'instance type';
  readonly parent: Scope | undefined;
  readonly depth: number;
  readonly definitions: Definition[] = [];
  /** The resources that imports introduce, those that anything else does, and among these the ones defined here. */
  readonly importedIds = new Set<number>();
  readonly definedIds = new Set<number>();
  readonly localIds = new Set<number>();
  private readonly spaces: Partial<Record<Sort, Item[]>> = {};

  constructor(session: Session, kind: Scope['kind'], parent?: Scope) {
    this.session = session;
    this.kind = kind;
    this.parent = parent;
    session.limit('levels of nesting', (this.depth = parent ? parent.depth + 1 : 0));
  }

  fail(reason: string): never {
    this.session.fail(reason);
  }

  size(sort: Sort): number {
    return this.spaces[sort]?.length ?? 0;
  }

  add<T>(sort: Sort, item: Item<T>): Item<T> {
    this.session.limit('items of one sort', (this.spaces[sort] ??= []).push(item));
    return item;
  }

  at<S extends Sort>(sort: S, index: number): Item<TypeOfSort[S]> {
    const item = this.spaces[sort]?.[index] ?? this.fail(`unknown ${sort} ${index}: the index is out of bounds`);
    return item as Item<TypeOfSort[S]>;
  }

  /** The type at an index, which must be of this kind. */
  typeAt<K extends DefinedType['kind']>(index: number, kind: K): DefinedType & { kind: K } {
    const { type } = this.at('type', index).type;
    if (type.kind !== kind)
      this.fail(`type ${index} is ${withArticle(type.kind)}, where ${withArticle(kind)} type is required`);
    return type as DefinedType & { kind: K };
  }

  outer(count: number): Scope {
    if (count > this.depth) this.fail(`an outer alias goes ${count} levels out, and there are ${this.depth}`);
    return count === 0 ? this : this.parent!.outer(count - 1);
  }
}

/** On a component or instance type: the resources that it introduces, as opposed to those that it refers to. */
export const BINDS: unique symbol = Symbol('binds');

export interface Binders {
  imported: ReadonlySet<number>;
  defined: ReadonlySet<number>;
}

export function bindersOf(type: object): Binders {
  return (type as { [BINDS]?: Binders })[BINDS] ?? { imported: new Set(), defined: new Set() };
}

export function resourceOf(type: ExternType): ResourceType | undefined {
  return type.kind === 'type' && type.type.kind === 'resource' ? type.type : undefined;
}

/** A kind or a sort with its article. */
export const withArticle = (noun: string): string => `${/^([aeio]|[sf]\d)/.test(noun) ? 'an' : 'a'} ${noun}`;

export function malformed(reader: Reader, what: string): never {
  reader.fail(`malformed ${what} ${hex(reader.bytes[reader.position - 1])}`, reader.position - 1);
}

export function readFlag(reader: Reader): boolean {
  const byte = reader.byte();
  return byte > 1 ? malformed(reader, 'flag') : byte === 1;
}

export function readOptional<T>(reader: Reader, read: () => T): T | undefined {
  return readFlag(reader) ? read() : undefined;
}

export function expectByte(reader: Reader, byte: number, what: string): void {
  if (reader.byte() !== byte) malformed(reader, what);
}

export function refuseValues(reader: Reader): never {
  reader.fail('value imports and exports and component start functions are not supported');
}

const CORE_SORTS: Record<number, Sort> = {
  0x00: 'core function',
  0x01: 'core table',
  0x02: 'core memory',
  0x03: 'core global',
  0x04: 'core tag',
  0x10: 'core type',
  0x11: 'module',
  0x12: 'core instance',
};

const SORTS: Record<number, Sort> = { 1: 'func', 3: 'type', 4: 'component', 5: 'instance' };

export function readCoreSort(reader: Reader): Sort {
  return CORE_SORTS[reader.byte()] ?? malformed(reader, 'core sort');
}

export function readSort(reader: Reader): Sort {
  const byte = reader.byte();
  if (byte === 2) refuseValues(reader);
  return byte === 0 ? readCoreSort(reader) : (SORTS[byte] ?? malformed(reader, 'sort'));
}
