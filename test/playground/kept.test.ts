import { expect, test } from 'vitest';
import { buildAfresh, isKeptCurrent, readKept } from '../../playground/kept-c.js';
import { describeWith, findClang } from '../support/index.ts';

/** What `measure` writes for a text. */
function measure(bytes, text) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  const at = exports.malloc(8 + text.length + 1);
  new Uint8Array(exports.memory.buffer, at + 8).set(Buffer.from(`${text}\0`));
  exports.measure(at, at + 8);
  return [...new Uint32Array(exports.memory.buffer, at, 2)];
}

test("the playground's kept C module was built from today's source", () => {
  expect(isKeptCurrent(), 'run `node playground/kept-c.js`').toBe(true);
});

describeWith(findClang(), 'clang with wasi-libc')('built again', () => {
  test('it gives the same results', async () => {
    const fresh = await buildAfresh();
    for (const text of ['', 'foobar', ' two  words ']) expect(measure(readKept(), text)).toEqual(measure(fresh, text));
    expect(measure(fresh, 'foobar')).toEqual([1, 0xbf9cf968]);
  });
});
