// What the compiler works out from the way that values flow: which are dead, which lanes a word was packed from, and
// whose NaN bits can be seen. Each program is a list of random statements, compared with the host's engine.
import { opcodes, typeName } from '@wasmport/binary';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { compilers, nativeExports, outcome } from './compiled.ts';

const LOCALS = [0, 1, 2, 3];
const local = fc.constantFrom(...LOCALS).map((i) => `$x${i}`);
const get = local.map((name) => `(local.get ${name})`);
const format = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw(parts, ...values));
const offset = fc.integer({ min: 0, max: 12 }).map((i) => 4 * i);
const test = fc.constantFrom(1, 2, 4).map((bit) => `(i32.and (local.get $ways) (i32.const ${bit}))`);

/** Statements over four locals of a type, within every kind of control. */
function statementsOf(type, valueOf) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'value' },
      get,
      format`(${fc.constant(type)}.load offset=${offset} (local.get $at))`,
      { weight: 6, arbitrary: valueOf(tie('value')) },
    ),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'statement' },
      { weight: 24, arbitrary: format`(local.set ${local} ${tie('value')})` },
      { weight: 3, arbitrary: format`(${fc.constant(type)}.store offset=${offset} (i32.const 64) ${tie('value')})` },
      fc.constant('(local.set $at (i32.xor (local.get $at) (i32.const 4)))'),
      format`(if ${test} (then ${tie('list')}) (else ${tie('list')}))`,
      format`(block ${tie('list')} (br_if 0 ${test}) ${tie('list')})`,
      format`(loop ${tie('list')} (br_if 0 (call $again)))`,
      format`try ${tie('list')} (call $fail ${test}) ${tie('list')} catch_all ${tie('list')} end`,
    ),
    list: fc.array(tie('statement'), { maxLength: 4 }).map((list) => list.join('\n')),
  })).statement;
}

function programsOf(type, valueOf) {
  const stores = LOCALS.map((i) => `(${type}.store (i32.const ${128 + 16 * i}) (local.get $x${i}))`);
  return fc.tuple(fc.array(statementsOf(type, valueOf), { minLength: 6, maxLength: 16 }), fc.subarray(stores)).map(
    ([statements, last]) => `(module
      (memory (export "memory") 1) (tag $tag) (global $turns (mut i32) (i32.const 0))
      (func $again (result i32)
        (global.set $turns (i32.add (global.get $turns) (i32.const 1)))
        (i32.and (global.get $turns) (i32.lt_u (global.get $turns) (i32.const 40))))
      (func $fail (param i32) (if (local.get 0) (then (throw $tag))))
      (func (export "run") (param $ways i32) (param $at i32) ${LOCALS.map((i) => `(local $x${i} ${type})`).join(' ')}
        ${statements.join('\n')} ${last.join(' ')}))`,
  );
}

/** Runs each way through the program, from the start of memory and from near its end. */
async function agree(programs, words, normalise = (word) => word) {
  const results = ({ run, memory }) =>
    [0, 1, 2, 5, 7].flatMap((ways) =>
      [0, 65_496].map((at) => {
        const all = new Int32Array(memory.buffer);
        for (let i = 0; i < 48; i++) all[i] = all[16_383 - i] = words[i % words.length];
        return [outcome(() => run(ways, at)), ...Array.from(all.subarray(16, 48), normalise)].join();
      }),
    );
  const property = fc.asyncProperty(programs, async (text) => {
    const bytes = await wat(text);
    const expected = results(nativeExports(bytes));
    for (const compiler of compilers.slice(0, 2)) expect(results(compiler.exportsOf(bytes))).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
}

function operation(pattern, value) {
  const operand = (type) => (type === 'v128' ? value : fc.constantFrom(0, 1, 3, 8, 15).map((n) => `(i32.const ${n})`));
  const chosen = opcodes.filter(
    ({ name, type, immediates }) =>
      pattern.test(name) && !name.includes('relaxed') && immediates === 'none' && typeName(type.results[0]) === 'v128',
  );
  return fc.oneof(
    ...chosen.map(({ name, type }) =>
      fc.tuple(...type.params.map((param) => operand(typeName(param)))).map((args) => `(${name} ${args.join(' ')})`),
    ),
  );
}

function shuffle(laneBytes, value) {
  const count = 16 / laneBytes;
  const indices = fc
    .array(fc.nat(2 * count - 1), { minLength: count, maxLength: count })
    .map((lanes) =>
      lanes.flatMap((lane) => Array.from({ length: laneBytes }, (_, i) => lane * laneBytes + i)).join(' '),
    );
  return format`(i8x16.shuffle ${indices} ${value} ${value})`;
}

const SIGNALLING = 0x7f81_2345;
const FLOATS = [0x3fc0_0000, SIGNALLING, 0xc020_0001 | 0, 0x4b00_0001, 0, 0x3dcc_cccd, 0x8000_0000 | 0];
/** Arithmetic may give any quiet NaN, but a signalling one that is only moved must stay as it is. */
const withOneQuietNaN = (word) => ((word & 0x7fc0_0000) === 0x7fc0_0000 ? 'NaN' : word);

describe('values flow as on the host', () => {
  it('through the integer lanes of vectors', () =>
    agree(
      programsOf('v128', (value) =>
        fc.oneof(
          { weight: 4, arbitrary: operation(/^i16x8\.(add|sub|mul|neg|shl|shr_s|shr_u)$/, value) },
          { weight: 3, arbitrary: operation(/^(i16x8|i32x4\.(ext|dot|sh)|i8x16\.narrow|v128\.)/, value) },
          shuffle(1, value),
          shuffle(2, value),
        ),
      ),
      [0x7fff_8000, -1, 0x1234_fedc, 0x8000_7fff | 0, 0x00ff_0001, 0xabcd_0000 | 0, 0x0000_ffff],
    ));

  it('through the f32 lanes of vectors', () =>
    agree(
      programsOf('v128', (value) =>
        fc.oneof(
          { weight: 4, arbitrary: operation(/^f32x4\.(add|sub|mul|div|sqrt|pmin|pmax|neg|abs|lt|eq)$/, value) },
          format`(v128.load32_splat offset=${offset} (local.get $at))`,
          shuffle(4, value),
        ),
      ),
      FLOATS,
      withOneQuietNaN,
    ));

  it('through f32 locals', () =>
    agree(
      programsOf('f32', (value) =>
        fc.oneof(
          format`(f32.${fc.constantFrom('add', 'mul', 'div')} ${value} ${value})`,
          format`(f32.${fc.constantFrom('neg', 'abs', 'sqrt')} ${value})`,
          format`(select ${value} ${value} (f32.lt ${value} ${value}))`,
          format`(f32.reinterpret_i32 (i32.load offset=${offset} (local.get $at)))`,
        ),
      ),
      FLOATS,
      withOneQuietNaN,
    ));

  it('through i64 locals, of which often one word is dead', () =>
    agree(
      programsOf('i64', (value) =>
        fc.oneof(
          format`(i64.${fc.constantFrom('add', 'mul', 'xor', 'and')} ${value} ${value})`,
          format`(i64.${fc.constantFrom('shl', 'shr_u', 'shr_s')} ${value} (i64.const ${fc.constantFrom(8, 16, 32, 48)}))`,
          format`(i64.and ${value} (i64.const ${fc.constantFrom('0xff', '0xffff', '0xffff0000', '0xffffffff00000000')}))`,
          format`(i64.and ${value} (select (i64.const -1) (i64.const 0) (i64.lt_s ${value} ${value})))`,
          format`(i64.extend_i32_u (i32.or (i64.eqz ${value}) (i64.lt_u ${value} ${value})))`,
        ),
      ),
      [0x7fff_8000, -1, 0x1234_fedc, 0, 0, 0x8000_0000 | 0, 1],
    ));
});
