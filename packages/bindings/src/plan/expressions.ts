/** Shorthands for building a plan. */
import type * as helpers from '../run/helpers.ts';
import type { Expression } from '../run/plan.ts';

export const UNDEFINED: Expression = ['global', 'undefined'];

export const text = (value: string): Expression => ['text', value];

export const call = (helper: keyof typeof helpers, ...args: Expression[]): Expression => ['call', helper, ...args];

export const unsigned = (value: Expression): Expression => ['>>>', value, 0];

export const plus = (at: Expression, offset: number): Expression => (offset === 0 ? at : ['+', at, offset]);

export const times = (count: Expression, size: number): Expression => (size === 1 ? count : ['*', count, size]);

/** The path of a part of the value at `path`. */
export function below(path: Expression, part: string): Expression {
  return typeof path === 'object' && path?.[0] === 'text' ? text(path[1] + part) : ['+', path, text(part)];
}

/** The statements of one function. */
export class Block {
  statements: Expression[] = [];
  #variables = 0;

  /** Evaluates an expression at this point, and gives what stands for its value from here on. */
  keep(value: Expression): Expression {
    if (typeof value !== 'object') return value;
    const name = `v${this.#variables++}`;
    this.statements.push(['const', name, value]);
    return name;
  }

  add(...statements: Expression[]): void {
    this.statements.push(...statements);
  }

  /** The statements so far. Later ones can still use their variables. */
  take(): Expression[] {
    const { statements } = this;
    this.statements = [];
    return statements;
  }
}
