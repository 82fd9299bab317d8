// The fields of structs by their numbers. Reading one by its name is about twice as fast as by a key.
import type { CanonicalType } from '@wasmport/binary/canonical';
import { hasType } from '../js-api/references.ts';
import type { Word } from '../js-api/items.ts';
import { fieldName, type WasmStruct } from '../semantics/gc.ts';

export function readField(struct: WasmStruct, word: number): Word {
  if (word < 4) return word < 2 ? (word ? struct.f1 : struct.f0) : word === 2 ? struct.f2 : struct.f3;
  if (word < 8) return word < 6 ? (word === 4 ? struct.f4 : struct.f5) : word === 6 ? struct.f6 : struct.f7;
  return struct[fieldName(word)];
}

export function writeField(struct: WasmStruct, word: number, value: Word): void {
  if (word === 0) struct.f0 = value;
  else if (word === 1) struct.f1 = value;
  else if (word === 2) struct.f2 = value;
  else if (word === 3) struct.f3 = value;
  else if (word === 4) struct.f4 = value;
  else if (word === 5) struct.f5 = value;
  else struct[fieldName(word)] = value;
}

export const isOfType = (ref: Word, type: CanonicalType, nullable: number): boolean =>
  ref === null ? nullable !== 0 : hasType(ref, type);
