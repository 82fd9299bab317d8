// The SIMD rows of the semantics table. A vector is four i32 words. Lanes of 8 and 16 bits are worked on a word at a
// time where bit tricks allow; wider lanes borrow the scalar rows.
import { expandNames, type Instruction } from '@wasmport/binary';
import { scalarSemantics, type Semantics, type Template } from './table.ts';

/** Names an expression's value with a new temporary. */
type Hold = (expression: string) => string;
type WordRule = (a: string, b: string, hold: Hold, c: string) => string;
type Scalar = (name: string, hold: Hold, a: string[], b?: string[]) => string[];

const count = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** A template of several parts, each of which gives some result words. */
function inParts(parts: number, part: (index: number, hold: Hold) => string | string[]): Template {
  const expressions: string[] = [];
  let temporaries = 0;
  const hold: Hold = (expression) => {
    expressions.push(`t${temporaries}=${expression}`);
    return `t${temporaries++}`;
  };
  for (const index of count(parts)) expressions.push(...[part(index, hold)].flat());
  return expressions.join(';');
}

const byWord = (rule: WordRule): Template => inParts(4, (i, hold) => rule(`a${i}`, `b${i}`, hold, `c${i}`));
const half = (operand: string, index: number): string[] => [operand + 2 * index, operand + (2 * index + 1)];

/** Lane `index` of one word, as an i32. */
function laneOf(word: string, bits: number, index: number, signed: boolean): string {
  if (bits === 32) return word;
  const above = 32 - bits * (index + 1);
  if (signed) return `(${word}${above ? `<<${above}` : ''}>>${32 - bits})`;
  return `(${word}${index ? `>>>${bits * index}` : ''}${above ? `&${2 ** bits - 1}` : ''})`;
}

function lane(operand: string, bits: number, index: number, signed: boolean): string {
  return laneOf(operand + ((index * bits) >> 5), bits, index % (32 / bits), signed);
}

/** A word of the lanes that `value` gives, which it cuts to size. */
function pack(bits: number, value: (index: number) => string): string {
  const placed = (i: number): string => {
    const cut = (i + 1) * bits < 32 ? `((${value(i)})&${2 ** bits - 1})` : `(${value(i)})`;
    return i ? `${cut}<<${i * bits}` : cut;
  };
  return count(32 / bits)
    .map(placed)
    .join('|');
}

function clamp(value: string, bits: number, signed: boolean, hold: Hold): string {
  const [low, high] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const x = hold(value);
  return `${x}<${low}?${low}:${x}>${high}?${high}:${x}`;
}

/** `a` where the mask is set, else `b`. */
const blend = (a: string, b: string, mask: string): string => `${b}^(${a}^${b})&${mask}`;

function narrowIntegers(bits: 8 | 16): Semantics {
  const shape = bits === 8 ? 'i8x16' : 'i16x8';
  const ones = bits === 8 ? 0x0101_0101 : 0x1_0001;
  const full = 2 ** bits - 1;
  // The top bit of each lane, and the others.
  const top = ones << (bits - 1);
  const rest = ~top;
  /** Fills each lane with its top bit. */
  const spread = (x: string): string => `imul((${x})>>>${bits - 1}&${ones},${full})`;
  // Two lanes are worked on apart, which the compiler keeps up from one instruction to the next.
  const apart = (a: string, operator: string, b: string): string =>
    `(${a}&65535)${operator}(${b}&65535)&65535|((${a}&-65536)${operator}(${b}&-65536)|0)`;
  const add = (a: string, b: string): string =>
    bits === 8 ? `(${a}&${rest})+(${b}&${rest})^(${a}^${b})&${top}` : apart(a, '+', b);
  const subtractRest = (a: string, b: string): string => `((${a}|${top})-(${b}&${rest}))`;
  const subtract = (a: string, b: string): string =>
    bits === 8 ? `${subtractRest(a, b)}^(${a}^~${b})&${top}` : apart(a, '-', b);
  const nonzero = (x: string): string => `(${x}&${rest})+${rest}|${x}`;
  const less = (a: string, b: string, sign: string): string =>
    spread(`${sign === 's' ? `${a}&~${b}` : `~${a}&${b}`}|~(${a}^${b}|${subtractRest(a, b)})`);
  const saturate = (a: string, result: string, overflows: string): string =>
    blend(`(${spread(a)}^${rest})`, result, spread(`${overflows}&(${a}^${result})`));
  const by = `(b0&${bits - 1})`;
  const keptBits = `imul(${full}>>${by},${ones})`;
  const splat = (x: string): Template => `t0=imul(${x}&${full},${ones});t0;t0;t0;t0`;

  const rows: Semantics = {
    add: byWord(add),
    sub: byWord(subtract),
    neg: byWord((a) => subtract('0', a)),
    abs: byWord((a, _, hold) => `(${a}^${hold(spread(a))})+(${a}>>>${bits - 1}&${ones})|0`),
    eq: byWord((a, b, hold) => `~${spread(nonzero(hold(`${a}^${b}`)))}`),
    ne: byWord((a, b, hold) => spread(nonzero(hold(`${a}^${b}`)))),
    avgr_u: byWord((a, b) => `(${a}|${b})-((${a}^${b})>>>1&${rest})|0`),
    add_sat_s: byWord((a, b, hold) => saturate(a, hold(add(a, b)), `~(${a}^${b})`)),
    sub_sat_s: byWord((a, b, hold) => saturate(a, hold(subtract(a, b)), `(${a}^${b})`)),
    add_sat_u: byWord((a, b, hold) => {
      const sum = hold(add(a, b));
      return `${sum}|${spread(`${a}&${b}|(${a}|${b})&~${sum}`)}`;
    }),
    sub_sat_u: byWord((a, b) => `(${subtract(a, b)})&~${less(a, b, 'u')}`),
    shl: byWord((a) => (bits === 8 ? `(${a}&${keptBits})<<${by}` : `(${a}&65535)<<${by}&65535|(${a}&-65536)<<${by}`)),
    shr_u: byWord((a) => `${a}>>>${by}&${keptBits}`),
    shr_s: byWord((a) =>
      bits === 8
        ? `${a}>>>${by}&${keptBits}|${spread(a)}&~${keptBits}`
        : `${a}<<16>>${by}>>>16|(${a}&-65536)>>${by}&-65536`,
    ),
    all_true: `+((${count(4)
      .map((i) => `(${nonzero(`a${i}`)})`)
      .join('&')}&${top})===${top})`,
    // A multiplication gathers the top bits of a word's lanes at its upper end.
    bitmask: count(4)
      .map((i) => `imul(a${i}&${top},${bits === 8 ? 0x20_4081 : 0x8001})>>>${32 - 32 / bits}<<${(i * 32) / bits}`)
      .join('|'),
    splat: splat('a0'),
    replace_lane: (instruction) => replaceLane(bits, instruction.lane, ['b0']),
  };
  for (const sign of 'su') {
    const signed = sign === 's';
    const wide = 2 * bits;
    rows[`lt_${sign}`] = byWord((a, b) => less(a, b, sign));
    rows[`gt_${sign}`] = byWord((a, b) => less(b, a, sign));
    rows[`le_${sign}`] = byWord((a, b) => `~${less(b, a, sign)}`);
    rows[`ge_${sign}`] = byWord((a, b) => `~${less(a, b, sign)}`);
    rows[`min_${sign}`] = byWord((a, b) => blend(a, b, less(a, b, sign)));
    rows[`max_${sign}`] = byWord((a, b) => blend(b, a, less(a, b, sign)));
    rows[`extract_lane_${sign}`] = (instruction) => `${lane('a', bits, instruction.lane, signed)}|0`;
    rows[`narrow_i${wide}x${128 / wide}_${sign}`] = inParts(4, (i, hold) =>
      pack(bits, (k) => clamp(lane('ab'[i >> 1], wide, ((i & 1) * 32) / bits + k, true), bits, signed, hold)),
    );
  }
  return {
    ...Object.fromEntries(Object.entries(rows).map(([name, row]) => [`${shape}.${name}`, row])),
    [`v128.load${bits}_splat`]: splat(read(bits)[0]),
  };
}

/** The words of an unsigned read of that many bits. */
function read(bits: number): string[] {
  if (bits < 32) return [bits === 8 ? 'view.getUint8(p)' : 'view.getUint16(p,!0)'];
  return count(bits / 32).map((i) => `view.getInt32(p${i ? `+${4 * i}` : ''},!0)`);
}

/** Writes the last word first, so that a trap leaves none written. */
function write(bits: number, words: string[]): Template {
  const rest = bits === 8 ? '' : ',!0';
  const stores = words.map((word, i) => `view.setInt${Math.min(bits, 32)}(p${i ? `+${4 * i}` : ''},${word}${rest})`);
  return stores.toReversed().join(';');
}

function laneWords(bits: number, index: number): string[] {
  return bits === 64 ? half('a', index) : [lane('a', bits, index, false)];
}

function replaceLane(bits: number, index: number, value: string[]): Template {
  const words = count(4).map((i) => `a${i}`);
  const at = (index * bits) >> 5;
  const shift = (index * bits) & 31;
  if (bits >= 32) words.splice(at, value.length, ...value);
  else words[at] = `a${at}&${~((2 ** bits - 1) << shift)}|(${value[0]}&${2 ** bits - 1})<<${shift}`;
  return words.join(';');
}

/** Bytes that move from the same word by the same distance move together. */
function shuffle({ bytes16 }: Instruction): Template {
  return inParts(4, (i) => {
    const masks = new Map<string, number>();
    for (const byte of count(4)) {
      const from = bytes16[4 * i + byte];
      const distance = 8 * (byte - (from & 3));
      const moved =
        'ab'[from >> 4] + ((from >> 2) & 3) + (distance > 0 ? `<<${distance}` : distance ? `>>${-distance}` : '');
      masks.set(moved, (masks.get(moved) ?? 0) | (255 << (8 * byte)));
    }
    return Array.from(masks, ([moved, mask]) => (mask === -1 ? moved : `${moved}&${mask}`)).join('|');
  });
}

/** Instructions that make lanes of `bits` bits from lanes of half that. */
function widening(bits: 16 | 32 | 64, scalar: Scalar): Semantics {
  const lanes = 128 / bits;
  const narrow = bits / 2;
  const [to, from] = [`i${bits}x${lanes}`, `i${narrow}x${2 * lanes}`];
  const rows: Semantics = {};
  for (const sign of 'su') {
    const signed = sign === 's';
    const extend = (word: string): string[] => [word, signed ? `${word}>>31` : '0'];
    const build = (value: (index: number, hold: Hold) => string[]): Template =>
      bits === 64
        ? inParts(2, value)
        : inParts(4, (i, hold) =>
            bits === 32 ? `${value(i, hold)[0]}|0` : pack(16, (k) => value(2 * i + k, hold)[0]),
          );
    for (const [side, first] of [
      ['low', 0],
      ['high', lanes],
    ] as const) {
      const source = (operand: string, i: number): string => lane(operand, narrow, first + i, signed);
      rows[`${to}.extend_${side}_${from}_${sign}`] = build((i) => extend(source('a', i)));
      rows[`${to}.extmul_${side}_${from}_${sign}`] = build((i, hold) =>
        scalar(bits === 64 ? 'i64.mul' : 'i32.mul', hold, extend(source('a', i)), extend(source('b', i))),
      );
    }
    const extended = rows[`${to}.extend_low_${from}_${sign}`] as Template;
    const [low, high] = read(64);
    rows[`v128.load${narrow}x${lanes}_${sign}`] = `t0=${low};t1=${high};${extended.replaceAll('a', 't')}`;
    if (bits === 64) continue;
    rows[`${to}.extadd_pairwise_${from}_${sign}`] = build((i) => [
      `${lane('a', narrow, 2 * i, signed)}+${lane('a', narrow, 2 * i + 1, signed)}`,
    ]);
  }
  return rows;
}

function wideLanes(scalar: Scalar): Semantics {
  const rows: Semantics = {};
  const f32 = (word: string): string[] => [`f32Operand(${word})`];
  const f64 = (operand: string, index: number): string[] => [`f64FromBits(${half(operand, index).join()})`];
  const fromF64 = (value: string, hold: Hold): string[] => ((x) => [`f64Low(${x})`, `f64High(${x})`])(hold(value));
  /** A comparison's 0 or 1 as a mask of two words. */
  const mask64 = (truth: string, hold: Hold): string[] => Array(2).fill(hold(`0-${truth}|0`));
  const define = (names: string, row: (name: string) => Template): void => {
    for (const name of expandNames(names)) rows[name] = row(name.split('.')[1].replace('relaxed_', ''));
  };
  const onF32 = (name: string, a: string, b: string, hold: Hold): string =>
    scalar(`f64.${name}`, hold, f32(a), f32(b))[0];
  const onF64 = (name: string, i: number, hold: Hold): string =>
    scalar(`f64.${name}`, hold, f64('a', i), f64('b', i))[0];
  const onI64 = (name: string, i: number, hold: Hold): string[] =>
    scalar(`i64.${name}`, hold, half('a', i), half('b', i));

  define('i32x4.{add,sub,mul}', (name) => byWord((a, b, hold) => scalar(`i32.${name}`, hold, [a], [b])[0]));
  define('i32x4.{shl,shr_s,shr_u}', (name) => byWord((a, _, hold) => scalar(`i32.${name}`, hold, [a], ['b0'])[0]));
  define('i32x4.{eq,ne} i32x4.{lt,gt,le,ge}_{s,u}', (name) =>
    byWord((a, b, hold) => `0-${scalar(`i32.${name}`, hold, [a], [b])[0]}|0`),
  );
  define('i32x4.{min,max}_{s,u}', (name) =>
    byWord(
      (a, b, hold) => `${scalar(name.replace('min', 'i32.lt').replace('max', 'i32.gt'), hold, [a], [b])[0]}?${a}:${b}`,
    ),
  );
  define('i64x2.{add,sub,mul}', (name) => inParts(2, (i, hold) => onI64(name, i, hold)));
  define('i64x2.{shl,shr_s,shr_u}', (name) =>
    inParts(2, (i, hold) => scalar(`i64.${name}`, hold, half('a', i), ['b0'])),
  );
  define('i64x2.{eq,ne} i64x2.{lt,gt,le,ge}_s', (name) =>
    inParts(2, (i, hold) => mask64(onI64(name, i, hold)[0], hold)),
  );
  rows['i64x2.neg'] = inParts(2, (i, hold) => scalar('i64.sub', hold, ['0', '0'], half('a', i)));
  rows['i64x2.abs'] = inParts(2, (i, hold) => {
    const sign = hold(`a${2 * i + 1}>>31`);
    return scalar(
      'i64.sub',
      hold,
      half('a', i).map((word) => `${word}^${sign}`),
      [sign, sign],
    );
  });

  const arithmetic = '{add,sub,mul,div,min,max,relaxed_min,relaxed_max,ceil,floor,trunc,nearest,sqrt}';
  define(`f32x4.${arithmetic}`, (name) => byWord((a, b, hold) => `f32Result(${onF32(name, a, b, hold)})`));
  define(`f64x2.${arithmetic}`, (name) => inParts(2, (i, hold) => fromF64(onF64(name, i, hold), hold)));
  define('f32x4.{eq,ne,lt,gt,le,ge}', (name) => byWord((a, b, hold) => `0-${onF32(name, a, b, hold)}|0`));
  define('f64x2.{eq,ne,lt,gt,le,ge}', (name) => inParts(2, (i, hold) => mask64(onF64(name, i, hold), hold)));
  const takesSecond = (name: string): string => (name === 'pmin' ? 'gt' : 'lt');
  define('f32x4.{pmin,pmax}', (name) => byWord((a, b, hold) => `${onF32(takesSecond(name), a, b, hold)}?${b}:${a}`));
  define('f64x2.{pmin,pmax}', (name) =>
    inParts(2, (i, hold) => {
      const second = hold(onF64(takesSecond(name), i, hold));
      return half('', i).map((word) => `${second}?b${word}:a${word}`);
    }),
  );
  const plusProduct = (name: string): string => (name === 'madd' ? '+' : '-');
  define('f32x4.relaxed_{madd,nmadd}', (name) =>
    byWord((a, b, _, c) => `f32Result(${f32(c)[0]}${plusProduct(name)}fround(${f32(a)[0]}*${f32(b)[0]}))`),
  );
  define('f64x2.relaxed_{madd,nmadd}', (name) =>
    inParts(2, (i, hold) => fromF64(`${f64('c', i)[0]}${plusProduct(name)}${f64('a', i)[0]}*${f64('b', i)[0]}`, hold)),
  );

  for (const sign of 'su') {
    const truncate = (value: string[], hold: Hold): string => scalar(`i32.trunc_sat_f64_${sign}`, hold, value)[0];
    const convert = (word: string, hold: Hold): string => scalar(`f64.convert_i32_${sign}`, hold, [word])[0];
    rows[`i32x4.{trunc_sat,relaxed_trunc}_f32x4_${sign}`] = byWord((a, _, hold) => truncate(f32(a), hold));
    rows[`i32x4.{trunc_sat,relaxed_trunc}_f64x2_${sign}_zero`] =
      `${inParts(2, (i, hold) => truncate(f64('a', i), hold))};0;0`;
    rows[`f32x4.convert_i32x4_${sign}`] = byWord((a, _, hold) => `f32Result(${convert(a, hold)})`);
    rows[`f64x2.convert_low_i32x4_${sign}`] = inParts(2, (i, hold) => fromF64(convert(`a${i}`, hold), hold));
  }
  rows['f32x4.demote_f64x2_zero'] = `${inParts(2, (i) => `f32Result(${f64('a', i)[0]})`)};0;0`;
  rows['f64x2.promote_low_f32x4'] = inParts(2, (i, hold) => fromF64(f32(`a${i}`)[0], hold));
  return rows;
}

/** Instructions that only move bits. */
function moves(): Semantics {
  const rows: Semantics = {
    'v128.load': read(128).join(';'),
    'v128.store': write(128, [...half('a', 0), ...half('a', 1)]),
    'v128.load32_zero': `${read(32)[0]};0;0;0`,
    'v128.load64_zero': `${read(64).join(';')};0;0`,
    'v128.load32_splat': `t0=${read(32)[0]};t0;t0;t0;t0`,
    'v128.load64_splat': `t0=${read(64).join(';t1=')};t0;t1;t0;t1`,
    'i32x4.splat': 'a0;a0;a0;a0',
    'i64x2.splat': 'a0;a1;a0;a1',
    'f32x4.splat': 't0=f32ToBits(a0);t0;t0;t0;t0',
    'f64x2.splat': 't0=f64Low(a0);t1=f64High(a0);t0;t1;t0;t1',
    'i32x4.extract_lane': (at) => `a${at.lane}`,
    'i64x2.extract_lane': (at) => half('a', at.lane).join(';'),
    'f32x4.extract_lane': (at) => `f32FromBits(a${at.lane})`,
    'f64x2.extract_lane': (at) => `f64FromBits(${half('a', at.lane).join()})`,
    'i32x4.replace_lane': (at) => replaceLane(32, at.lane, ['b0']),
    'i64x2.replace_lane': (at) => replaceLane(64, at.lane, ['b0', 'b1']),
    'f32x4.replace_lane': (at) => replaceLane(32, at.lane, ['f32ToBits(b0)']),
    'f64x2.replace_lane': (at) => replaceLane(64, at.lane, ['f64Low(b0)', 'f64High(b0)']),
    'i8x16.shuffle': shuffle,
    'i8x16.{swizzle,relaxed_swizzle}': byWord((_, b) => `swizzleWord(a0,a1,a2,a3,${b})`),
  };
  for (const bits of [8, 16, 32, 64]) {
    rows[`v128.load${bits}_lane`] = (at) => replaceLane(bits, at.lane, read(bits));
    rows[`v128.store${bits}_lane`] = (at) => write(bits, laneWords(bits, at.lane));
  }
  return rows;
}

/** Fills in a scalar row. An argument that is more than a name is held if the row reads it twice. */
function scalarRows(): Scalar {
  const entries = Object.entries(scalarSemantics());
  const templates = new Map(entries.flatMap(([names, row]) => expandNames(names).map((name) => [name, row] as const)));
  return (name, hold, a, b = []) => {
    const template = templates.get(name)!;
    const values: Record<string, string> = {};
    const fill = (word: string): string => {
      if (word in values) return values[word];
      const value = (word[0] === 'a' ? a : b)[+word[1]];
      return (values[word] = /^\w+$/.test(value)
        ? value
        : template.split(word).length > 2
          ? hold(value)
          : `(${value})`);
    };
    return template.split(';').flatMap((expression) => {
      const [, temporary, source] = /^(?:(t\d+)=(?!=))?(.*)/.exec(expression)!;
      const filled = source.replace(/\b[abt]\d+\b/g, fill);
      if (!temporary) return `(${filled})`;
      values[temporary] = hold(filled);
      return [];
    });
  };
}

/** Relaxed instructions give the results of the spec's deterministic profile. */
export function simdSemantics(): Semantics {
  const scalar = scalarRows();
  const product = (a: string, b: string, bits: number, i: number): string =>
    `imul(${laneOf(a, bits, i, true)},${laneOf(b, bits, i, true)})`;
  const dot = (a: string, b: string, i: number, hold: Hold): string =>
    clamp(`${product(a, b, 8, 2 * i)}+${product(a, b, 8, 2 * i + 1)}`, 16, true, hold);
  const [sign, magnitude] = [1 << 31, ~(1 << 31)];
  return {
    ...moves(),
    ...narrowIntegers(8),
    ...narrowIntegers(16),
    ...wideLanes(scalar),
    ...widening(16, scalar),
    ...widening(32, scalar),
    ...widening(64, scalar),
    'v128.not': byWord((a) => `~${a}`),
    'v128.and': byWord((a, b) => `${a}&${b}`),
    'v128.andnot': byWord((a, b) => `${a}&~${b}`),
    'v128.or': byWord((a, b) => `${a}|${b}`),
    'v128.xor': byWord((a, b) => `${a}^${b}`),
    'v128.bitselect {i8x16,i16x8,i32x4,i64x2}.relaxed_laneselect': byWord((a, b, _, c) => blend(a, b, c)),
    'v128.any_true': '+((a0|a1|a2|a3)!==0)',
    'i8x16.popcnt': byWord((a, _, hold) => {
      const pairs = hold(`${a}-(${a}>>>1&${0x5555_5555})|0`);
      const nibbles = hold(`(${pairs}&${0x3333_3333})+(${pairs}>>>2&${0x3333_3333})`);
      return `${nibbles}+(${nibbles}>>>4)&${0x0f0f_0f0f}`;
    }),
    'i16x8.mul': byWord((a, b) => `imul(${a}&65535,${b}&65535)&65535|imul(${a}&-65536,${b}>>16)`),
    'i16x8.{q15mulr_sat_s,relaxed_q15mulr_s}': byWord((a, b, hold) =>
      pack(16, (i) => clamp(`${product(a, b, 16, i)}+16384>>15`, 16, true, hold)),
    ),
    'i16x8.relaxed_dot_i8x16_i7x16_s': byWord((a, b, hold) => pack(16, (i) => dot(a, b, i, hold))),
    'i32x4.relaxed_dot_i8x16_i7x16_add_s': byWord(
      (a, b, hold, c) => `(${dot(a, b, 0, hold)})+(${dot(a, b, 1, hold)})+${c}|0`,
    ),
    'i32x4.dot_i16x8_s': byWord((a, b) => `${product(a, b, 16, 0)}+${product(a, b, 16, 1)}|0`),
    'i32x4.neg': byWord((a) => `0-${a}|0`),
    'i32x4.abs': byWord((a) => `(${a}^${a}>>31)-(${a}>>31)|0`),
    'i32x4.all_true': '+(a0!==0&&a1!==0&&a2!==0&&a3!==0)',
    'i64x2.all_true': '+((a0|a1)!==0&&(a2|a3)!==0)',
    'i32x4.bitmask': 'a0>>>31|a1>>>31<<1|a2>>>31<<2|a3>>>31<<3',
    'i64x2.bitmask': 'a1>>>31|a3>>>31<<1',
    'f32x4.abs': byWord((a) => `${a}&${magnitude}`),
    'f32x4.neg': byWord((a) => `${a}^${sign}`),
    'f64x2.abs': `a0;a1&${magnitude};a2;a3&${magnitude}`,
    'f64x2.neg': `a0;a1^${sign};a2;a3^${sign}`,
  };
}
