/**
 * Zig's DWARF has no `const`, no sentinels, no types of functions and no struct results, so these come from the text of
 * the prototype. Without the source, every array is copied back and a string is a pointer.
 */
import { SCALAR_SIZES, scalar, type ScalarName, type Type } from '../model.ts';
import { splitParams } from '../sources.ts';
import type { Options } from './signatures.ts';
import type { Pointee } from './types.ts';

const C_TYPES: Record<string, ScalarName> = {
  usize: 'u32',
  isize: 'i32',
  c_int: 'i32',
  c_uint: 'u32',
  c_long: 'i32',
  c_ulong: 'u32',
};

const typeIn = (param: string): string => param.replace(/^(noalias\s+)?\w+\s*:|^callconv\(.*?\)/, '').trim();

function typeOf(text: string, options: Options): Type | undefined {
  const name = Object.hasOwn(C_TYPES, text) ? C_TYPES[text] : text;
  if (Object.hasOwn(SCALAR_SIZES, name)) return scalar(name as ScalarName);
  if (/^\??\[\*:0\]const u8$/.test(text)) return { kind: 'cstring' };
  return /^\??(\*|\[\*)/.test(text) ? { kind: 'pointer' } : options.named(text.replace(/^.*\./, ''));
}

function callbackOf(text: string, options: Options): Type | undefined {
  const list = options.noCallbacks ? undefined : splitParams(text, text.indexOf('('));
  if (!list) return undefined;
  const params = list.params.map((param, index) => ({ name: `arg${index}`, type: typeOf(typeIn(param), options)! }));
  const returns = typeIn(list.tail);
  const result = returns === 'void' ? undefined : typeOf(returns, options);
  const isKnown = params.every(({ type }) => type) && (returns === 'void' || (result && result.kind !== 'cstring'));
  return isKnown ? { kind: 'callback', signature: { params, result } } : undefined;
}

/** A pointer, as its text in the source shows it. */
export function zigParam(param: string, pointee: Pointee, options: Options): { pointee: Pointee; known?: Type } {
  const text = typeIn(param);
  if (/^\??\*const fn\b/.test(text))
    return { pointee, known: callbackOf(text, options) ?? { kind: 'pointer', brand: 'function' } };
  const [, shape, isConst] = /^\??(\*|\[\*[^\]]*\])\s*(const\b)?/.exec(text) ?? [];
  if (!shape) return { pointee };
  const isChar = (shape === '[*:0]' && pointee.names.at(-1) === 'u8') || pointee.names.at(-1) === 'c_char';
  return {
    pointee: { ...pointee, isChar, isConst: !!isConst, isSingle: shape === '*' && pointee.entry !== undefined },
  };
}

export const zigResult = (tail: string | undefined, options: Options): Type | undefined =>
  tail === undefined ? undefined : typeOf(typeIn(tail), options);
