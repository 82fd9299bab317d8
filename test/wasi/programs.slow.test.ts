import { RubyVM } from '@ruby/wasm-wasi';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { installed, programs } from './programs.mjs';

import { instantiate } from 'wasmport';
import { run, Wasi } from 'wasmport/wasi';

describe.each(['native', 'js', 'interpreter'])('on %s', (backend) => {
  it.each(Object.keys(programs))('%s runs', async (name) => {
    const { file, options, prints } = programs[name];
    const result = await run(readFileSync(file), { ...options, backend });
    expect(new TextDecoder().decode(result.stdout)).toMatch(prints);
    expect(result).toMatchObject({ exitCode: 0, backend });
  });

  it('Ruby, a reactor, evaluates code through its own glue', async () => {
    const lines = [];
    using wasi = new Wasi({ stdout: (line) => lines.push(line), preopens: { '/work': { 'n.txt': '100' } } });
    const vm = new RubyVM();
    const imports = { ...wasi.imports };
    vm.addToImports(imports);
    // It is not disposed of, since the glue calls into it whenever a value is garbage-collected.
    const instance = await instantiate(readFileSync(installed('@ruby/3.4-wasm-wasi/dist/ruby.wasm')), imports, {
      backend,
    });
    // The glue takes only an instance of the host's own class.
    await vm.setInstance(Object.create(WebAssembly.Instance.prototype, { exports: { value: instance.exports } }));
    wasi.initialize(instance);
    vm.initialize(['ruby', '--disable-gems', '-e_=0']);
    expect(vm.eval('(1..100).sum').toString()).toBe('5050');
    vm.eval('puts (1..File.read("/work/n.txt").to_i).sum; $stdout.flush');
    expect([lines, instance.backend]).toEqual([['5050'], backend]);
  });
});
