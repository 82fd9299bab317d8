// Constructors that fold constants and drop what cannot matter. The templates are general; this is what turns an
// i64 shift by a constant, or a product of two zero-extended words, into the few operations that it needs.
import * as pure from '../semantics/pure.ts';
import {
  ANYTHING,
  BOOLEAN,
  BOUNDS,
  constant,
  type Effects,
  Expr,
  INT,
  isAtom,
  isConstant,
  isDroppable,
  isTruth,
  NATURAL,
  type Range,
  READS,
  SUM,
  TRAPS,
  UNKNOWN,
  UNSIGNED,
  WRITES,
} from './expression.ts';
import { possibleBits } from './possible-bits.ts';

export const ZERO: Expr = /* @__PURE__ */ constant(0);

const FOLD: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
};

const is = (expr: Expr, value: number): boolean => expr.kind === 'constant' && expr.value === value;
const isBinary = (expr: Expr, operator: string): boolean => expr.kind === 'binary' && expr.text === operator;
const isCoercion = (expr: Expr): boolean => (isBinary(expr, '|') || isBinary(expr, '>>>')) && is(expr.args[1], 0);
const isSum = (expr: Expr): boolean => expr.range === SUM && expr.kind === 'binary';
const node = (operator: string, a: Expr, b: Expr, range: Range): Expr => new Expr('binary', operator, [a, b], range, 0);

function forking(expr: Expr): Expr {
  expr.forks = true;
  return expr;
}

/** The same value modulo 2^32, for an operator that looks no further. */
function wrapped(expr: Expr): Expr {
  if (isCoercion(expr)) return expr.args[0];
  if (!isSum(expr)) return expr;
  const a = term(expr.args[0]);
  const b = term(expr.args[1]);
  return a === expr.args[0] && b === expr.args[1] ? expr : sum(expr.text, a, b);
}

function term(expr: Expr): Expr {
  return isCoercion(expr) && expr.args[0].range >= SUM ? expr.args[0] : expr;
}

/** The value as an int32. */
function signed(expr: Expr): Expr {
  // Not `| 0`, which other rules would drop as needless.
  if (expr.range === BOOLEAN) return unary('+', expr);
  if (expr.range >= INT) return expr;
  return isConstant(expr) ? constant(expr.value | 0) : node('|', expr, ZERO, INT);
}

/** A sum of integers, which is exact as expressions are of bounded size. */
function sum(operator: string, a: Expr, b: Expr): Expr {
  if (is(b, 0)) return a;
  if (operator === '+' && isConstant(a) && !isConstant(b)) return sum('+', b, a);
  if (!isConstant(b)) return node(operator, a, b, SUM);
  let addend = operator === '+' ? b.value : -b.value;
  if (isSum(a) && isConstant(a.args[1])) {
    addend += a.text === '+' ? a.args[1].value : -a.args[1].value;
    a = a.args[0];
  }
  return addend ? node(addend < 0 ? '-' : '+', a, constant(Math.abs(addend)), SUM) : a;
}

/** The halves that a variable was packed from, if it was. */
const halvesOf = (expr: Expr): Expr => (expr.source?.kind === 'binary' ? expr.source : expr);

/** What remains of `a | b` where one of them has none of the bits that matter. */
function busySide(expr: Expr, bits: number): Expr | undefined {
  if (!isBinary(expr, '|') || is(expr.args[1], 0)) return undefined;
  const [a, b] = expr.args;
  if ((possibleBits(a) & bits) === 0 && isDroppable(a)) return b;
  return (possibleBits(b) & bits) === 0 && isDroppable(b) ? a : undefined;
}

/** An integer with the same low bits, those of `mask`. */
export function withoutLowMask(expr: Expr, mask: number): Expr {
  const { args } = expr;
  if (isSum(expr)) return sum(expr.text, withoutLowMask(args[0], mask), withoutLowMask(args[1], mask));
  if (expr.text === 'imul') return call('imul', [withoutLowMask(args[0], mask), withoutLowMask(args[1], mask)]);
  if (!isBinary(expr, '&') || !isConstant(args[1]) || (args[1].value & mask) !== mask) return expr;
  const [inner] = args;
  return inner.range >= SUM ? signed(withoutLowMask(inner, mask)) : expr;
}

/** A simpler form of `a & bits`. The words of an i64 and the lanes of a vector are full of needless masks. */
function masked(a: Expr, bits: number): Expr | undefined {
  const possible = possibleBits(a);
  if ((possible & bits) === 0 && isDroppable(a)) return ZERO;
  if ((possible & ~bits) === 0) return signed(a.range >= INT ? a : wrapped(a));
  if (isBinary(a, '&') && isConstant(a.args[1])) return binary('&', a.args[0], constant(bits & a.args[1].value));
  if (isSum(a) && (bits & (bits + 1)) === 0)
    return node('&', wrapped(withoutLowMask(a, bits)), constant(bits), NATURAL);
  const busy = busySide(halvesOf(a), bits);
  return busy && binary('&', busy, constant(bits));
}

/** A bitwise operator takes a boolean as it is. */
const asBits = (expr: Expr): Expr => (isTruth(expr) ? expr.args[0] : wrapped(expr));

const isChosenMask = ({ kind, args }: Expr): boolean => kind === 'conditional' && is(args[1], -1) && is(args[2], 0);

function bitwise(operator: string, a: Expr, b: Expr): Expr {
  if (isConstant(a)) return bitwise(operator, b, a);
  if (isConstant(b)) {
    const bits = b.value | 0;
    if (bits === (operator === '&' ? -1 : 0)) return signed(a.range >= INT ? a : wrapped(a));
    const simpler = operator === '&' ? masked(a, bits) : undefined;
    if (simpler) return simpler;
    if (operator === '^' && bits === -1) return unary('~', a);
  }
  // Control forks for the mask in any case, and so need not wait for a value that it clears.
  if (operator === '&' && isChosenMask(b) && a.effects === 0 && a.range >= INT)
    return conditional(b.args[0], signed(a), ZERO);
  const natural =
    operator === '&' ? a.range >= NATURAL || b.range >= NATURAL : a.range >= NATURAL && b.range >= NATURAL;
  return node(operator, asBits(a), asBits(b), natural ? NATURAL : INT);
}

function shift(operator: string, a: Expr, b: Expr): Expr {
  if (is(a, 0) && isDroppable(b)) return ZERO;
  const natural = a.range >= NATURAL && operator !== '<<';
  const range = natural ? NATURAL : operator === '>>>' ? UNSIGNED : INT;
  if (!isConstant(b))
    return node(operator, wrapped(a), isBinary(b, '&') && is(b.args[1], 31) ? b.args[0] : wrapped(b), range);
  const count = b.value & 31;
  if (count === 0) {
    if (operator !== '>>>') return signed(a);
    const inner = natural ? a : wrapped(a);
    if (inner.kind === 'local') inner.unsignedReads++;
    return natural || inner.range === UNSIGNED ? inner : node(operator, inner, ZERO, range);
  }
  if (natural && count === 31 && isDroppable(a)) return ZERO;
  const busy = busySide(halvesOf(a), operator === '<<' ? -1 >>> count : -1 << count);
  if (busy) return shift(operator, busy, b);
  if (operator === '<<' && isBinary(a, '&')) a = withoutLowMask(a, -1 >>> count);
  else if (operator !== '<<' && isBinary(a, '&') && is(a.args[1], -1 << count)) a = a.args[0];
  if (operator !== '>>' && isBinary(a, operator) && isConstant(a.args[1]) && isDroppable(a)) {
    const total = count + a.args[1].value;
    return total > 31 ? ZERO : shift(operator, a.args[0], constant(total));
  }
  return node(operator, wrapped(a), constant(count), operator === '>>>' ? NATURAL : range);
}

function compare(operator: string, a: Expr, b: Expr): Expr {
  if (is(b, 0) && a.range >= INT) {
    if (operator === '===') return unary('!', a);
    if (operator === '!==' && isTruth(a)) return a.args[0];
  }
  const unsigned = a.range === UNSIGNED || a.range >= NATURAL;
  return (unsigned && isConstant(b) && nearEdge(operator, a, b.value)) || node(operator, a, b, BOOLEAN);
}

/** Compares an unsigned word with a constant at an end of its range, where that needs no conversion of the word. */
function nearEdge(operator: string, a: Expr, bound: number): Expr | undefined {
  const isBelow = operator === '<' || operator === '<=';
  if (!isBelow && operator !== '>' && operator !== '>=') return undefined;
  // Each is now `a < limit`, or its opposite.
  const limit = operator === '<=' || operator === '>' ? bound + 1 : bound;
  if ((limit === 0 || limit === 2 ** 32) && isDroppable(a)) return constant(Number(isBelow === limit > 0));
  if (!isCoercion(a) || a.args[0].range < INT || !Number.isInteger(bound)) return undefined;
  if (limit === 1) return binary(isBelow ? '===' : '!==', a.args[0], ZERO);
  return limit === 2 ** 32 - 1 ? binary(isBelow ? '!==' : '===', a.args[0], constant(-1)) : undefined;
}

function logical(operator: string, a: Expr, b: Expr): Expr {
  const decides = (expr: Expr): boolean => isConstant(expr) && Boolean(expr.value) === (operator === '||');
  if (isConstant(a)) return decides(a) ? a : b;
  if (isConstant(b) && (isDroppable(a) || !decides(b))) return decides(b) ? b : a;
  return forking(node(operator, a, b, BOOLEAN));
}

/** An operand of float arithmetic or a comparison, for which a signalling NaN need not stay one. */
function operand(expr: Expr): Expr {
  if (expr.kind === 'unary' && expr.text === '+' && expr.range === UNKNOWN) return expr.args[0];
  return expr.kind === 'call' && expr.text === 'f32FromBits' ? call('f32Operand', expr.args) : expr;
}

export function binary(operator: string, a: Expr, b: Expr): Expr {
  if (isConstant(a) && isConstant(b) && operator in FOLD) {
    const value = Number(FOLD[operator](a.value, b.value));
    if (!Number.isNaN(value)) return constant(value);
  }
  switch (operator) {
    case '+':
    case '-':
      return a.range >= SUM && b.range >= SUM ? sum(operator, a, b) : node(operator, operand(a), operand(b), UNKNOWN);
    case '|':
    case '&':
    case '^':
      return bitwise(operator, a, b);
    case '>>>':
    case '<<':
    case '>>':
      return shift(operator, a, b);
    case '*':
    case '/':
    case '%':
      return node(operator, operand(a), operand(b), UNKNOWN);
    case '&&':
    case '||':
      return logical(operator, a, b);
    case '??':
      return forking(node(operator, a, b, UNKNOWN));
    case '=':
      return new Expr('binary', operator, [a, b], UNKNOWN, WRITES);
    default:
      return compare(operator, operand(a), operand(b));
  }
}

/** The expression where only its truth matters. */
export function condition(expr: Expr): Expr {
  if (isTruth(expr)) return expr.args[0];
  if (expr.kind === 'unary' && expr.text === '!' && expr.args[0].text === '!') return expr.args[0].args[0];
  return isBinary(expr, '!==') && is(expr.args[1], 0) && expr.args[0].range >= INT ? expr.args[0] : expr;
}

export function unary(operator: string, a: Expr): Expr {
  if (isConstant(a)) {
    if (operator === '+') return a;
    if (operator !== 'typeof ')
      return constant(operator === '-' ? -a.value : operator === '~' ? ~a.value : Number(!a.value));
  }
  if (operator === '~') return new Expr('unary', operator, [wrapped(a)], INT, 0);
  if (operator === '+')
    return a.range >= SUM && a.range !== BOOLEAN
      ? a
      : new Expr('unary', '+', [a], a.range === BOOLEAN ? NATURAL : UNKNOWN, 0);
  if (operator !== '!') return new Expr('unary', operator, [a], UNKNOWN, 0);
  const test = condition(a);
  if (test.kind === 'unary' && test.text === '!' && test.args[0].range === BOOLEAN) return test.args[0];
  if (isBinary(test, '===') || isBinary(test, '!=='))
    return node(test.text === '===' ? '!==' : '===', test.args[0], test.args[1], BOOLEAN);
  return new Expr('unary', '!', [test], BOOLEAN, 0);
}

export function conditional(test: Expr, a: Expr, b: Expr): Expr {
  if (isConstant(test)) return test.value ? a : b;
  // What remains of comparing an i64 with a constant.
  if (test.range === BOOLEAN && b.range === BOOLEAN && isConstant(a)) {
    return a.value ? logical('||', test, b) : logical('&&', unary('!', test), b);
  }
  // A folded comparison is the constant 0 or 1, and stands for a boolean beside one.
  const truth = a.range === BOOLEAN || b.range === BOOLEAN;
  const range = truth ? BOOLEAN : a.range >= INT && b.range >= INT ? Math.min(a.range, b.range) : UNKNOWN;
  return new Expr('conditional', '?', [condition(test), a, b], range, 0);
}

/** Reading from an object that `mayBeNull` throws the engine's TypeError, which becomes the trap. */
export function member(object: Expr, key: string, mayBeNull = false): Expr {
  return key[0] === '?'
    ? forking(new Expr('member', key, [object], UNKNOWN, 0))
    : new Expr('member', key, [object], UNKNOWN, mayBeNull ? READS | TRAPS : READS);
}

/** A path into a reference's `type`, which never changes; undefined for null and for an i31. */
export const typeOf = (ref: Expr, path: string): Expr => member(ref, `?.type${path}`);

export function index(object: Expr, key: Expr): Expr {
  return new Expr('index', '', [object, key], UNKNOWN, READS);
}

const RESULT_RANGES = /* @__PURE__ */ new Map<string, Range>(
  /* @__PURE__ */ Object.entries({
    imul: INT,
    clz32: NATURAL,
    getInt8: INT,
    getInt16: INT,
    getInt32: INT,
    getUint8: NATURAL,
    getUint16: NATURAL,
    getUint32: UNSIGNED,
  }),
);

/** Helpers outside `pure.ts` that do less than anything. */
const HELPER_EFFECTS = /* @__PURE__ */ new Map<string, Effects>(
  /* @__PURE__ */ Object.entries({
    trap: TRAPS,
    divideEdge: TRAPS,
    badConversion: TRAPS,
    indirectCallee: READS | TRAPS,
    itemsAt: TRAPS,
    tableGet: READS | TRAPS,
    address64: 0,
    refMatches: 0,
    internalize: 0,
    externalize: 0,
  }),
);

function at(offset: number, expr: Expr): Expr {
  expr.offset = offset;
  return expr;
}

/** Cancels conversions between floats and their bits. */
function reinterpretation(callee: string, a: Expr, b: Expr | undefined): Expr | undefined {
  const inner = a.args[0];
  // A choice between constants, as in a mask made with `select`.
  if (a.kind === 'conditional' && !b && a.args[1].mask + a.args[2].mask + a.args[1].effects + a.args[2].effects === 0) {
    return conditional(inner, call(callee, [a.args[1]]), call(callee, [a.args[2]]));
  }
  switch (`${callee} ${a.text}`) {
    case 'f32ToBits f32FromBits':
      return inner;
    case 'f32ToBits fround':
    case 'f32Result fround':
      return call('f32Result', [inner]);
    case 'f32FromBits f32Result':
    case 'f32Operand f32Result':
      return call('fround', [inner]);
    case 'f32FromBits f32ToBits':
    case 'f32Operand f32ToBits':
      return inner;
    case 'fround fround':
      return a;
    case 'f32Operand getInt32':
      return at(a.offset, method('getFloat32', a.args));
    case 'f64FromBits f64Low':
      return b!.text === 'f64High' && b!.args[0] === inner ? inner : undefined;
    default:
      return undefined;
  }
}

function multiply(a: Expr, b: Expr): Expr | undefined {
  if (isConstant(a)) [a, b] = [b, a];
  if (is(b, 0) && isDroppable(a)) return ZERO;
  if (isConstant(b) && b.value > 0 && !(b.value & (b.value - 1)))
    return shift('<<', a, constant(31 - Math.clz32(b.value)));
  return undefined;
}

/** Compilers give x86's byte shuffle as a swizzle, and its indices are mostly constant. */
function constantSwizzle(args: readonly Expr[]): Expr | undefined {
  if (!isConstant(args[4]) || !args.every(isAtom)) return undefined;
  let result = ZERO;
  for (let to = 0; to < 32; to += 8) {
    const from = (args[4].value >>> to) & 255;
    if (from >= 16) continue;
    const byte = binary('&', binary('>>', args[from >> 2], constant(8 * (from & 3))), constant(255));
    result = binary('|', result, binary('<<', byte, constant(to)));
  }
  return result;
}

function simplerCall(callee: string, args: readonly Expr[]): Expr | undefined {
  if (callee === 'imul') return multiply(args[0], args[1]);
  if (callee === 'fround' && args[0].range >= NATURAL && possibleBits(args[0]) >>> 24 === 0) return args[0];
  if (callee === 'swizzleWord') return constantSwizzle(args);
  const { source } = args[0];
  if (callee === 'f32Operand' && source?.kind === 'call') return source.args[0];
  return args[0].args.length ? reinterpretation(callee, args[0], args[1]) : undefined;
}

/** Calls a wasm function or a part of one. */
export function invoke(callee: string, args: readonly Expr[]): Expr {
  return new Expr('call', callee, args, UNKNOWN, ANYTHING);
}

const pureHelpers = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(pure) as [string, (...values: number[]) => number][],
);

/** Those that are written out, and that fork. */
const FORKING_HELPERS = /* @__PURE__ */ new Set(['f32FromBits', 'f32ToBits']);

/** Calls a helper. */
export function call(callee: string, args: readonly Expr[]): Expr {
  const helper = pureHelpers.get(callee);
  if (!helper) return new Expr('call', callee, args, UNKNOWN, HELPER_EFFECTS.get(callee) ?? ANYTHING);
  if (args.every(isConstant)) {
    const value = helper(...args.map((arg) => arg.value));
    if (!Number.isNaN(value)) return constant(value);
  }
  const simpler = simplerCall(callee, args);
  if (simpler) return simpler;
  const expr = new Expr(
    'call',
    callee,
    callee === 'imul' ? [wrapped(args[0]), wrapped(args[1])] : args,
    RESULT_RANGES.get(callee) ?? UNKNOWN,
    0,
  );
  return FORKING_HELPERS.has(callee) ? forking(expr) : expr;
}

/** Calls a DataView's accessor, or an item's method. */
export function method(key: string, args: readonly Expr[]): Expr {
  if (key[0] === 'g' && key !== 'grow')
    return new Expr('method', key, args, RESULT_RANGES.get(key) ?? UNKNOWN, READS | BOUNDS);
  if (key[0] !== 's') return new Expr('method', key, args, UNKNOWN, ANYTHING);
  const value = args[2].source?.text === 'f32Result' ? args[2].source : args[2];
  if (key === 'setInt32' && value.text === 'f32Result') return method('setFloat32', args.with(2, value.args[0]));
  return new Expr(
    'method',
    key,
    key[3] === 'I' && wrapped(args[2]) !== args[2] ? args.with(2, wrapped(args[2])) : args,
    UNKNOWN,
    BOUNDS | WRITES,
  );
}

export function struct(args: readonly Expr[]): Expr {
  return new Expr('struct', '', args, UNKNOWN, 0);
}

/** A node like `expr` over other operands. */
export function rebuild(expr: Expr, args: readonly Expr[]): Expr {
  switch (expr.kind) {
    case 'binary':
      return binary(expr.text, args[0], args[1]);
    case 'unary':
      return unary(expr.text, args[0]);
    case 'conditional':
      return conditional(args[0], args[1], args[2]);
    case 'member':
      return at(expr.offset, member(args[0], expr.text, expr.ownEffects > READS));
    case 'index':
      return index(args[0], args[1]);
    case 'struct':
      return struct(args);
    default: {
      const result = (expr.kind === 'call' ? call : method)(expr.text, args);
      if (result.ownEffects) result.offset ||= expr.offset;
      return result;
    }
  }
}
