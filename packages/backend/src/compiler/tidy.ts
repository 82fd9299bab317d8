// Cleans up after the translation, which spills more than it turns out to need.
import { MAX_DEPTH, MAX_SIZE } from './builder.ts';
import { dropCoveredLoads } from './dead-loads.ts';
import { DeadStores } from './dead-stores.ts';
import {
  ANYTHING,
  conflict,
  type Effects,
  type Expr,
  isAccess,
  isConditionalArg,
  isDroppable,
  isVariable,
  reads,
} from './expression.ts';
import { withCheapFloats } from './float-bits.ts';
import { condition, rebuild } from './simplify.ts';
import { leaves, opens, type Piece, type Step, withoutUnusedLabels } from './steps.ts';
import { objectList } from './warm-up.ts';

/** Drops the steps that control cannot reach for a plain reason: they follow a jump within the same arm. */
function withoutUnreachable(steps: readonly Step[]): Step[] {
  const kept = objectList<Step>();
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    kept.push(step);
    if (step.kind !== 'assign' && step.kind !== 'run' && leaves(step)) i = endOfArm(steps, i + 1) - 1;
  }
  return kept;
}

function endOfArm(steps: readonly Step[], position: number): number {
  for (let depth = 0; position < steps.length; position++) {
    const step = steps[position];
    if (step.kind === 'end' ? depth-- === 0 : step.kind === 'else' && depth === 0) break;
    if (opens(step)) depth++;
  }
  return position;
}

function countReads(steps: readonly Step[], readCounts: Int32Array): void {
  for (let i = 0; i < steps.length; i++) {
    const read = steps[i].reads;
    for (let k = 0; k < read.length; k++) readCounts[read[k].value]++;
  }
}

/** `expr` with `value` in the place of `target`, unless that would reorder or skip its effects. */
function substitute(expr: Expr, target: Expr, value: Expr, earlier: Effects): Expr | undefined {
  if (expr === target) return conflict(earlier, value.effects) ? undefined : value;
  const args = expr.args.slice();
  let position = 0;
  while (!reads(args[position], target)) earlier |= args[position++].effects;
  if (isConditionalArg(expr, position) && !isDroppable(value)) return undefined;
  if (value.forks && isAccess(expr)) return undefined;
  const replaced = substitute(args[position], target, value, earlier);
  if (!replaced) return undefined;
  args[position] = replaced;
  const result = rebuild(expr, args);
  // What the translation knew of the value still holds.
  if (result.depth > 0 && result.kind === expr.kind && result.text === expr.text && result.range < expr.range)
    result.range = expr.range;
  return result;
}

/** Moves an assignment's value into the next step, and tells whether it could. */
function inline({ variable, expr }: Step, step: Step): boolean {
  const position = step.reads.indexOf(variable!);
  // Folding may have repeated an operand since the reads were counted.
  if (position < 0 || step.reads.includes(variable!, position + 1)) return false;
  const merged = substitute(step.expr!, variable!, expr!, 0);
  if (!merged || merged.depth > MAX_DEPTH || merged.size > MAX_SIZE) return false;
  step.evaluate(step.kind === 'if' || step.kind === 'branch' ? condition(merged) : merged);
  return true;
}

/** Moves a value that is read once, by the next step, into that step. */
function withSingleUsesInlined(steps: readonly (Step | undefined)[]): Step[] {
  const kept = objectList<Step>();
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step === undefined) continue;
    while (step.reads.length > 0 && kept.length > 0) {
      const last = kept[kept.length - 1];
      if (last.kind !== 'assign' || last.uses !== 1 || !inline(last, step)) break;
      kept.pop();
    }
    kept.push(step);
  }
  return kept;
}

/** How many steps may lie between a temporary's assignment and its copy into a local. */
const MERGE_DISTANCE = 8;

/**
 * Finds the temporaries that are last read by a copy into a local, and could have been that local from the start:
 * most results of several words pass through some.
 */
function findMerges(steps: readonly Step[], readCounts: Int32Array): Step[] {
  const copies = objectList<Step>();
  for (let i = 0; i < steps.length; i++) {
    const { kind, expr, variable } = steps[i];
    if (kind !== 'assign' || expr!.kind !== 'temporary' || variable!.kind !== 'local') continue;
    let unseen = readCounts[expr!.value] - 1;
    for (let k = i - 1; k >= 0 && k >= i - MERGE_DISTANCE; k--) {
      const step = steps[k];
      if (step.kind !== 'assign' && step.kind !== 'run') break;
      if (step.variable === expr) {
        if (unseen === 0) copies.push(steps[i]);
        break;
      }
      // A handler may read the local, if a call throws.
      if (step.variable === variable || step.expr!.effects === ANYTHING || reads(step.expr!, variable!)) break;
      for (let r = 0; r < step.reads.length; r++) if (step.reads[r] === expr) unseen--;
    }
  }
  return copies;
}

const isIdleCopy = ({ kind, expr, variable }: Step): boolean =>
  kind === 'assign' && isVariable(expr!) && expr!.value === variable!.value;

/** A step's reads come before its write, so its result may take the number of an operand that ends there. */
function addMentions(steps: readonly Step[], mentions: Expr[]): void {
  for (let i = 0; i < steps.length; i++) {
    const { reads: read, variable } = steps[i];
    for (let k = 0; k < read.length; k++) mentions.push(read[k]);
    if (variable !== undefined) mentions.push(variable);
  }
}

/** Renumbers the variables densely, with temporaries sharing numbers: a JS frame has a slot for each. */
function shareTemporaries(mentions: readonly Expr[], lastMention: Int32Array, numbers: Int32Array): number {
  const free: number[] = [];
  let count = 0;
  for (let i = 0; i < mentions.length; i++) {
    const variable = mentions[i];
    const id = variable.value;
    const shared = variable.kind === 'temporary';
    if (numbers[id] < 0) numbers[id] = shared && free.length ? free.pop()! : count++;
    if (lastMention[id] !== i) continue;
    variable.value = numbers[id];
    if (shared) free.push(numbers[id]);
  }
  return count;
}

function findLastMentions(mentions: readonly Expr[], lastMention: Int32Array): void {
  for (let i = 0; i < mentions.length; i++) lastMention[mentions[i].value] = i;
}

/** Simplifies a piece in place, and gives the number of its variables. After this, variables are equal by number. */
export function tidy(piece: Piece, variableCount: number, makesFloats: boolean): number {
  let steps = withoutUnusedLabels(withoutUnreachable(piece.steps));
  new DeadStores(variableCount).drop(steps);
  dropCoveredLoads(steps);
  steps = withSingleUsesInlined(steps);
  piece.steps = makesFloats ? withCheapFloats(steps, variableCount) : steps;

  const counts = new Int32Array(variableCount);
  countReads(piece.steps, counts);
  const merges = findMerges(piece.steps, counts);
  const mentions = objectList<Expr>();
  for (const param of piece.params) mentions.push(param);
  addMentions(piece.steps, mentions);
  findLastMentions(mentions, counts);
  const count = shareTemporaries(mentions, counts, new Int32Array(variableCount).fill(-1));
  for (let i = 0; i < merges.length; i++) merges[i].expr!.standFor(merges[i].variable!);
  piece.steps = piece.steps.filter((step) => !isIdleCopy(step));
  return count;
}
