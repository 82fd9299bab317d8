import { canonicalTypes, isSubtype, type TypeScope } from './canonical.ts';
import type { Feature } from './features.ts';
import { InstructionReader } from './instruction.ts';
import type { WasmModule } from './module.ts';
import { sizeLimits, tooMany, WIDEST_NARROW_TYPE } from './size-limits.ts';
import {
  BOTTOM,
  Heap,
  isRef,
  type RefType,
  refType,
  type Signature,
  typeName,
  type ValType,
  wordCount,
} from './types.ts';

export type ControlKind = 'function' | 'block' | 'loop' | 'if' | 'else' | 'try' | 'catch' | 'catch_all' | 'try_table';

/** An open block. `else`, `catch` and `catch_all` keep the frame and change its kind. */
export interface Control extends Signature {
  kind: ControlKind;
  /** The operand stack's height below the block's parameters. */
  height: number;
  /** The rest of the block follows a branch, a return or a trap. */
  unreachable: boolean;
  /** The block itself stands in unreachable code. */
  dead: boolean;
  /** How many locals without a default were set when it opened. */
  setLocals: number;
}

/** The types that a branch to this block carries. */
export function labelTypes(control: Control): readonly ValType[] {
  return control.kind === 'loop' ? control.params : control.results;
}

/** The operand and control stacks of the spec's validation algorithm. */
export class TypeStack extends InstructionReader {
  readonly module: WasmModule;
  /** Operand types after the current instruction. */
  readonly stack: ValType[] = [];
  /** Open blocks after the current instruction, outermost first. */
  readonly controls: Control[] = [];
  /** How many operands the current instruction took. Those that a branch or a block passes on count as taken and pushed. */
  pops = 0;
  pushes = 0;
  /** Told of each proposal that an instruction uses. */
  onFeature: ((feature: Feature) => void) | undefined;
  /** The words in all uses of wide types so far, and how many are allowed. */
  wideWords = 0;
  wideLimit = Infinity;
  protected top!: Control;
  private knownScope: TypeScope | undefined;
  private readonly popped: ValType[] = [];

  constructor(module: WasmModule) {
    super(new Uint8Array());
    this.module = module;
  }

  get scope(): TypeScope {
    if (this.knownScope?.length !== this.module.types.length) this.knownScope = canonicalTypes(this.module);
    return this.knownScope;
  }

  /** The type of the current instruction's operand, counted from the first (deepest) one. */
  operandType(i: number): ValType {
    return this.popped[this.pops - 1 - i];
  }

  /** The open block that a label refers to. */
  label(depth: number): Control {
    if (depth >= this.controls.length) this.invalid(`unknown label ${depth}`);
    return this.controls[this.controls.length - 1 - depth];
  }

  invalid(reason: string): never {
    return this.fail(reason, this.start);
  }

  mismatch(detail: string): never {
    return this.invalid(`type mismatch: ${this.op.name.replace(/^select_t$/, 'select')} ${detail}`);
  }

  matches(type: ValType, expected: ValType): boolean {
    // A reference type and its nullable form differ in the lowest bit.
    return type === expected || (isRef(type) && (type | 1) === expected) || isSubtype(type, this.scope, expected);
  }

  /** Counts a use of a list of types, before anything is done for each of them. */
  countUse(types: readonly ValType[]): void {
    if (types.length <= WIDEST_NARROW_TYPE) return;
    for (let i = 0; i < types.length; i++) this.wideWords += wordCount(types[i]);
    if (this.wideWords <= this.wideLimit) return;
    const reason = tooMany('words in uses of wide types', this.wideWords, this.wideLimit);
    this.invalid(`${reason} for code of this size; pass long lists of values through memory`);
  }

  matchesAll(types: readonly ValType[], expected: readonly ValType[]): boolean {
    this.countUse(types);
    return types.length === expected.length && types.every((type, i) => this.matches(type, expected[i]));
  }

  push(type: ValType): void {
    this.stack.push(type);
    this.pushes++;
  }

  pushAll(types: readonly ValType[]): void {
    this.countUse(types);
    for (let i = 0; i < types.length; i++) this.push(types[i]);
    if (this.stack.length > sizeLimits['operands on the stack']) this.limit('operands on the stack', this.stack.length);
  }

  /** Pops an operand of the expected type, or of any for `BOTTOM`, and gives its own type. */
  pop(expected: ValType): ValType {
    let type = BOTTOM;
    if (this.stack.length > this.top.height) type = this.stack.pop()!;
    else if (!this.top.unreachable) this.mismatch(`expects ${typeName(expected)}, but the stack is empty`);
    if (type !== expected && expected !== BOTTOM && !this.matches(type, expected)) {
      this.mismatch(`expects ${typeName(expected)}, but found ${typeName(type)}`);
    }
    this.popped[this.pops++] = type;
    return type;
  }

  popAll(types: readonly ValType[]): void {
    this.countUse(types);
    for (let i = types.length - 1; i >= 0; i--) this.pop(types[i]);
  }

  popRef(): RefType {
    const type = this.pop(BOTTOM);
    if (type === BOTTOM) return refType(Heap.bottom, false);
    return isRef(type) ? type : this.mismatch(`expects a reference, but found ${typeName(type)}`);
  }

  /** Checks the operands on top without taking them. */
  peekAll(types: readonly ValType[]): void {
    const { pops } = this;
    const height = this.stack.length;
    this.popAll(types);
    for (let i = height - this.stack.length; i > 0; i--) this.stack.push(this.popped[pops + i - 1]);
    this.pops = pops;
  }

  /** Marks the rest of the block as unreachable. */
  stop(): void {
    while (this.stack.length > this.top.height) this.stack.pop();
    this.top.unreachable = true;
  }
}
