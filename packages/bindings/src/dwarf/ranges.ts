import { At } from './constants.ts';
import { DwarfError } from './cursor.ts';
import type { Unit } from './unit.ts';

/** From `start` up to `end`, which is not included. */
export type Range = [start: number, end: number];

/** Reads a list of `.debug_ranges`, or of `.debug_rnglists` from version 5 on, by its offset or its index. */
export function readRanges(unit: Unit, at: number, isIndex: boolean): Range[] {
  const { addressSize, context, root } = unit;
  const ranges: Range[] = [];
  let base = root.number(At.lowPc) ?? 0;
  if (unit.version < 5) {
    for (const cursor = context.section('ranges', at); ;) {
      const start = cursor.unsigned(addressSize);
      const end = cursor.unsigned(addressSize);
      if (start === 0 && end === 0) return ranges;
      if (start === 256 ** addressSize - 1) base = end;
      else ranges.push([base + start, base + end]);
    }
  }

  const listsBase = root.stored(At.rnglistsBase) ?? 0;
  const offset = isIndex ? listsBase + unit.indexed('rnglists', At.rnglistsBase, at, unit.offsetSize) : at;
  const cursor = context.section('rnglists', offset);
  const indexed = (): number => unit.address(cursor.leb());
  const direct = (): number => cursor.unsigned(addressSize);
  const sized = (start: number): Range => [start, start + cursor.leb()];
  for (let kind = cursor.byte(); kind !== 0; kind = cursor.byte()) {
    if (kind === 1) base = indexed();
    else if (kind === 2) ranges.push([indexed(), indexed()]);
    else if (kind === 3) ranges.push(sized(indexed()));
    else if (kind === 4) ranges.push([base + cursor.leb(), base + cursor.leb()]);
    else if (kind === 5) base = direct();
    else if (kind === 6) ranges.push([direct(), direct()]);
    else if (kind === 7) ranges.push(sized(direct()));
    else throw new DwarfError(`unknown kind of range ${kind}`);
  }
  return ranges;
}
