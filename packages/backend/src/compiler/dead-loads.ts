// A load whose value is not used must still trap. Of a vector or an i64, another word's load often does that for it.
import { BOUNDS, type Expr, isConstant, READS, reads } from './expression.ts';
import type { Step } from './steps.ts';

/** How many steps are searched on each side. */
const DISTANCE = 8;

const isWordLoad = ({ kind, text }: Expr): boolean =>
  kind === 'method' && (text === 'getInt32' || text === 'getFloat32');
const hasOffset = ({ text, args }: Expr): boolean => text === '+' && args.length === 2 && isConstant(args[1]);
const baseOf = (address: Expr): Expr => (hasOffset(address) ? address.args[0] : address);
const offsetOf = (address: Expr): number => (hasOffset(address) ? address.args[1].value : 0);

/** Whether the step loads from the same base, and at least as far. A base is never negative. */
function covers({ expr }: Step, load: Expr): boolean {
  if (!isWordLoad(expr!) || expr!.args[0] !== load.args[0]) return false;
  const address = expr!.args[1];
  return baseOf(address) === baseOf(load.args[1]) && offsetOf(address) >= offsetOf(load.args[1]);
}

function isCovered(steps: readonly (Step | undefined)[], position: number, direction: number): boolean {
  const load = steps[position]!.expr!;
  for (let i = position + direction; i >= 0 && i < steps.length && Math.abs(i - position) <= DISTANCE; i += direction) {
    const step = steps[i];
    if (step === undefined) continue;
    if (step.kind !== 'assign' && step.kind !== 'run') return false;
    if (step.expr!.effects & ~(READS | BOUNDS) || (step.variable && reads(load, step.variable))) return false;
    if (covers(step, load)) return true;
  }
  return false;
}

/** Leaves holes where steps go. */
export function dropCoveredLoads(steps: (Step | undefined)[]): void {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step?.kind !== 'run' || !isWordLoad(step.expr!) || step.expr!.args[1].effects !== 0) continue;
    if (isCovered(steps, i, 1) || isCovered(steps, i, -1)) steps[i] = undefined;
  }
}
