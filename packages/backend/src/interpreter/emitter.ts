// Maps the operand stack to slots, and writes instructions.
import { F64, I64, V128, isRef, type ValType } from '@wasmport/binary';
import { COLD, OPERATION_BITS, Own, formKey, slotWords, token } from './format.ts';
import { hotOperation } from './fusion.ts';

/** In place of a slot: the value is `low` and `high`. */
export const CONSTANT = -1;
export const NO_RESULT = -1;

/** A value on the operand stack. Locals and constants are not copied there until they must be. */
export interface Operand {
  type: ValType;
  /** The slot that its place on the stack stands for. */
  home: number;
  /** Where the value is: `home`, a local's slot, or `CONSTANT`. */
  slot: number;
  low: number;
  high: number;
  /** Whether it is off the stack, so that the instruction which takes it is its last reader. */
  popped: boolean;
}

export interface Label {
  /** Where it stands in the code; -1 until known. */
  position: number;
  /** The words that wait for it. */
  uses: number[];
}

export const newLabel = (): Label => ({ position: -1, uses: [] });

export const operandAt = (type: ValType, home: number, slot = home, low = 0, high = 0): Operand => ({
  type,
  home,
  slot,
  low,
  high,
  popped: false,
});

function copyCode(type: ValType): number {
  if (isRef(type)) return Own.copyRef;
  return type === I64 ? Own.copy64 : type === F64 ? Own.copyF64 : type === V128 ? Own.copy128 : Own.copy32;
}

export class Emitter {
  readonly words: number[] = [];
  /** For each instruction: where it starts, its `token`, and the offset in the binary that it came from. */
  readonly starts: number[] = [];
  readonly tokens: number[] = [];
  readonly offsets: number[] = [];
  offset = 0;
  readonly stack: Operand[] = [];
  /** No operand below this height stands for a local. */
  settled = 0;
  /** The first free slot. */
  top = 0;
  frameSize = 0;
  /** The slot that the last instruction wrote, if control can come from there alone. */
  lastResult: number = NO_RESULT;

  push(type: ValType, slot: number = this.top, low = 0, high = 0): Operand {
    const operand = operandAt(type, this.top, slot, low, high);
    this.stack.push(operand);
    this.reserve(this.top + slotWords(type));
    return operand;
  }

  reserve(top: number): void {
    this.top = top;
    if (top > this.frameSize) this.frameSize = top;
  }

  pop(): Operand {
    const operand = this.stack.pop()!;
    operand.popped = true;
    if (this.settled > this.stack.length) this.settled = this.stack.length;
    this.top = operand.home;
    return operand;
  }

  popMany(count: number): Operand[] {
    const operands = this.stack.slice(this.stack.length - count);
    while (count--) this.pop();
    return operands;
  }

  /** Writes an instruction's operation, result and operands, in the best form there is. Immediates follow by `words`. */
  emit(code: number, result: number, operands: readonly Operand[], cold = false): void {
    let wanted = 0;
    for (let i = 0; i < operands.length; i++) if (operands[i].slot === CONSTANT) wanted |= 1 << i;
    let constants = cold ? 0 : wanted;
    while (constants && hotOperation(formKey(code, constants)) < 0) constants = (constants - 1) & wanted;
    for (let i = 0; i < operands.length; i++) if (wanted & ~constants & (1 << i)) this.settle(operands[i]);
    const hot = cold ? -1 : hotOperation(formKey(code, constants));
    const operation = hot < 0 ? COLD + code : hot;

    let forwarded = 0;
    for (let i = Math.min(operands.length, 3); i > 0; i--) {
      if (operands[i - 1].slot === this.lastResult && this.lastResult !== NO_RESULT) forwarded = i;
    }
    const given = forwarded ? operands[forwarded - 1] : undefined;
    const { words } = this;
    this.starts.push(words.length);
    this.offsets.push(this.offset);
    this.tokens.push(token(operation, forwarded, given !== undefined && given.popped && given.slot === given.home));

    const packsOperand = result === NO_RESULT && operands.length > 0 && !(constants & 1);
    words.push(operation | ((packsOperand ? operands[0].slot : Math.max(result, 0)) << OPERATION_BITS));
    for (let i = packsOperand ? 1 : 0; i < operands.length; i++) {
      const { slot, type, low, high } = operands[i];
      if (slot !== CONSTANT) words.push(slot);
      else if (type === I64) words.push(low, high);
      // Of an f64's three words, the aligned two count.
      else if (type === F64) words.push(low, words.length & 1 ? low : high, high);
      else words.push(low);
    }
    this.lastResult = result;
  }

  copy(operand: Operand, slot: number): void {
    if (operand.slot !== slot) this.emit(copyCode(operand.type), slot, [operand]);
  }

  /** Puts a value in its home. */
  settle(operand: Operand): void {
    this.copy(operand, operand.home);
    operand.slot = operand.home;
  }

  /** Puts all operands that stand for locals in their homes. */
  settleLocals(): void {
    for (const { stack } = this; this.settled < stack.length; this.settled++) {
      if (stack[this.settled].slot !== CONSTANT) this.settle(stack[this.settled]);
    }
  }

  /** Copies values to consecutive slots, which lie no higher than their homes. */
  copyAll(operands: readonly Operand[], slot: number): void {
    for (const operand of operands) {
      this.copy(operand, slot);
      slot += slotWords(operand.type);
    }
  }

  /** Puts a popped value in `slot`, if possible by having the instruction that computed it write there. */
  assign(operand: Operand, slot: number): void {
    if (operand.slot !== operand.home || operand.slot !== this.lastResult) return this.copy(operand, slot);
    const start = this.starts[this.starts.length - 1];
    this.words[start] += (slot - operand.slot) << OPERATION_BITS;
    this.lastResult = slot;
  }

  target(label: Label): void {
    const { words } = this;
    if (label.position < 0) label.uses.push(words.length);
    words.push(label.position - words.length);
  }

  branch(code: number, operands: readonly Operand[], label: Label): void {
    this.emit(code, NO_RESULT, operands);
    this.target(label);
  }

  place(label: Label): void {
    label.position = this.words.length;
    for (const use of label.uses) this.words[use] = label.position - use;
    this.lastResult = NO_RESULT;
  }
}
