import type { ExternKind } from './module.ts';

/** The magic number and version that start a core module. */
export const MODULE_HEADER: readonly number[] = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** Whether bytes start as a component does, of whatever version. A core module has 0 in place of the 1. */
export function isComponent(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d && bytes[6] === 1;
}

/** Section ids, in the order in which sections must appear. Custom sections may stand anywhere. */
export const SECTION_IDS = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  tag: 13,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

export type SectionName = keyof typeof SECTION_IDS;

/** Indexed by the kind's byte. */
export const EXTERN_KINDS: readonly ExternKind[] = ['function', 'table', 'memory', 'global', 'tag'];

export const TypeForm = { func: 0x60, struct: 0x5f, array: 0x5e, sub: 0x50, subFinal: 0x4f, rec: 0x4e } as const;

export const LimitsFlag = { maximum: 1, shared: 2, address64: 4, pageSize: 8 } as const;

export const SegmentFlag = { inactive: 1, explicit: 2, expressions: 4 } as const;

/** Marks a table that has an initial value. */
export const TABLE_WITH_INIT = 0x40;

export const END = 0x0b;
