import {
  ANYTHING,
  conflict,
  type Effects,
  type Expr,
  INT,
  isAtom,
  isConstant,
  isDroppable,
  isVariable,
  type Range,
  READS,
  reads,
  TRAPS,
  UNKNOWN,
  variable,
  WRITES,
} from './expression.ts';
import { possibleBits } from './possible-bits.ts';
import { assign, Step } from './steps.ts';
import { objectList } from './warm-up.ts';
import { fill, type ParsedTemplate, SOMETIMES } from './template.ts';

/** Bounds on one expression: JS parsers recurse, and a function can only be split between steps. */
export const MAX_DEPTH = 60;
export const MAX_SIZE = 3000;
/** Each step looks at every pending word, so their number is bounded. */
const MAX_PENDING = 100;

/**
 * Turns stack code into steps. The operand stack holds words as expressions that are not evaluated yet, so that they
 * fold into their consumers. A word is spilled to a temporary just before a step that could change its value or
 * overtake its effects.
 */
export class Builder {
  readonly steps: Step[] = objectList();
  readonly stack: Expr[] = objectList();
  variableCount = 0;
  /** Of the expressions in its steps, in estimated bytes of bytecode. */
  size = 0;
  /** When not 0, the offset with which new effects are marked. */
  offset = 0;
  /** The words below are constants and temporaries, which nothing can change. */
  private settled = 0;
  /** Variables that are known at this point not to hold a signalling NaN. */
  private readonly quiet = new Set<Expr>();
  /** Locals that hold a constant or a temporary's value at this point. */
  private readonly known = new Map<Expr, Expr>();
  /** Variables that may have a `source` at this point. */
  private readonly sourced: Expr[] = objectList();

  newVariable(kind: 'local' | 'temporary', range: Range): Expr {
    return variable(kind, this.variableCount++, range);
  }

  push(word: Expr): void {
    if (this.offset) this.mark(word);
    const height = this.stack.push(word);
    if (word.depth > MAX_DEPTH || word.size > MAX_SIZE) this.spill(height - 1);
    if (height - this.settled > MAX_PENDING) this.settle();
  }

  pushAll(words: readonly Expr[]): void {
    for (let i = 0; i < words.length; i++) this.push(words[i]);
  }

  /** Pushes a variable's value. */
  load(local: Expr): void {
    this.push(this.known.size ? (this.known.get(local) ?? local) : local);
  }

  /** Puts an expression over a pending word in its place. */
  replace(position: number, word: Expr): void {
    this.stack[position] = word;
    if (this.settled > position) this.settled = position;
  }

  /** The caller must evaluate the word once, or know that it can be dropped. */
  pop(): Expr {
    const word = this.stack.pop()!;
    if (this.settled > this.stack.length) this.settled = this.stack.length;
    return word;
  }

  /** The caller must evaluate these words once and in order, or have made them atoms. */
  take(count: number): Expr[] {
    const { stack } = this;
    const height = stack.length - count;
    const words = stack.slice(height);
    while (stack.length > height) stack.pop();
    if (this.settled > height) this.settled = height;
    return words;
  }

  /** Evaluates now those of the top words for which `test` holds. */
  spillTop(count: number, test: (word: Expr, position: number) => boolean): void {
    const base = this.stack.length - count;
    for (let i = 0; i < count; i++)
      if (!isAtom(this.stack[base + i]) && test(this.stack[base + i], i)) this.spill(base + i);
  }

  /** Makes the top words free to use in any order, any number of times. */
  atomize(count: number): void {
    this.spillTop(count, () => true);
  }

  /** Makes the top words free to reorder or to leave out. */
  purify(count: number): void {
    this.spillTop(count, (word) => word.effects !== 0);
  }

  /** Evaluates all pending words, as control flow is about to fork or join. */
  settle(): void {
    for (; this.settled < this.stack.length; this.settled++) {
      const word = this.stack[this.settled];
      if (word.kind !== 'temporary' && !isConstant(word)) this.store(this.settled);
    }
  }

  /** Forgets what locals hold, at a point that control reaches in several ways. */
  join(): void {
    if (this.known.size) this.known.clear();
    if (this.quiet.size) this.quiet.clear();
    while (this.sourced.length) this.sourced.pop()!.source = undefined;
  }

  remember(holder: Expr, source: Expr): void {
    holder.source = source;
    this.sourced.push(holder);
  }

  /** Adds a step, after the pending words that must precede it. */
  emit(step: Step): Step {
    const { kind, expr, variable: target } = step;
    step.offset = this.offset;
    if (expr) this.size += expr.size;
    if (expr && this.offset) this.mark(expr);
    // A pending call may throw, and a handler would then see the variable; all else but `run` leaves or forks.
    const effects = kind === 'run' ? 0 : kind === 'assign' ? READS : ANYTHING;
    if (this.stack.length > this.settled) this.flush(this.stack.length, effects | (expr?.effects ?? 0), target);
    this.steps.push(step);
    return step;
  }

  run(expr: Expr): void {
    if (!isDroppable(expr)) this.emit(new Step('run', expr));
  }

  /** With `isAlias`, a temporary stands in for the target from here on, as a constant does. */
  set(target: Expr, value: Expr, isAlias = false): void {
    if (value === target) return;
    this.emit(assign(target, value));
    if (isConstant(value) || (isAlias && value.kind === 'temporary')) this.known.set(target, value);
    else if (this.known.size) this.known.delete(target);
    target.source = undefined;
    if (value.source) this.remember(target, value.source);
    if (target.range !== UNKNOWN) return;
    if (this.isQuiet(value)) this.quiet.add(target);
    else this.quiet.delete(target);
  }

  /** Whether an f32 is known not to be a signalling NaN, as no result of arithmetic is. */
  isQuiet(word: Expr): boolean {
    if (word.kind === 'conditional') return this.isQuiet(word.args[1]) && this.isQuiet(word.args[2]);
    return word.text === 'fround' || isConstant(word) || this.quiet.has(word);
  }

  /** Pops the top words into variables. */
  popInto(targets: readonly Expr[], isAlias = false): void {
    for (let i = targets.length - 1; i >= 0; i--) this.set(targets[i], this.pop(), isAlias);
  }

  /** Pops words down to a height, keeping their effects. */
  dropTo(height: number): void {
    while (this.stack.length > height) this.run(this.pop());
  }

  /** Evaluates an expression now, and gives an atom with its value. */
  hold(expr: Expr): Expr {
    this.push(expr);
    this.atomize(1);
    return this.pop();
  }

  /** The same, as an atom that keeps the value whatever is assigned later. */
  fix(expr: Expr): Expr {
    this.push(expr);
    const top = this.stack.length - 1;
    if (!isAtom(this.stack[top]) || this.stack[top].kind === 'local') this.spill(top);
    return this.pop();
  }

  /**
   * Replaces a template's operands by its results, or emits its statements. `ranges` has one entry for each result word,
   * and `push` stands in for the method of that name.
   */
  apply(
    { parts, uses, inOrder, effects }: ParsedTemplate,
    view: Expr | undefined,
    ranges: readonly Range[],
    push?: (builder: Builder, word: Expr) => void,
  ): void {
    if (!inOrder || effects) {
      // In order, only a call is a danger: it could replace the view after the template has read it.
      const pinned = inOrder ? WRITES : effects & (TRAPS | WRITES) ? ANYTHING : TRAPS | WRITES;
      for (let i = 0, position = this.stack.length - uses.length; i < uses.length; i++, position++) {
        const word = this.stack[position];
        if (isAtom(word)) continue;
        if (
          word.effects & pinned ||
          (view && word.forks) ||
          uses[i] > SOMETIMES ||
          (uses[i] !== 1 && !isDroppable(word))
        )
          this.spill(position);
      }
    }
    const holes = this.take(uses.length);
    holes.push(view!);
    let results = 0;
    for (let i = 0; i < parts.length; i++) {
      const { expr, defines } = parts[i];
      const filled = fill(expr, holes);
      if (defines >= 0) holes[defines] = this.hold(filled);
      else if (ranges.length === 0) this.run(filled);
      else {
        if (ranges[results++] === INT && filled.range < INT && !isAtom(filled)) filled.range = INT;
        if (push) push(this, filled);
        else this.push(filled);
      }
    }
  }

  private mark(expr: Expr): void {
    if (expr.offset || isDroppable(expr)) return;
    expr.offset = this.offset;
    for (const arg of expr.args) this.mark(arg);
  }

  private spill(position: number): void {
    this.flush(position, this.stack[position].effects, undefined);
    this.store(position);
  }

  private store(position: number): void {
    const word = this.stack[position];
    const temporary = this.newVariable('temporary', word.range);
    this.steps.push(assign(temporary, word));
    this.size += word.size;
    temporary.bits = possibleBits(word);
    if (isVariable(word) && word.source) this.remember(temporary, word.source);
    if (word.range === UNKNOWN && this.isQuiet(word)) this.quiet.add(temporary);
    this.stack[position] = temporary;
  }

  /** Spills the words below `height` that cannot follow `effects` or a change to `target`, and those that these cannot pass. */
  private flush(height: number, effects: Effects, target: Expr | undefined): void {
    let due: number[] | undefined;
    for (let i = height - 1; i >= this.settled; i--) {
      const word = this.stack[i];
      if (!conflict(word.effects, effects) && !(target && reads(word, target))) continue;
      effects |= word.effects;
      (due ??= []).push(i);
    }
    while (due?.length) this.store(due.pop()!);
  }
}
