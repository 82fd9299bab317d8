/** The types of a module's imports and exports, as plain data. */

/** A value type as the text format spells it: `i32`, `externref`, `(ref null 3)`. */
export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128' | 'funcref' | 'externref' | (string & {});

/** Any function that crosses between the host and wasm. */
// oxlint-disable-next-line typescript/no-explicit-any -- wasm functions take and return any JavaScript value
export type Func = (this: any, ...args: any[]) => any;

/** The signature of a function or a tag. */
export interface FunctionType {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

interface Sizes {
  readonly minimum: number;
  readonly maximum?: number;
  /** Absent for 32-bit addresses. */
  readonly address?: 'i64';
}

/** A memory's sizes, in pages. */
export interface MemoryType extends Sizes {
  readonly shared?: boolean;
  /** In bytes; absent for 65,536. */
  readonly pageSize?: number;
}

/** A table's sizes, in elements. */
export interface TableType extends Sizes {
  readonly element: ValueType;
}

/** What a global holds, and whether it can be set. */
export interface GlobalType {
  readonly value: ValueType;
  readonly mutable: boolean;
}

/** The kind and type of anything that can be imported or exported. */
export type ExternType =
  | { readonly kind: 'function'; readonly type: FunctionType }
  | { readonly kind: 'tag'; readonly type: FunctionType }
  | { readonly kind: 'memory'; readonly type: MemoryType }
  | { readonly kind: 'table'; readonly type: TableType }
  | { readonly kind: 'global'; readonly type: GlobalType };

/** One export of a module. */
export type ExportType = { readonly name: string } & ExternType;

/** One import of a module. */
export type ImportType = { readonly module: string } & ExportType;

/** The JavaScript type of a wasm value. */
export type ValueOf<T> = T extends 'i32' | 'f32' | 'f64' ? number : T extends 'i64' ? bigint : unknown;

/** The JavaScript types of a list of wasm values. */
export type ValuesOf<T extends readonly ValueType[]> = { -readonly [K in keyof T]: ValueOf<T[K]> };

/** What a function with these results returns: nothing, a value or a tuple. */
export type ResultOf<T extends readonly ValueType[]> = T extends readonly []
  ? void
  : T extends readonly [infer Only]
    ? ValueOf<Only>
    : ValuesOf<T>;

/** A backend's `WebAssembly.Memory`, spelled out so that declarations need no DOM library. */
export interface RawMemory<Buffer extends ArrayBufferLike = ArrayBuffer, Size extends number | bigint = number> {
  readonly buffer: Buffer;
  grow(pages: Size): Size;
}

/** A backend's `WebAssembly.Table`. */
export interface RawTable<Element = unknown, Size extends number | bigint = number> {
  readonly length: Size;
  get(index: Size): Element;
  set(index: Size, value?: Element): void;
  grow(elements: Size, value?: Element): Size;
}

/** A backend's `WebAssembly.Global`. Wrap it in `Readonly` when it is immutable. */
export interface RawGlobal<Value = unknown> {
  value: Value;
  valueOf(): Value;
}

/** A backend's `WebAssembly.Tag`. */
export type RawTag = object;

/** One of the three ways to run wasm. */
export type BackendName = 'native' | 'js' | 'interpreter';

/** The W3C namespace: the host's own, or the one that `wasmport/js` or `wasmport/interpreter` exports. */
export interface Namespace {
  readonly Module: unknown;
  readonly Instance: unknown;
  readonly Memory: unknown;
}
