import { canonicalTypes, isSubtype, type TypeScope } from './canonical.ts';
import type { Feature } from './features.ts';
import type { Limits, MemoryType, WasmModule } from './module.ts';
import { overLimit } from './size-limits.ts';
import { featureOfType } from './type-features.ts';
import {
  type DefinedType,
  type FieldType,
  heapOf,
  I64,
  isConcrete,
  isRef,
  type StorageType,
  typeIndexOf,
} from './types.ts';

/** Where validation reports to. */
export interface Report {
  fail(reason: string): never;
  use(feature: Feature | undefined): void;
  /** Says which item of the section is checked next. */
  at?(index: number): void;
}

function storageTypesOf(type: DefinedType): StorageType[] {
  if (type.kind === 'func') return [...type.params, ...type.results];
  return (type.kind === 'array' ? [type.element] : type.fields).map((field) => field.type);
}

function refines(type: DefinedType, parent: DefinedType, scope: TypeScope): boolean {
  const all = (types: readonly StorageType[], others: readonly StorageType[]): boolean =>
    types.length === others.length && types.every((item, i) => isSubtype(item, scope, others[i]));
  const field = (own: FieldType | undefined, inherited: FieldType): boolean =>
    own?.mutable === inherited.mutable &&
    isSubtype(own.type, scope, inherited.type) &&
    (!own.mutable || isSubtype(inherited.type, scope, own.type));
  if (type.kind === 'func')
    return parent.kind === 'func' && all(parent.params, type.params) && all(type.results, parent.results);
  if (type.kind === 'array') return parent.kind === 'array' && field(type.element, parent.element);
  return parent.kind === 'struct' && parent.fields.every((inherited, i) => field(type.fields[i], inherited));
}

export function validateValType(type: StorageType, typeCount: number, report: Report): void {
  if (isRef(type) && isConcrete(heapOf(type)) && typeIndexOf(heapOf(type)) >= typeCount) {
    report.fail(`unknown type ${typeIndexOf(heapOf(type))}`);
  }
  report.use(featureOfType(type));
}

export function validateTypes(module: WasmModule, report: Report): void {
  const depths: number[] = [];
  module.types.forEach((type, index) => {
    const { superIndex, groupStart, groupSize } = type;
    report.at?.(index);
    if (type.kind !== 'func' || !type.final || superIndex !== undefined || groupSize !== 1) report.use('gc');
    if (type.kind === 'func' && type.results.length > 1) report.use('multiValue');
    for (const item of storageTypesOf(type)) validateValType(item, groupStart + groupSize, report);
    if (superIndex !== undefined && superIndex >= index)
      report.fail(`type ${index} names a supertype that is not defined before it`);
    const tooDeep = overLimit(
      'levels of supertypes',
      (depths[index] = superIndex === undefined ? 0 : depths[superIndex] + 1),
    );
    if (tooDeep) report.fail(tooDeep);
  });
  module.types.forEach((type, index) => {
    if (type.superIndex === undefined) return;
    report.at?.(index);
    const parent = module.types[type.superIndex];
    if (parent.final) report.fail(`sub type ${index} extends type ${type.superIndex}, which is final`);
    if (!refines(type, parent, canonicalTypes(module)))
      report.fail(`sub type ${index} does not match its supertype ${type.superIndex}`);
  });
}

export function validateLimits(
  { minimum, maximum, addressType }: Limits,
  bound: number,
  what: string,
  report: Report,
): void {
  if (addressType === I64) report.use('memory64');
  if (Math.max(minimum, maximum ?? 0) > bound) report.fail(`${what} size must be at most ${bound}`);
  if (maximum !== undefined && minimum > maximum) {
    report.fail(`${what} size minimum must not be greater than maximum: ${minimum} and ${maximum}`);
  }
}

export function validateMemoryType(memory: MemoryType, report: Report): void {
  const { addressType, pageSizeLog2, shared, maximum } = memory;
  if (pageSizeLog2 !== 16) report.use('customPageSizes');
  if (pageSizeLog2 !== 16 && pageSizeLog2 !== 0) report.fail('invalid custom page size: it must be 1 or 65536');
  if (shared) report.use('threads');
  if (shared && maximum === undefined) report.fail('shared memory must have maximum');
  const bits = addressType === I64 ? 64 : 32;
  validateLimits(memory, Math.min(2 ** (bits - pageSizeLog2), 2 ** bits - 1), 'memory', report);
}
