// What each pure instruction and each memory access means, as JS. The compiler fills in these templates, and the
// interpreter's switch is generated from them.
import type { Instruction } from '@wasmport/binary';

/**
 * Expressions parted by `;`. One of the form `t0=…` names a temporary; each other one is the next result word, or a
 * statement where the instruction has no result.
 *
 * - `a0`, `a1`, `b0`… are the words of the first operand, the second, and so on.
 * - In a memory access, `view` is the DataView and `p` the effective address; operands count from after the address.
 * - Any other name is an export of `helpers.ts`. A read of `spillInts` must stand alone in a temporary.
 * - The syntax is numbers, calls, members, `?:`, and unary and binary operators other than `**` and `,`.
 */
export type Template = string;

/** Keyed by instruction names as `byOpcode` takes them. A function makes the template from the immediates. */
export type Semantics = Record<string, Template | ((instruction: Instruction) => Template)>;

const RELATIONS = { lt: '<', gt: '>', le: '<=', ge: '>=' };
const ARITHMETIC = { add: '+', sub: '-', mul: '*', div: '/' };
const BITWISE = { and: '&', or: '|', xor: '^' };

/** A family of instructions, written once for all its operators. */
function each(
  operators: Record<string, string>,
  rows: (name: string, operator: string) => Record<string, Template>,
): Record<string, Template> {
  return Object.assign({}, ...Object.entries(operators).map(([name, operator]) => rows(name, operator)));
}

/** Whether the unsigned word `x` is below `y`, as 0 or 1. It carries and borrows without a branch. */
export const below = (x: string, y: string): string => `+(${x}>>>0<${y}>>>0)`;

/**
 * The high word of an unsigned 32×32 product whose low word is `low`. With its top bit flipped, that word is less by a
 * half of the result's unit, which far outweighs a double's error here of under 2^-20.
 */
export const productHigh = (x: string, y: string, low: string): string =>
  `(((${x}>>>0)*(${y}>>>0)-(${low}^${1 << 31}))*${2 ** -32}|0)`;

const trailingZeros = (word: string): string => `32-clz32(~${word}&${word}-1)`;

/** The bits that a shift by `b0` moves from one word into the next; none when `b0 & 31` is 0. */
const carriedUp = (word: string): string => `${word}>>>1>>>~b0`;
const carriedDown = (word: string): string => `${word}<<1<<~b0`;
const funnelLeft = (upper: string, lower: string): string => `${upper}<<b0|${carriedUp(lower)}`;
const funnelRight = (lower: string, upper: string): string => `${lower}>>>b0|${carriedDown(upper)}`;

function rotate64(funnel: (word: string, other: string) => string): Template {
  return `t0=b0&32?a1:a0;t1=b0&32?a0:a1;${funnel('t0', 't1')};${funnel('t1', 't0')}`;
}

function divide64(sign: string, remainder: number): Template {
  return `t0=divide64(a0,a1${sign},b0,b1${sign},${remainder});t1=spillInts[1];t0;t1`;
}

/** Adds or subtracts words with a running carry, which lives in the odd temporaries. */
function carryChain(operator: '+' | '-', xs: string[], ys: string[]): Template {
  const steps = xs.map((x, i) => {
    const sum = `t${2 * i}=(${x}>>>0)${operator}(${ys[i]}>>>0)${i ? `+t${2 * i - 1}` : ''}`;
    return `${sum};t${2 * i + 1}=${operator === '+' ? `+(t${2 * i}>4294967295)` : `t${2 * i}>=0?0:-1`}`;
  });
  return [...steps, ...xs.map((_, i) => `t${2 * i}|0`)].join(';');
}

/** The 128-bit product, from four 32×32 ones summed by column. Signed, it subtracts each operand where the other is negative. */
function multiplyWide(signed: boolean): Template {
  const pairs = [
    ['a0', 'b0'],
    ['a0', 'b1'],
    ['a1', 'b0'],
    ['a1', 'b1'],
  ];
  const products = pairs.map(
    ([x, y], i) => `t${2 * i}=imul(${x},${y});t${2 * i + 1}=${productHigh(x, y, `t${2 * i}`)}`,
  );
  const less = (word: number): string => (signed ? `-((a1>>31&b${word})>>>0)-((b1>>31&a${word})>>>0)` : '');
  return [
    ...products,
    't8=(t1>>>0)+(t2>>>0)+(t4>>>0)',
    `t9=(t3>>>0)+(t5>>>0)+(t6>>>0)+highWord(t8)${less(0)}`,
    `t0;t8|0;t9|0;t7+highWord(t9)${less(1)}|0`,
  ].join(';');
}

export const scalarSemantics = (): Record<string, Template> => ({
  'i32.eqz': '+!a0',
  'i64.eqz': '+!(a0|a1)',
  '{i32,f32,f64}.eq': '+(a0===b0)',
  '{i32,f32,f64}.ne': '+(a0!==b0)',
  'i64.eq': '+(a0===b0&&a1===b1)',
  'i64.ne': '+(a0!==b0||a1!==b1)',
  ...each(RELATIONS, (name, is) => ({
    [`i32.${name}_s {f32,f64}.${name}`]: `+(a0${is}b0)`,
    [`i32.${name}_u`]: `+(a0>>>0${is}b0>>>0)`,
    [`i64.${name}_s`]: `+(a1===b1?a0>>>0${is}b0>>>0:a1${is}b1)`,
    [`i64.${name}_u`]: `+(a1===b1?a0>>>0${is}b0>>>0:a1>>>0${is}b1>>>0)`,
  })),
  ...each(BITWISE, (name, operator) => ({
    [`i32.${name}`]: `a0${operator}b0`,
    [`i64.${name}`]: `a0${operator}b0;a1${operator}b1`,
  })),

  'i32.clz': 'clz32(a0)',
  'i32.ctz': `${trailingZeros('a0')}|0`,
  'i32.popcnt': 'popcnt32(a0)',
  'i32.add': 'a0+b0|0',
  'i32.sub': 'a0-b0|0',
  'i32.mul': 'imul(a0,b0)',
  'i32.div_s': 'b0!==0&&b0!==-1?a0/b0|0:divideEdge(a0,b0)',
  'i32.div_u': 'b0?(a0>>>0)/(b0>>>0)|0:divideEdge(0,0)',
  'i32.rem_s': 'b0?a0%b0|0:divideEdge(0,0)',
  'i32.rem_u': 'b0?(a0>>>0)%(b0>>>0)|0:divideEdge(0,0)',
  'i32.shl': 'a0<<b0',
  'i32.shr_s': 'a0>>b0',
  'i32.shr_u': 'a0>>>b0|0',
  'i32.rotl': 'a0<<b0|a0>>>32-b0',
  'i32.rotr': 'a0>>>b0|a0<<32-b0',

  'i64.clz': 'a1?clz32(a1):32+clz32(a0);0',
  'i64.ctz': `(a0?${trailingZeros('a0')}:32+${trailingZeros('a1')})|0;0`,
  'i64.popcnt': 'popcnt32(a0)+popcnt32(a1);0',
  'i64.add': `t0=a0+b0|0;t0;a1+b1+${below('t0', 'b0')}|0`,
  'i64.sub': `a0-b0|0;a1-b1-${below('a0', 'b0')}|0`,
  'i64.mul': `t0=imul(a0,b0);t0;${productHigh('a0', 'b0', 't0')}+imul(a0,b1)+imul(a1,b0)|0`,
  'i64.div_s': divide64('', 0),
  'i64.div_u': divide64('>>>0', 0),
  'i64.rem_s': divide64('', 1),
  'i64.rem_u': divide64('>>>0', 1),
  'i64.shl': `b0&32?0:a0<<b0;b0&32?a0<<b0:${funnelLeft('a1', 'a0')}`,
  'i64.shr_s': `b0&32?a1>>b0:${funnelRight('a0', 'a1')};b0&32?a1>>31:a1>>b0`,
  'i64.shr_u': `b0&32?a1>>>b0|0:${funnelRight('a0', 'a1')};b0&32?0:a1>>>b0|0`,
  'i64.rotl': rotate64(funnelLeft),
  'i64.rotr': rotate64(funnelRight),
  'i64.add128': carryChain('+', ['a0', 'a1', 'b0', 'b1'], ['c0', 'c1', 'd0', 'd1']),
  'i64.sub128': carryChain('-', ['a0', 'a1', 'b0', 'b1'], ['c0', 'c1', 'd0', 'd1']),
  'i64.mul_wide_s': multiplyWide(true),
  'i64.mul_wide_u': multiplyWide(false),

  '{f32,f64}.abs': 'abs(a0)',
  '{f32,f64}.neg': '-a0',
  '{f32,f64}.copysign': 'copysign(a0,b0)',
  ...each(ARITHMETIC, (name, operator) => ({
    [`f32.${name}`]: `fround(a0${operator}b0)`,
    [`f64.${name}`]: `a0${operator}b0`,
  })),
  ...each(
    { ceil: 'a0', floor: 'a0', trunc: 'a0', nearest: 'a0', sqrt: 'a0', min: 'a0,b0', max: 'a0,b0' },
    (name, args) => ({
      [`f32.${name}`]: `fround(${name}(${args}))`,
      // V8's `ceil`, `floor` and `trunc` pass a signalling NaN through, and a subtraction quietens it.
      [`f64.${name}`]: `${name}(${args})${['ceil', 'floor', 'trunc'].includes(name) ? '-0' : ''}`,
    }),
  ),

  'i32.wrap_i64': 'a0',
  'i32.extend8_s': 'a0<<24>>24',
  'i32.extend16_s': 'a0<<16>>16',
  'i64.extend8_s': 'a0<<24>>24;a0<<24>>31',
  'i64.extend16_s': 'a0<<16>>16;a0<<16>>31',
  'i64.extend32_s i64.extend_i32_s': 'a0;a0>>31',
  'i64.extend_i32_u': 'a0;0',
  'i32.trunc_{f32,f64}_s': 'a0>-2147483649&&a0<2147483648?a0|0:badConversion(a0)',
  'i32.trunc_{f32,f64}_u': 'a0>-1&&a0<4294967296?a0|0:badConversion(a0)',
  'i64.trunc_{f32,f64}_s': `t0=a0>=${-(2 ** 63)}&&a0<${2 ** 63}?a0|0:badConversion(a0);t0;highWord(a0)`,
  'i64.trunc_{f32,f64}_u': `t0=a0>-1&&a0<${2 ** 64}?a0|0:badConversion(a0);t0;highWord(a0)`,
  'i32.trunc_sat_{f32,f64}_s': 'a0>2147483647?2147483647:a0<-2147483648?-2147483648:a0|0',
  'i32.trunc_sat_{f32,f64}_u': 'a0>4294967295?-1:a0>0?a0|0:0',
  'i64.trunc_sat_{f32,f64}_s': `a0>=${2 ** 63}?-1:a0<${-(2 ** 63)}?0:a0|0;a0>=${2 ** 63}?2147483647:highWord(max(a0,${-(2 ** 63)}))`,
  'i64.trunc_sat_{f32,f64}_u': `a0>=${2 ** 64}?-1:a0>0?a0|0:0;a0>=${2 ** 64}?-1:a0>0?highWord(a0):0`,
  'f32.convert_i32_s f32.demote_f64': 'fround(a0)',
  'f32.convert_i32_u': 'fround(a0>>>0)',
  'f32.convert_i64_s': 'f32FromI64(a0,a1)',
  'f32.convert_i64_u': 'f32FromI64(a0,a1>>>0)',
  'f64.convert_i32_s f64.promote_f32': 'a0',
  'f64.convert_i32_u': 'a0>>>0',
  'f64.convert_i64_s': 'a1*4294967296+(a0>>>0)',
  'f64.convert_i64_u': '(a1>>>0)*4294967296+(a0>>>0)',
  'i32.reinterpret_f32': 'f32ToBits(a0)',
  'i64.reinterpret_f64': 'f64Low(a0);f64High(a0)',
  'f32.reinterpret_i32': 'f32FromBits(a0)',
  'f64.reinterpret_i64': 'f64FromBits(a0,a1)',

  // A DataView checks the bounds. A store of several words writes the last first, so that a trap leaves none written.
  ...each({ '8_s': 'Int8(p)', '8_u': 'Uint8(p)', '16_s': 'Int16(p,!0)', '16_u': 'Uint16(p,!0)' }, (size, read) => ({
    [`i32.load${size}`]: `view.get${read}`,
    [`i64.load${size}`]: size.endsWith('s') ? `t0=view.get${read};t0;t0>>31` : `view.get${read};0`,
  })),
  'i32.load': 'view.getInt32(p,!0)',
  'i64.load': 'view.getInt32(p,!0);view.getInt32(p+4,!0)',
  'i64.load32_s': 't0=view.getInt32(p,!0);t0;t0>>31',
  'i64.load32_u': 'view.getInt32(p,!0);0',
  'f32.load': 'f32FromBits(view.getInt32(p,!0))',
  'f64.load': 'view.getFloat64(p,!0)',
  '{i32,i64}.store8': 'view.setInt8(p,a0)',
  '{i32,i64}.store16': 'view.setInt16(p,a0,!0)',
  'i32.store i64.store32': 'view.setInt32(p,a0,!0)',
  'i64.store': 'view.setInt32(p+4,a1,!0);view.setInt32(p,a0,!0)',
  'f32.store': 'view.setInt32(p,f32ToBits(a0),!0)',
  'f64.store': 'view.setFloat64(p,a0,!0)',
});
