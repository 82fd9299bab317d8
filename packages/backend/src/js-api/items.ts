// The run-time items that both software backends work on.
import { canonicalTypes, type CanonicalType, type TypeScope } from '@wasmport/binary/canonical';
import type { WasmModule } from '@wasmport/binary/module';
import { wordCount, type DefinedType, type FuncType, type ValType } from '@wasmport/binary/types';
import type { MemoryInstance } from './memory-instance.ts';
import type { TableInstance } from './table-instance.ts';

/**
 * Values are flattened into words. An i32 is a signed integer, an i64 two of them (low first), a v128 four. An f64 is
 * a number with its bits; an f32 is a number as `f32FromBits` makes it. A reference is null or else:
 * - func: a `FuncInstance`; exn: a `WasmException`; extern: the JS value itself;
 * - any: a number (a signed i31), or an object with a `type`: a struct, an array or a boxed host value.
 *
 * Engines rewrite NaN bits in arrays that hold only numbers. Keep lists of words in rest arguments or `wordList()`.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- validation fixes each word's type, which TypeScript cannot see
export type Word = any;

export type Run = (...words: Word[]) => Word;

export type CanonicalFuncType = CanonicalType<FuncType>;

/** The type of a function or tag that no module declares. It may refer to the types in `before`. */
export function hostFuncType(params: ValType[], results: ValType[], before: DefinedType[] = []): CanonicalFuncType {
  const type: FuncType = { kind: 'func', params, results, final: true, groupStart: before.length, groupSize: 1 };
  return canonicalTypes({ types: [...before, type] }).at(-1) as CanonicalFuncType;
}

export { wordCount };

/** An empty array that stores numbers as they are. */
export function wordList(): Word[] {
  const list = [null];
  list.pop();
  return list;
}

export class FuncInstance {
  declare readonly type: CanonicalFuncType;
  /**
   * Takes exactly the parameters' words and returns the first result word; the others are in the spill arrays of
   * `calls.ts`. It is replaced after lazy translation, so read it for each call, and call it as a method: one stub
   * can then serve all functions through `this`.
   */
  declare run: Run;
  /** Present if the function makes tail calls: like `run`, but may return `TAIL_CALL`. */
  declare body: Run | undefined;
  /** Its index in the module that defined it, or first imported it. */
  declare readonly index: number;
  /** Undefined for a host function. */
  declare readonly instance: ModuleInstance | undefined;
  /** Free for the backend that runs it. */
  declare code: unknown;
  declare object: object | undefined;

  constructor(type: CanonicalFuncType, index: number, instance?: ModuleInstance, run?: Run) {
    this.type = type;
    this.run = run!;
    this.body = undefined;
    this.index = index;
    this.instance = instance;
    this.code = undefined;
    this.object = undefined;
  }
}

/** The value's words are `v`, `v1`, `v2` and `v3`. */
export interface GlobalInstance {
  v: Word;
  v1: number;
  v2: number;
  v3: number;
  readonly type: ValType;
  /** What `type` refers to. */
  readonly scope: TypeScope;
  readonly mutable: boolean;
  object: object | undefined;
}

export function newGlobal(type: ValType, scope: TypeScope, mutable: boolean, words: Word[]): GlobalInstance {
  return { v: words[0], v1: words[1] | 0, v2: words[2] | 0, v3: words[3] | 0, type, scope, mutable, object: undefined };
}

export function globalWords({ type, v, v1, v2, v3 }: GlobalInstance): Word[] {
  const words = wordList();
  words.push(v, v1, v2, v3);
  words.length = wordCount(type);
  return words;
}

export interface TagInstance {
  readonly type: CanonicalFuncType;
  object?: object;
}

/**
 * An exception in flight, and the value of an exnref. Guests catch this class and nothing else: whatever a host
 * function throws arrives as one, unless it is a trap. `throw_ref` and `rethrow` throw the same object again.
 */
export class WasmException {
  declare readonly tag: TagInstance;
  declare readonly words: Word[];
  declare object: object | undefined;

  constructor(tag: TagInstance, ...words: Word[]) {
    this.tag = tag;
    this.words = words;
    this.object = undefined;
  }
}

/** Each list is a whole index space. */
export interface ModuleInstance {
  readonly module: WasmModule;
  readonly types: TypeScope;
  readonly funcs: FuncInstance[];
  readonly tables: TableInstance[];
  readonly memories: MemoryInstance[];
  readonly globals: GlobalInstance[];
  readonly tags: TagInstance[];
  /** `elem.drop` and `data.drop` replace an entry with an empty one. */
  readonly elementSegments: Word[][];
  readonly dataSegments: Uint8Array[];
  /** The interpreter's `Tier`, if it hands this instance's hot functions to the compiler. */
  tier: unknown;
}
