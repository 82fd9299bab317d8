// Cleans up after the translation, which spills more than it turns out to need.
import { MAX_DEPTH, MAX_SIZE } from './builder.ts';
import { conflict, type Effects, type Expr, isConditionalArg, isDroppable, isVariable, reads } from './expression.ts';
import { binary, call, condition, conditional, method, rebuild } from './simplify.ts';
import { assign, end, leaves, opens, type Piece, Step, withoutUnusedLabels } from './steps.ts';

/** Drops the steps that control cannot reach for a plain reason: they follow a jump within the same arm. */
function withoutUnreachable(steps: readonly Step[]): Step[] {
  let skipping = -1;
  return steps.filter((step) => {
    if (skipping < 0) {
      if (leaves(step)) skipping = 0;
      return true;
    }
    if (skipping === 0 && (step.kind === 'end' || step.kind === 'else')) return (skipping = -1) < 0;
    skipping += opens(step) ? 1 : step.kind === 'end' ? -1 : 0;
    return false;
  });
}

/** Drops assignments to variables that are never read, last first so that chains go too. */
function withoutDeadStores(steps: Step[], readCounts: Int32Array): Step[] {
  const kept: Step[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    if (step.kind !== 'assign' || readCounts[step.variable!.value] > 0) kept.push(step);
    else if (isDroppable(step.expr!)) for (const variable of step.reads) readCounts[variable.value]--;
    else kept.push(new Step('run', step.expr));
  }
  return kept.reverse();
}

/** `expr` with `value` in the place of `target`, unless that would reorder or skip its effects. */
function substitute(expr: Expr, target: Expr, value: Expr, earlier: Effects): Expr | undefined {
  if (expr === target) return conflict(earlier, value.effects) ? undefined : value;
  const position = expr.args.findIndex((arg) => reads(arg, target));
  if (isConditionalArg(expr, position) && !isDroppable(value)) return undefined;
  for (let i = 0; i < position; i++) earlier |= expr.args[i].effects;
  const replaced = substitute(expr.args[position], target, value, earlier);
  if (!replaced) return undefined;
  const result = rebuild(expr, expr.args.with(position, replaced));
  // What the translation knew of the value still holds.
  if (result.depth > 0 && result.kind === expr.kind && result.text === expr.text)
    result.range = Math.max(result.range, expr.range);
  return result;
}

/** Moves a value that is read once, by the next step, into that step. */
function withSingleUsesInlined(steps: readonly Step[], readCounts: Int32Array): Step[] {
  const kept: Step[] = [];
  for (const step of steps) {
    while (step.expr && kept.length) {
      const { kind, variable, expr } = kept[kept.length - 1];
      if (kind !== 'assign' || readCounts[variable!.value] !== 1 || !reads(step.expr, variable!)) break;
      const merged = substitute(step.expr, variable!, expr!, 0);
      if (!merged || merged.depth > MAX_DEPTH || merged.size > MAX_SIZE) break;
      step.evaluate(step.kind === 'if' || step.kind === 'branch' ? condition(merged) : merged);
      kept.pop();
    }
    kept.push(step);
  }
  return kept;
}

/** Moves f32 values to and from memory directly, and through their bits only when they are NaN. */
function addWithFloatFastPath(steps: Step[], step: Step): unknown {
  const { kind, expr, variable } = step;
  if (kind === 'assign' && expr!.text === 'f32FromBits' && expr!.args[0].text === 'getInt32') {
    const address = expr!.args[0].args[1];
    if (address.effects || reads(address, variable!)) return steps.push(step);
    const slow = new Step('if', binary('!==', variable!, variable!));
    const exact = assign(variable!, call('widenNaN', expr!.args));
    return steps.push(assign(variable!, call('f32Operand', expr!.args)), slow, exact, end(slow));
  }
  if (kind === 'run' && expr!.text === 'setInt32' && expr!.args[2].text === 'f32ToBits') {
    const [value] = expr!.args[2].args;
    if (!isVariable(value) || expr!.args[1].effects) return steps.push(step);
    const fast = method('setFloat32', expr!.args.with(2, value));
    fast.offset = expr!.offset;
    const exact = rebuild(expr!, expr!.args.with(2, call('narrowNaN', [value])));
    step.evaluate(conditional(binary('===', value, value), fast, exact));
  }
  return steps.push(step);
}

/** Renumbers the variables densely, with temporaries sharing numbers: a JS frame has a slot for each. */
function shareTemporaries({ params, steps }: Piece, variableCount: number): number {
  // A step's reads come before its write, so its result may take the number of an operand that ends there.
  const mentions = params.slice();
  for (const step of steps) {
    for (let i = 0; i < step.reads.length; i++) mentions.push(step.reads[i]);
    if (step.variable) mentions.push(step.variable);
  }
  const lastMention = new Int32Array(variableCount);
  for (let i = 0; i < mentions.length; i++) lastMention[mentions[i].value] = i;

  const numbers = new Int32Array(variableCount).fill(-1);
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

/** Simplifies a piece in place, and gives the number of its variables. After this, variables are equal by number. */
export function tidy(piece: Piece, variableCount: number): number {
  const steps = withoutUnusedLabels(withoutUnreachable(piece.steps));
  const readCounts = new Int32Array(variableCount);
  for (const { reads: read } of steps) for (let i = 0; i < read.length; i++) readCounts[read[i].value]++;
  piece.steps = [];
  for (const step of withSingleUsesInlined(withoutDeadStores(steps, readCounts), readCounts))
    addWithFloatFastPath(piece.steps, step);
  return shareTemporaries(piece, variableCount);
}
