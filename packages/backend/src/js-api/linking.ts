// Reading an import object, and matching what it gave against the module's types.
import { isCanonicalSubtype, isSubtype, type TypeScope } from '@wasmport/binary/canonical';
import type { Import, Limits } from '@wasmport/binary/module';
import { I64, isRef, signatureName, typeName, type ValType } from '@wasmport/binary/types';
import { LinkError } from './errors.ts';
import { NO_THREADS, globalSlot, memorySlot, tableSlot } from './externs.ts';
import {
  newGlobal,
  type CanonicalFuncType,
  type FuncInstance,
  type GlobalInstance,
  type TagInstance,
} from './items.ts';
import type { MemoryInstance } from './memory-instance.ts';
import { importName, type CompiledModule } from './module.ts';
import type { TableInstance } from './table-instance.ts';
import { funcSlot, importFunc, tagSlot, toWords } from './values.ts';
import { isObject, typeError } from './webidl.ts';

export type Extern = FuncInstance | TableInstance | MemoryInstance | GlobalInstance | TagInstance;

function linkError(entry: Import, problem: string): never {
  throw new LinkError(`import ${importName(entry)}: ${problem}`);
}

export function checkImportObject(importObject: unknown): void {
  if (importObject !== undefined && !isObject(importObject)) typeError('the imports must be an object');
}

export function readImports(compiled: CompiledModule, importObject: unknown): Extern[] {
  checkImportObject(importObject);
  const { imports } = compiled.module;
  if (imports.length && !importObject) typeError('the module has imports, so it needs an import object');
  const pthread = imports.find(({ name }) => name === '__pthread_create_js');
  if (pthread && compiled.module.memories[0]?.shared) linkError(pthread, NO_THREADS);
  return imports.map((entry) => {
    const supplied = compiled.supplied.get(entry);
    if (supplied) return supplied;
    const namespace = (importObject as Record<string, unknown>)[entry.module];
    if (!isObject(namespace)) typeError(`import ${importName(entry)}: its module is not an object or function`);
    return readImport(compiled, entry, namespace[entry.name] as object);
  });
}

function readImport({ module, types }: CompiledModule, entry: Import, value: object): Extern {
  const { kind, index } = entry;
  if (kind === 'function') {
    if (typeof value !== 'function') linkError(entry, 'function import requires a callable');
    const type = types[module.funcs[index].typeIndex] as CanonicalFuncType;
    return funcSlot.get(value) ?? importFunc(value as () => unknown, type, index);
  }
  const item = { table: tableSlot, memory: memorySlot, global: globalSlot, tag: tagSlot }[kind].get(value);
  if (item) return item;
  const isForeign = Object.prototype.toString.call(value).startsWith('[object WebAssembly.');
  const advice = isForeign ? ". If another made it, set `polyfill: true` or import 'wasmport/polyfill' first" : '';
  if (kind === 'global') {
    const { type } = module.globals[index];
    try {
      if (isRef(type) || typeof value === (type === I64 ? 'bigint' : 'number')) {
        return newGlobal(type, types, false, toWords(type, types, value));
      }
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
    linkError(entry, `expected a value of type ${typeName(type)}, or a WebAssembly.Global of this backend${advice}`);
  }
  return linkError(entry, `expected a WebAssembly.${kind[0].toUpperCase()}${kind.slice(1)} of this backend${advice}`);
}

function limitsProblem(size: number, actual: Limits, expected: Limits): string | undefined {
  if (actual.addressType !== expected.addressType) return `expected ${typeName(expected.addressType)} addresses`;
  if (size < expected.minimum) return `its size of ${size} is below the declared minimum of ${expected.minimum}`;
  if ((actual.maximum ?? Infinity) <= (expected.maximum ?? Infinity)) return undefined;
  return `it needs a maximum of at most ${expected.maximum}`;
}

function isEquivalent(type: ValType, scope: TypeScope, other: ValType, otherScope: TypeScope): boolean {
  return isSubtype(type, scope, other, otherScope) && isSubtype(other, otherScope, type, scope);
}

function typeProblem({ module, types }: CompiledModule, { kind, index }: Import, item: Extern): string | undefined {
  switch (kind) {
    case 'function':
    case 'tag': {
      const { type } = item as TagInstance;
      const expected = types[(kind === 'tag' ? module.tags : module.funcs)[index].typeIndex] as CanonicalFuncType;
      if (kind === 'tag' ? type === expected : isCanonicalSubtype(type, expected)) return undefined;
      return `expected a ${kind} of type ${signatureName(expected)}, but got ${signatureName(type)}`;
    }
    case 'table': {
      const { element, scope, elements, limits } = item as TableInstance;
      const expected = module.tables[index];
      if (isEquivalent(element, scope, expected.element, types))
        return limitsProblem(elements.length, limits, expected);
      return `expected a table of ${typeName(expected.element)}`;
    }
    case 'memory': {
      const { type, pages } = item as MemoryInstance;
      const expected = module.memories[index];
      if (type.shared !== expected.shared) return `expected a memory that is ${expected.shared ? '' : 'not '}shared`;
      if (type.pageSizeLog2 !== expected.pageSizeLog2) return `expected a page size of ${2 ** expected.pageSizeLog2}`;
      return limitsProblem(pages, type, expected);
    }
    case 'global': {
      const { type, scope, mutable } = item as GlobalInstance;
      const expected = module.globals[index];
      if (mutable === expected.mutable && (mutable ? isEquivalent : isSubtype)(type, scope, expected.type, types))
        return undefined;
      return `expected ${expected.mutable ? 'a mutable' : 'an immutable'} global of type ${typeName(expected.type)}`;
    }
  }
}

export function checkImports(compiled: CompiledModule, externs: Extern[]): void {
  compiled.module.imports.forEach((entry, i) => {
    const problem = typeProblem(compiled, entry, externs[i]);
    if (problem) linkError(entry, problem);
  });
}
