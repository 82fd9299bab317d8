import {
  F32,
  F64,
  funcTypeOf,
  Heap,
  heapOf,
  I32,
  I64,
  isConcrete,
  isNullable,
  isRef,
  readNames,
  signatureName,
  typeIndexOf,
  type Export,
  type Import,
  type ValType,
  type WasmModule,
} from '@wasmport/binary';
import { isBuiltin } from '@wasmport/runtime/prepare';
import { type ExportMember, type ImportMember, type ModuleTypes, printDoc } from './model.ts';
import { block, hostType, key, Scope } from './syntax.ts';

/** Spelled out, since a project without the DOM library has no `WebAssembly`. */
const HELPERS = {
  Memory: `type Memory = ${hostType(['WebAssembly', 'Memory'], '{ readonly buffer: ArrayBuffer; grow(pages: number): number }')};`,
  MemoryOf: `interface MemoryOf<Buffer, Size = number> ${block(['readonly buffer: Buffer;', 'grow(pages: Size): Size;'])}`,
  Table: `interface Table<Element, Size = number> ${block([
    'readonly length: Size;',
    'get(index: Size): Element;',
    'set(index: Size, value?: Element): void;',
    'grow(elements: Size, value?: Element): Size;',
  ])}`,
  Global: `interface Global<Value> ${block(['readonly value: Value;', 'valueOf(): Value;'])}`,
  MutableGlobal: `interface MutableGlobal<Value> ${block(['value: Value;', 'valueOf(): Value;'])}`,
  Tag: `type Tag = ${hostType(['WebAssembly', 'Tag'], 'object')};`,
};

/** The non-null values of each abstract heap type. Exception references and the bottom types have none in JavaScript. */
const HEAP_VALUES: Record<number, string> = {
  [Heap.func]: 'Function',
  [Heap.eq]: 'object | number',
  [Heap.i31]: 'number',
  [Heap.struct]: 'object',
  [Heap.array]: 'object',
};

function valueType(module: WasmModule, type: ValType): string {
  if (type === I32 || type === F32 || type === F64) return 'number';
  if (type === I64) return 'bigint';
  const heap = heapOf(type);
  if (!isRef(type) || heap === Heap.exn || heap === Heap.noexn) return 'never';
  if (heap === Heap.extern || heap === Heap.any) return isNullable(type) ? 'unknown' : '{} | undefined';
  const value = isConcrete(heap) ? HEAP_VALUES[Heap[module.types[typeIndexOf(heap)].kind]] : HEAP_VALUES[heap];
  return [value, isNullable(type) && 'null'].filter(Boolean).join(' | ') || 'never';
}

/** What is known of an imported function beyond its wasm type. An `optional` one need not be given. */
export type ImportOverride = (
  namespace: string,
  name: string,
) => { type?: string; doc?: string; optional: boolean } | undefined;

/** The types of a core module's exports and imports. */
export function describeCore(module: WasmModule, override?: ImportOverride): ModuleTypes {
  const names = readNames(module);
  const used = new Set<keyof typeof HELPERS>();
  const value = (type: ValType): string => valueType(module, type);

  function helper(name: keyof typeof HELPERS, ...args: string[]): string {
    used.add(name);
    return args.length > 0 ? `${name}<${args.join(', ')}>` : name;
  }

  function signature(funcIndex: number, isImport: boolean): string {
    const { params, results } = funcTypeOf(module, funcIndex);
    const scope = new Scope();
    const list = params.map((type, index) => {
      const name = names.locals.get(funcIndex)?.get(index) ?? '';
      return `${scope.claim(/^\W*[A-Za-z_]/.test(name) ? name : `arg${index}`)}: ${value(type)}`;
    });
    const tuple = `${isImport ? 'readonly ' : ''}[${results.map(value).join(', ')}]`;
    const result = results.length === 0 ? 'void' : results.length === 1 ? value(results[0]) : tuple;
    // An import is a property, whose parameters are checked strictly; a method's are not.
    return `(${list.join(', ')})${isImport ? ' =>' : ':'} ${result}`;
  }

  function externType({ kind, index }: Export | Import, isImport: boolean): string {
    if (kind === 'function') return signature(index, isImport);
    if (kind === 'tag') return helper('Tag');
    if (kind === 'global') {
      const { type, mutable } = module.globals[index];
      const global = helper(mutable ? 'MutableGlobal' : 'Global', value(type));
      return isImport && !mutable ? `${global} | ${value(type)}` : global;
    }
    const { addressType } = kind === 'table' ? module.tables[index] : module.memories[index];
    const size = addressType === I64 ? ['bigint'] : [];
    if (kind === 'table') return helper('Table', value(module.tables[index].element), ...size);
    const { shared } = module.memories[index];
    if (!shared && size.length === 0) return helper('Memory');
    // The DOM library says ArrayBuffer of every memory, so an import cannot ask for more.
    return helper('MemoryOf', isImport ? 'ArrayBufferLike' : shared ? 'SharedArrayBuffer' : 'ArrayBuffer', ...size);
  }

  const exports = module.exports.map((entry): ExportMember => {
    const member = { name: entry.name, type: externType(entry, false) };
    if (entry.kind !== 'function') return member;
    return { ...member, isFunction: true, doc: `\`${signatureName(funcTypeOf(module, entry.index))}\`` };
  });

  // One name may be imported several times, with different types.
  const namespaces = new Map<string, Map<string, Set<string>>>();
  for (const entry of module.imports.filter(({ module }) => !isBuiltin(module))) {
    const members = namespaces.get(entry.module) ?? new Map<string, Set<string>>();
    members.set(entry.name, (members.get(entry.name) ?? new Set<string>()).add(externType(entry, true)));
    namespaces.set(entry.module, members);
  }
  const imports = Array.from(namespaces, ([namespace, members]): ImportMember => {
    const lines = Array.from(members, ([name, types]) => {
      const all = Array.from(types, (type) => (types.size > 1 ? `(${type})` : type));
      const { type = all.join(' & '), doc, optional } = override?.(namespace, name) ?? {};
      return `${printDoc(doc)}${key(name)}${optional ? '?' : ''}: ${type};`;
    });
    const isOptional = [...members.keys()].every((name) => override?.(namespace, name)?.optional);
    return { keys: [namespace], type: block(lines), ...(isOptional && { optional: true }) };
  });

  return { kind: 'module', definitions: Array.from(used, (name) => HELPERS[name]), exports, imports };
}
