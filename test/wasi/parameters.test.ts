// A component states the types of its imports itself. Those of WASI must not make the host keep more than is counted.
import { expect, test } from 'vitest';
import { instantiate } from 'wasmport';
import { wat } from '../support/index.ts';

/** Links a component that imports one resource of an interface, as `$r`, and one function. */
async function link(name, resource, func) {
  const text = `(component (import "${name}" (instance (export "${resource}" (type $r (sub resource))) ${func})))`;
  (await instantiate(await wat(text), {}, { wasi: true })).dispose();
}

const setTimeoutTo = (type) =>
  `(export "[method]request-options.set-connect-timeout" (func (param "self" (borrow $r)) (param "to" ${type})))`;

test.each(['0.2.0', '0.3.0'])('in %s, a timeout is a number and nothing larger', async (version) => {
  const linkWith = (type) => link(`wasi:http/types@${version}`, 'request-options', setTimeoutTo(type));
  await linkWith('(option u64)');
  for (const type of ['string', '(option (list u8))', '(own $r)', `(tuple ${'u64 '.repeat(300)})`]) {
    await expect(linkWith(type), type).rejects.toMatchObject({
      code: 'IncompatibleImport',
      message: expect.stringContaining('RequestOptions.setConnectTimeout is imported with parameters that it does not'),
    });
  }
});

test('a constructor that WASI does not have cannot make a chain of resources', async () => {
  const chain = '(export "[constructor]error" (func (param "code" (own $r)) (result (own $r))))';
  await expect(link('wasi:io/error@0.2.0', 'error', chain)).rejects.toMatchObject({ code: 'IncompatibleImport' });
});

test('a function outside any resource is checked too, unless the host gives its own', async () => {
  const clock = 'wasi:clocks/monotonic-clock';
  const func = '(export "subscribe-instant" (func (param "when" string)))';
  const bytes = await wat(`(component (import "${clock}@0.2.0" (instance ${func})))`);
  await expect(instantiate(bytes, {}, { wasi: true })).rejects.toMatchObject({ code: 'IncompatibleImport' });
  using instance = await instantiate(bytes, { [clock]: { subscribeInstant() {} } }, { wasi: true });
  expect(instance.exports).toEqual({});
});
