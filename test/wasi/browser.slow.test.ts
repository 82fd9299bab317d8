import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { app, inChromium, resultOf, WAYS } from '../e2e/harness.ts';
import { wasiText } from '../../packages/wasi/test/guest.ts';
import { wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';
import { programs } from './programs.mjs';

inChromium('esbuild in a browser', () => {
  test.each([
    ['native', false],
    ['js', false],
    ['interpreter', false],
    ['native', true],
  ])('runs on %s, reading a stream (suspend: %s)', { timeout: 300_000 }, async (backend, suspend) => {
    const { file, options, prints } = programs.esbuild;
    const main = `
      import { run } from 'wasmport/wasi';
      import esbuild from './esbuild.wasm';
      const options = ${JSON.stringify({ ...options, backend, suspend })};
      const { backend, stdout } = await run(esbuild, { ...options, stdin: new Blob([options.stdin]).stream() });
      globalThis.result = [backend, new TextDecoder().decode(stdout)];`;
    const url = await WAYS['Vite build'](app({ 'esbuild.wasm': readFileSync(file), 'main.js': main }));
    expect(await resultOf(url)).toEqual([backend, expect.stringMatching(prints)]);
  });
});

inChromium('a module too large for Chromium to instantiate synchronously', () => {
  test('runs, alone and in a component', async () => {
    const large = await wat(
      wasiText(`(data "${'x'.repeat(9e6)}") (func (export "_start") (call $proc_exit (i32.const 1)))`),
    );
    const main = `
      import { run } from 'wasmport/wasi';
      import component from './component.wasm';
      import module from './module.wasm';
      const results = [await run(module), await run(component), await run(module, { suspend: true })];
      globalThis.result = results.map(({ backend, exitCode }) => [backend, exitCode]);`;
    const project = app({ 'module.wasm': large, 'component.wasm': await adapt(large), 'main.js': main });
    expect(await resultOf(await WAYS['Vite build'](project))).toEqual(Array(3).fill(['native', 1]));
  });
});
