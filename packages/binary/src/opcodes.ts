import type { Feature } from './features.ts';
import { proposals } from './opcode-rows.ts';
import { F32, F64, I32, I64, type Signature, V128, type ValType } from './types.ts';

const INDEX_SPACES = [
  'label',
  'local',
  'function',
  'type',
  'table',
  'memory',
  'global',
  'tag',
  'element',
  'data',
  'field',
  'count',
] as const;
export type IndexSpace = (typeof INDEX_SPACES)[number];

/** The form of an instruction's immediates. `Instruction` says which fields each one fills. */
export type Immediates =
  | 'none'
  | 'index'
  | 'indices'
  | 'memarg'
  | 'memargLane'
  | 'i32'
  | 'i64'
  | 'f32'
  | 'f64'
  | 'block'
  | 'catches'
  | 'labels'
  | 'heapType'
  | 'valTypes'
  | 'cast'
  | 'lane'
  | 'bytes16'
  | 'zero';

export interface Opcode {
  /** A small number for indexing arrays: the byte itself where there is no prefix. */
  code: number;
  /** 0 for none. */
  prefix: number;
  /** The byte, or the number after the prefix. */
  number: number;
  /** The text format's name; but `select_t`, `ref.test_null` and `ref.cast_null` tell two encodings apart. */
  name: string;
  immediates: Immediates;
  /** What `index` and `index2` count. */
  spaces: readonly IndexSpace[];
  /** Absent where the type is not fixed. A memory access's address comes before these parameters. */
  type: Signature | undefined;
  feature: Feature | undefined;
  /** The bytes that a memory access touches. */
  width: number;
  /** How many lanes a lane immediate chooses from. */
  lanes: number;
}

const LETTERS: Record<string, ValType> = { i: I32, l: I64, f: F32, d: F64, v: V128 };
const PREFIX_CODES: Record<number, number> = { 0: 0, 0xfb: 0x100, 0xfc: 0x140, 0xfe: 0x180, 0xfd: 0x200 };
const CODE_COUNT = 0x320;
const IMPLIED_SPACES: Record<string, IndexSpace> = {
  memarg: 'memory',
  memargLane: 'memory',
  block: 'type',
  catches: 'type',
  labels: 'label',
  cast: 'label',
};

/** Expands `{a,b}` groups as a shell does, in names that spaces part. */
export function expandNames(pattern: string): string[] {
  return pattern.split(' ').flatMap((name) => {
    const group = /\{(.*?)\}/.exec(name);
    return group ? group[1].split(',').flatMap((choice) => expandNames(name.replace(group[0], choice))) : [name];
  });
}

function accessWidth(name: string): number {
  const [, bits, count = 1] = /(?:load|store|rmw|wait)(\d+)(?:x(\d))?/.exec(name) ?? /^.(\d+)/.exec(name) ?? [0, 32];
  return (Number(bits) * Number(count)) / 8;
}

function buildTable(): Opcode[] {
  const types = (letters: string): ValType[] => Array.from(letters, (letter) => LETTERS[letter]);
  const table: Opcode[] = [];
  for (const { feature, prefix = 0, runs } of proposals()) {
    for (const [first, names, type, form = 'none'] of runs) {
      const [params, results] = type.split(':');
      const listed = form.split(' ').filter((word): word is IndexSpace => INDEX_SPACES.includes(word as IndexSpace));
      expandNames(names).forEach((name, i) => {
        if (name === '-') return;
        const width = form.startsWith('memarg') ? accessWidth(name) : 0;
        table.push({
          code: PREFIX_CODES[prefix] + first + i,
          prefix,
          number: first + i,
          name,
          immediates: [form, 'index', 'indices'][listed.length] as Immediates,
          spaces: form in IMPLIED_SPACES ? [IMPLIED_SPACES[form]] : listed,
          type: type === '*' ? undefined : { params: types(params), results: types(results) },
          feature,
          width,
          lanes: form === 'memargLane' ? 16 / width : form === 'lane' ? Number(/x(\d+)/.exec(name)![1]) : 0,
        });
      });
    }
  }
  return table.sort((a, b) => a.code - b.code);
}

/** Every instruction, in the order of `code`. */
export const opcodes: readonly Opcode[] = /* @__PURE__ */ buildTable();

let byName: Map<string, Opcode> | undefined;

export function opcode(name: string): Opcode {
  const found = (byName ??= new Map(opcodes.map((op) => [op.name, op]))).get(name);
  if (!found) throw new Error(`no instruction is named ${name}`);
  return found;
}

/** An array with an entry for each `Opcode.code`. */
export function perOpcode<T>(entry: (op: Opcode) => T): (T | undefined)[] {
  const array = Array.from<T | undefined>({ length: CODE_COUNT });
  for (const op of opcodes) array[op.code] = entry(op);
  return array;
}

/** Turns entries keyed by name into an array indexed by `Opcode.code`. A key may list names as `expandNames` does. */
export function byOpcode<T>(entries: Record<string, T>): (T | undefined)[] {
  const array = perOpcode<T | undefined>(() => undefined);
  for (const [names, entry] of Object.entries(entries)) {
    for (const name of expandNames(names)) array[opcode(name).code] = entry;
  }
  return array;
}

const byCode = /* @__PURE__ */ perOpcode((op) => op);

export function plainOpcode(byte: number): Opcode | undefined {
  return byCode[byte];
}

export function isPrefix(byte: number): boolean {
  return byte !== 0 && byte in PREFIX_CODES;
}

export function prefixedOpcode(prefix: number, number: number): Opcode | undefined {
  const found = byCode[PREFIX_CODES[prefix] + number];
  return found?.prefix === prefix ? found : undefined;
}
