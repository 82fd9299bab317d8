import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { root } from '../../../test/support/index.ts';

const NO_EVAL = '--disallow-code-generation-from-strings';
const BLOCKED = "WebAssembly.Module = function () { throw new WebAssembly.CompileError('refused by policy') };";

test.each([
  ['leaves a working host alone', [NO_EVAL], '', 'native'],
  ['compiles to JS where there is no WebAssembly', ['--jitless'], '', 'js'],
  ['interprets where there is no eval either', ['--jitless', NO_EVAL], '', 'interpreter'],
  ['replaces a namespace that may not compile', [NO_EVAL], BLOCKED, 'interpreter'],
])('%s', (_, flags, before, expected) => {
  const script = `${before} await import('wasmport/polyfill');
    console.log(WebAssembly[Symbol.for('wasmport.backend')]?.name ?? 'native')`;
  const options = { cwd: root, encoding: 'utf8', stdio: 'pipe' } as const;
  expect(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', script], options).trim()).toBe(
    expected,
  );
});
