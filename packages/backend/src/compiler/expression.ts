// JS expressions as trees. Build them with `simplify.ts`, which folds as it goes.
import { isLinkedName } from './scope.ts';

/** What evaluating an expression may do, as bits. */
export type Effects = number;
/** Reads state that a call or a store can change. */
export const READS = 1;
/** May trap as out of bounds. Two such traps cannot be told apart, so these may pass one another. */
export const BOUNDS = 2;
export const TRAPS = 4;
export const WRITES = 8;
export const ANYTHING: Effects = READS | BOUNDS | TRAPS | WRITES;

/** Whether two evaluations must keep their order. */
export function conflict(a: Effects, b: Effects): boolean {
  if (a === 0 || b === 0) return false;
  return ((a | b) & WRITES) !== 0 || (a & TRAPS && b & (TRAPS | BOUNDS)) !== 0 || (b & TRAPS && a & BOUNDS) !== 0;
}

/** What is known of a value. From `SUM` on each is an integer, and from `INT` on each lies within the one before. */
export type Range = number;
export const REFERENCE = -1;
export const UNKNOWN = 0;
/** An exact sum of a few 32-bit integers. */
export const SUM = 1;
export const UNSIGNED = 2;
export const INT = 3;
/** 0 to 2^31 - 1: the same signed and unsigned. */
export const NATURAL = 4;
export const BOOLEAN = 5;

export type Kind =
  | 'constant'
  /** A variable that lives as long as the call. `value` is its number. */
  | 'local'
  /** A variable that is set before it is read and not carried round a loop, so that several can share a number. */
  | 'temporary'
  /** A name from outside the function, or a literal. */
  | 'name'
  | 'unary'
  | 'binary'
  | 'conditional'
  | 'member'
  | 'index'
  /** `text(...args)` */
  | 'call'
  /** `args[0].text(...rest)` */
  | 'method'
  /** `{ type: args[0], f0: args[1], … }` */
  | 'struct';

/** Of the same array kind as those that hold expressions, which keeps reads of `args` monomorphic. */
export const NO_ARGS: readonly Expr[] = /* @__PURE__ */ ([{}] as Expr[]).slice(1);

/**
 * Helpers that are written out, with `#n` for an argument. V8 inlines only a few calls into a function, and boxes
 * every float that passes through the rest.
 */
export const INLINE_FORMS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['f32Operand', '(ints[0]=#0,floats[0])'],
  ['f32Result', '(floats[0]=#0,ints[0])'],
  ['f32FromBits', '(ints[0]=#0,floats[0]===floats[0]?floats[0]:f32FromBits(ints[0]))'],
  ['f32ToBits', '(#0===#0?(floats[0]=#0,ints[0]):f32ToBits(#0))'],
  ['f64Low', '(doubles[0]=#0,ints[0])'],
  ['f64High', '(doubles[0]=#0,ints[1])'],
  ['f64FromBits', '(ints[0]=#0,ints[1]=#1,doubles[0])'],
]);

const BINARY_SIZE = 7;
/** The bytecode with which a call site links its callee. */
const LINK_SIZE = 20;

/** Bytes of V8 bytecode for a node without its operands, as measured in functions large enough to need wide operands. */
function ownSize(kind: Kind, text: string, operands: number): number {
  if (kind === 'call' && INLINE_FORMS.has(text)) return (1.5 * INLINE_FORMS.get(text)!.length) | 0;
  if (kind === 'method' || kind === 'call')
    return (operands > 2 ? 17 + 2 * operands : 17) + (isLinkedName(text) ? LINK_SIZE : 0);
  if (operands === 0) return kind === 'name' ? 7 : 1;
  if (kind === 'conditional') return BINARY_SIZE;
  return kind === 'unary' ? 3 : kind === 'struct' ? 12 + 11 * operands : 9;
}

/** One class for all kinds keeps the compiler's own property accesses monomorphic. */
export class Expr {
  declare kind: Kind;
  /** The operator or the name. */
  declare readonly text: string;
  declare value: number;
  /** In the order of evaluation. */
  declare readonly args: readonly Expr[];
  declare range: Range;
  /** Of this node alone. */
  declare readonly ownEffects: Effects;
  declare readonly effects: Effects;
  /** A bit for each variable that it reads, modulo 30: a quick way to rule one out. */
  declare mask: number;
  /** Estimated bytes of bytecode. */
  declare readonly size: number;
  declare readonly depth: number;
  /** Whether control forks within it. V8 does not inline a DataView's accessor whose arguments do. */
  declare forks: boolean;
  /** The offset of the instruction that it came from, where that is tracked; else 0. */
  declare offset: number;
  /** For a temporary: those of its bits that may be set. */
  declare bits: number;
  /** For a local: about how often it is read as `local >>> 0`. */
  declare unsignedReads: number;
  /** For a variable that holds a vector's word, during translation: the lanes that it holds now. See `lanes.ts`. */
  declare source: Expr | undefined;

  constructor(kind: Kind, text: string, args: readonly Expr[], range: Range, ownEffects: Effects) {
    let effects = ownEffects;
    let mask = 0;
    let size = kind === 'binary' ? BINARY_SIZE : ownSize(kind, text, args.length);
    let depth = 0;
    let forks = kind === 'conditional';
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      effects |= arg.effects;
      mask |= arg.mask;
      size += arg.size;
      forks ||= arg.forks;
      if (arg.depth >= depth) depth = arg.depth + 1;
    }
    this.kind = kind;
    this.text = text;
    // Starting with a non-number keeps V8 from boxing this field in every node once one constant is a float.
    this.value = undefined as unknown as number;
    this.args = args;
    this.range = range;
    this.ownEffects = ownEffects;
    this.effects = effects;
    this.mask = mask;
    this.size = size;
    this.depth = depth;
    this.forks = forks;
    this.offset = 0;
    this.bits = -1;
    this.unsignedReads = 0;
    this.source = undefined;
  }

  /** Makes this variable another name of `local`, once variables are equal by number. */
  standFor(local: Expr): void {
    this.kind = local.kind;
    this.value = local.value;
    this.range = local.range;
  }
}

/** Never NaN, whose bits a literal cannot give. */
export function constant(value: number): Expr {
  return (value & 0xff) === value && value !== 0 ? SMALL_CONSTANTS[value] : newConstant(value);
}

const SMALL_CONSTANTS = /* @__PURE__ */ Array.from({ length: 0x100 }, (_, value) => newConstant(value));

function newConstant(value: number): Expr {
  const int = (value | 0) === value && !Object.is(value, -0);
  const range = int ? (value < 0 ? INT : NATURAL) : value !== 0 && value >>> 0 === value ? UNSIGNED : UNKNOWN;
  const expr = new Expr('constant', '', NO_ARGS, range, 0);
  expr.value = value;
  return expr;
}

export function variable(kind: 'local' | 'temporary', id: number, range: Range): Expr {
  const expr = new Expr(kind, '', NO_ARGS, range, 0);
  expr.value = id;
  expr.mask = 1 << (id % 30);
  return expr;
}

export function name(text: string, effects: Effects = 0): Expr {
  return new Expr('name', text, NO_ARGS, UNKNOWN, effects);
}

export const NULL: Expr = /* @__PURE__ */ name('null');
/** The first memory's DataView, which the printer keeps in a variable between calls. */
export const VIEW: Expr = /* @__PURE__ */ name('v', READS);

export const isConstant = (expr: Expr): boolean => expr.kind === 'constant';
export const isVariable = (expr: Expr): boolean => expr.kind === 'local' || expr.kind === 'temporary';
/** Whether it can be evaluated any number of times for nothing. */
export const isAtom = (expr: Expr): boolean => expr.depth === 0 && expr.effects === 0;
/** Whether it is a boolean turned into 0 or 1. */
export const isTruth = (expr: Expr): boolean => expr.kind === 'unary' && expr.text === '+' && expr.range === NATURAL;
/** Whether it calls a DataView's accessor. */
export const isAccess = (expr: Expr): boolean => expr.kind === 'method' && expr.ownEffects !== ANYTHING;
/** Whether nothing is lost if it is never evaluated. */
export const isDroppable = (expr: Expr): boolean => expr.effects <= READS;

/** Whether the operand at this position is evaluated only sometimes. */
export function isConditionalArg({ kind, text }: Expr, position: number): boolean {
  return (
    position > 0 && (kind === 'conditional' || (kind === 'binary' && (text === '&&' || text === '||' || text === '??')))
  );
}

export function reads(expr: Expr, target: Expr): boolean {
  if ((expr.mask & target.mask) === 0) return false;
  for (let i = 0; i < expr.args.length; i++) if (reads(expr.args[i], target)) return true;
  return expr === target;
}

/** Appends each read of a variable. */
export function collectVariables(expr: Expr, variables: Expr[]): Expr[] {
  const { args } = expr;
  if (args.length === 0) variables.push(expr);
  for (let i = 0; i < args.length; i++) if (args[i].mask !== 0) collectVariables(args[i], variables);
  return variables;
}

/** JS's binary operators by precedence. */
export const PRECEDENCE: ReadonlyMap<string, number> = /* @__PURE__ */ (() =>
  new Map(
    ['=', '?', '?? ||', '&&', '|', '^', '&', '=== !==', '< > <= >=', '<< >> >>>', '+ -', '* / %'].flatMap((level, i) =>
      level.split(' ').map((operator) => [operator, i + 1] as const),
    ),
  ))();
