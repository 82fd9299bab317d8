// Translates blocks, branches and exception handlers.
import { EXNREF, I32, labelTypes, tagTypeOf, type Control, type ValType, type Walker } from '@wasmport/binary';
import { Emitter, NO_RESULT, newLabel, operandAt, type Label, type Operand } from './emitter.ts';
import { Own } from './format.ts';

interface Clause {
  /** Absent if it catches all. */
  tag: number | undefined;
  /** Where the payload goes. */
  slot: number;
  /** Where the exception itself goes: a slot, after the payload, or nowhere. */
  keep: number | 'after' | undefined;
  label: Label;
}

export interface Handler {
  clauses: Clause[];
  parent: Handler | undefined;
}

export interface Block {
  control: Control;
  label: Label;
  /** The slot of its first parameter or result, and the operand stack's height there. */
  base: number;
  height: number;
  /** Where an `if` goes on when its condition is false. */
  otherwise: Label | undefined;
  /** The handler for the code in its present arm, and its own if it is a `try`. */
  inside: Handler | undefined;
  own: Handler | undefined;
  /** Offsets in the binary: where it starts, and where control first may leave for its end. */
  opened: number;
  firstLeft: number;
}

/** A call that moves to compiled code passes all its locals as arguments, of which engines allow only so many. */
const MOST_SLOTS_HANDED_OVER = 10_000;

export class ControlEmitter extends Emitter {
  readonly walker: Walker;
  readonly blocks: Block[] = [];
  /** From each position in the code on, the handler that applies. */
  readonly regions: [position: number, handler: Handler | undefined][] = [];
  /** The loops at whose head the locals are all the state there is: their offsets in the binary, by position. */
  readonly loops = new Map<number, number>();
  /** The locals that are certain to have been set here, each with the offset of that assignment. */
  readonly assigned: number[] = [];
  readonly assignedAt: number[] = [];

  constructor(walker: Walker) {
    super();
    this.walker = walker;
  }

  blockAt(depth: number): Block {
    return this.blocks[this.blocks.length - 1 - depth];
  }

  /** The block that a branch from here goes to. */
  leaveFor(depth: number): Block {
    const block = this.blockAt(depth);
    block.firstLeft = Math.min(block.firstLeft, this.offset);
    return block;
  }

  /** Starts a block. Its parameters, and all operands that stand for locals, go to their homes first. */
  open(control: Control): Block {
    const { stack } = this;
    const outer = this.blocks.at(-1);
    const height = stack.length - control.params.length;
    this.settleLocals();
    for (let i = height; i < stack.length; i++) this.settle(stack[i]);
    const block: Block = {
      control,
      label: newLabel(),
      base: height < stack.length ? stack[height].home : this.top,
      height,
      otherwise: undefined,
      inside: outer?.inside,
      own: undefined,
      opened: this.offset,
      firstLeft: control.kind === 'if' || control.kind === 'try' ? this.offset : Infinity,
    };
    this.blocks.push(block);
    if (control.kind !== 'loop') return block;
    this.place(block.label);
    if (stack.length === 0 && this.top === this.blocks[0].base && this.top <= MOST_SLOTS_HANDED_OVER)
      this.loops.set(this.words.length, this.walker.offset);
    return block;
  }

  openTry(): void {
    const { walker } = this;
    const clauses: Clause[] = [];
    for (const { tag, ref, label } of walker.control.kind === 'try' ? [] : walker.catches) {
      const target = this.leaveFor(label);
      clauses.push({ tag, slot: target.base, keep: ref ? 'after' : undefined, label: target.label });
      // The label's slots must be within the frame, even if nothing else ever writes them.
      this.frameSize = Math.max(this.frameSize, target.base + 4 * labelTypes(target.control).length);
    }
    const block = this.open(walker.control);
    this.handleWith((block.inside = block.own = { clauses, parent: block.inside }));
  }

  handleWith(handler: Handler | undefined): void {
    if (handler !== this.regions.at(-1)?.[1]) this.regions.push([this.words.length, handler]);
  }

  /** Ends the innermost block's arm, and starts its `else`, `catch` or `catch_all`. */
  nextArm(): void {
    const { walker } = this;
    const block = this.blockAt(0);
    if (walker.reachable) this.jump(block, block.control.results);
    this.restart(block, block.opened);
    let operands = block.control.params;
    if (block.own) {
      const tag = walker.control.kind === 'catch' ? walker.index : undefined;
      const label = newLabel();
      // The exception stays below the arm's operands, for `rethrow`.
      this.reserve(block.base + 2);
      block.own.clauses.push({ tag, slot: this.top, keep: block.base, label });
      this.place(label);
      this.handleWith((block.inside = block.own.parent));
      operands = tag === undefined ? [] : tagTypeOf(walker.module, tag).params;
    } else {
      this.place(block.otherwise!);
      block.otherwise = undefined;
    }
    for (const type of operands) this.push(type);
  }

  close(): void {
    const block = this.blocks.pop()!;
    const { results, kind } = block.control;
    const falls = this.walker.reachable;
    const isTarget = kind !== 'loop' && block.firstLeft < Infinity;
    // Without a branch to the end, results stay where they are.
    if (isTarget || !falls) {
      if (falls) this.copyAll(this.popMany(results.length), block.base);
      this.restart(block, kind === 'loop' ? Infinity : block.firstLeft);
      if (block.otherwise) this.place(block.otherwise);
      if (isTarget) this.place(block.label);
      for (const type of results) this.push(type);
    }
    this.handleWith(this.blocks.at(-1)?.inside);
  }

  /** The exception that a `catch` arm holds. */
  caught(depth: number): Operand {
    return operandAt(EXNREF, this.top, this.blockAt(depth).base);
  }

  jump(block: Block, types: readonly ValType[] = labelTypes(block.control)): void {
    this.copyAll(this.carried(types), block.base);
    this.branch(Own.br, [], block.label);
  }

  jumpIf(block: Block, condition: Operand, expected: boolean): void {
    if (!this.needsCopies(block)) return this.branchIf(condition, expected, block.label);
    const skip = newLabel();
    this.branchIf(condition, !expected, skip);
    this.jump(block);
    this.place(skip);
  }

  branchIf(condition: Operand, expected: boolean, label: Label): void {
    this.branch(expected ? Own.br_if : Own.br_unless, [condition], label);
  }

  jumpByTable(): void {
    const { labels, index } = this.walker;
    this.emit(Own.br_table, NO_RESULT, [this.pop()]);
    this.words.push(labels.length);
    const detours = new Map<Block, Label>();
    for (const depth of new Set(labels).add(index)) {
      const block = this.leaveFor(depth);
      if (this.needsCopies(block)) detours.set(block, newLabel());
    }
    for (const depth of [...labels, index]) {
      const block = this.blockAt(depth);
      this.target(detours.get(block) ?? block.label);
    }
    for (const [block, detour] of detours) {
      this.place(detour);
      this.jump(block);
    }
  }

  /** Moves values to the frame's first slots, where results and the arguments of a tail call go. */
  moveToFront(operands: Operand[]): void {
    if (operands.length > 1) for (const operand of operands) this.settle(operand);
    if (operands.length === 1) this.assign(operands[0], 0);
    else this.copyAll(operands, 0);
  }

  return(results: readonly ValType[]): void {
    const operands = this.popMany(results.length);
    if (results.length === 1 && results[0] === I32) return this.emit(Own.return32, NO_RESULT, operands);
    this.moveToFront(operands);
    this.emit(Own.return, NO_RESULT, []);
  }

  private carried(types: readonly ValType[]): Operand[] {
    return this.stack.slice(this.stack.length - types.length);
  }

  private needsCopies(block: Block): boolean {
    const types = labelTypes(block.control);
    if (types.length === 0) return false;
    const operands = this.carried(types);
    return operands[0].home !== block.base || operands.some(({ slot, home }) => slot !== home);
  }

  /** Empties the block's operands, and forgets the assignments since an offset. */
  private restart(block: Block, since: number): void {
    this.stack.length = this.settled = block.height;
    this.top = block.base;
    const { assigned, assignedAt } = this;
    while (assigned.length && assignedAt[assigned[assigned.length - 1]] > since) assignedAt[assigned.pop()!] = 0;
  }
}
