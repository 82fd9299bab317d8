import { distinctJumpsOf, leaves, type Step } from '../steps.ts';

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

export function analyzeLiveness(
  steps: readonly Step[],
  variableCount: number,
  positions: ReadonlySet<number>,
): Liveness {
  const empty = (): Bits => new Int32Array((variableCount + 31) >> 5);
  const atLabel = new Map<Step, Bits>();
  const before = new Map([[steps.length, empty()]]);
  const live = empty();
  // Backwards, and again for as long as a loop's head learns of another variable.
  for (let changed = true; changed;) {
    changed = false;
    live.fill(0);
    const guards: Step[] = [];
    const atElse = new Map<Step, Bits>();
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = steps[i];
      const { kind, expr, variable, target } = step;
      if (leaves(step)) live.fill(0);
      if (kind === 'assign') live[variable!.value >> 5] &= ~(1 << variable!.value);
      else if (kind === 'end') {
        if (target!.kind === 'try') guards.push(target!);
        else if (target!.kind !== 'loop') atLabel.set(target!, live.slice());
      } else if (kind === 'else') {
        atElse.set(target!, live.slice());
        live.set(atLabel.get(target!)!);
      } else if (kind === 'if') addAll(live, atElse.get(step) ?? atLabel.get(step));
      else if (kind === 'try') guards.pop();
      else if (kind === 'loop') {
        if (!atLabel.has(step)) atLabel.set(step, empty());
        changed = addAll(atLabel.get(step)!, live) || changed;
      } else for (const label of distinctJumpsOf(step)) addAll(live, atLabel.get(label));
      for (const { value } of step.reads) live[value >> 5] |= 1 << value;
      if (expr && guards.length) addAll(live, atLabel.get(guards.at(-1)!.target!));
      if (positions.has(i)) before.set(i, live.slice());
    }
  }
  return { atLabel, before };
}
