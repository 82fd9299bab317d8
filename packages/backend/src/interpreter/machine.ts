// The interpreter's state: one stack and one code cache for all instances.
import { F32, F64, isRef, type ValType } from '@wasmport/binary';
import { wordCount, wordList, type FuncInstance, type Word } from '../js-api/items.ts';
import type { MemoryInstance } from '../js-api/memory-instance.ts';
import { f32FromBits, f32ToBits } from '../semantics/float.ts';
import { slotWords } from './format.ts';

/**
 * One array holds a few reserved words, the stack, and then the code. It is reserved whole, since the hot switch is
 * fastest on one constant array; untouched pages cost nothing. Word 0 is `halt`.
 */
export const RESERVED_WORDS = 128;
export const STACK_WORDS: number = 2 ** 22;
export const ALL_WORDS: number = 2 ** 24;
/** Twice what V8's own stack holds of the smallest frames. */
export const MAX_DEPTH: number = 2 ** 17;

/** More words than any instruction or fused sequence has. */
const MAX_SHIFT = 32;

/** Runs the instruction at `pc` outside the hot switch, and returns where the next one starts. */
export type Operation = (pc: number, fp: number, view: DataView, memory?: MemoryInstance) => number;

export class Machine {
  readonly #buffer = new ArrayBuffer(4 * (ALL_WORDS + MAX_SHIFT));
  readonly ints: Int32Array = this.shifted(Int32Array, 0);
  readonly floats: Float32Array = this.shifted(Float32Array, 0);
  readonly doubles: Float64Array = new Float64Array(this.#buffer);
  /** References, by half their slot. Its length is the stack's present limit. */
  readonly refs: Word[] = wordList();
  /** The function of each frame. Its length is the present limit on depth. */
  readonly active: FuncInstance[] = wordList();
  /** Two words for each frame: where it goes on, and its first slot. */
  readonly saved: Int32Array = new Int32Array(2 * MAX_DEPTH + 2);
  depth = 0;
  /** Code is in the cache if it carries this number. */
  epoch = 1;
  /** The call that the hot switch leaves to the driver, and the slot of its first argument. */
  callee: FuncInstance | null = null;
  base = 0;
  /** In place of `callee`, its index in a table. */
  element = 0;
  /** What the hot switch had left of its budget. */
  unspent = 0;
  /** What the instruction after `far` accesses. */
  farView: DataView | undefined = undefined;

  /** A view of the array that starts some words later. */
  shifted<View>(type: new (buffer: ArrayBuffer, offset: number, length: number) => View, words: number): View {
    return new type(this.#buffer, 4 * words, ALL_WORDS);
  }

  /** Appends the words of the value in `slot`. */
  read(type: ValType, slot: number, words: Word[]): void {
    if (type === F64) words.push(this.doubles[slot >> 1]);
    else if (type === F32) words.push(f32FromBits(this.ints[slot]));
    else if (isRef(type)) words.push(this.refs[slot >> 1]);
    else for (let i = 0; i < wordCount(type); i++) words.push(this.ints[slot + i]);
  }

  /** Writes a value whose further words start at `rest[next]`. */
  write(type: ValType, slot: number, first: Word, rest: ArrayLike<number>, next: number): void {
    if (type === F64) this.doubles[slot >> 1] = first;
    else if (isRef(type)) this.refs[slot >> 1] = first;
    else {
      this.ints[slot] = type === F32 ? f32ToBits(first) : first;
      for (let i = 1; i < wordCount(type); i++) this.ints[slot + i] = rest[next + i - 1];
    }
  }

  readAll(types: readonly ValType[], slot: number): Word[] {
    const words = wordList();
    for (let i = 0; i < types.length; slot += slotWords(types[i++])) this.read(types[i], slot, words);
    return words;
  }

  /** Returns the slot after the last value. */
  writeAll(types: readonly ValType[], slot: number, words: Word[]): number {
    for (let i = 0, position = 0; i < types.length; i++) {
      this.write(types[i], slot, words[position], words, position + 1);
      position += wordCount(types[i]);
      slot += slotWords(types[i]);
    }
    return slot;
  }
}
