/** How attribute values are stored. */
import { Form } from './constants.ts';
import { type Cursor, DwarfError } from './cursor.ts';

/** What the size of a value depends on. */
export interface Encoding {
  readonly version: number;
  readonly addressSize: number;
  readonly offsetSize: number;
}

/**
 * Reads a value as the number that is stored, which may be an index or an offset. For a string or a block that stands
 * in place, this is the position of its contents.
 */
export function readForm(cursor: Cursor, form: number, encoding: Encoding): number {
  switch (form) {
    case Form.flagPresent:
      return 1;
    case Form.data1:
    case Form.flag:
    case Form.ref1:
    case Form.strx1:
    case Form.addrx1:
      return cursor.byte();
    case Form.data2:
    case Form.ref2:
    case Form.strx2:
    case Form.addrx2:
      return cursor.unsigned(2);
    case Form.strx3:
    case Form.addrx3:
      return cursor.unsigned(3);
    case Form.data4:
    case Form.ref4:
    case Form.refSup4:
    case Form.strx4:
    case Form.addrx4:
      return cursor.unsigned(4);
    case Form.data8:
    case Form.ref8:
    case Form.refSig8:
    case Form.refSup8:
      return cursor.unsigned(8);
    case Form.addr:
      return cursor.unsigned(encoding.addressSize);
    case Form.refAddr:
      return cursor.unsigned(encoding.version === 2 ? encoding.addressSize : encoding.offsetSize);
    case Form.strp:
    case Form.lineStrp:
    case Form.strpSup:
    case Form.secOffset:
      return cursor.unsigned(encoding.offsetSize);
    case Form.sdata:
      return cursor.leb(true);
    case Form.udata:
    case Form.refUdata:
    case Form.strx:
    case Form.addrx:
    case Form.loclistx:
    case Form.rnglistx:
    case Form.gnuAddrIndex:
    case Form.gnuStrIndex:
      return cursor.leb();
    case Form.string: {
      const start = cursor.position;
      cursor.skipString();
      return start;
    }
    case Form.block1:
      return skipBlock(cursor, cursor.byte());
    case Form.block2:
      return skipBlock(cursor, cursor.unsigned(2));
    case Form.block4:
      return skipBlock(cursor, cursor.unsigned(4));
    case Form.block:
    case Form.exprloc:
      return skipBlock(cursor, cursor.leb());
    case Form.data16:
      return skipBlock(cursor, 16);
    default:
      throw new DwarfError(`unknown form 0x${form.toString(16)}`);
  }
}

function skipBlock(cursor: Cursor, size: number): number {
  cursor.skip(size);
  return cursor.position - size;
}

export const isBlock = (form: number): boolean =>
  form === Form.exprloc || form === Form.block || form === Form.block1 || form === Form.block2 || form === Form.block4;

export const isAddressIndex = (form: number): boolean =>
  form === Form.addrx || (form >= Form.addrx1 && form <= Form.addrx4);

export const isStringIndex = (form: number): boolean =>
  form === Form.strx || (form >= Form.strx1 && form <= Form.strx4);

/** A constant with all its 64 bits, which may be the bits of a negative one. */
export function readWide(cursor: Cursor, form: number): bigint | undefined {
  let value = 0n;
  if (form === Form.data8) return BigInt(cursor.unsigned(4)) | (BigInt(cursor.unsigned(4)) << 32n);
  if (form !== Form.sdata && form !== Form.udata) return undefined;
  for (let bits = 7; ; bits += 7) {
    const byte = cursor.byte();
    value |= BigInt(byte & 0x7f) << BigInt(bits - 7);
    if (byte < 0x80) return form === Form.sdata ? BigInt.asIntN(bits, value) : value;
  }
}
