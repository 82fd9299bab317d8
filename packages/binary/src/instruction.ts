import { isPrefix, type Opcode, opcodes, plainOpcode, prefixedOpcode } from './opcodes.ts';
import { hex, Reader } from './reader.ts';
import { refType, type ValType } from './types.ts';

export const EMPTY_BLOCK = 0x40;
export const MEMARG_HAS_INDEX = 0x40;

/** A clause of `try_table`. */
export interface Catch {
  /** Absent for `catch_all` and `catch_all_ref`. */
  tag: number | undefined;
  /** Whether the label also receives the exception. */
  ref: boolean;
  label: number;
}

/** An opcode and its immediates. Only the fields that `op.immediates` calls for have a meaning. */
export interface Instruction {
  op: Opcode;
  /** The first index, in `op.spaces[0]`: also a memory access's memory, `br_table`'s default, and a block's type or -1. */
  index: number;
  /** The second index, in `op.spaces[1]`. */
  index2: number;
  /**
   * A block's single result or 0, `select_t`'s type, or a cast's target. A heap type immediate stands here as a
   * reference type, nullable for `ref.null`, `ref.test_null` and `ref.cast_null`.
   */
  type: ValType;
  /** The source type of `br_on_cast`. */
  sourceType: ValType;
  /** A constant's bits, floats' too, as signed halves. */
  low: number;
  high: number;
  /** As a power of two. */
  align: number;
  /** Offsets past 2^53 are all out of bounds, and read as 2^53. */
  memoryOffset: number;
  lane: number;
  /** `v128.const`'s bytes, or a shuffle's lanes. */
  bytes16: Uint8Array;
  /** `br_table`'s labels, less the default. */
  labels: readonly number[];
  catches: readonly Catch[];
}

/** Reads instructions without typing them. It is itself the instruction last read, so that reading allocates nothing. */
export class InstructionReader extends Reader implements Instruction {
  op: Opcode = opcodes[0];
  /** Where the instruction starts in `bytes`. */
  start = 0;
  index = 0;
  index2 = 0;
  type: ValType = 0;
  sourceType: ValType = 0;
  low = 0;
  align = 0;
  memoryOffset = 0;
  lane = 0;
  bytes16: Uint8Array = this.bytes;
  labels: readonly number[] = [];
  catches: readonly Catch[] = [];

  /** Where the instruction starts in the file. */
  get offset(): number {
    return this.base + this.start;
  }

  read(): Opcode {
    this.start = this.position;
    const byte = this.byte();
    const op = (this.op = plainOpcode(byte) ?? this.prefixed(byte));
    const form = op.immediates;
    if (form === 'index') this.index = this.u32();
    else if (form === 'i32') this.low = this.s32();
    else if (form === 'memarg') this.memarg();
    else if (form !== 'none') this.rarerImmediates(op);
    return op;
  }

  /** Reads the declarations at the start of a body, and appends a type for each local. */
  readLocals(locals: ValType[]): ValType[] {
    for (let groups = this.count(); groups > 0; groups--) {
      const count = this.u32();
      this.limit('locals in a function', locals.length + count);
      const type = this.valType();
      for (let i = 0; i < count; i++) locals.push(type);
    }
    return locals;
  }

  private prefixed(byte: number): Opcode {
    if (!isPrefix(byte)) this.fail(`illegal opcode ${hex(byte)}`, this.start);
    const number = this.u32();
    return prefixedOpcode(byte, number) ?? this.fail(`illegal opcode ${hex(byte)} ${hex(number)}`, this.start);
  }

  private memarg(): void {
    const flags = this.u32();
    if (flags >= 2 * MEMARG_HAS_INDEX) this.fail(`malformed memop flags ${hex(flags)}`, this.start);
    this.align = flags & ~MEMARG_HAS_INDEX;
    this.index = flags & MEMARG_HAS_INDEX ? this.u32() : 0;
    const offset = this.u64();
    this.memoryOffset = offset > 2 ** 53 ? 2 ** 53 : offset;
  }

  private blockType(): void {
    this.index = -1;
    this.type = 0;
    if (this.accept(EMPTY_BLOCK)) return;
    if ((this.peek() & 0xc0) === 0x40) this.type = this.valType();
    else this.index = this.typeIndex33();
  }

  private catchClause(): Catch {
    const kind = this.byte();
    if (kind > 3) this.fail(`malformed catch clause ${hex(kind)}`);
    return { tag: kind & 2 ? undefined : this.u32(), ref: (kind & 1) === 1, label: this.u32() };
  }

  private rarerImmediates(op: Opcode): void {
    switch (op.immediates) {
      case 'block':
        return this.blockType();
      case 'i64':
        this.low = this.s64();
        return;
      case 'indices':
        this.index = this.u32();
        this.index2 = this.u32();
        return;
      case 'f32':
        this.low = this.fixed32();
        return;
      case 'f64':
        this.low = this.fixed32();
        this.high = this.fixed32();
        return;
      case 'labels':
        this.labels = this.vector(() => this.u32());
        this.index = this.u32();
        return;
      case 'catches':
        this.blockType();
        this.catches = this.vector(() => this.catchClause());
        return;
      case 'heapType':
        this.type = refType(this.heapType(), op.name.endsWith('null'));
        return;
      case 'valTypes':
        if (this.u32() !== 1) this.fail('invalid result arity: select takes exactly one type', this.start);
        this.type = this.valType();
        return;
      case 'cast': {
        const flags = this.byte();
        if (flags > 3) this.fail(`malformed cast flags ${hex(flags)}`, this.start);
        this.index = this.u32();
        this.sourceType = refType(this.heapType(), (flags & 1) !== 0);
        this.type = refType(this.heapType(), (flags & 2) !== 0);
        return;
      }
      case 'memargLane':
        this.memarg();
        this.lane = this.byte();
        return;
      case 'lane':
        this.lane = this.byte();
        return;
      case 'bytes16':
        this.bytes16 = this.take(16);
        return;
      default:
        if (this.byte() !== 0) this.fail('zero byte expected', this.start);
    }
  }
}
