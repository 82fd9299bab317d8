import type { ElementSegment, Global, Table } from '../module.ts';
import { I32, I64, type RefType, typeName, type ValType } from '../types.ts';
import type { Rule, Walker } from '../walker.ts';

const addressOf = (w: Walker, index: number): ValType => w.item(w.module.memories, index, 'memory').addressType;
const narrower = (a: ValType, b: ValType): ValType => (a === I64 ? b : a);
const globalAt = (w: Walker): Global => w.item(w.module.globals, w.index, 'global');

export const tableAt = (w: Walker, index: number): Table => w.item(w.module.tables, index, 'table');

export function elementSegmentAt(w: Walker, index: number): ElementSegment {
  return w.item(w.module.elementSegments, index, 'elem segment');
}

export function checkDataIndex(w: Walker, index: number): void {
  w.item(w.module.dataSegments, index, 'data segment');
  if (!w.module.hasDataCount) w.invalid(`data count section required for ${w.op.name}`);
}

export function checkCopy(w: Walker, from: RefType, to: RefType): void {
  if (!w.matches(from, to)) w.mismatch(`cannot copy ${typeName(from)} into ${typeName(to)}`);
}

/** Checks a load's or a store's immediates, and takes its address. */
export function checkAccess(w: Walker): void {
  const { op, align } = w;
  const address = addressOf(w, w.index);
  if (align > 4 || 1 << align > op.width)
    w.invalid(`alignment must not be larger than natural: ${op.width} for ${op.name}`);
  if (op.feature === 'threads' && 1 << align !== op.width)
    w.invalid(`atomic alignment must be natural: ${op.width} for ${op.name}`);
  if (address === I32 && w.memoryOffset > 0xffff_ffff) w.invalid('offset out of range for a 32-bit memory');
  w.pop(address);
}

export const storageRules: Record<string, Rule> = {
  'local.set': (w) => void w.pop(w.local(true)),
  'local.tee'(w) {
    const type = w.local(true);
    w.pop(type);
    w.push(type);
  },
  'global.get': (w) => w.push(globalAt(w).type),
  'global.set'(w) {
    const { type, mutable } = globalAt(w);
    if (!mutable) w.invalid(`immutable global ${w.index}: declare it as (mut ${typeName(type)}) to set it`);
    w.pop(type);
  },

  'memory.size': (w) => w.push(addressOf(w, w.index)),
  'memory.grow'(w) {
    w.pop(addressOf(w, w.index));
    w.push(addressOf(w, w.index));
  },
  'memory.fill': (w) => w.popAll([addressOf(w, w.index), I32, addressOf(w, w.index)]),
  'memory.copy'(w) {
    const to = addressOf(w, w.index);
    const from = addressOf(w, w.index2);
    w.popAll([to, from, narrower(to, from)]);
  },
  'memory.init'(w) {
    checkDataIndex(w, w.index);
    w.popAll([addressOf(w, w.index2), I32, I32]);
  },
  'data.drop': (w) => checkDataIndex(w, w.index),

  'table.get'(w) {
    const { addressType, element } = tableAt(w, w.index);
    w.pop(addressType);
    w.push(element);
  },
  'table.set'(w) {
    const { addressType, element } = tableAt(w, w.index);
    w.popAll([addressType, element]);
  },
  'table.size': (w) => w.push(tableAt(w, w.index).addressType),
  'table.grow'(w) {
    const { addressType, element } = tableAt(w, w.index);
    w.popAll([element, addressType]);
    w.push(addressType);
  },
  'table.fill'(w) {
    const { addressType, element } = tableAt(w, w.index);
    w.popAll([addressType, element, addressType]);
  },
  'table.copy'(w) {
    const to = tableAt(w, w.index);
    const from = tableAt(w, w.index2);
    checkCopy(w, from.element, to.element);
    w.popAll([to.addressType, from.addressType, narrower(to.addressType, from.addressType)]);
  },
  'table.init'(w) {
    const table = tableAt(w, w.index2);
    checkCopy(w, elementSegmentAt(w, w.index).type, table.element);
    w.popAll([table.addressType, I32, I32]);
  },
  'elem.drop': (w) => void elementSegmentAt(w, w.index),
};
