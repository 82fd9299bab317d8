import { distinctJumpsOf, leaves, type Step } from '../steps.ts';

const LOOP_TRIPS = 8;
const MAX_LOOP_DEPTH = 6;
/** These add up to more than 1: with even odds, whatever follows a dozen checks would look as if it never ran. */
const TAKEN = 0.4;
const NOT_TAKEN = 0.85;
const THROWN = 0.01;

/** How often, per call, control is guessed to do each thing. */
export interface Frequencies {
  /** Pass from the step before into this one. */
  arrives: Float64Array;
  /** Go from this step to any one of its labels. */
  jumps: Float64Array;
}

export function guessFrequencies(steps: readonly Step[]): Frequencies {
  const arrives = new Float64Array(steps.length);
  const jumps = new Float64Array(steps.length);
  const entered = new Map<Step, number>();
  /** The chance of reaching a construct's end other than by falling through its last arm. */
  const inflow = new Map<Step, number>();
  const flow = (label: Step, more: number): void => void inflow.set(label, (inflow.get(label) ?? 0) + more);
  let chance = 1;
  let depth = 0;
  let trips = 1;
  const nest = (change: number): void => void (trips = LOOP_TRIPS ** Math.min((depth += change), MAX_LOOP_DEPTH));
  steps.forEach((step, i) => {
    const { kind, target } = step;
    arrives[i] = chance * trips;
    if (kind === 'assign' || kind === 'run') return;
    const labels = distinctJumpsOf(step);
    const share = kind === 'try' ? THROWN : leaves(step) ? 1 / (labels.length || 1) : TAKEN;
    jumps[i] = arrives[i] * share;
    for (const label of labels) flow(label, chance * share);
    if (leaves(step)) chance = 0;
    else if (kind === 'branch') chance *= target!.kind === 'loop' ? 1 : NOT_TAKEN;
    else if (kind === 'else') {
      flow(target!, chance - entered.get(target!)! / 2);
      chance = entered.get(target!)! / 2;
    } else if (kind === 'end' && target!.kind === 'loop') nest(-1);
    else if (kind === 'end') chance = Math.min(chance + (inflow.get(target!) ?? 0), entered.get(target!)!);
    else entered.set(step, chance);
    if (kind === 'loop') nest(1);
    if (kind === 'if') flow(step, (chance /= 2));
  });
  return { arrives, jumps };
}
