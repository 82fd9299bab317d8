// An f32 that comes from memory or from an integer may be a signalling NaN, which takes a test and a helper to keep.
// Most only ever reach arithmetic and comparisons, which cannot tell, and those need neither.
import { UNCOUNTED } from './dead-stores.ts';
import { type Expr, reads } from './expression.ts';
import { binary, call } from './simplify.ts';
import { assign, end, Step } from './steps.ts';

/** A chain of copies that runs against the order of the steps takes a pass for each link. */
const MAX_PASSES = 4;

/** Helpers whose result does not depend on which NaN they are given, as far as wasm asks. */
const QUIETING = /* @__PURE__ */ new Set(['fround', 'f32Result', 'badConversion', 'highWord']);
/** Helpers whose result may show it. */
const PASSING = /* @__PURE__ */ new Set(['abs', 'min', 'max', 'sqrt', 'ceil', 'floor', 'trunc', 'nearest']);

/** Finds the values whose exact bits may be seen. */
class Observed {
  changed = true;
  /** By variable: whether any read sees its bits. */
  private readonly ever: Uint8Array;
  /** Walking backwards: whether one since the last assignment that was passed does. */
  private readonly later: Uint8Array;

  constructor(variableCount: number) {
    this.ever = new Uint8Array(variableCount);
    this.later = new Uint8Array(variableCount);
  }

  /** Gives the assignments of bits that nothing sees. */
  pass(steps: readonly Step[]): Step[] {
    const unseen: Step[] = [];
    this.changed = false;
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = steps[i];
      const isSeen = step.kind !== 'assign' || this.isSeen(step);
      if (!isSeen && step.expr!.text === 'f32FromBits') unseen.push(step);
      if (step.reads.length > 0) this.visit(step.expr!, isSeen);
    }
    return unseen;
  }

  private isSeen({ variable, uses }: Step): boolean {
    const seen = (uses === UNCOUNTED ? this.ever : this.later)[variable!.value];
    this.later[variable!.value] = 0;
    return seen === 1;
  }

  private visit({ kind, text, args, value }: Expr, isSeen: boolean): void {
    if (args.length === 0 && isSeen) {
      this.changed ||= this.ever[value] === 0;
      this.ever[value] = this.later[value] = 1;
    }
    const passesOn = kind === 'conditional' || kind === 'unary' || PASSING.has(text);
    const shows = passesOn ? isSeen : kind === 'binary' ? text === '=' : !QUIETING.has(text);
    for (let i = 0; i < args.length; i++) if (args[i].mask !== 0) this.visit(args[i], shows);
  }
}

/** Loads an f32 directly, and through its bits only when it is NaN. */
function withDirectLoad(step: Step): Step | Step[] {
  const { kind, expr, variable } = step;
  if (kind !== 'assign' || expr!.text !== 'f32FromBits' || expr!.args[0].text !== 'getInt32') return step;
  const address = expr!.args[0].args[1];
  if (address.effects || reads(address, variable!)) return step;
  const slow = new Step('if', binary('!==', variable!, variable!));
  const exact = assign(variable!, call('widenNaN', expr!.args));
  return [assign(variable!, call('f32Operand', expr!.args)), slow, exact, end(slow)];
}

/** Needs the counts that `DeadStores` leaves. */
export function withCheapFloats(steps: readonly Step[], variableCount: number): Step[] {
  const observed = new Observed(variableCount);
  for (let passes = 0; passes < MAX_PASSES && observed.changed; passes++) {
    const unseen = observed.pass(steps);
    if (!observed.changed) for (const step of unseen) step.evaluate(call('f32Operand', step.expr!.args));
  }
  return steps.flatMap(withDirectLoad);
}
