/** Core types inside a component: their definitions, module types, and what matches what. */
import {
  canonicalTypes,
  concrete,
  type DefinedType,
  emptyModule,
  EXTERN_KINDS,
  type FieldType,
  funcTypeOf,
  heapOf,
  isCanonicalSubtype,
  isConcrete,
  isNullable,
  isRef,
  isSubtype,
  I64,
  type Limits,
  type Reader,
  readGlobalType,
  readMemoryType,
  readRecGroup,
  readTableType,
  readTagType,
  refType,
  type Report,
  type Signature,
  signatureName,
  typeIndexOf,
  TypeForm,
  typeName,
  validateLimits,
  validateMemoryType,
  validateTypes,
  type WasmModule,
} from '@wasmport/binary';
import { describeModule } from '@wasmport/runtime/prepare';
import type { ModuleType } from '../types.ts';
import { type CoreType, expectByte, malformed, Scope, type Session } from './scope.ts';

/** The types of a module's imports, by `JSON.stringify([module, name])`, and of its exports. */
export interface ModuleItems {
  imports: Map<string, CoreType>;
  exports: Map<string, CoreType>;
}

const itemsByType = new WeakMap<ModuleType, ModuleItems>();

export const itemsOf = (type: ModuleType): ModuleItems => itemsByType.get(type)!;

export const importKey = (module: string, name: string): string => JSON.stringify([module, name]);

export function moduleTypeOf(module: WasmModule, session: Session): ModuleType {
  const items: ModuleItems = { imports: new Map(), exports: new Map() };
  for (const { module: from, name, kind, index } of module.imports) {
    const key = importKey(from, name);
    if (items.imports.has(key)) session.fail(`a module in a component imports ${key} twice`);
    items.imports.set(key, { kind, module, index });
  }
  for (const { name, kind, index } of module.exports) {
    if (items.exports.has(name)) session.fail(`a module type exports ${JSON.stringify(name)} twice`);
    items.exports.set(name, { kind, module, index });
  }
  for (const { kind, index } of [...module.imports, ...module.exports]) {
    if (kind !== 'function' && kind !== 'tag') continue;
    session.spend(sizeOf(module.types[module[kind === 'tag' ? 'tags' : 'funcs'][index].typeIndex]) >> 3);
  }
  const { imports, exports } = describeModule(module);
  const type: ModuleType = { kind: 'module', imports, exports };
  itemsByType.set(type, items);
  return type;
}

const reportTo = (session: Session): Report => ({ fail: (reason) => session.fail(reason), use() {} });

function poolIndex(scope: Scope, index: number): number {
  const { type } = scope.at('core type', index);
  return typeof type === 'number' ? type : scope.fail(`core type ${index} is a module type`);
}

/** The pool's index of a core function type. */
export function funcTypeIndex(scope: Scope, index: number): number {
  const found = poolIndex(scope, index);
  if (scope.session.pool.types[found].kind !== 'func') scope.fail(`core type ${index} is not a function type`);
  return found;
}

function inPool(scope: Scope, type: number): number {
  if (!isRef(type) || !isConcrete(heapOf(type))) return type;
  return refType(concrete(poolIndex(scope, typeIndexOf(heapOf(type)))), isNullable(type));
}

function sizeOf(type: DefinedType): number {
  if (type.kind === 'func') return type.params.length + type.results.length;
  return type.kind === 'array' ? 1 : type.fields.length;
}

function defineGroup(reader: Reader, scope: Scope): void {
  const { session } = scope;
  const { types } = session.pool;
  const group: DefinedType[] = [];
  readRecGroup(reader, group);
  const groupStart = types.length;
  group.forEach((_, i) => scope.add('core type', { type: groupStart + i }));
  const value = (type: number): number => inPool(scope, type);
  const field = ({ type, mutable }: FieldType): FieldType => ({ type: value(type), mutable });
  for (const type of group) {
    const place = {
      groupStart,
      superIndex: type.superIndex === undefined ? undefined : poolIndex(scope, type.superIndex),
    };
    if (type.kind === 'func') {
      types.push({ ...type, ...place, params: type.params.map(value), results: type.results.map(value) });
    } else if (type.kind === 'array') types.push({ ...type, ...place, element: field(type.element) });
    else types.push({ ...type, ...place, fields: type.fields.map(field) });
  }
  // Indices were checked on the way into the pool, so only supertypes are left to validate.
  if (group.some((type) => type.superIndex !== undefined)) {
    session.spend(types.reduce((sum, type) => sum + 1 + (sizeOf(type) >> 3), 0));
    validateTypes(session.pool, reportTo(session));
  }
}

function readExternType(reader: Reader, scope: Scope, module: WasmModule): Omit<CoreType, 'module'> {
  const kind = EXTERN_KINDS[reader.byte()] ?? malformed(reader, 'core import or export kind');
  const report = reportTo(scope.session);
  let count: number;
  if (kind === 'function') count = module.funcs.push({ typeIndex: funcTypeIndex(scope, reader.u32()), offset: 0 });
  else if (kind === 'tag') {
    const typeIndex = funcTypeIndex(scope, readTagType(reader).typeIndex);
    if ((module.types[typeIndex] as Signature).results.length > 0) scope.fail('a tag cannot have results');
    count = module.tags.push({ typeIndex });
  } else if (kind === 'global') {
    const { type, mutable } = readGlobalType(reader);
    count = module.globals.push({ type: inPool(scope, type), mutable });
  } else if (kind === 'table') {
    const table = readTableType(reader);
    validateLimits(table, table.addressType === I64 ? 2 ** 64 : 2 ** 32 - 1, 'table', report);
    count = module.tables.push({ ...table, element: inPool(scope, table.element) });
  } else {
    const memory = readMemoryType(reader);
    validateMemoryType(memory, report);
    count = module.memories.push(memory);
  }
  return { kind, index: count - 1 };
}

function readModuleType(reader: Reader, parent: Scope): ModuleType {
  const scope = new Scope(parent.session, 'instance type', parent);
  const module: WasmModule = { ...emptyModule(), types: parent.session.pool.types };
  reader.vector(() => {
    const form = reader.byte();
    if (form === 0) {
      module.imports.push({ module: reader.name(), name: reader.name(), ...readExternType(reader, scope, module) });
    } else if (form === 1) {
      if (reader.peek() === TypeForm.sub) reader.fail('a module type cannot define a module type');
      readCoreType(reader, scope);
    } else if (form === 2) {
      expectByte(reader, 0x10, 'sort of an alias in a module type');
      expectByte(reader, 0x01, 'target of an alias in a module type');
      scope.add('core type', { type: poolIndex(scope.outer(reader.u32()), reader.u32()) });
    } else if (form === 3) module.exports.push({ name: reader.name(), ...readExternType(reader, scope, module) });
    else malformed(reader, 'declaration in a module type');
  });
  return moduleTypeOf(module, parent.session);
}

export function readCoreType(reader: Reader, scope: Scope): void {
  // A module type has the opcode of a non-final subtype, which therefore takes a zero before it here.
  if (reader.accept(TypeForm.sub)) return void scope.add('core type', { type: readModuleType(reader, scope) });
  if (reader.accept(0) && reader.peek() !== TypeForm.sub) reader.fail('malformed core type');
  defineGroup(reader, scope);
}

/** The type of a function that the component makes. */
export function newCoreFunc({ pool }: Session, { params, results }: Signature): CoreType {
  const typeIndex = pool.types.length;
  pool.types.push({ kind: 'func', final: true, groupStart: typeIndex, groupSize: 1, params, results });
  return { kind: 'function', module: pool, index: pool.funcs.push({ typeIndex, offset: 0 }) - 1 };
}

export const signatureTextOf = ({ module, index }: CoreType): string => signatureName(funcTypeOf(module, index));

function limitsMismatch(actual: Limits, expected: Limits): string | undefined {
  if (actual.addressType !== expected.addressType) return `expected ${typeName(expected.addressType)} addresses`;
  const range = ({ minimum, maximum }: Limits): string => `${minimum} to ${maximum ?? 'any'}`;
  const fits = actual.minimum >= expected.minimum && (actual.maximum ?? Infinity) <= (expected.maximum ?? Infinity);
  return fits ? undefined : `expected a size of ${range(expected)}, found ${range(actual)}`;
}

/** Why `actual` cannot be imported as `expected`, if it cannot. */
export function coreMismatch(actual: CoreType, expected: CoreType): string | undefined {
  const { kind } = expected;
  if (actual.kind !== kind) return `expected a ${kind}, found a ${actual.kind}`;
  const [have, want] = [actual, expected].map(({ module }) => canonicalTypes(module));
  const valueMismatch = (a: number, b: number, exact: boolean): string | undefined =>
    isSubtype(a, have, b, want) && (!exact || isSubtype(b, want, a, have))
      ? undefined
      : `expected a ${kind} of ${typeName(b)}, found one of ${typeName(a)}`;
  if (kind === 'function' || kind === 'tag') {
    const space = kind === 'tag' ? 'tags' : 'funcs';
    const a = have[actual.module[space][actual.index].typeIndex];
    const b = want[expected.module[space][expected.index].typeIndex];
    if (kind === 'tag' ? a === b : isCanonicalSubtype(a, b)) return undefined;
    return `expected ${signatureName(b as Signature)}, found ${signatureName(a as Signature)}`;
  }
  if (kind === 'global') {
    const [a, b] = [actual, expected].map(({ module, index }) => module.globals[index]);
    if (a.mutable !== b.mutable) return `expected a global that is ${b.mutable ? 'mutable' : 'immutable'}`;
    return valueMismatch(a.type, b.type, b.mutable);
  }
  if (kind === 'table') {
    const [a, b] = [actual, expected].map(({ module, index }) => module.tables[index]);
    return valueMismatch(a.element, b.element, true) ?? limitsMismatch(a, b);
  }
  const [a, b] = [actual, expected].map(({ module, index }) => module.memories[index]);
  if (a.shared !== b.shared) return `expected a memory that is ${b.shared ? '' : 'not '}shared`;
  return a.pageSizeLog2 === b.pageSizeLog2 ? limitsMismatch(a, b) : 'expected another page size';
}
