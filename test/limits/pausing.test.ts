import { expect, it } from 'vitest';
import { instantiate } from 'wasmport';
import { wat } from '../support/index.ts';

const COUNT = 10_000;
const each = (text) => Array.from({ length: COUNT }, (_, i) => text(i)).join(' ');

async function start(body) {
  const bytes = await wat(`(module (import "a" "f" (func $f (result i32)))
    (func (export "run") (result i32) (local ${each(() => 'i32')}) ${body} i32.const 7))`);
  return instantiate(bytes, { a: { f: () => 0 } }, { backend: 'interpreter', suspend: true });
}

it.each([
  ['nested loops', `${each(() => 'loop')} ${each(() => 'call $f br_if 0 end')}`],
  ['nested handlers', `${each(() => 'try call $f drop')} ${each(() => 'catch_all end')}`],
  ['calls between short-lived locals', each((i) => `call $f local.set ${i} local.get ${i} drop`)],
])('makes 10,000 %s pausable', async (_, body) => {
  expect(await (await start(body)).async.run()).toBe(7);
});

it.each([
  ['operands', `${each(() => 'call $f')} ${each(() => 'drop')}`],
  ['locals', `${each((i) => `loop local.get ${i} br_if ${i && 1}`)} ${each(() => 'end')}`],
])('refuses 10,000 %s that are alive at as many pause points', async (_, body) => {
  await expect(start(body)).rejects.toMatchObject({
    code: 'CannotRewrite',
    message: expect.stringMatching(/function 1 keeps too many values alive/),
  });
});
