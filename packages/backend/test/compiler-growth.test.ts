// Compiled code keeps the memory's view in a variable, which goes stale wherever a call may have grown the memory.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { compilers, nativeExports } from './compiled.ts';

const LAST_WORD = '(i32.sub (i32.shl (memory.size) (i32.const 16)) (i32.const 8))';
const bit = fc.nat(3).map((position) => `(i32.and (local.get $input) (i32.const ${1 << position}))`);
const filled = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));

const { statements } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    fc.constantFrom(`(i32.load ${LAST_WORD})`, '(call $grow)', '(memory.grow (i32.const 1))'),
    filled((a, b) => `(i32.add ${a} ${b})`, tie('value'), tie('value')),
    filled((a, b, c) => `(select ${a} ${b} ${c})`, tie('value'), tie('value'), bit),
    filled((a) => `(i64.eq (i64.extend_i32_s ${a}) (i64.load ${LAST_WORD}))`, tie('value')),
  ),
  statement: fc.oneof(
    { maxDepth: 4, withCrossShrink: true },
    fc.constantFrom('(drop (call $grow))', `(i32.store ${LAST_WORD} (local.get $sum))`),
    filled((value) => `(local.set $sum (i32.add (local.get $sum) ${value}))`, tie('value')),
    filled((test, a) => `(if ${test} (then ${a}))`, bit, tie('statements')),
    filled((test, a, b) => `(if ${test} (then ${a}) (else ${b}))`, bit, tie('statements'), tie('statements')),
    filled((a, test, b) => `(block ${a} (br_if 0 ${test}) ${b})`, tie('statements'), bit, tie('statements')),
    filled((a, at, b) => `(block (block ${a} (br_table 0 1 ${at})) ${b})`, tie('statements'), bit, tie('statements')),
    filled(
      (a) => `(loop ${a} (br_if 0 (local.tee $odd (i32.eqz (local.get $odd)))))`,
      tie('value').map((v) => `(drop ${v})`),
    ),
    filled(
      (a, test) => `try ${a} (call $growAndThrow ${test}) (drop (i32.load ${LAST_WORD})) catch_all end`,
      tie('statements'),
      bit,
    ),
  ),
  statements: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((list) => list.join(' ')),
}));

it('reaches the newest page after growth on any path', async () => {
  const bodies = fc.sample(statements, { seed: 1, numRuns: 100 });
  const funcs = bodies.map(
    (body, i) => `(func (export "${i}") (param $input i32) (result i32) (local $sum i32) (local $odd i32)
      (drop (i32.load ${LAST_WORD})) ${body} (i32.add (local.get $sum) (i32.load ${LAST_WORD})))`,
  );
  const bytes = await wat(`(module (memory 1) (tag $thrown)
    (func $grow (result i32) (memory.grow (i32.const 1)) (i32.store ${LAST_WORD} (memory.size)))
    (func $growAndThrow (param i32) (if (local.get 0) (then (drop (call $grow)) (throw $thrown))))
    ${funcs.join('\n')})`);
  const results = (exportsOf) =>
    [0, 5, 10, 15].flatMap((input) => {
      const exports = exportsOf(bytes);
      return bodies.map((_, i) => exports[i](input));
    });
  const expected = results(nativeExports);
  for (const { name, exportsOf } of compilers) expect(results(exportsOf), name).toEqual(expected);
});
