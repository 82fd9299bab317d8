import type { DefinedType, FuncType, RefType, ValType } from './types.ts';

/** Instructions up to and including their `end`, as a view of the module's bytes. */
export type Expression = Uint8Array;

export type ExternKind = 'function' | 'table' | 'memory' | 'global' | 'tag';

/** Sizes count pages or elements. A 64-bit size past 2^53 is rounded, which no allocation can tell. */
export interface Limits {
  minimum: number;
  maximum?: number;
  /** `I32` or `I64`. */
  addressType: ValType;
}

export interface MemoryType extends Limits {
  shared: boolean;
  /** 16, or 0 with custom page sizes. */
  pageSizeLog2: number;
}

export interface Table extends Limits {
  element: RefType;
  init?: Expression;
}

export interface Global {
  type: ValType;
  mutable: boolean;
  /** Absent when imported. */
  init?: Expression;
}

export interface Func {
  typeIndex: number;
  /** Local declarations and instructions, without the size prefix. Absent when imported. */
  body?: Uint8Array;
  /** Where `body` starts in the binary; 0 when it came from none. */
  offset: number;
}

export interface Tag {
  typeIndex: number;
}

/** `index` is the item's place in the index space of its kind, which holds its type. */
export interface Import {
  module: string;
  name: string;
  kind: ExternKind;
  index: number;
}

export interface Export {
  name: string;
  kind: ExternKind;
  index: number;
}

export interface ElementSegment {
  mode: 'active' | 'passive' | 'declarative';
  type: RefType;
  /** A number is a function index. */
  items: (number | Expression)[];
  tableIndex: number;
  /** Present when active. */
  offset?: Expression;
}

export interface DataSegment {
  bytes: Uint8Array;
  memoryIndex: number;
  /** Absent when passive. */
  offset?: Expression;
}

export interface CustomSection {
  name: string;
  bytes: Uint8Array;
}

/** Where a section's contents lie in the binary. */
export interface SectionSpan {
  id: number;
  /** The standard section's name, or a custom section's own. */
  name: string;
  offset: number;
  size: number;
}

/** A decoded module. Each list of items is a whole index space: imports first, then definitions. */
export interface WasmModule {
  types: DefinedType[];
  imports: Import[];
  funcs: Func[];
  tables: Table[];
  memories: MemoryType[];
  globals: Global[];
  tags: Tag[];
  exports: Export[];
  start?: number;
  elementSegments: ElementSegment[];
  dataSegments: DataSegment[];
  hasDataCount: boolean;
  customSections: CustomSection[];
  sections: SectionSpan[];
}

export function emptyModule(): WasmModule {
  return {
    types: [],
    imports: [],
    funcs: [],
    tables: [],
    memories: [],
    globals: [],
    tags: [],
    exports: [],
    elementSegments: [],
    dataSegments: [],
    hasDataCount: false,
    customSections: [],
    sections: [],
  };
}

export function funcTypeAt(module: WasmModule, typeIndex: number): FuncType {
  return module.types[typeIndex] as FuncType;
}

export function funcTypeOf(module: WasmModule, funcIndex: number): FuncType {
  return funcTypeAt(module, module.funcs[funcIndex].typeIndex);
}

export function tagTypeOf(module: WasmModule, tagIndex: number): FuncType {
  return funcTypeAt(module, module.tags[tagIndex].typeIndex);
}

export function importCount(module: WasmModule, kind: ExternKind): number {
  return module.imports.reduce((count, entry) => count + Number(entry.kind === kind), 0);
}
