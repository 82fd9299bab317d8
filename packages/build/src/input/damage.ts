import { isUtf8 } from 'node:buffer';
import { BinaryError, Reader } from '@wasmport/binary';
import { printable } from '@wasmport/runtime/errors';
import { AS_BINARY, isBinary, type Mistake } from './identify.ts';

/** How many bytes the last section lacks: 0 if none, and 1 for a cut inside its header. */
function missingBytes(bytes: Uint8Array): number {
  const reader = new Reader(bytes);
  try {
    for (reader.position = 8; !reader.atEnd;) {
      if (reader.byte() > 13) return 0;
      const size = reader.u32();
      reader.position += size;
    }
    return reader.position - bytes.length;
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return Number(error.reason.startsWith('unexpected end'));
  }
}

/** Whether a program has treated the binary as text: as UTF-8, or by turning every LF into CRLF. */
function wasSavedAsText(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const wasDecoded = text.includes('\xef\xbf\xbd') && isUtf8(bytes);
  return wasDecoded || (text.includes('\r\n') && !/(?<!\r)\n/.test(text));
}

/** Says why a binary is invalid, and names the accident where its marks are plain. */
export function describeDamage(bytes: Uint8Array, error: BinaryError): Pick<Mistake, 'message'> & Partial<Mistake> {
  const message = printable(error.message);
  if (!isBinary(bytes) || error.funcIndex !== undefined || error.feature || error.offset < 8) return { message };
  if (wasSavedAsText(bytes))
    return { message: `the binary was damaged by being saved as text: ${message}`, hint: AS_BINARY };

  const missing = missingBytes(bytes);
  if (missing === 0 && !/there is no code section|and 0 follow/.test(error.reason)) return { message };
  const lack = missing > 0 ? `it ends after ${bytes.length} bytes, at least ${missing} too soon` : message;
  return { message: `the file is truncated: ${lack}`, hint: 'Build or download it again.' };
}
