import { fieldName } from '../semantics/gc.ts';
import { ANYTHING, type Expr, INLINE_FORMS, isAtom, isConditionalArg, PRECEDENCE, VIEW } from './expression.ts';
import { itemName } from './scope.ts';

const ARGUMENT = 1;
const CONDITIONAL = 2;
const UNARY = 20;
const POSTFIX = 21;

/** Bracket the text of an expression that has an offset: `OPEN offset : text CLOSE`. */
export const OPEN_MARK = '\u0001';
export const CLOSE_MARK = '\u0002';

function printNumber(value: number): string {
  if ((value | 0) === value && value !== 0) return `${value}`;
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? String(value) : `${Math.sign(value)}e999`;
}

function precedenceOf({ kind, text }: Expr): number {
  if (kind === 'binary') return text === '??' ? CONDITIONAL : PRECEDENCE.get(text)!;
  if (kind === 'conditional') return CONDITIONAL;
  // A number needs parentheses before a dot, and an object literal at the start of a statement.
  if (kind === 'struct') return 0;
  return kind === 'unary' || kind === 'constant' ? UNARY : POSTFIX;
}

const MEMORY = /* @__PURE__ */ itemName('memory', 0);

/** Prints expressions, in the order of their evaluation, with no more parentheses than they need. */
export class ExpressionPrinter {
  /** The outer names that were printed. */
  readonly names: Set<string>;
  /** Whether the variable of `VIEW` is up to date at this point. Any call may grow the memory. */
  hasView = false;
  usesView = false;
  private readonly variableNames: readonly string[];

  constructor(names: Set<string>, variableNames: readonly string[]) {
    this.names = names;
    this.variableNames = variableNames;
  }

  print(expr: Expr, lowest: number = ARGUMENT): string {
    if (expr.kind === 'local' || expr.kind === 'temporary') return this.variableNames[expr.value];
    if (expr === VIEW) return this.hasView ? expr.text : this.loadView();
    let text = this.bare(expr);
    if (expr.ownEffects === ANYTHING) this.hasView = false;
    if (expr.offset) text = `${OPEN_MARK}${expr.offset}:${text}${CLOSE_MARK}`;
    return (lowest > ARGUMENT || expr.kind === 'struct') && precedenceOf(expr) < lowest ? `(${text})` : text;
  }

  private loadView(): string {
    this.names.add(MEMORY);
    this.hasView = this.usesView = true;
    return `(${VIEW.text}=${MEMORY}.view)`;
  }

  /** Prints an operand that control may pass by. */
  private sometimes(expr: Expr, lowest: number): string {
    const before = this.hasView;
    const text = this.print(expr, lowest);
    this.hasView &&= before;
    return text;
  }

  private list(args: readonly Expr[], from: number): string {
    let text = '';
    for (let i = from; i < args.length; i++) text += i > from ? `,${this.print(args[i])}` : this.print(args[i]);
    return text;
  }

  /** An operand after `+` or `-`, kept from forming `++` or `--` with it. */
  private after(operator: string, expr: Expr, lowest: number): string {
    if (operator !== '+' && operator !== '-') return operator + this.print(expr, lowest);
    let first = expr;
    while (first.kind === 'binary' && precedenceOf(first) >= lowest) first = first.args[0];
    const signed =
      first.kind === 'unary'
        ? first.text === operator
        : first.kind === 'constant' && operator === '-' && 1 / first.value <= 0;
    return operator + (signed ? ' ' : '') + this.print(expr, lowest);
  }

  private call({ text, args }: Expr): string {
    const form = args.every((arg, i) => isAtom(arg) || (i === 0 && text !== 'f32ToBits')) && INLINE_FORMS.get(text);
    for (const name of form ? form.match(/\w{4,}/g)! : [text]) this.names.add(name);
    return form
      ? form.replace(/#(\d)/g, (_, i: number) => this.print(args[i], text === 'f32ToBits' ? UNARY : ARGUMENT))
      : `${text}(${this.list(args, 0)})`;
  }

  private bare(expr: Expr): string {
    const { text, args } = expr;
    switch (expr.kind) {
      case 'binary': {
        if (text === '??') return `${this.print(args[0], UNARY)}??${this.sometimes(args[1], UNARY)}`;
        const level = PRECEDENCE.get(text)!;
        const left = this.print(args[0], level);
        return (
          left +
          (isConditionalArg(expr, 1) ? text + this.sometimes(args[1], level + 1) : this.after(text, args[1], level + 1))
        );
      }
      case 'constant':
        return printNumber(expr.value);
      case 'method':
        return `${this.print(args[0], POSTFIX)}.${text}(${this.list(args, 1)})`;
      case 'name':
        this.names.add(text);
        return text;
      case 'call':
        return this.call(expr);
      case 'unary':
        return this.after(text, args[0], UNARY);
      case 'conditional':
        return `${this.print(args[0], CONDITIONAL + 1)}?${this.sometimes(args[1], ARGUMENT)}:${this.sometimes(args[2], ARGUMENT)}`;
      case 'member':
        return this.print(args[0], POSTFIX) + (text[0] === '?' ? text : `.${text}`);
      case 'index':
        return `${this.print(args[0], POSTFIX)}[${this.print(args[1])}]`;
      default:
        return `{${args.map((arg, i) => `${i ? fieldName(i - 1) : 'type'}:${this.print(arg)}`).join()}}`;
    }
  }
}
