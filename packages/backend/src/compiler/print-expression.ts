import { fieldName } from '../semantics/gc.ts';
import { ANYTHING, type Expr, INLINE_FORMS, isAtom, PRECEDENCE, VIEW } from './expression.ts';
import { type Kept, KEPT_CONSTANTS, KEPT_VIEW } from './kept.ts';
import { marked } from './marks.ts';
import { itemName } from './scope.ts';

const ARGUMENT = 1;
const CONDITIONAL = 2;
/** Also that of a number, which needs parentheses before a dot. An object literal always has them. */
const UNARY = 20;
const POSTFIX = 21;

function printNumber(value: number): string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? `${value}` : `${Math.sign(value)}e999`;
}

const precedenceOf = ({ text }: Expr): number => (text === '??' ? CONDITIONAL : PRECEDENCE.get(text)!);

/** Whether an operand starts with the `+` or `-` before it, with which it would form `++` or `--`. */
function startsWith(operator: string, operand: Expr, lowest: number): boolean {
  while (operand.kind === 'binary' && precedenceOf(operand) >= lowest) operand = operand.args[0];
  if (operand.kind === 'unary') return operand.text === operator;
  return operand.kind === 'constant' && operator === '-' && 1 / operand.value <= 0;
}

const MEMORY = /* @__PURE__ */ itemName('memory', 0);

/** Prints expressions, in the order of their evaluation, with no more parentheses than they need. */
export class ExpressionPrinter {
  /** The outer names that were printed. */
  readonly names: Set<string>;
  readonly kept: Kept;
  private readonly variableNames: readonly string[];

  constructor(names: Set<string>, variableNames: readonly string[], kept: Kept) {
    this.names = names;
    this.kept = kept;
    this.variableNames = variableNames;
  }

  /** In one piece, which is too long for V8 to inline into each of its callers. */
  print(expr: Expr, lowest: number = ARGUMENT): string {
    const { kind, text, args } = expr;
    if (kind === 'local' || kind === 'temporary') return this.variableNames[expr.value];
    if (text === '>>>' && args[0].kind === 'local' && args[1].kind === 'constant' && args[1].value === 0) {
      const kept = this.kept.unsigned[args[0].value];
      if (kept !== undefined) return this.kept.has(kept) ? kept.name : `(${kept.name}=${this.print(args[0])}>>>0)`;
    }
    let level = POSTFIX;
    let printed: string;
    switch (kind) {
      case 'constant':
        level = UNARY;
        printed = printNumber(expr.value);
        break;
      case 'binary':
        level = precedenceOf(expr);
        if (text === '??') printed = `${this.print(args[0], UNARY)}??${this.sometimes(args[1], UNARY)}`;
        else if (text === '&&' || text === '||')
          printed = this.print(args[0], level) + text + this.sometimes(args[1], level + 1);
        else {
          printed = this.print(args[0], level) + text;
          const right = this.print(args[1], level + 1);
          printed += (text === '+' || text === '-') && startsWith(text, args[1], level + 1) ? ` ${right}` : right;
        }
        break;
      case 'name':
        if (expr === VIEW) return this.kept.has(KEPT_VIEW) ? KEPT_VIEW.name : this.loadView();
        printed = this.outer(text);
        break;
      case 'method':
        printed = `${this.print(args[0], POSTFIX)}.${text}(${this.list(args, 1)})`;
        break;
      case 'call':
        printed = this.call(expr);
        break;
      case 'unary':
        level = UNARY;
        printed =
          text +
          ((text === '+' || text === '-') && startsWith(text, args[0], UNARY) ? ' ' : '') +
          this.print(args[0], UNARY);
        break;
      case 'conditional':
        level = CONDITIONAL;
        printed = `${this.print(args[0], CONDITIONAL + 1)}?${this.sometimes(args[1], ARGUMENT)}:${this.sometimes(args[2], ARGUMENT)}`;
        break;
      case 'member':
        printed = this.print(args[0], POSTFIX) + (text[0] === '?' ? text : `.${text}`);
        break;
      case 'index':
        printed = `${this.print(args[0], POSTFIX)}[${this.print(args[1])}]`;
        break;
      default:
        level = 0;
        printed = `{${args.map((arg, i) => `${i ? fieldName(i - 1) : 'type'}:${this.print(arg)}`).join()}}`;
    }
    if (expr.ownEffects === ANYTHING) this.kept.lose(KEPT_VIEW);
    if (expr.offset !== 0) printed = marked(expr.offset, printed);
    return level < lowest ? `(${printed})` : printed;
  }

  private outer(text: string): string {
    const kept = KEPT_CONSTANTS.get(text);
    if (kept !== undefined && this.kept.has(kept)) return kept.name;
    this.names.add(text);
    return kept === undefined ? text : `(${kept.name}=${text})`;
  }

  private loadView(): string {
    this.names.add(MEMORY);
    return `(${KEPT_VIEW.name}=${MEMORY}.view)`;
  }

  /** Prints an operand that control may pass by. */
  private sometimes(expr: Expr, lowest: number): string {
    const before = this.kept.atHand;
    const text = this.print(expr, lowest);
    this.kept.atHand &= before;
    return text;
  }

  private list(args: readonly Expr[], from: number): string {
    let text = '';
    for (let i = from; i < args.length; i++) text += i > from ? `,${this.print(args[i])}` : this.print(args[i]);
    return text;
  }

  private call({ text, args }: Expr): string {
    const form = INLINE_FORMS.get(text);
    if (form !== undefined && args.every((arg, i) => isAtom(arg) || (i === 0 && text !== 'f32ToBits'))) {
      // What follows a `?` is evaluated only sometimes.
      let before = -1;
      const printed = form.replace(/#(\d)|\w{4,}|\?/g, (token, i: number | undefined) => {
        if (i !== undefined) return this.print(args[i], text === 'f32ToBits' ? UNARY : ARGUMENT);
        if (token !== '?') return this.outer(token);
        before = this.kept.atHand;
        return token;
      });
      this.kept.atHand &= before;
      return printed;
    }
    return `${this.outer(text)}(${this.list(args, 0)})`;
  }
}
