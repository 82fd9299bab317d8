import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../test/support/index.ts';

const digests = JSON.parse(readFileSync(join(root, 'test/corpus/digests.json'), 'utf8'));

test.each([
  ['Emscripten', 'sqlite'],
  ['wasm-bindgen', 'resvg'],
  ['Go', 'esbuild'],
])('unchanged %s glue runs on the polyfill', (_, workload) => {
  // `-e` makes `fs` a global, which would have the Go glue write to the real stdout.
  const script = `delete globalThis.WebAssembly; delete globalThis.fs;
    await import('wasmport/polyfill');
    const run = await (await import('./test/corpus/workloads/${workload}.mjs')).setup();
    process.stdout.write(await run(), () => process.exit());`;
  const options = { cwd: root, encoding: 'utf8', stdio: 'pipe' } as const;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], options)).toBe(digests[workload]);
});
