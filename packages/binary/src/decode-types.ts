import { LimitsFlag, TypeForm } from './format.ts';
import type { Global, Limits, MemoryType, Table, Tag } from './module.ts';
import { hex, type Reader } from './reader.ts';
import { type DefinedType, type FieldType, I16, I32, I64, I8 } from './types.ts';

function readMutability(reader: Reader): boolean {
  const byte = reader.byte();
  return byte > 1 ? reader.fail(`malformed mutability ${hex(byte)}`) : byte === 1;
}

function readField(reader: Reader): FieldType {
  const type = reader.accept(I8) ? I8 : reader.accept(I16) ? I16 : reader.valType();
  return { type, mutable: readMutability(reader) };
}

function readSubType(reader: Reader, groupStart: number, groupSize: number): DefinedType {
  const final = !reader.accept(TypeForm.sub);
  const supers = !final || reader.accept(TypeForm.subFinal) ? reader.vector(() => reader.u32()) : [];
  if (supers.length > 1) reader.fail('a type can have only one supertype');
  const superIndex = supers.at(0);
  const form = reader.byte();
  if (form === TypeForm.func) {
    const params = reader.vector(() => reader.valType(), 'parameters');
    const results = reader.vector(() => reader.valType(), 'results');
    return { kind: 'func', final, superIndex, groupStart, groupSize, params, results };
  }
  const common = { final, superIndex, groupStart, groupSize };
  if (form === TypeForm.array) return { kind: 'array', ...common, element: readField(reader) };
  if (form !== TypeForm.struct) reader.fail(`malformed type form ${hex(form)}`, reader.position - 1);
  return { kind: 'struct', ...common, fields: reader.vector(() => readField(reader), 'struct fields') };
}

/** Reads a recursion group, and appends its types. */
export function readRecGroup(reader: Reader, types: DefinedType[]): void {
  const start = types.length;
  const size = reader.accept(TypeForm.rec) ? reader.count('types') : 1;
  reader.limit('types', start + size);
  for (let i = 0; i < size; i++) types.push(readSubType(reader, start, size));
}

function readLimits(reader: Reader, allowedFlags: number): Limits {
  const flags = reader.byte();
  if (flags & ~allowedFlags) reader.fail(`malformed limits flags ${hex(flags)}`, reader.position - 1);
  return {
    minimum: reader.u64(),
    maximum: flags & LimitsFlag.maximum ? reader.u64() : undefined,
    addressType: flags & LimitsFlag.address64 ? I64 : I32,
  };
}

export function readTableType(reader: Reader): Table {
  return { element: reader.refType(), ...readLimits(reader, LimitsFlag.maximum | LimitsFlag.address64) };
}

export function readMemoryType(reader: Reader): MemoryType {
  const flags = reader.peek();
  return {
    ...readLimits(reader, 0x0f),
    shared: (flags & LimitsFlag.shared) !== 0,
    pageSizeLog2: flags & LimitsFlag.pageSize ? reader.u32() : 16,
  };
}

export function readGlobalType(reader: Reader): Global {
  return { type: reader.valType(), mutable: readMutability(reader) };
}

export function readTagType(reader: Reader): Tag {
  if (reader.byte() !== 0) reader.fail('malformed tag attribute', reader.position - 1);
  return { typeIndex: reader.u32() };
}
