import { type Opcode, overLimit, perOpcode, type ValType, Walker } from '@wasmport/binary';
import { Code } from './code.ts';
import { TransformError } from './error.ts';
import type { Rewriter } from './rewriter.ts';

/** Pairs of an offset in a body and the offset in the author's module of the run of instructions that starts there. */
export type Runs = readonly number[];

const NEVER_IN_A_TRACE = /^(local|global)\.|^(block|loop|if|else|end|br|br_if|br_table|return|drop|select(_t)?)$/;

/** The instructions that can stand in a stack trace, which are the only ones that the map must place for traps. */
const traceable = /* @__PURE__ */ perOpcode(({ name, type, width }) =>
  type ? width > 0 || /^i\d+\.(div|rem|trunc_f)/.test(name) : !NEVER_IN_A_TRACE.test(name),
);

/**
 * One function body while it is rewritten. `walker` stands on the instruction in hand, whose indices are those of the
 * pass's input. What is emitted uses the output's indices, and maps back to the place of that instruction.
 */
export class Body extends Code {
  readonly walker: Walker;
  /** In the pass's input. */
  funcIndex = 0;
  /** The types of the parameters and locals. A pass may change those of the locals. */
  localTypes: ValType[] = [];
  private readonly rewriter: Rewriter;
  private paramCount = 0;
  private readonly scratches = new Map<number, number>();
  private runs: number[] = [];
  private previous: Runs = [];
  private cursor = 0;

  constructor(rewriter: Rewriter) {
    super(4096);
    this.rewriter = rewriter;
    this.walker = new Walker(rewriter.input);
  }

  /** Adds a local, and gives its index. */
  addLocal(type: ValType): number {
    return this.localTypes.push(type) - 1;
  }

  /** The `n`th local of a type that is free between the instructions of the input. */
  scratch(type: ValType, n = 0): number {
    const key = n * 2 ** 24 + type;
    let index = this.scratches.get(key);
    if (index === undefined) this.scratches.set(key, (index = this.addLocal(type)));
    return index;
  }

  /** Emits the instruction in hand, with its function or global index renumbered. */
  keep(): this {
    const { walker, rewriter } = this;
    const { op } = walker;
    this.starting(op);
    if (op.immediates === 'index') {
      if (op.spaces[0] === 'function') return this.byte(op.number).u32(rewriter.funcIndex(walker.index));
      if (op.spaces[0] === 'global') return this.byte(op.number).u32(rewriter.globalIndex(walker.index));
    }
    return this.copy(walker.bytes, walker.start, walker.position);
  }

  /** What `emit` emits maps back to an earlier instruction, by its `start`, and not to the one in hand. */
  at(start: number, emit: () => void): void {
    const { walker } = this;
    const inHand = walker.start;
    walker.start = start;
    emit();
    walker.start = inHand;
  }

  /** Starts on a function. For the rewriter. */
  open(funcIndex: number, paramCount: number, previous: Runs): void {
    this.funcIndex = funcIndex;
    this.paramCount = paramCount;
    this.localTypes = this.walker.startFunction(funcIndex).locals.slice();
    this.scratches.clear();
    this.length = this.cursor = 0;
    this.previous = previous;
    this.runs = [0, previous[1]];
  }

  /** Gives the finished body. For the rewriter. */
  close(): { bytes: Uint8Array; runs: Runs } {
    // The declarations are written last, and rotated to the front.
    const { runs, length } = this;
    const bytes = this.locals(this.localTypes.slice(this.paramCount)).finish();
    const declarations = bytes.slice(length);
    bytes.copyWithin(declarations.length, 0, length).set(declarations);
    for (let i = 2; i < runs.length; i += 2) runs[i] += declarations.length;
    const problem =
      overLimit('bytes in a function', bytes.length) ?? overLimit('locals in a function', this.localTypes.length);
    if (problem) {
      const index = this.rewriter.originalFunc(this.funcIndex);
      throw new TransformError(`function ${index} is too large to rewrite, as it would have ${problem}; split it`);
    }
    return { bytes, runs };
  }

  protected override starting(op: Opcode): void {
    if (!traceable[op.code] && !this.rewriter.placesAll) return;
    const { previous, runs } = this;
    const { start } = this.walker;
    while (this.cursor + 2 < previous.length && previous[this.cursor + 2] <= start) this.cursor += 2;
    while (previous[this.cursor] > start) this.cursor -= 2;
    const original = previous[this.cursor + 1] + start - previous[this.cursor];
    const last = runs.length - 2;
    if (last === 0 || original - this.length !== runs[last + 1] - runs[last]) runs.push(this.length, original);
  }
}
