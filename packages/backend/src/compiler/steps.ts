// A function as a flat list of structured steps. No pass over it recurses, so blocks may nest to any depth.
import { collectVariables, type Expr, NO_ARGS } from './expression.ts';
import { objectList } from './warm-up.ts';

export type StepKind =
  /** `variable = expr` */
  | 'assign'
  /** Evaluates `expr` for its effects. */
  | 'run'
  /** These three open a construct and are its label. `if` tests `expr`. */
  | 'block'
  | 'loop'
  | 'if'
  /** Opens a construct. A wasm exception inside it is put in `variable`, and control goes to `target`. */
  | 'try'
  /** These two name their opener as `target`. */
  | 'else'
  | 'end'
  /** Goes to `target`; with `expr`, only if that is true. */
  | 'branch'
  /** Goes to `targets[expr]`, or to the last one. */
  | 'switch'
  | 'return'
  | 'throw';

export class Step {
  declare readonly kind: StepKind;
  declare expr: Expr | undefined;
  /** The variables that `expr` reads, as often as it does. */
  declare reads: readonly Expr[];
  declare variable: Expr | undefined;
  declare target: Step | undefined;
  declare targets: Step[] | undefined;
  /** For a label: how many steps go to it. For an assignment: how often its value is read. */
  declare uses: number;
  /** For the pass at work: its place in the list of steps, or in a list of the pass's own. */
  declare position: number;
  /** The offset of the instruction that it came from, where that is tracked; else 0. */
  declare offset: number;

  constructor(kind: StepKind, expr?: Expr, target?: Step, variable?: Expr) {
    this.kind = kind;
    this.evaluate(expr);
    this.variable = variable;
    this.target = target;
    this.targets = undefined;
    this.uses = 0;
    this.position = 0;
    this.offset = 0;
  }

  evaluate(expr: Expr | undefined): void {
    this.expr = expr;
    this.reads = expr !== undefined && expr.mask !== 0 ? collectVariables(expr, objectList()) : NO_ARGS;
  }
}

/** What becomes one JS function: a wasm function, or a part that was split from one. */
export interface Piece {
  params: Expr[];
  steps: Step[];
}

export const assign = (variable: Expr, expr: Expr): Step => new Step('assign', expr, undefined, variable);
export const end = (opener: Step): Step => new Step('end', undefined, opener);
export const branch = (label: Step, test?: Expr): Step => new Step('branch', test, label);

export function switchOn(expr: Expr, targets: Step[]): Step {
  const step = new Step('switch', expr);
  step.targets = targets;
  return step;
}

export const opens = ({ kind }: Step): boolean =>
  kind === 'block' || kind === 'loop' || kind === 'if' || kind === 'try';

/** Whether control never passes on to the next step. */
export function leaves({ kind, expr }: Step): boolean {
  return kind === 'switch' || kind === 'return' || kind === 'throw' || (kind === 'branch' && !expr);
}

const NOWHERE = NO_ARGS as readonly unknown[] as readonly Step[];

/** The labels that a step may go to. */
export function jumpsOf(step: Step): readonly Step[] {
  return step.targets ?? (step.kind === 'branch' || step.kind === 'try' ? [step.target!] : NOWHERE);
}

/** The same, each label once. */
export const distinctJumpsOf = (step: Step): readonly Step[] =>
  step.targets ? [...new Set(step.targets)] : jumpsOf(step);

/** Estimated bytes of bytecode. */
export function sizeOf(step: Step): number {
  const { kind, expr, targets } = step;
  const own = targets
    ? 30 + 3 * new Set(targets).size
    : kind === 'try'
      ? 50
      : kind === 'block' || kind === 'end'
        ? 0
        : 3;
  return own + (expr?.size ?? 0);
}

export function totalSize(steps: readonly Step[]): number {
  let size = 0;
  for (let i = 0; i < steps.length; i++) size += sizeOf(steps[i]);
  return size;
}

/** Counts each label's uses, and leaves out the blocks and loops that have none. */
export function withoutUnusedLabels(steps: readonly Step[]): Step[] {
  countUses(steps);
  const kept = objectList<Step>();
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const { kind, uses } = step.kind === 'end' ? step.target! : step;
    if (uses > 0 || (kind !== 'block' && kind !== 'loop')) kept.push(step);
  }
  return kept;
}

function countUses(steps: readonly Step[]): void {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const { kind, targets } = step;
    step.uses = 0;
    if (targets !== undefined) for (let k = 0; k < targets.length; k++) targets[k].uses++;
    else if (kind === 'branch' || kind === 'try') step.target!.uses++;
  }
}
