// The `wasm:js-string` builtin set.
import { EXTERNREF, Heap, I16, I32, concrete, refType, type ArrayType, type ValType } from '@wasmport/binary/types';
import { checkRange, type WasmArray } from '../semantics/gc.ts';
import { trap } from './errors.ts';
import { FuncInstance, hostFuncType, type Run } from './items.ts';

/** Well below every engine's limit on the number of arguments. */
const CHUNK = 4096;

const text = (value: unknown): string => (typeof value === 'string' ? value : trap('CastFailure'));

function checkIndex(string: string, index: number): number {
  return index >>> 0 < string.length ? index : trap('ArrayOutOfBounds', 'string offset out of bounds');
}

function fromCharCodeArray(array: WasmArray | null, start: number, end: number): string {
  const items = checkRange(array, start, (end - start) | 0).items as Uint16Array | number[];
  let result = '';
  for (let i = start; i < end; i += CHUNK) {
    result += Reflect.apply(String.fromCharCode, null, items.slice(i, Math.min(i + CHUNK, end)));
  }
  return result;
}

function intoCharCodeArray(value: unknown, array: WasmArray | null, start: number): number {
  const string = array ? text(value) : '';
  const { items } = checkRange(array, start, string.length);
  for (let i = 0; i < string.length; i++) items[start + i] = string.charCodeAt(i);
  return string.length;
}

function fromCodePoint(code: number): string {
  return code >>> 0 > 0x10ffff ? trap('CastFailure', `invalid code point ${code >>> 0}`) : String.fromCodePoint(code);
}

function substring(value: unknown, start: number, end: number): string {
  return text(value).slice(start >>> 0, end >>> 0);
}

/** The builtin of that name, as function `index` of its importer. */
export function stringBuiltin(name: string, index: number): FuncInstance | undefined {
  const string = refType(Heap.extern, false);
  const chars = refType(concrete(0), true);
  const element = { type: I16, mutable: true };
  const charArray: ArrayType = { kind: 'array', element, final: true, groupStart: 0, groupSize: 1 };
  const builtins: Record<string, [params: ValType[], result: ValType, run: Run]> = {
    cast: [[EXTERNREF], string, text],
    test: [[EXTERNREF], I32, (a) => +(typeof a === 'string')],
    fromCharCodeArray: [[chars, I32, I32], string, fromCharCodeArray],
    intoCharCodeArray: [[EXTERNREF, chars, I32], I32, intoCharCodeArray],
    fromCharCode: [[I32], string, (code) => String.fromCharCode(code)],
    fromCodePoint: [[I32], string, fromCodePoint],
    charCodeAt: [[EXTERNREF, I32], I32, (a, at) => text(a).charCodeAt(checkIndex(a, at))],
    codePointAt: [[EXTERNREF, I32], I32, (a, at) => text(a).codePointAt(checkIndex(a, at))],
    length: [[EXTERNREF], I32, (a) => text(a).length],
    concat: [[EXTERNREF, EXTERNREF], string, (a, b) => text(a) + text(b)],
    substring: [[EXTERNREF, I32, I32], string, substring],
    equals: [[EXTERNREF, EXTERNREF], I32, (a, b) => +((a === null ? a : text(a)) === (b === null ? b : text(b)))],
    compare: [[EXTERNREF, EXTERNREF], I32, (a, b) => (text(a) < text(b) ? -1 : +(a !== b))],
  };
  if (!Object.hasOwn(builtins, name)) return undefined;
  const [params, result, run] = builtins[name];
  return new FuncInstance(hostFuncType(params, [result], [charArray]), index, undefined, run);
}
