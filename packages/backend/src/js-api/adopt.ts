// Glue makes its memories and tables before it shows its bytes. Where the host's classes made them and the module
// then has to run in software, they become this backend's own, in place.
import { canonicalTypes } from '@wasmport/binary/canonical';
import type { Import, WasmModule } from '@wasmport/binary/module';
import { Global, globalSlot, Memory, memorySlot, Table, tableSlot } from './externs.ts';
import { type CanonicalFuncType, newGlobal } from './items.ts';
import { MemoryInstance } from './memory-instance.ts';
import { moduleSlot } from './module.ts';
import { TableInstance } from './table-instance.ts';
import { tagSlot, toWords } from './values.ts';

type Host = typeof WebAssembly;

/** The host keeps the bytes, since glue has views of them already. */
function adoptMemory(memory: WebAssembly.Memory, module: WasmModule, index: number): void {
  const grow = memory.grow.bind(memory);
  const storage = {
    grow,
    get buffer(): ArrayBuffer {
      return memory.buffer;
    },
  };
  const type = { ...module.memories[index], minimum: memory.buffer.byteLength / 65536 };
  memorySlot.bind(memory, new MemoryInstance(type, storage));
  Object.defineProperty(memory, 'grow', { value: Memory.prototype.grow, writable: true, configurable: true });
}

function adoptTable(table: WebAssembly.Table, module: WasmModule, index: number): void {
  const declared = module.tables[index];
  const scope = canonicalTypes(module);
  const own = new TableInstance({ ...declared, minimum: table.length }, declared.element, scope, null);
  for (let at = 0; at < table.length; at++) own.elements[at] = toWords(declared.element, scope, table.get(at))[0];
  tableSlot.bind(Object.setPrototypeOf(table, Table.prototype), own);
}

function adoptGlobal(global: WebAssembly.Global, module: WasmModule, index: number): void {
  const { type, mutable } = module.globals[index];
  const scope = canonicalTypes(module);
  const own = newGlobal(type, scope, mutable, toWords(type, scope, global.value));
  globalSlot.bind(Object.setPrototypeOf(global, Global.prototype), own);
}

function adopt(host: Host, value: unknown, module: WasmModule, { kind, index }: Import): void {
  const item = value as object;
  if ([memorySlot, tableSlot, globalSlot, tagSlot].some((slot) => slot.has(item))) return;
  if (kind === 'memory' && item instanceof host.Memory) adoptMemory(item, module, index);
  else if (kind === 'table' && item instanceof host.Table) adoptTable(item, module, index);
  else if (kind === 'global' && item instanceof host.Global) adoptGlobal(item, module, index);
  else if (kind === 'tag' && item instanceof host.Tag) {
    tagSlot.bind(item, { type: canonicalTypes(module)[module.tags[index].typeIndex] as CanonicalFuncType });
  }
}

/**
 * Takes over the host's items among the imports of a software module. The host does not tell their types, so they get
 * those that the module declares. A native instance that shares one of them no longer sees it change.
 */
export function adoptImports(host: Host, compiled: object, imports: WebAssembly.Imports | undefined): void {
  const { module } = moduleSlot.of(compiled);
  for (const entry of module.imports) {
    if (entry.kind !== 'function') adopt(host, imports?.[entry.module]?.[entry.name], module, entry);
  }
}
