import { distinctJumpsOf, leaves, opens, type Step, totalSize } from '../steps.ts';

/** A set of variables, by number. */
export type Bits = Int32Array;

export const has = (bits: Bits, id: number): boolean => (bits[id >> 5] & (1 << id)) !== 0;

/** Adds `more` to `bits`, and tells whether that changed them. */
export function addAll(bits: Bits, more: Bits | undefined): boolean {
  let changed = 0;
  for (let i = 0; more && i < bits.length; i++) {
    changed |= more[i] & ~bits[i];
    bits[i] |= more[i];
  }
  return changed !== 0;
}

export interface Liveness {
  /** The variables that may be read later, at each place where a branch lands. */
  atLabel: Map<Step, Bits>;
  /** The same before the steps that were asked for. */
  before: Map<number, Bits>;
}

/** Walks backwards, with the variables that are live at each point. */
class Analysis implements Liveness {
  readonly atLabel = new Map<Step, Bits>();
  readonly before = new Map<number, Bits>();
  /** Whether a loop's head has learnt of another variable. */
  changed = true;
  private readonly live: Bits;
  private readonly guards: Step[] = [];
  private readonly atElse = new Map<Step, Bits>();

  constructor(variableCount: number, end: number) {
    this.live = new Int32Array((variableCount + 31) >> 5);
    this.before.set(end, this.live.slice());
  }

  pass(steps: readonly Step[], positions: ReadonlySet<number>): void {
    const { live, guards } = this;
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = steps[i];
      const { kind, reads } = step;
      if (kind === 'assign') live[step.variable!.value >> 5] &= ~(1 << step.variable!.value);
      else if (kind !== 'run') this.control(step);
      for (let k = 0; k < reads.length; k++) live[reads[k].value >> 5] |= 1 << reads[k].value;
      if (guards.length && step.expr) addAll(live, this.atLabel.get(guards.at(-1)!.target!));
      if (positions.has(i)) this.before.set(i, live.slice());
    }
  }

  restart(): void {
    this.changed = false;
    this.live.fill(0);
  }

  private control(step: Step): void {
    const { live, atLabel, guards, atElse } = this;
    const { kind, target } = step;
    if (leaves(step)) live.fill(0);
    if (kind === 'end') {
      if (target!.kind === 'try') guards.push(target!);
      else if (target!.kind !== 'loop') atLabel.set(target!, live.slice());
    } else if (kind === 'else') {
      atElse.set(target!, live.slice());
      live.set(atLabel.get(target!)!);
    } else if (kind === 'if') addAll(live, atElse.get(step) ?? atLabel.get(step));
    else if (kind === 'try') guards.pop();
    else if (kind === 'loop') {
      if (!atLabel.has(step)) atLabel.set(step, new Int32Array(live.length));
      if (addAll(atLabel.get(step)!, live)) this.changed = true;
    } else {
      const labels = distinctJumpsOf(step);
      for (let i = 0; i < labels.length; i++) addAll(live, atLabel.get(labels[i]));
    }
  }
}

/**
 * Undefined if it would take more than `budget` words of memory or of work: the first grows as labels times variables,
 * and the second also with the depth of loops.
 */
export function analyzeLiveness(
  steps: readonly Step[],
  variableCount: number,
  positions: ReadonlySet<number>,
  budget: { memory: number; work: number },
): Liveness | undefined {
  const words = (variableCount + 31) >> 5;
  let sets = positions.size;
  let merges = steps.length;
  for (const step of steps) {
    if (opens(step)) sets += 2;
    if (step.targets) merges += distinctJumpsOf(step).length;
  }
  if (sets * words > budget.memory) return undefined;

  const analysis = new Analysis(variableCount, steps.length);
  for (let work = 0; analysis.changed;) {
    work += merges * words + totalSize(steps);
    if (work > budget.work) return undefined;
    analysis.restart();
    analysis.pass(steps, positions);
  }
  return analysis;
}
