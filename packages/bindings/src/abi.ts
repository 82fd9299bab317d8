/** The wasm C ABI, as BasicCABI.md of the WebAssembly tool conventions gives it: layouts, and how values are passed. */
import { F32, F64, I32, I64, type Signature as CoreSignature, type ValType } from '@wasmport/binary';
import { type Field, SCALAR_SIZES, type Signature, type Struct, type Type } from './model.ts';

export const POINTER_SIZE = 4;

/** A slice whose count lies after its pointer. */
export const isPair = (type: Type): boolean => type.kind === 'slice' && type.length === undefined;

export function sizeOf(type: Type): number {
  if (type.kind === 'scalar') return SCALAR_SIZES[type.name];
  if (type.kind === 'struct') return type.struct.size;
  if (type.kind === 'fixed') return type.length * (type.element ? sizeOf(type.element) : 1);
  return isPair(type) ? 2 * POINTER_SIZE : POINTER_SIZE;
}

export function alignOf(type: Type): number {
  if (type.kind === 'scalar') return SCALAR_SIZES[type.name];
  if (type.kind === 'struct') return type.struct.align;
  if (type.kind === 'fixed') return type.element ? alignOf(type.element) : 1;
  return POINTER_SIZE;
}

export const alignTo = (offset: number, align: number): number => Math.ceil(offset / align) * align;

/** Each field goes at the lowest offset that its alignment allows. */
export function layOut(name: string, members: Omit<Field, 'offset'>[]): Struct {
  let size = 0;
  let align = 1;
  const fields = members.map((member) => {
    const offset = alignTo(size, alignOf(member.type));
    size = offset + sizeOf(member.type);
    align = Math.max(align, alignOf(member.type));
    return { ...member, offset };
  });
  return { name, size: alignTo(size, align), align, fields };
}

/** As one wasm value, through a pointer to a copy, or not at all. */
export type Passing = ValType | 'indirect' | 'ignored';

/** A struct that holds a single scalar, at any depth and without padding, is passed as that scalar. */
export function passingOf(type: Type): Passing {
  if (type.kind === 'scalar') {
    return type.name === 'f32' ? F32 : type.name === 'f64' ? F64 : SCALAR_SIZES[type.name] === 8 ? I64 : I32;
  }
  if (type.kind === 'fixed') return type.length === 1 && type.element ? passingOf(type.element) : 'indirect';
  if (type.kind !== 'struct') return isPair(type) ? 'indirect' : I32;
  const { fields, size, isIndirect } = type.struct;
  if (isIndirect) return 'indirect';
  if (fields.length === 0) return 'ignored';
  return fields.length === 1 && sizeOf(fields[0].type) === size ? passingOf(fields[0].type) : 'indirect';
}

/** The wasm type of a function. An indirect result is written through a pointer that comes before the parameters. */
export function coreSignature({ params, result }: Signature): CoreSignature {
  const returned = result ? passingOf(result) : 'ignored';
  const passed = params.map(({ type }) => passingOf(type)).filter((passing) => passing !== 'ignored');
  return {
    params: [...(returned === 'indirect' ? [I32] : []), ...passed.map((type) => (type === 'indirect' ? I32 : type))],
    results: typeof returned === 'number' ? [returned] : [],
  };
}

const isSame = (a: CoreSignature, b: CoreSignature): boolean =>
  a.params.join() === b.params.join() && a.results.join() === b.results.join();

/** Whether the function gives its slice as two results. No C compiler does, but text written by hand may. */
export const returnsPair = (signature: Signature, core: CoreSignature): boolean =>
  signature.result !== undefined &&
  isPair(signature.result) &&
  isSame({ params: coreSignature(signature).params.slice(1), results: [I32, I32] }, core);

export const fits = (signature: Signature, core: CoreSignature): boolean =>
  isSame(coreSignature(signature), core) || returnsPair(signature, core);
