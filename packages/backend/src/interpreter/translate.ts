// Translates one function to register code.
import {
  F64,
  FUNCREF,
  I32,
  I64,
  V128,
  byOpcode,
  funcTypeAt,
  funcTypeOf,
  isRef,
  opcode,
  perOpcode,
  type Opcode,
  type Signature,
  type ValType,
  type Walker,
} from '@wasmport/binary';
import { ControlEmitter } from './control.ts';
import { CONSTANT, NO_RESULT, newLabel, operandAt, type Label, type Operand } from './emitter.ts';
import { Own, slotWords } from './format.ts';
import { type Form, objectForms } from './objects.ts';
import { aliasOf, keepsBits, mirrorOf, oppositeOf, restatementOf, type Restatement } from './rewrites.ts';
import { actionOf, farAction, placesOf, type Step } from './steps.ts';

type Rule = (t: Translator, walker: Walker) => void;

/** Each assignment looks at every operand that may stand for a local, so their number is bounded. */
const MAX_PENDING = 32;
const VECTOR_PREFIX = 0xfd;

export class Translator extends ControlEmitter {
  readonly steps: Step[] = [];
  /** Where a call enters the code. */
  entry = 0;
  /** The condition on top is the opposite of the true one, which the next instruction will make up for. */
  inverted = false;
  makesTailCalls = false;
  usesVectors = false;
  private readonly localSlots: number[] = [];
  /** The locals that may be read before they are set. */
  private readonly unset = new Set<number>();

  translate(funcIndex: number): this {
    const walker = this.walker.startFunction(funcIndex);
    const { params } = funcTypeOf(walker.module, funcIndex);
    walker.locals.forEach((type, index) => {
      this.localSlots.push(this.top);
      this.assignedAt.push(index < params.length ? 1 : 0);
      this.reserve(this.top + slotWords(type));
    });
    const start = newLabel();
    this.place(start);
    this.open(walker.controls[0]);
    while (walker.next()) {
      const { op } = walker;
      // Offsets double as times of assignment, of which 0 means never.
      this.offset = walker.offset + 1;
      if (op.prefix === VECTOR_PREFIX) this.usesVectors = true;
      if (walker.reachable || (op.code < 0x20 && continuesBlock(op) && !walker.control.dead))
        (rules[op.code] ??= ruleFor(op))(this, walker);
    }
    this.return(funcTypeOf(walker.module, funcIndex).results);
    if (this.unset.size) this.prologue(start);
    return this;
  }

  /** Follows the body, since only then is it known which locals need their default. */
  private prologue(start: Label): void {
    this.place(newLabel());
    this.entry = this.words.length;
    const slots: number[] = [];
    for (const index of this.unset) {
      const type = this.walker.locals[index];
      const slot = this.localSlots[index];
      if (isRef(type)) this.emit(Own.null, slot, []);
      else slots.push(slot);
      if (type === V128) slots.push(slot + 2);
    }
    this.branch(Own.zero, [], start);
    this.words.push(slots.length);
    for (const slot of slots) this.words.push(slot);
  }

  getLocal(index: number): void {
    if (this.assignedAt[index] === 0) this.unset.add(index);
    this.push(this.walker.locals[index], this.localSlots[index]);
  }

  setLocal(index: number): void {
    const value = this.pop();
    const slot = this.localSlots[index];
    const { stack } = this;
    if (stack.length - this.settled > MAX_PENDING) this.settleLocals();
    for (let i = this.settled; i < stack.length; i++) if (stack[i].slot === slot) this.settle(stack[i]);
    this.assign(value, slot);
    if (this.assignedAt[index] !== 0) return;
    this.assignedAt[index] = this.offset;
    this.assigned.push(index);
  }

  /** Emits an instruction that takes `operands` and pushes `results`. */
  compute(code: number, operands: readonly Operand[], results: readonly ValType[], cold = false): void {
    this.emit(code, results.length ? this.top : NO_RESULT, operands, cold);
    for (const type of results) this.push(type);
    if (results.length > 1) this.lastResult = NO_RESULT;
  }

  step(operands: Operand[], result: ValType, addresses = 0, action = actionOf(this.walker)): void {
    for (const operand of operands) if (operand.slot === CONSTANT) this.settle(operand);
    this.compute(Own.step, [], result ? [result] : []);
    const { index, index2, type, memoryOffset } = this.walker;
    const places = placesOf(operands, addresses);
    this.words.push(
      this.steps.push({ action, operands, places, addresses, result, index, index2, type, memoryOffset }) - 1,
    );
  }

  /** A second operand for the value on top, to be taken at once. */
  duplicate(): Operand {
    const { type, slot } = this.stack[this.stack.length - 1];
    return operandAt(type, this.top, slot);
  }

  /** Takes a branch's condition, and says for which truth value it holds. */
  condition(): [Operand, boolean] {
    const expected = !this.inverted;
    this.inverted = false;
    return [this.pop(), expected];
  }

  call(code: number, callee: Operand[], { params, results }: Signature, ...immediates: number[]): void {
    for (const operand of this.popMany(params.length)) this.settle(operand);
    this.emit(code, NO_RESULT, callee);
    this.words.push(this.top, ...immediates);
    for (const type of results) this.push(type);
  }

  /** The callee is the reference on top. */
  tailCall({ params, results }: Signature): void {
    this.makesTailCalls = true;
    const callee = this.pop();
    this.settle(callee);
    this.moveToFront(this.popMany(params.length));
    // A host function is called in the ordinary way, but out of the reach of this frame's handlers.
    this.handleWith(undefined);
    this.emit(Own.tail_call, NO_RESULT, [callee]);
    this.emit(Own.return, NO_RESULT, []);
    this.handleWith(this.blockAt(0).inside);
    this.frameSize = Math.max(this.frameSize, 4 * results.length);
  }
}

/** Filled as instructions are met, since a program uses few of them. */
const rules = /* @__PURE__ */ perOpcode<Rule | undefined>(() => undefined);

const continuesBlock = ({ name }: Opcode): boolean => /^(end|else|catch|delegate)/.test(name);

function asStep(t: Translator, w: Walker): void {
  const { name } = w.op;
  const addresses = name.includes('atomic') ? 1 : /^(memory|table)\./.test(name) ? 3 : 0;
  t.step(t.popMany(w.pops), w.pushes ? w.stack[w.stack.length - 1] : 0, addresses);
}

function asForm(t: Translator, w: Walker, form: Form | undefined): void {
  if (!form) return asStep(t, w);
  t.compute(form[0], t.popMany(w.pops), w.pushes ? [w.stack[w.stack.length - 1]] : []);
  for (let i = 1; i < form.length; i++) t.words.push(form[i]);
}

function numeric(op: Opcode): Rule {
  const { params, results } = op.type!;
  const { code } = aliasOf(op) ?? op;
  return (t, w) => {
    t.compute(code, t.popMany(params.length), results);
    if (op.immediates === 'lane') t.words.push(w.lane);
    else if (op.immediates === 'bytes16') t.words.push(...new Int32Array(Uint8Array.from(w.bytes16).buffer));
  };
}

const [IF, BR_IF, EQZ] = [0x04, 0x0d, 0x45];

interface Rewrites {
  mirror: Opcode | undefined;
  opposite: Opcode | undefined;
  restatement: Restatement | undefined;
  isGreater: boolean;
}

const rewrites = /* @__PURE__ */ perOpcode<Rewrites | undefined>(() => undefined);

const rewritesOf = (op: Opcode): Rewrites =>
  (rewrites[op.code] ??= {
    mirror: mirrorOf(op),
    opposite: oppositeOf(op),
    restatement: restatementOf(op),
    isGreater: /\.g[te]/.test(op.name),
  });

/** Brings a scalar operation on two operands into one of few forms, so that fewer fused sequences cover more code. */
function binary(t: Translator, w: Walker): void {
  let { op } = w;
  let second = t.pop();
  let first = t.pop();
  const { opposite } = rewritesOf(op);
  if (opposite && (w.peek() === IF || w.peek() === EQZ)) {
    op = opposite;
    t.inverted = true;
  }
  // Constants go second, and fresh results first.
  const { mirror, isGreater } = rewritesOf(op);
  if (mirror && second.slot !== CONSTANT && (first.slot === CONSTANT || first.slot !== t.lastResult)) {
    if (first.slot === CONSTANT || second.slot === t.lastResult || isGreater)
      [op, first, second] = [mirror, second, first];
  }
  const restatement = second.slot === CONSTANT ? rewritesOf(op).restatement : undefined;
  const changed = restatement?.[1](second.low);
  if (changed !== undefined) [op, second.low] = [restatement![0], changed];
  t.compute(op.code, [first, second], op.type!.results);
}

function access(op: Opcode): Rule {
  const { params, results } = op.type!;
  const alias = aliasOf(op);
  const emit = (t: Translator, operands: Operand[], result: number, offset: number, far: boolean): void => {
    if (far) t.emit(Own.far, NO_RESULT, []);
    t.emit((alias ?? op).code, result, operands, far);
    t.words.push(offset);
    if (op.lanes) t.words.push(t.walker.lane);
  };
  return (t, w) => {
    const operands = t.popMany(params.length + 1);
    const [address, ...values] = operands;
    const result = results.length ? t.top : NO_RESULT;
    const isNear = w.index === 0 && w.memoryOffset < 2 ** 30;
    if (alias && values[0]?.type === I64) values[0].type = I32;
    if (isNear && address.type === I32) emit(t, operands, result, w.memoryOffset, false);
    else {
      const [near, done] = [newLabel(), newLabel()];
      for (const operand of operands) if (operand.slot === CONSTANT) t.settle(operand);
      if (isNear) t.branchIf(operandAt(I32, -1, address.slot + 1), false, near);
      t.step([address], I32, 1, farAction(w));
      emit(t, [t.pop(), ...values], result, 0, true);
      if (isNear) {
        t.branch(Own.br, [], done);
        t.place(near);
        emit(t, operands, result, w.memoryOffset, false);
      }
      t.place(done);
    }
    if (results.length) t.push(results[0]);
  };
}

/** Most shuffles move whole words or pairs of bytes, and the fewer lanes there are, the faster it runs. */
function shuffle(t: Translator, { bytes16 }: Walker): void {
  const sources = t.popMany(2);
  const moves = (size: number): boolean =>
    bytes16.every((from, to) => (to % size ? from === bytes16[to - 1] + 1 : from % size === 0));
  const [size, code] = moves(4) ? [4, Own.gather32] : moves(2) ? [2, Own.gather16] : [1, Own.gather8];
  t.compute(code, [], [V128]);
  for (let to = 0; to < 16; to += size) t.words.push((4 * sources[bytes16[to] >> 4].slot + (bytes16[to] & 15)) / size);
}

/** Keeps a value's bits where they are, under another type. */
const retype: Rule = (t, w) => {
  const operand = t.stack[t.stack.length - 1];
  operand.type = w.op.type!.results[0];
};

const typeOfCall = (w: Walker): Signature => funcTypeAt(w.module, w.index);

function accessGlobal(t: Translator, w: Walker, narrow: number, wide: number): void {
  const { type } = w.module.globals[w.index];
  if (isRef(type) && w.pushes) return asForm(t, w, [Own.getGlobalRef, w.index]);
  if (type !== I32 && type !== I64) return asStep(t, w);
  t.compute(type === I32 ? narrow : wide, t.popMany(w.pops), w.pushes ? [type] : []);
  t.words.push(w.index);
}

function bulkMemory(t: Translator, w: Walker, code: number, source: number): void {
  if (w.index || source || w.module.memories[0].addressType !== I32) asStep(t, w);
  else t.compute(code, t.popMany(3), []);
}

const specialRules = (eqz: Rule): Record<string, Rule> => ({
  'nop atomic.fence': () => {},
  drop: (t) => void t.pop(),
  'block loop': (t, w) => void t.open(w.control),
  if(t, w) {
    const [condition, expected] = t.condition();
    t.branchIf(condition, !expected, (t.open(w.control).otherwise = newLabel()));
  },
  'try try_table': (t) => t.openTry(),
  'else catch catch_all': (t) => t.nextArm(),
  end: (t) => t.close(),
  delegate(t, w) {
    t.blockAt(0).own!.parent = t.blockAt(w.index + 1).inside;
    t.close();
  },
  rethrow: (t, w) => t.step([t.caught(w.index)], 0),
  br(t, w) {
    if (w.index === t.blocks.length - 1) t.return(w.controls[0].results);
    else t.jump(t.leaveFor(w.index));
  },
  br_if: (t, w) => t.jumpIf(t.leaveFor(w.index), ...t.condition()),
  br_table: (t) => t.jumpByTable(),
  'br_on_null br_on_non_null'(t, w) {
    t.compute(Own.isNull, [t.duplicate()], [I32]);
    const isNull = t.pop();
    const carries = w.op.name === 'br_on_non_null';
    if (carries) t.jumpIf(t.leaveFor(w.index), isNull, false);
    const { type, slot } = t.pop();
    if (carries) return;
    t.jumpIf(t.leaveFor(w.index), isNull, true);
    t.push(type, slot);
  },
  'br_on_cast br_on_cast_fail'(t, w) {
    t.step([t.duplicate()], I32);
    t.jumpIf(t.leaveFor(w.index), t.pop(), w.op.name === 'br_on_cast');
  },
  return: (t, w) => t.return(w.controls[0].results),

  call: (t, w) => t.call(Own.call, [], funcTypeOf(w.module, w.index), w.index),
  call_ref: (t, w) => t.call(Own.call_ref, [t.pop()], typeOfCall(w)),
  call_indirect(t, w) {
    const index = t.pop();
    if (index.type === I32) return t.call(Own.call_indirect, [index], typeOfCall(w), w.index, w.index2);
    t.step([index], FUNCREF, 1);
    t.call(Own.call_ref, [t.pop()], typeOfCall(w));
  },
  return_call(t, w) {
    t.step([], FUNCREF);
    t.tailCall(funcTypeOf(w.module, w.index));
  },
  return_call_indirect(t, w) {
    t.step([t.pop()], FUNCREF, 1);
    t.tailCall(typeOfCall(w));
  },
  return_call_ref: (t, w) => t.tailCall(typeOfCall(w)),

  'select select_t'(t, w) {
    const type = w.stack[w.stack.length - 1];
    if (type === V128 || isRef(type)) return asStep(t, w);
    t.compute(type === I64 ? Own.select64 : type === F64 ? Own.selectF64 : Own.select32, t.popMany(3), [type]);
  },
  'local.get': (t, w) => t.getLocal(w.index),
  'local.set': (t, w) => t.setLocal(w.index),
  'local.tee'(t, w) {
    t.setLocal(w.index);
    t.getLocal(w.index);
  },
  'global.get': (t, w) => accessGlobal(t, w, Own.getGlobal32, Own.getGlobal64),
  'global.set': (t, w) => accessGlobal(t, w, Own.setGlobal32, Own.setGlobal64),
  '{i32,i64,f32,f64}.const': (t, w) => void t.push(w.op.type!.results[0], CONSTANT, w.low, w.high),
  'i32.eqz'(t, w) {
    if (t.inverted) t.inverted = false;
    else if (w.peek() === IF || w.peek() === BR_IF) t.inverted = true;
    else eqz(t, w);
  },
  'i8x16.shuffle': shuffle,
  'ref.null': (t, w) => t.compute(Own.null, [], [w.type]),
  'ref.is_null': (t) => t.compute(Own.isNull, [t.pop()], [I32]),
  'memory.copy': (t, w) => bulkMemory(t, w, Own.copyMemory, w.index2),
  'memory.fill': (t, w) => bulkMemory(t, w, Own.fillMemory, 0),
  'memory.grow'(t, w) {
    asStep(t, w);
    // The hot switch holds the old view.
    t.emit(Own.leave, NO_RESULT, []);
  },
});

let named: [special: (Rule | undefined)[], forms: (((walker: Walker) => Form | undefined) | undefined)[]] | undefined;

function ruleFor(op: Opcode): Rule {
  const [special, forms] = (named ??= [byOpcode(specialRules(numeric(opcode('i32.eqz')))), byOpcode(objectForms())]);
  if (special[op.code]) return special[op.code]!;
  const formFor = forms[op.code];
  if (formFor) return (t, w) => asForm(t, w, formFor(w));
  if (!op.type || op.name.includes('atomic')) return asStep;
  if (keepsBits(op)) return retype;
  if (!op.width && !op.prefix && op.type.params.length === 2) return binary;
  return op.width ? access(op) : numeric(op);
}
