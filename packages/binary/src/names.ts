import { BinaryError } from './error.ts';
import type { WasmModule } from './module.ts';
import { Reader } from './reader.ts';

export type NameMap = Map<number, string>;

/** What the `name` section says. */
export interface Names {
  module?: string;
  funcs: NameMap;
  /** By function index. */
  locals: Map<number, NameMap>;
  types: NameMap;
  tables: NameMap;
  memories: NameMap;
  globals: NameMap;
  tags: NameMap;
}

/** The subsections that are plain maps, by id. */
const NAME_SUBSECTIONS = {
  1: 'funcs',
  4: 'types',
  5: 'tables',
  6: 'memories',
  7: 'globals',
  11: 'tags',
} as const;

const readMap = (reader: Reader): NameMap => new Map(reader.vector(() => [reader.u32(), reader.name()]));

/** Reads the name section. Damage to it never makes a module invalid, so this gives what it could read. */
export function readNames(module: Pick<WasmModule, 'customSections'>): Names {
  const names: Names = {
    funcs: new Map(),
    locals: new Map(),
    types: new Map(),
    tables: new Map(),
    memories: new Map(),
    globals: new Map(),
    tags: new Map(),
  };
  const section = module.customSections.find(({ name }) => name === 'name');
  try {
    for (const reader = new Reader(section?.bytes ?? new Uint8Array()); !reader.atEnd;) {
      const id = reader.byte();
      const part = reader.nested();
      if (id === 0) names.module = part.name();
      else if (id === 2) names.locals = new Map(part.vector(() => [part.u32(), readMap(part)]));
      else if (id in NAME_SUBSECTIONS) names[NAME_SUBSECTIONS[id as keyof typeof NAME_SUBSECTIONS]] = readMap(part);
    }
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
  }
  return names;
}
