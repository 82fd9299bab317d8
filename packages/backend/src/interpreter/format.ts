// The register code. An instruction is a run of 32-bit words:
//
//   operation | first << 11    `first` is the result's slot, or without a result the first operand's
//   other operands             a slot each, or the words of a constant
//   immediates                 a branch target is relative to its own word
//
// A slot counts words from the frame's start. Each value takes two (a v128 four), so that an f64 is aligned.
import { V128, type ValType } from '@wasmport/binary';

export const OPERATION_BITS = 11;

/** Operations from here on are `COLD + code`, take only slots, and run outside the hot switch. */
export const COLD = 1024;

/** The codes of the interpreter's own instructions, which follow those of `Opcode.code`. */
export const Own = {
  halt: 800,
  leave: 801,
  step: 802,
  far: 803,
  zero: 804,
  br: 805,
  br_if: 806,
  br_unless: 807,
  br_table: 808,
  call: 809,
  call_indirect: 810,
  call_ref: 811,
  tail_call: 812,
  return: 813,
  return32: 814,
  copy32: 815,
  copy64: 816,
  copyF64: 817,
  copy128: 818,
  copyRef: 819,
  select32: 820,
  select64: 821,
  selectF64: 822,
  getGlobal32: 823,
  getGlobal64: 824,
  setGlobal32: 825,
  setGlobal64: 826,
  copyMemory: 827,
  fillMemory: 828,
  null: 829,
  isNull: 830,
  getGlobalRef: 831,
  getFieldRef: 832,
  getField32: 833,
  setFieldRef: 834,
  setField32: 835,
  getItemRef: 836,
  getItem32: 837,
  setItemRef: 838,
  setItem32: 839,
  length: 840,
  same: 841,
  nonNull: 842,
  test: 843,
  cast: 844,
  gather32: 845,
  gather16: 846,
  gather8: 847,
} as const;

/** Why the hot switch returned to the driver. An `indirectCall` is one whose callee has not exactly the expected type. */
export const Exit = { resume: 0, halt: 1, call: 2, tailCall: 3, indirectCall: 4 } as const;

export const slotWords = (type: ValType): number => (type === V128 ? 4 : 2);

/** Names a form of an instruction: bit `n` of `constants` says that operand `n` stands in the code. */
export const formKey = (code: number, constants: number): number => code * 8 + constants;

/**
 * Describes an instruction in its place, for fusing. `forwarded` is 1 + the operand that the instruction before it
 * computed, or 0; `dead` says that nothing else reads that result.
 */
export const token = (operation: number, forwarded: number, dead: boolean): number =>
  operation * 8 + forwarded * 2 + Number(dead);
