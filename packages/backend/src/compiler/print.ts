// Prints a piece as a JS function. Constructs nest as they do in wasm, except those that hold more levels than a JS
// parser can take: these become states of one loop round a switch.
import type { Expr } from './expression.ts';
import { marked } from './marks.ts';
import { ExpressionPrinter } from './print-expression.ts';
import { unary } from './simplify.ts';
import { leaves, opens, type Piece, type Step } from './steps.ts';
import { declareVariables, shortName } from './variables.ts';

/** Parsers overflow near 2,500 blocks, 1,500 ifs or 900 loops on an empty stack, and we may be compiling on a deep one. */
const MAX_NESTING = 600;
const NESTING_COST: Record<string, number> = { block: 1, if: 2, loop: 3, try: 3 };

/** The openers of the constructs that hold too many levels. */
function tooDeep(steps: readonly Step[]): Set<Step> {
  const flat = new Set<Step>();
  if (steps.length < MAX_NESTING / 2) return flat;
  const heights = [0];
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (opens(step)) heights.push(0);
    else if (step.kind === 'end') {
      const height = heights.pop()! + NESTING_COST[step.target!.kind];
      if (height > MAX_NESTING) flat.add(step.target!);
      heights.push(Math.max(heights.pop()!, height));
    }
  }
  return flat;
}

class Printer {
  private text = '';
  private readonly expressions: ExpressionPrinter;
  private readonly flat: Set<Step>;
  private readonly labels = new Map<Step, string>();
  private depth = 0;
  /** A flat construct's states: this number for its label, and the next for an `if`'s other arm. */
  private readonly states = new Map<Step, number>();
  private readonly elsePrinted = new Set<Step>();
  /** The flat `try` constructs that are open, and the code that enters each one's handler. */
  private readonly guards: Step[] = [];
  private handlers = '';
  private readonly guarded: boolean;
  /** The loops that are printed with `do` and `while`, which saves a jump in each turn. */
  private readonly testedLast = new Set<Step>();

  constructor(steps: readonly Step[], expressions: ExpressionPrinter) {
    this.expressions = expressions;
    this.flat = tooDeep(steps);
    this.guarded = [...this.flat].some(({ kind }) => kind === 'try');
  }

  printSteps(steps: readonly Step[], count: number): void {
    for (let i = 0; i < count; i++) if (this.isLoopTest(steps[i], steps[i + 1])) this.testedLast.add(steps[i].target!);
    for (let i = 0; i < count; i++) this.step(steps[i], steps[i && i - 1], i);
  }

  /** `$$` is the state, `$_` the open flat `try`, and `$` the machine's label. */
  finish(): string {
    if (!this.flat.size) return this.text;
    const machine = `switch($$){case 0:${this.text}return}`;
    if (!this.guarded) return `var $$=0;$:for(;;)${machine}`;
    return `var $$=0,$_=0;$:for(;;)try{${machine}}catch($){switch($_){${this.handlers}}throw $}`;
  }

  private print(expr: Expr | undefined): string {
    return this.expressions.print(expr!);
  }

  private goTo(state: number): string {
    return `{$$=${state};continue $}`;
  }

  private jump(label: Step): string {
    const state = this.states.get(label);
    if (state) return this.goTo(state);
    return `${label.kind === 'loop' ? 'continue' : 'break'} ${this.labels.get(label)};`;
  }

  private currentGuard(): string {
    return this.guarded ? `$_=${this.states.get(this.guards.at(-1)!) ?? 0};` : '';
  }

  private enter(state: number): string {
    return `case ${state}:${this.currentGuard()}`;
  }

  private land(guard: Step): string {
    this.expressions.names.add('caught');
    return `${this.print(guard.variable)}=caught($);${this.jump(guard.target!)}`;
  }

  /** Whether a branch is the last step of its loop, and the only one that goes to it. */
  private isLoopTest({ kind, expr, target }: Step, next: Step | undefined): boolean {
    if (kind !== 'branch' || expr === undefined || target!.kind !== 'loop' || target!.uses > 1) return false;
    return next?.kind === 'end' && next.target === target && !this.flat.has(target!);
  }

  private open(step: Step): string {
    const { kind } = step;
    if (this.flat.has(step)) return this.openFlat(step);
    if (kind === 'try') return 'try{';
    if (kind === 'loop' && this.testedLast.has(step)) return 'do{';
    let label = '';
    if (step.uses) {
      this.labels.set(step, shortName(this.depth++));
      label = `${this.labels.get(step)}:`;
    }
    return label + (kind === 'block' ? '{' : kind === 'loop' ? 'for(;;){' : `if(${this.print(step.expr)}){`);
  }

  private openFlat(step: Step): string {
    const state = 2 * this.states.size + 1;
    this.states.set(step, state);
    if (step.kind === 'loop') return this.enter(state);
    if (step.kind === 'if') return `if(${this.print(unary('!', step.expr!))})${this.goTo(state + 1)}`;
    if (step.kind === 'block') return '';
    this.guards.push(step);
    this.handlers += `case ${state}:${this.land(step)}`;
    return this.currentGuard();
  }

  private close(opener: Step, previous: Step): string {
    const { kind } = opener;
    const state = this.states.get(opener);
    if (!state) {
      if (kind === 'try') return `}catch($){${this.land(opener)}}`;
      if (kind === 'loop' && this.testedLast.has(opener)) return '';
      if (opener.uses) this.depth--;
      return kind === 'loop' && !leaves(previous) ? 'break}' : '}';
    }
    if (kind === 'try') this.guards.pop();
    if (kind === 'try' || kind === 'loop') return this.currentGuard();
    return (kind === 'if' && !this.elsePrinted.has(opener) ? `case ${state + 1}:` : '') + this.enter(state);
  }

  private otherArm(opener: Step): string {
    const state = this.states.get(opener);
    if (!state) return '}else{';
    this.elsePrinted.add(opener);
    return this.goTo(state) + this.enter(state + 1);
  }

  private switch({ expr, targets }: Step): string {
    const fallback = targets!.at(-1)!;
    const cases = new Map<Step, string>();
    const listed = targets!.filter((target) => target !== fallback).length;
    // V8 makes a jump table only of dense cases, and compares one by one otherwise.
    const keepsDense = listed > 5 && targets!.length > 2 * listed;
    targets!.slice(0, -1).forEach((target, i) => {
      if (keepsDense || target !== fallback) cases.set(target, `${cases.get(target) ?? ''}case ${i}:`);
    });
    cases.set(fallback, `${cases.get(fallback) ?? ''}default:`);
    return `switch(${this.print(expr)}){${Array.from(cases, ([target, labels]) => labels + this.jump(target)).join('')}}`;
  }

  private step(step: Step, previous: Step, position: number): void {
    const { kind, expr, target, offset } = step;
    const { kept } = this.expressions;
    if (offset !== 0 && kind !== 'block') this.text += marked(offset, '');
    if (kind === 'assign') {
      this.text += `${this.print(step.variable)}=${this.print(expr)};`;
      return kept.lose(kept.unsigned[step.variable!.value]);
    }
    if (kind === 'run') return void (this.text += `${this.print(expr)};`);
    if (kind === 'end') this.text += this.close(target!, previous);
    else if (kind === 'branch' && this.testedLast.has(target!)) this.text += `}while(${this.print(expr)});`;
    else if (kind === 'branch') this.text += (expr ? `if(${this.print(expr)})` : '') + this.jump(target!);
    else if (kind === 'else') this.text += this.otherArm(target!);
    else if (kind === 'switch') this.text += this.switch(step);
    else if (kind === 'return' || kind === 'throw') this.text += expr ? `${kind} ${this.print(expr)};` : 'return;';
    else this.text += this.open(step);
    kept.follow(step, position);
  }
}

/** Gives `(params){body}`, and adds the outer names that it uses to `names`. Labels' `uses` must be counted. */
export function printPiece(piece: Piece, variableCount: number, names: Set<string>): string {
  const { variableNames, params, prologue, kept } = declareVariables(piece, variableCount);
  const expressions = new ExpressionPrinter(names, variableNames, kept);
  const { steps } = piece;
  const printer = new Printer(steps, expressions);
  const last = steps.at(-1);
  printer.printSteps(steps, last?.kind === 'return' && !last.expr ? steps.length - 1 : steps.length);
  const body = printer.finish();
  return `(${params}){${prologue}${kept.names.size ? `var ${[...kept.names].join()};` : ''}${body}}`;
}
