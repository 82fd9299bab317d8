// Chooses what to move out of a function: enough to make it fit, where control crosses as seldom as possible.
import { distinctJumpsOf, opens, sizeOf, type Step } from '../steps.ts';
import type { Frequencies } from './frequency.ts';

/**
 * The steps from `start` up to `end`. It closes all that it opens, and may also close blocks that were opened before
 * it, which makes their ends further ways in: that is how the many small arms of a large switch can move together.
 */
export interface Region {
  start: number;
  end: number;
}

interface Candidate extends Region {
  /** Bytes that the function loses. */
  saves: number;
  cost: number;
}

/** The bytecode that stays behind: the call with its arguments and results, and a stub for each further way in. */
const CALL_SIZE = 90;
const ENTRY_SIZE = 8;
/** A part with several ways in has a second dispatch, and more variables to pass. */
const SEVERAL_ENTRIES_COST = 2;
/** Even a part that never runs costs something, which keeps them few. */
const PART_COST = 1e-4;

/** The steps as the search sees them. Each array has an entry for each position. */
interface Layout {
  sizeBefore: Float64Array;
  /** The next place of the same arm where a region may start or end, or -1 where no region can go on. */
  next: Int32Array;
  /** For a block's end, the position of its opener; else -1. */
  opener: Int32Array;
}

function layOut(steps: readonly Step[], grain: number): Layout {
  const { length } = steps;
  const sizeBefore = new Float64Array(length + 1);
  const next = new Int32Array(length + 1).fill(-1);
  const opener = new Int32Array(length + 1).fill(-1);
  /** Straight code is cut only every `grain` bytes: this is where the present run began. */
  let run = -1;
  for (let i = 0; i < length; i++) {
    const step = steps[i];
    const { kind, target } = step;
    step.position = i;
    sizeBefore[i + 1] = sizeBefore[i] + sizeOf(step);
    if (kind === 'end') {
      next[target!.position] = i + 1;
      if (target!.kind === 'block') {
        opener[i] = target!.position;
        next[i] = i + 1;
      }
    }
    if (kind === 'end' || kind === 'else' || opens(step)) run = -1;
    else {
      if (run < 0 || sizeBefore[i] - sizeBefore[run] > grain) run = i;
      next[run] = i + 1;
      if (kind === 'branch' || kind === 'switch') run = -1;
    }
  }
  return { sizeBefore, next, opener };
}

/** Adds the candidates that begin at `start`. `inflow` is how often earlier steps jump to each label. */
function addCandidates(
  candidates: Candidate[],
  { sizeBefore, next, opener }: Layout,
  inflow: Float64Array,
  start: number,
  arrivals: number,
  limit: number,
  manyEntries: boolean,
): void {
  const callSize = Math.min(CALL_SIZE, limit / 8);
  let cost = arrivals;
  let entries = 0;
  let offered = 0;
  for (let at = start; ; at = next[at]) {
    const size = sizeBefore[at] - sizeBefore[start];
    const entering = opener[at] >= 0 && inflow[opener[at]] > 0;
    const last =
      next[at] < 0 || sizeBefore[next[at]] - sizeBefore[start] > limit || (entering && entries > 3 && !manyEntries);
    // Offering every end would be quadratic; ends at growing distances give the search enough to choose from.
    if (last || size > 2 * offered + limit / 8 || (entering && (entries < 2 || size > 3 * offered))) {
      const saves = (offered = size) - callSize - entries * ENTRY_SIZE;
      if (saves > 0)
        candidates.push({ start, end: at, saves, cost: PART_COST + cost * (entries ? SEVERAL_ENTRIES_COST : 1) });
    }
    if (last) return;
    if (!entering) continue;
    cost += inflow[opener[at]];
    entries++;
  }
}

function findCandidates(
  steps: readonly Step[],
  layout: Layout,
  { arrives, jumps }: Frequencies,
  limit: number,
): Candidate[] {
  const candidates: Candidate[] = [];
  const inflow = new Float64Array(steps.length);
  for (let start = 0, lastLong = -Infinity; start < steps.length; start++) {
    const step = steps[start];
    if (layout.next[start] >= 0 && step.kind !== 'end') {
      // Following a long chain of small arms from each of them would be quadratic.
      const long = steps[start - 1]?.kind === 'end' && layout.sizeBefore[start] - lastLong > limit / 32;
      if (long) lastLong = layout.sizeBefore[start];
      addCandidates(candidates, layout, inflow, start, arrives[start], limit, long);
    }
    const labels = distinctJumpsOf(step);
    for (let i = 0; i < labels.length; i++) inflow[labels[i].position] += jumps[start] + Number.MIN_VALUE;
  }
  return candidates;
}

/** The regions that do not overlap and gain most, when a byte saved is worth `price`. */
function bestAt(price: number, candidates: readonly Candidate[], length: number): Candidate[] {
  const gain = new Float64Array(length + 1);
  const last = new Int32Array(length + 1).fill(-1);
  for (let end = 1, i = 0; end <= length; end++) {
    gain[end] = gain[end - 1];
    for (; i < candidates.length && candidates[i].end === end; i++) {
      const { start, saves, cost } = candidates[i];
      const total = gain[start] + price * saves - cost;
      if (total <= gain[end]) continue;
      gain[end] = total;
      last[end] = i;
    }
  }
  const chosen: Candidate[] = [];
  for (let end = length; end > 0; end = last[end] < 0 ? end - 1 : candidates[last[end]].start) {
    if (last[end] >= 0) chosen.push(candidates[last[end]]);
  }
  return chosen.reverse();
}

/** Regions of at most `limit` bytes, in order, that save `excess` bytes if any can. */
export function chooseRegions(
  steps: readonly Step[],
  frequencies: Frequencies,
  limit: number,
  excess: number,
): Region[] {
  const candidates = findCandidates(steps, layOut(steps, limit / 16), frequencies, limit).sort((a, b) => a.end - b.end);
  // Search for the lowest price that is enough, as a power of two.
  let [low, high] = [-26, 24];
  let chosen = bestAt(2 ** high, candidates, steps.length);
  while (high - low > 0.2) {
    const middle = (low + high) / 2;
    const regions = bestAt(2 ** middle, candidates, steps.length);
    if (regions.reduce((sum, region) => sum + region.saves, 0) < excess) low = middle;
    else [high, chosen] = [middle, regions];
  }
  return chosen;
}
