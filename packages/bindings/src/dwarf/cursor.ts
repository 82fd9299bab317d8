import { decodeUtf8 } from '@wasmport/binary/text';

/** Debug information that is damaged, or in a form that we do not read. */
export class DwarfError extends Error {
  override name = 'DwarfError';
}

/** Many entries may point at one string, so its length multiplies the work. */
const MAX_STRING_BYTES = 4096;

let decoder: TextDecoder | undefined;

/** Reads DWARF's little-endian values. Numbers past 2^53 are rounded: no offset or size is that large. */
export class Cursor {
  readonly bytes: Uint8Array;
  position: number;

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  byte(): number {
    const byte: number | undefined = this.bytes[this.position++];
    if (byte === undefined) throw new DwarfError('unexpected end');
    return byte;
  }

  unsigned(size: number): number {
    let value = 0;
    for (let i = 0, scale = 1; i < size; i++, scale *= 256) value += this.byte() * scale;
    return value;
  }

  leb(signed = false): number {
    for (let value = 0, scale = 1; scale < 2 ** 70;) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      scale *= 128;
      if (byte < 0x80) return signed && byte & 0x40 ? value - scale : value;
    }
    throw new DwarfError('number too long');
  }

  skip(size: number): void {
    if (!(size <= this.remaining)) throw new DwarfError('unexpected end');
    this.position += size;
  }

  /** A cursor over the next `size` bytes, which this one skips. */
  take(size: number): Cursor {
    this.skip(size);
    return new Cursor(this.bytes.subarray(this.position - size, this.position));
  }

  skipString(): void {
    while (this.byte() !== 0);
  }

  /** Text up to a zero byte. Of a very long one, which is a template's name, only the start is read. */
  string(): string {
    return (decoder ??= new TextDecoder()).decode(this.#stringBytes());
  }

  /** The same for a line table, where more follows the text, and which is also read on hosts without a TextDecoder. */
  wholeString(): string {
    const bytes = this.#stringBytes();
    if (this.bytes[this.position - 1] !== 0) throw new DwarfError('string without an end');
    return decodeUtf8(bytes);
  }

  #stringBytes(): Uint8Array {
    const start = this.position;
    while (this.byte() !== 0 && this.position - start <= MAX_STRING_BYTES);
    return this.bytes.slice(start, this.position - 1);
  }
}
