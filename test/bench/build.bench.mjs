// What the plugin adds to a build of one large module, cold and warm, beside a build that only copies the file.
// Also the size of the smallest app, and the time from saving a file to running its code in Chromium.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createServer } from 'vite';
import wasm from 'wasmport/vite';
import { root } from '../../scripts/paths.mjs';
import { launchChromium } from '../support/browser.mjs';
import { findChromium } from '../support/host.mjs';
import { tempProject } from '../support/project.mjs';

const RUNS = 5;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const constant = (value) => `(func (export "get") (result i32) (i32.const ${value})) (memory 1)`;
const large = join(root, 'test/e2e/node_modules/@cedar-policy/cedar-wasm/esm/cedar_wasm_bg.wasm');

// Each build is a process of its own, so loading the plugin counts.
const project = tempProject({
  'x.wasm': readFileSync(process.argv[2] ?? large),
  'plugin.js': "import x from './x.wasm'; console.log(x);",
  'copy.js': "import x from './x.wasm?url'; console.log(x);",
  'small.wat': '(func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))',
  'small.js': "import { add } from './small.wat'; console.log(add(1, 2));",
  'hot.wat': constant(0),
  'index.html': `<script type="module">import { get } from './hot.wat'; globalThis.get = () => get();</script>`,
  'build.js': `
    const [tool, entry] = process.argv.slice(2);
    const { build } = await import(tool);
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    const plugins = entry === 'copy.js' ? [] : [(await import('wasmport/' + tool)).default()];
    await build(tool === 'vite'
      ? { plugins, logLevel: 'silent', build: { reportCompressedSize: false, rollupOptions: { input: entry } } }
      : { plugins, entryPoints: [entry], bundle: true, minify: true, format: 'esm', outdir: 'dist',
          loader: plugins.length ? {} : { '.wasm': 'file' } });
    const { user, system } = process.cpuUsage(cpu);
    console.log(JSON.stringify([performance.now() - start, (user + system) / 1000]));`,
});

function build(tool, entry, cold) {
  rmSync(project.path('dist'), { recursive: true, force: true });
  if (cold) rmSync(project.path('node_modules/.cache'), { recursive: true, force: true });
  return JSON.parse(execFileSync(process.execPath, ['build.js', tool, entry], { cwd: project.dir, encoding: 'utf8' }));
}

async function hotReload() {
  const server = await createServer({ root: project.dir, logLevel: 'silent', plugins: [wasm()] });
  const browser = await launchChromium();
  try {
    const tab = await browser.newPage();
    await tab.goto((await server.listen()).resolvedUrls.local[0]);
    await tab.waitForFunction('globalThis.get');
    const times = [];
    for (let value = 1; value <= 2 * RUNS + 1; value++) {
      await tab.waitForTimeout(300);
      const start = Date.now();
      project.write('hot.wat', constant(value));
      const seen = await tab.waitForFunction(`get() === ${value} && Date.now()`, undefined, { polling: 1 });
      times.push((await seen.jsonValue()) - start);
    }
    console.log(`hot reload: ${median(times)} ms from save to new code (the first: ${times[0]} ms)`);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

try {
  console.log(`a module of ${(readFileSync(project.path('x.wasm')).length / 1e6).toFixed(1)} MB`);
  for (const tool of ['vite', 'esbuild']) {
    const runs = Array.from({ length: RUNS }, () => [
      build(tool, 'copy.js'),
      build(tool, 'plugin.js', true),
      build(tool, 'plugin.js'),
    ]);
    const least = (kind, clock) => Math.min(...runs.map((run) => run[kind][clock]));
    const report = (kind) =>
      `+${(least(kind, 0) - least(0, 0)).toFixed(0)} ms (${(least(kind, 0) / least(0, 0)).toFixed(1)}×; ` +
      `CPU +${(least(kind, 1) - least(0, 1)).toFixed(0)} ms)`;
    console.log(`${tool}: copying ${least(0, 0).toFixed(0)} ms, cold ${report(1)}, warm ${report(2)}`);

    build(tool, 'small.js');
    const files = readdirSync(project.path('dist'), { recursive: true }).filter((file) => file.endsWith('.js'));
    for (const file of files) console.log(`  ${file}: ${gzipSync(project.read(`dist/${file}`)).length} bytes gzipped`);
  }
  if (findChromium()) await hotReload();
} finally {
  project.dispose();
}
