// Parses the templates of the semantics table into trees, and fills them in.
import type { Template } from '../semantics/table.ts';
import {
  constant,
  type Effects,
  Expr,
  isConditionalArg,
  name,
  NO_ARGS,
  PRECEDENCE,
  READS,
  UNKNOWN,
} from './expression.ts';
import { binary, call, index, member, method, rebuild } from './simplify.ts';

/** A part of a template: a temporary's definition, or else a result word or a statement. */
export interface Part {
  expr: Expr;
  /** The temporary's place among the holes; -1 for none. */
  defines: number;
}

/** A template's holes are numbered: the operand words as they lie on the stack, then `view`, then the temporaries. */
export interface ParsedTemplate {
  parts: Part[];
  /** How often each operand word is used, where a use that is not always evaluated counts as `SOMETIMES`. */
  uses: number[];
  /** Whether it is one expression that evaluates each operand once, in order, before it does anything itself. */
  inOrder: boolean;
  effects: Effects;
}

export const SOMETIMES = 1.5;

const TOKEN = /!0\b|(?:\d*\.)?\d+(?:e[+-]?\d+)?(?![\dx])|[\w$]+|[=!]==|>>>|<<|>>|[<>]=|&&|\|\||\S/g;

function hole(number: number): Expr {
  const expr = new Expr('temporary', '', NO_ARGS, UNKNOWN, 0);
  expr.value = number;
  return expr;
}

function parse(source: string, holeOf: (word: string) => number): Expr {
  // As property keys the tokens are interned, which makes comparing them with literals a matter of pointers.
  const tokens = source.match(TOKEN)!.map((token) => Object.keys({ [token]: 0 })[0]);
  let at = 0;
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  // Nothing is simplified yet: what a hole holds is not known.
  const plain = (kind: Expr['kind'], text: string, args: Expr[]): Expr => new Expr(kind, text, args, UNKNOWN, 0);
  const closed = <T>(value: T, token: string): T => {
    if (!accept(token)) throw new Error(`expected ${token} in the template ${source}`);
    return value;
  };

  function argumentList(): Expr[] {
    const args: Expr[] = [];
    do args.push(expression(0));
    while (accept(','));
    return closed(args, ')');
  }

  function primary(): Expr {
    const token = tokens[at++];
    if (token === '(') return closed(expression(0), ')');
    if (/^[\d.]/.test(token)) return constant(Number(token));
    if (accept('(')) return unsimplified(call, token, argumentList());
    const number = holeOf(token);
    return number >= 0 ? hole(number) : name(token);
  }

  function operand(): Expr {
    if (/^[-+~!]$/.test(tokens[at])) return plain('unary', tokens[at++], [operand()]);
    let expr = primary();
    for (;;) {
      if (accept('[')) expr = index(expr, closed(expression(0), ']'));
      else if (!accept('.')) return expr;
      else {
        const key = tokens[at++];
        expr = accept('(') ? unsimplified(method, key, [expr, ...argumentList()]) : member(expr, key);
      }
    }
  }

  function expression(lowest: number): Expr {
    let left = operand();
    while ((PRECEDENCE.get(tokens[at]) ?? 0) > lowest) {
      const operator = tokens[at++];
      if (operator === '?') left = plain('conditional', '?', [left, closed(expression(0), ':'), expression(0)]);
      else left = plain('binary', operator, [left, expression(PRECEDENCE.get(operator)!)]);
    }
    return left;
  }

  const expr = expression(0);
  if (at < tokens.length) throw new Error(`unexpected ${tokens[at]} in the template ${source}`);
  return expr;
}

/** A call with the effects that `make` would give it, and its arguments as written. */
function unsimplified(make: typeof call, callee: string, args: Expr[]): Expr {
  const { kind, ownEffects } = make(
    callee,
    args.map((_, i) => hole(i)),
  );
  return new Expr(kind, callee, args, UNKNOWN, ownEffects);
}

/** `operands` names the words on the stack, such as `['p', 'a0', 'a1']`. */
export function parseTemplate(template: Template, operands: readonly string[]): ParsedTemplate {
  const holes = [...operands, 'view'];
  const parts = template.split(';').map((part): Part => {
    const [, temporary, source] = /^\s*(?:(t\d+)\s*=(?!=))?([^]*)/.exec(part)!;
    const expr = parse(source, (word) => holes.lastIndexOf(word));
    return { expr, defines: temporary ? holes.push(temporary) - 1 : -1 };
  });
  const uses = operands.map(() => 0);
  let inOrder = parts.length === 1;
  let effects = 0;
  let next = 0;
  const visit = (expr: Expr, sometimes: boolean): void => {
    if (expr.kind === 'temporary' && expr.value < operands.length) {
      uses[expr.value] += sometimes ? SOMETIMES : 1;
      if (sometimes || effects > READS || expr.value !== next++) inOrder = false;
    }
    expr.args.forEach((arg, i) => visit(arg, sometimes || isConditionalArg(expr, i)));
    effects |= expr.ownEffects;
  };
  for (const part of parts) visit(part.expr, false);
  return { parts, uses, inOrder: inOrder && next === operands.length, effects };
}

export function fill(expr: Expr, holes: readonly Expr[]): Expr {
  const { args } = expr;
  if (args.length === 0) return expr.kind === 'temporary' ? holes[expr.value] : expr;
  const first = fill(args[0], holes);
  if (expr.kind === 'binary') return binary(expr.text, first, fill(args[1], holes));
  const filled = [first];
  for (let i = 1; i < args.length; i++) filled.push(fill(args[i], holes));
  return rebuild(expr, filled);
}
