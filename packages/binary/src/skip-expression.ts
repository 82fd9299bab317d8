import { END } from './format.ts';
import type { Expression } from './module.ts';
import { hex, type Reader } from './reader.ts';

/**
 * Reads past a constant expression. It knows the few constant instructions by their bytes, so that code which only
 * decodes a module (build-time JS output, reflection) ships without the opcode table. A test holds it to that table.
 */
export function skipExpression(reader: Reader): Expression {
  const start = reader.position;
  for (let byte; (byte = reader.byte()) !== END;) {
    if (!skipImmediates(reader, byte)) {
      reader.fail(`constant expression required: opcode ${hex(byte)} cannot stand in one`, reader.position - 1);
    }
  }
  return reader.bytes.subarray(start, reader.position);
}

function skipImmediates(reader: Reader, byte: number): boolean {
  if (byte === 0x41) reader.s32();
  else if (byte === 0x42) reader.s64();
  else if (byte === 0x43) reader.take(4);
  else if (byte === 0x44) reader.take(8);
  else if (byte === 0x23 || byte === 0xd2) reader.u32();
  else if (byte === 0xd0) reader.heapType();
  else if (byte === 0xfd && reader.u32() === 0x0c) reader.take(16);
  else if (byte === 0xfb) {
    const number = reader.u32();
    if (![0, 1, 6, 7, 8, 26, 27, 28].includes(number)) return false;
    if (number <= 8) reader.u32();
    if (number === 8) reader.u32();
  } else return (byte >= 0x6a && byte <= 0x6c) || (byte >= 0x7c && byte <= 0x7e);
  return true;
}
