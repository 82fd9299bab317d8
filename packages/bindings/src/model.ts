/** What a module's functions take and give, whether DWARF said so or a declaration. */

/** A declaration or a module that bindings cannot be made from. The build adds the file's name. */
export class BindingsError extends Error {
  override name = 'BindingsError';
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

export const SCALAR_SIZES = {
  bool: 1,
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  u32: 4,
  i64: 8,
  u64: 8,
  f32: 4,
  f64: 8,
} as const;

export type ScalarName = keyof typeof SCALAR_SIZES;

export interface Enum {
  /** Absent for one that has neither a tag nor a typedef. */
  name?: string;
  /** It has 64 bits, so its values are bigints. */
  isWide: boolean;
  members: [name: string, value: bigint][];
}

export interface Field {
  name: string;
  offset: number;
  type: Type;
}

export interface Struct {
  name: string;
  size: number;
  align: number;
  fields: Field[];
  /** It is passed through memory even if it has one field. */
  isIndirect?: boolean;
}

/** A count of elements: a number, the name of a parameter or `result`, or arithmetic on those. */
export type Length = number | string | { operator: '+' | '-' | '*' | '/' | '||'; left: Length; right: Length };

/** The receiver frees it: with the allocator, or with the export that is named. */
export type Owner = true | string;

export interface Scalar {
  kind: 'scalar';
  name: ScalarName;
  enumeration?: Enum;
}

export interface Pointer {
  kind: 'pointer';
  /** The name of what it points to; absent for `void`. */
  brand?: string;
  /** The struct that it points to, if that can be read. Structs point to each other, so it is looked up late. */
  target?: () => Struct | undefined;
}

/** A pointer and a count. Without `length`, the count lies after the pointer. */
export interface Slice {
  kind: 'slice';
  /** Absent for a string. */
  element?: Type;
  length?: Length;
  /** `mut` is copied in and back. `out` is allocated by the wrapper, and is part of the result. */
  mode?: 'mut' | 'out';
  owner?: Owner;
  nullable?: boolean;
}

/** A pointer to one value, of which JavaScript sees the value. */
export interface Reference {
  kind: 'reference';
  mode: 'const' | 'mut' | 'out';
  target: Type;
  owner?: Owner;
}

export interface Callback {
  kind: 'callback';
  signature: Signature;
  /** The guest may call it after the call that passed it. */
  kept?: boolean;
}

/** An object of AssemblyScript's. `id` is that of its class. */
export type Managed = { kind: 'managed'; nullable?: boolean } & (
  | { class: 'String' | 'ArrayBuffer' }
  | { class: 'TypedArray' | 'Array' | 'StaticArray'; id: number; element: Type }
);

export type Type =
  | Scalar
  | Pointer
  | Slice
  | Reference
  | Callback
  | Managed
  | { kind: 'cstring'; owner?: Owner; nullable?: boolean }
  | { kind: 'struct'; struct: Struct }
  /** An array inside a struct. Without `element` it is text. */
  | { kind: 'fixed'; element?: Type; length: number };

export interface Param {
  name: string;
  type: Type;
  /** It has a default value, which only AssemblyScript supplies. */
  optional?: boolean;
}

export interface Signature {
  params: Param[];
  result?: Type;
}

export interface BoundFunction {
  /** An import's namespace. */
  module?: string;
  name: string;
  /** Absent if it stays raw. */
  signature?: Signature;
  /** The comment above it in the source. */
  comment?: string;
  /** Why it, or a part of it, is no more than a pointer or a number. */
  notes: string[];
}

export const scalar = (name: ScalarName): Scalar => ({ kind: 'scalar', name });

export const isInteger = (type: Type): type is Scalar => type.kind === 'scalar' && /^[iu]/.test(type.name);

/** The typed array that holds elements of this type, if one does. */
export function arrayName(type: Type | undefined): string | undefined {
  if (type?.kind !== 'scalar' || type.name === 'bool') return undefined;
  return `${accessorName(type.name)}Array`;
}

/** What follows `get` and `set` in the names of a DataView's methods. */
export function accessorName(name: ScalarName): string {
  if (name === 'bool') return 'Uint8';
  const bits = name.slice(1);
  return name[0] === 'f' ? `Float${bits}` : `${bits === '64' ? 'Big' : ''}${name[0] === 'i' ? 'Int' : 'Uint'}${bits}`;
}

/** The arrays whose length a parameter is. JavaScript leaves such a parameter out. */
export function countedBy({ params }: Signature, param: Param): Param[] {
  if (param.type.kind !== 'scalar') return [];
  return params.filter(({ type }) => type.kind === 'slice' && type.mode !== 'out' && type.length === param.name);
}

/** The parameters that JavaScript sees. */
export const inputsOf = (signature: Signature): Param[] =>
  signature.params.filter(
    (param) => !('mode' in param.type && param.type.mode === 'out') && countedBy(signature, param).length === 0,
  );

/** The parameters that come back with the result. One that is only the length of an array does not. */
export function outputsOf({ params, result }: Signature): Param[] {
  const lengthOf = (type: Type | undefined): Length | undefined =>
    type?.kind === 'reference' ? lengthOf(type.target) : type?.kind === 'slice' ? type.length : undefined;
  const lengths = new Set(
    [result, ...params.map(({ type }) => type)].map((type) =>
      type?.kind === 'slice' && type.mode === 'mut' ? undefined : lengthOf(type),
    ),
  );
  return params.filter(({ name, type }) => {
    if (type.kind === 'slice') return type.mode === 'out';
    if (type.kind !== 'reference' || type.mode === 'const') return false;
    // A struct that is changed stays the caller's object.
    return (type.mode === 'out' || type.target.kind !== 'struct') && !lengths.has(name);
  });
}

/**
 * Calls `visit` for each type and the types within it, and goes into each struct once. `reach` says how far: to what a
 * value holds, also to what its functions take and give, or also to what its pointers point to.
 */
export function visitTypes(
  roots: Iterable<Type | undefined>,
  visit: (type: Type) => void,
  reach: 'values' | 'functions' | 'pointers',
): void {
  const queue = [...roots];
  const seen = new Set<Struct>();
  const addStruct = (struct: Struct | undefined): void => {
    if (!struct || seen.has(struct)) return;
    seen.add(struct);
    for (const field of struct.fields) queue.push(field.type);
  };
  for (const type of queue) {
    if (!type) continue;
    visit(type);
    if (type.kind === 'struct') addStruct(type.struct);
    else if (type.kind === 'pointer') addStruct(reach === 'pointers' ? type.target?.() : undefined);
    else if (type.kind === 'reference') queue.push(type.target);
    else if (type.kind === 'callback') queue.push(...(reach === 'values' ? [] : typesOf(type.signature)));
    else if ('element' in type) queue.push(type.element);
  }
}

export const typesOf = (signature: Signature | undefined): (Type | undefined)[] =>
  signature ? [...signature.params.map(({ type }) => type), signature.result] : [];

/** Whether one of these kinds of value is among the types, or inside them. A function's own types do not count. */
export function holds(types: (Type | undefined)[], ...kinds: Type['kind'][]): boolean {
  let found = false;
  visitTypes(types, (type) => void (found ||= kinds.includes(type.kind)), 'values');
  return found;
}
