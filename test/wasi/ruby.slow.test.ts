import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { RubyVM } from '@ruby/wasm-wasi';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createNamespace } from 'wasmport';
import { Wasi } from 'wasmport/wasi';
import { rubyFile } from '../../examples/ruby/ruby.js';
import { rubyServer } from '../../examples/ruby/server.js';

it("the example's server runs each tenant's Ruby from a warm pool, with separate files and output", async () => {
  const server = (await rubyServer({ ms: 3000 })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const post = async (body) =>
    (await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body })).json();
  try {
    const write = (name) => `$mine = 1; File.write("/work/${name}", "x"); puts "${name}é"; Dir.children("/work")`;
    expect(await Promise.all(['a', 'b', 'c'].map((name) => post(write(name))))).toEqual(
      ['a', 'b', 'c'].map((name) => ({ value: `["${name}"]`, output: `${name}é\n` })),
    );
    expect((await post('raise "no"')).value).toBe('RuntimeError: no');
    expect(await post('sleep')).toEqual({ error: 'Interrupt' });
    expect((await post('("x" * 100_000_000).size')).value).toBe('100000000');
    expect((await post('"x" * 300_000_000')).value).toMatch(/^NoMemoryError/);
    expect(await post('[$mine, Dir.children("/work")]')).toEqual({ value: '[nil, []]', output: '' });
    expect((await post('rand')).value).not.toBe((await post('rand')).value);
  } finally {
    server.close().closeAllConnections();
  }
});

it("ruby.wasm's own glue runs under a namespace, and its `rescue` of a JavaScript error cannot outlast the fuel", async () => {
  const { WebAssembly, store } = await createNamespace({ fuel: 1e10 });
  const host = globalThis.WebAssembly;
  globalThis.WebAssembly = WebAssembly;
  const load = async () => {
    const module = await WebAssembly.compile(readFileSync(rubyFile));
    return RubyVM.instantiateModule({ module, wasip1: new Wasi(), args: ['ruby', '--disable-gems', '-e_=0'] });
  };
  const { vm } = await load().finally(() => (globalThis.WebAssembly = host));
  expect(vm.eval('(1..100).sum').toString()).toBe('5050');
  // The glue reports what it takes for a crash.
  onTestFinished(vi.spyOn(console, 'error').mockImplementation(() => {}).mockRestore);
  store.fuel = 1e8;
  const code =
    'require "js.so"; spin = proc { loop {} }.to_js; loop { begin; spin.call(:call); rescue Exception; end }';
  expect(() => vm.eval(code)).toThrow(/OutOfFuel/);
  // The glue calls into Ruby whenever a value is garbage-collected.
  store.fuel = Infinity;
});
