import type { TypeScope } from '@wasmport/binary/canonical';
import type { Expression, ExternKind, WasmModule } from '@wasmport/binary/module';
import type { Strategy } from '../backend.ts';
import { dataDrop, elemDrop, memoryInit, tableInit } from '../semantics/bulk.ts';
import { evaluate } from './constants.ts';
import { Global, Table, Tag, exportMemory, globalSlot, tableSlot } from './externs.ts';
import { FuncInstance, newGlobal, wordList, type CanonicalFuncType, type ModuleInstance } from './items.ts';
import { checkImports, type Extern } from './linking.ts';
import { MemoryInstance } from './memory-instance.ts';
import type { CompiledModule } from './module.ts';
import { TableInstance } from './table-instance.ts';
import { exportFunc, leaveWasm, tagSlot } from './values.ts';

/** Makes an instance's items, with functions that cannot run yet. */
export function allocate(module: WasmModule, types: TypeScope, externs: Extern[]): ModuleInstance {
  const imported = <T>(kind: ExternKind): T[] => {
    // Lists of one representation keep the backends' optimised code valid from instance to instance.
    const items = wordList();
    for (const [i, entry] of module.imports.entries()) if (entry.kind === kind) items.push(externs[i]);
    return items;
  };
  const instance: ModuleInstance = {
    module,
    types,
    funcs: imported('function'),
    tables: imported('table'),
    memories: imported('memory'),
    globals: imported('global'),
    tags: imported('tag'),
    elementSegments: [],
    dataSegments: module.dataSegments.map((segment) => segment.bytes),
    tier: undefined,
  };
  const { funcs, tables, memories, globals, tags } = instance;
  for (let index = funcs.length; index < module.funcs.length; index++) {
    funcs.push(new FuncInstance(types[module.funcs[index].typeIndex] as CanonicalFuncType, index, instance));
  }
  for (const tag of module.tags.slice(tags.length)) tags.push({ type: types[tag.typeIndex] as CanonicalFuncType });
  for (const type of module.memories.slice(memories.length)) memories.push(new MemoryInstance(type));
  for (const { type, mutable, init } of module.globals.slice(globals.length)) {
    globals.push(newGlobal(type, types, mutable, evaluate(init!, instance)));
  }
  for (const table of module.tables.slice(tables.length)) {
    const value = table.init ? evaluate(table.init, instance)[0] : null;
    tables.push(new TableInstance(table, table.element, types, value));
  }
  for (const { items } of module.elementSegments) {
    const refs = wordList();
    for (const item of items) refs.push(typeof item === 'number' ? funcs[item] : evaluate(item, instance)[0]);
    instance.elementSegments.push(refs);
  }
  return instance;
}

function initialize(instance: ModuleInstance): void {
  const { module, elementSegments, dataSegments } = instance;
  const address = (offset: Expression): number => {
    const [low, high = 0] = evaluate(offset, instance);
    return (high >>> 0) * 2 ** 32 + (low >>> 0);
  };
  module.elementSegments.forEach(({ mode, offset, tableIndex, items }, index) => {
    if (offset) tableInit(instance.tables[tableIndex], elementSegments[index], address(offset), 0, items.length);
    if (mode !== 'passive') elemDrop(instance, index);
  });
  module.dataSegments.forEach(({ offset, memoryIndex, bytes }, index) => {
    if (!offset) return;
    memoryInit(instance.memories[memoryIndex], dataSegments[index], address(offset), 0, bytes.length);
    dataDrop(instance, index);
  });
  if (module.start !== undefined) instance.funcs[module.start].run();
}

function exportItem(instance: ModuleInstance, kind: ExternKind, index: number): object {
  if (kind === 'function') return exportFunc(instance.funcs[index]);
  if (kind === 'table') return tableSlot.wrap(instance.tables[index], Table);
  if (kind === 'memory') return exportMemory(instance.memories[index]);
  return kind === 'tag' ? tagSlot.wrap(instance.tags[index], Tag) : globalSlot.wrap(instance.globals[index], Global);
}

/** Links, allocates and starts an instance, and returns its exports object. */
export function instantiate(compiled: CompiledModule, externs: Extern[], strategy: Strategy): WebAssembly.Exports {
  checkImports(compiled, externs);
  const { module, prepared, precompiled } = compiled;
  const bind = precompiled ?? prepared.get(strategy) ?? strategy.prepare(module);
  prepared.set(strategy, bind);
  const instance = allocate(module, compiled.types, externs);
  bind(instance);
  try {
    initialize(instance);
  } catch (error) {
    throw leaveWasm(error);
  }
  // Unlike `Object.create(null)`, this starts with fast properties.
  const exports = Object.setPrototypeOf({}, null);
  for (const { name, kind, index } of module.exports) {
    Object.defineProperty(exports, name, { value: exportItem(instance, kind, index), enumerable: true });
  }
  return Object.freeze(exports);
}
