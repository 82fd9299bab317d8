import { EMPTY_BLOCK, type Instruction, MEMARG_HAS_INDEX } from './instruction.ts';
import { opcode } from './opcodes.ts';
import { REF_NULL_PREFIX, REF_PREFIX } from './reader.ts';
import {
  heapOf,
  type HeapType,
  isConcrete,
  isNullable,
  isRef,
  type StorageType,
  typeIndexOf,
  type ValType,
} from './types.ts';

/** Writes the binary format's values into a buffer that grows. */
export class Writer {
  length = 0;
  private buffer: Uint8Array<ArrayBuffer>;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  /** A copy of what was written. Set `length` to 0 to use the writer again. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Copies `bytes[start..end)` without making a view, which is faster for an instruction or two. */
  copy(bytes: Uint8Array, start: number, end: number): this {
    if (end - start > 32) return this.bytes(bytes.subarray(start, end));
    for (let i = start; i < end; i++) this.byte(bytes[i]);
    return this;
  }

  u32(value: number): this {
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.byte(rest | 0x80);
    return this.byte(rest);
  }

  u64(value: number): this {
    if (value < 2 ** 32) return this.u32(value);
    let rest = value < 2 ** 64 ? BigInt(value) : (1n << 64n) - 1n;
    for (; rest >= 0x80n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    return this.byte(Number(rest));
  }

  s32(value: number): this {
    return this.s64(value | 0, value >> 31);
  }

  s64(low: number, high: number): this {
    for (;;) {
      const bits = low & 0x7f;
      low = (low >>> 7) | (high << 25);
      high >>= 7;
      const sign = bits & 0x40 ? -1 : 0;
      if (low === sign && high === sign) return this.byte(bits);
      this.byte(bits | 0x80);
    }
  }

  fixed32(value: number): this {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >> shift);
    return this;
  }

  /** Bytes behind their length. */
  sized(bytes: ArrayLike<number>): this {
    return this.u32(bytes.length).bytes(bytes);
  }

  /** Whatever `write` writes, behind its length. */
  nested(write: () => void): this {
    const start = this.length;
    write();
    const end = this.length;
    const size = this.u32(end - start).buffer.slice(end, this.length);
    this.buffer.copyWithin(start + size.length, start, end).set(size, start);
    return this;
  }

  vector<T>(items: readonly T[], write: (item: T) => void): this {
    this.u32(items.length);
    for (const item of items) write(item);
    return this;
  }

  name(text: string): this {
    // The inverse of `Reader.name`, and free of TextEncoder for the same reason.
    const utf8 = encodeURIComponent(text).replace(/%(..)/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.u32(utf8.length);
    for (let i = 0; i < utf8.length; i++) this.byte(utf8.charCodeAt(i));
    return this;
  }

  heapType(heap: HeapType): this {
    return isConcrete(heap) ? this.s32(typeIndexOf(heap)) : this.byte(heap);
  }

  valType(type: StorageType): this {
    if (!isRef(type)) return this.byte(type);
    if (!isNullable(type)) this.byte(REF_PREFIX);
    else if (isConcrete(heapOf(type))) this.byte(REF_NULL_PREFIX);
    return this.heapType(heapOf(type));
  }

  /** The declarations at the start of a body. */
  locals(types: readonly ValType[]): this {
    const groups: [count: number, type: ValType][] = [];
    for (const type of types) {
      if (groups.at(-1)?.[1] === type) groups.at(-1)![0]++;
      else groups.push([1, type]);
    }
    return this.vector(groups, ([count, type]) => this.u32(count).valType(type));
  }

  /** Writes an instruction by name: `op('local.get', { index: 0 })`. Immediates left out are zero, empty or natural. */
  op(name: string, immediates: Partial<Instruction> = {}): this {
    return this.opWith(opcode(name), immediates);
  }

  instruction(instruction: Pick<Instruction, 'op'> & Partial<Instruction>): this {
    return this.opWith(instruction.op, instruction);
  }

  private opWith(op: Instruction['op'], instruction: Partial<Instruction>): this {
    const { index = 0, type = 0, low = 0 } = instruction;
    if (op.prefix) this.byte(op.prefix).u32(op.number);
    else this.byte(op.number);
    switch (op.immediates) {
      case 'none':
        return this;
      case 'index':
        return this.u32(index);
      case 'i32':
        return this.s32(low);
      case 'memarg':
        return this.memarg(op, instruction);
      case 'block':
        return this.blockType(instruction);
      case 'i64':
        return this.s64(low | 0, instruction.high ?? low >> 31);
      case 'indices':
        return this.u32(index).u32(instruction.index2 ?? 0);
      case 'f32':
        return this.fixed32(low);
      case 'f64':
        return this.fixed32(low).fixed32(instruction.high ?? 0);
      case 'labels':
        return this.vector(instruction.labels ?? [], (label) => this.u32(label)).u32(index);
      case 'catches':
        return this.blockType(instruction).vector(instruction.catches ?? [], ({ tag, ref, label }) => {
          this.byte((tag === undefined ? 2 : 0) | Number(ref));
          if (tag !== undefined) this.u32(tag);
          this.u32(label);
        });
      case 'heapType':
        return this.heapType(heapOf(type));
      case 'valTypes':
        return this.u32(1).valType(type);
      case 'cast': {
        const { sourceType = 0 } = instruction;
        this.byte(Number(isNullable(sourceType)) | (Number(isNullable(type)) << 1)).u32(index);
        return this.heapType(heapOf(sourceType)).heapType(heapOf(type));
      }
      case 'memargLane':
        return this.memarg(op, instruction).byte(instruction.lane ?? 0);
      case 'lane':
        return this.byte(instruction.lane ?? 0);
      case 'bytes16':
        return this.bytes(instruction.bytes16 ?? new Uint8Array(16));
      case 'zero':
        return this.byte(0);
    }
  }

  private memarg(
    op: Instruction['op'],
    { index = 0, align = Math.log2(op.width), memoryOffset = 0 }: Partial<Instruction>,
  ): this {
    if (index) this.u32(align | MEMARG_HAS_INDEX).u32(index);
    else this.u32(align);
    return this.u64(memoryOffset);
  }

  private blockType({ index = -1, type = 0 }: Partial<Instruction>): this {
    return index >= 0 ? this.s32(index) : type ? this.valType(type) : this.byte(EMPTY_BLOCK);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const grown = new Uint8Array(Math.max(this.length + more, this.buffer.length * 2));
    grown.set(this.buffer.subarray(0, this.length));
    this.buffer = grown;
  }
}
