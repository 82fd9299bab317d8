// ToJSValue and ToWebAssemblyValue, and the functions that cross the boundary with them.
import { topOf, type TypeScope } from '@wasmport/binary/canonical';
import {
  EXTERNREF,
  F32,
  F64,
  FUNCREF,
  Heap,
  I32,
  I64,
  V128,
  heapOf,
  isDefaultable,
  isRef,
  signatureName,
  typeName,
  type HeapType,
  type ValType,
} from '@wasmport/binary/types';
import { spillInts, spillValues } from './calls.ts';
import { asFailure, failures, isStackOverflow } from './errors.ts';
import {
  FuncInstance,
  WasmException,
  hostFuncType,
  wordCount,
  wordList,
  type CanonicalFuncType,
  type Run,
  type TagInstance,
  type Word,
} from './items.ts';
import { externalize, internalize, refMatches } from './references.ts';
import {
  Slot,
  defineInterface,
  rangeError,
  toAddress,
  toDictionary,
  toEnum,
  toSequence,
  typeError,
  withName,
} from './webidl.ts';

type HostFunction = (...args: unknown[]) => unknown;

export const funcSlot: Slot<FuncInstance> = /* @__PURE__ */ new Slot('Function');

const big = /* @__PURE__ */ new BigInt64Array(1);
const halves = /* @__PURE__ */ (() => new Int32Array(big.buffer))();

/** The top of a reference type's hierarchy; 0 for another type. */
const hierarchy = (type: ValType, scope: TypeScope): HeapType => (isRef(type) ? topOf(heapOf(type), scope) : 0);

const isWasmOnly = (type: ValType): boolean =>
  type === V128 || heapOf(type) === Heap.exn || heapOf(type) === Heap.noexn;

export function checkCrossable(type: ValType): void {
  if (isWasmOnly(type)) typeError(`${typeName(type)} has no JavaScript value`);
}

export function toValueType(name: unknown): ValType {
  const types = { i32: I32, i64: I64, f32: F32, f64: F64, v128: V128, externref: EXTERNREF, anyfunc: FUNCREF };
  return toEnum(name, types, 'a value type');
}

const same = (value: unknown): Word => value;
const toI32 = (value: unknown): number => (value as number) | 0;
const toF64 = (value: unknown): number => +(value as number);

function toI64(value: unknown): number {
  big[0] = value as bigint;
  spillInts[1] = halves[1];
  return halves[0];
}

function fromI64(low: number, high: number): bigint {
  halves[0] = low;
  halves[1] = high;
  return big[0];
}

/** A function from a JS value to its first word. It leaves an i64's second in `spillInts[1]`, as a call does. */
function converterToWasm(type: ValType, scope: TypeScope): (value: unknown) => Word {
  if (type === I32) return toI32;
  if (type === I64) return toI64;
  if (type === F32) return Math.fround as Run;
  if (type === F64) return toF64;
  if (type === EXTERNREF) return same;
  const top = hierarchy(type, scope);
  return (value) => {
    checkCrossable(type);
    const isRaw = value === null || top === Heap.extern;
    const ref = isRaw ? value : top === Heap.any ? internalize(value) : funcSlot.get(value as object);
    if ((isRaw || ref !== undefined) && refMatches(ref, type, scope)) return ref;
    return typeError(
      `expected ${top === Heap.func ? 'an exported wasm function' : 'a value'} of type ${typeName(type)}`,
    );
  };
}

/** A function from a value's words to JS. */
function converterToJs(type: ValType, scope: TypeScope): (first: Word, second: Word) => unknown {
  if (type === I64) return fromI64;
  const top = hierarchy(type, scope);
  return top === Heap.func ? (func) => func && exportFunc(func) : top === Heap.any ? externalize : same;
}

export function toJs(type: ValType, scope: TypeScope, first: Word, second?: Word): unknown {
  checkCrossable(type);
  return converterToJs(type, scope)(first, second);
}

export function toWords(type: ValType, scope: TypeScope, value: unknown, words: Word[] = wordList()): Word[] {
  words.push(converterToWasm(type, scope)(value));
  if (type === I64) words.push(spillInts[1]);
  return words;
}

export function defaultWords(type: ValType): Word[] {
  if (!isDefaultable(type)) typeError(`${typeName(type)} has no default value`);
  return type === EXTERNREF ? [undefined] : isRef(type) ? [null] : [0, 0];
}

function listToJs(types: readonly ValType[], scope: TypeScope, words: Word[]): unknown[] {
  let position = 0;
  return types.map((type) => converterToJs(type, scope)(words[position++], type === I64 && words[position++]));
}

function listToWasm(types: readonly ValType[], scope: TypeScope, values: unknown[]): Word[] {
  const words = wordList();
  types.forEach((type, i) => toWords(type, scope, values[i], words));
  return words;
}

const isInteger = (type: ValType): boolean => type === I32 || type === I64 || type === V128;

/** Collects the result words of the call that just returned `first`. */
export function takeResults(types: readonly ValType[], first: Word): Word[] {
  const words = wordList();
  for (const type of types) {
    const spill = isInteger(type) ? spillInts : spillValues;
    for (let i = wordCount(type); i > 0; i--) words.push(words.length ? spill[words.length] : first);
  }
  return words;
}

/** Spills result words, and returns the first. */
export function giveResults(types: readonly ValType[], words: Word[]): Word {
  let position = 0;
  for (const type of types) {
    const spill = isInteger(type) ? spillInts : spillValues;
    for (let i = wordCount(type); i > 0; i--, position++) if (position) spill[position] = words[position];
  }
  return words[0];
}

/** What JS gets for a value thrown out of wasm. */
export function leaveWasm(error: unknown): unknown {
  if (!(error instanceof WasmException)) return asFailure(error);
  return error.tag === jsTag() ? error.words[0] : exceptionSlot.wrap(error, Exception);
}

/** What wasm gets for a value thrown by a host function. */
function enterWasm(error: unknown): unknown {
  if (failures.has(error as object) || isStackOverflow(error)) return error;
  return exceptionSlot.get(error as object) ?? new WasmException(jsTag(), error);
}

const crosses = ({ params, results }: CanonicalFuncType): boolean => ![...params, ...results].some(isWasmOnly);

function refuseCall(type: CanonicalFuncType): never {
  return typeError(`a function of type ${signatureName(type)} cannot be called across the boundary to JavaScript`);
}

/** The Exported Function. */
export function exportFunc(func: FuncInstance): object {
  return func.object ?? funcSlot.bind(withName(makeExport(func), `${func.index}`, func.type.params.length), func);
}

/** All exports share their code, so V8 inlines no converter there. This spares the commonest two a call. */
const convert = (to: (value: unknown) => Word, value: unknown): Word =>
  to === toI32 ? toI32(value) : to === toF64 ? toF64(value) : to(value);

function makeExport(func: FuncInstance): HostFunction {
  const { params, results, scope } = func.type;
  if (!crosses(func.type)) return () => refuseCall(func.type);
  const single = results.length === 1 ? converterToJs(results[0], scope) : undefined;
  const finish = (first: Word): unknown => {
    if (single) return single(first, spillInts[1]);
    return results.length ? listToJs(results, scope, takeResults(results, first)) : undefined;
  };
  const converters = params.map((param) => converterToWasm(param, scope));
  const count = params.length;
  if (count > 4 || params.includes(I64)) {
    return (...args) => {
      const words = wordList();
      for (let i = 0; i < count; i++) {
        words.push(converters[i](args[i]));
        if (params[i] === I64) words.push(spillInts[1]);
      }
      try {
        return finish(func.run(...words));
      } catch (error) {
        throw leaveWasm(error);
      }
    };
  }
  // The common signatures allocate nothing.
  const [toA, toB, toC, toD] = converters;
  const isVoid = results.length === 0;
  return (a, b, c, d) => {
    if (count > 0) a = convert(toA, a);
    if (count > 1) b = convert(toB, b);
    if (count > 2) c = convert(toC, c);
    if (count > 3) d = convert(toD, d);
    try {
      let first: Word;
      if (count < 2) first = count ? func.run(a) : func.run();
      else first = count === 2 ? func.run(a, b) : count === 3 ? func.run(a, b, c) : func.run(a, b, c, d);
      return single === same ? first : isVoid ? undefined : finish(first);
    } catch (error) {
      throw leaveWasm(error);
    }
  };
}

export function importFunc(callable: HostFunction, type: CanonicalFuncType, index: number): FuncInstance {
  const { params, results, scope } = type;
  const target = crosses(type) ? callable : (): never => refuseCall(type);
  const passesAsIs = params.every((param) => converterToJs(param, scope) === same);
  const finishMany = (returned: unknown): Word => {
    const values = [...(returned as Iterable<unknown>)];
    if (values.length !== results.length) typeError(`an import gave ${values.length} of ${results.length} results`);
    return giveResults(results, listToWasm(results, scope, values));
  };
  const finish = results.length > 1 ? finishMany : results.length ? converterToWasm(results[0], scope) : (): void => {};
  return new FuncInstance(type, index, undefined, (...words) => {
    try {
      return finish(passesAsIs ? target(...words) : target(...listToJs(params, scope, words)));
    } catch (error) {
      throw enterWasm(error);
    }
  });
}

let theJsTag: TagInstance | undefined;

export function jsTag(): TagInstance {
  return (theJsTag ??= { type: hostFuncType([EXTERNREF], []) });
}

export const tagSlot: Slot<TagInstance> = /* @__PURE__ */ new Slot('Tag');
const exceptionSlot = /* @__PURE__ */ new Slot<WasmException>('Exception');
const stacks = /* @__PURE__ */ new WeakMap<WasmException, string | undefined>();

/** Defined here, as exceptions are values that cross the boundary and hold others. */
export const Exception = /* @__PURE__ */ defineInterface(
  class {
    constructor(exceptionTag: unknown, payload: unknown, ...[options]: unknown[]) {
      const tag = tagSlot.of(exceptionTag);
      const values = toSequence(payload, 'the payload');
      const { traceStack } = toDictionary(options, 'the options');
      const { params, scope } = tag.type;
      if (tag === jsTag()) typeError('an Exception cannot have JSTag; throw the value itself');
      if (values.length !== params.length) typeError(`the tag takes ${params.length} values, not ${values.length}`);
      const exception = new WasmException(tag, ...listToWasm(params, scope, values));
      exceptionSlot.bind(this, exception);
      if (traceStack) stacks.set(exception, new Error().stack);
    }

    getArg(exceptionTag: unknown, index: unknown): unknown {
      const { tag, words } = exceptionSlot.of(this);
      const given = tagSlot.of(exceptionTag);
      const wanted = toAddress(index, I32, 'the index');
      if (tag !== given) typeError('the exception has another tag');
      const { params, scope } = tag.type;
      if (wanted >= params.length) rangeError(`the exception has no value ${wanted}`);
      const position = params.slice(0, wanted).reduce((sum, type) => sum + wordCount(type), 0);
      return toJs(params[wanted], scope, words[position], words[position + 1]);
    }

    is(exceptionTag: unknown): boolean {
      return exceptionSlot.of(this).tag === tagSlot.of(exceptionTag);
    }

    get stack(): string | undefined {
      return stacks.get(exceptionSlot.of(this));
    }
  },
  'Exception',
);
