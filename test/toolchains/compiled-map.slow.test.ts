import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { DRIVERS } from '../e2e/bundlers.ts';
import { app } from '../e2e/harness.ts';

const FILES = {
  'src/a.wat': '(import "../host.js" "fail" (func $fail))\n(func (export "f")\n  nop\n  call $fail)',
  'host.js': 'export function fail() { throw new Error("from the host"); }',
  'main.js': "import { f } from './src/a.wat'; f();",
};
const stackOf = ({ dir }, ...args) =>
  spawnSync(process.execPath, ['--enable-source-maps', ...args], { cwd: dir, encoding: 'utf8' }).stderr;

test.each(['Vite 8', 'esbuild', 'Rollup', 'Rspack'])(
  'JavaScript that %s compiled from wasm maps to its source',
  async (name) => {
    const project = app(FILES);
    await DRIVERS[name].build(project, { backend: 'js' }, { sourcemap: true });
    expect(stackOf(project, 'dist/main.js')).toMatch(/from the host[^]*src\/a\.wat:4:3/);
  },
);

test('and so does that of wasmport/register', () => {
  const project = app({ ...FILES, 'wasmport.config.js': "export default { backend: 'js' };" });
  expect(stackOf(project, '--import', 'wasmport/register', 'main.js')).toMatch(/from the host[^]*src\/a\.wat:4:3/);
});
