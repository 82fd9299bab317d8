import { constant, type Expr } from './expression.ts';
import { conditional } from './simplify.ts';
import { assign, branch, end, opens, Step } from './steps.ts';

/**
 * Makes a function start at the head of one of its loops, so that a call begun in the interpreter can go on in
 * compiled code. While `skipping` is set, each construct round the loop passes over the steps before it.
 */
export function enteringAt(steps: readonly Step[], loop: Step, skipping: Expr): Step[] {
  const at = steps.indexOf(loop);
  /** Where each arm round the loop begins, and the construct that it belongs to. */
  const arms: { start: number; opener?: Step; isElse?: boolean }[] = [{ start: 0 }];
  const openedAt = new Map<Step, number>();
  steps.slice(0, at).forEach((step, i) => {
    if (step.kind === 'end' || step.kind === 'else') arms.pop();
    if (opens(step)) openedAt.set(step, i);
    if (opens(step) || step.kind === 'else')
      arms.push({ start: i + 1, opener: step.kind === 'else' ? step.target : step, isElse: step.kind === 'else' });
  });

  const runs = [[assign(skipping, constant(1))]];
  arms.forEach(({ start, opener, isElse }, depth) => {
    const inner = arms[depth + 1];
    const stop = inner ? openedAt.get(inner.opener!)! : at;
    if (opener?.kind === 'if') opener.evaluate(conditional(skipping, constant(isElse ? 0 : 1), opener.expr!));
    const passed = new Step('block');
    if (stop > start) runs.push([passed, branch(passed, skipping)], steps.slice(start, stop), [end(passed)]);
    if (inner) runs.push(steps.slice(stop, inner.start));
  });
  return runs.flat().concat(assign(skipping, constant(0)), steps.slice(at));
}
