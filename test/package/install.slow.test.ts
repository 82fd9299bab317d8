// Installs the last commit as a user would, outside the checkout, and uses it.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { entries } from '../../scripts/paths.mjs';
import { testNewProjects } from '../docs/new-project.ts';
import { ANSWERS, FILES, names } from '../e2e/real-packages.ts';
import { copyPlayground, testEachPart } from '../playground/scenario.ts';
import { checkoutLinks, describeWith, findChromium, launchChromium, root, tempProject, wat } from '../support/index.ts';
import { serveFolder } from '../support/static-server.mjs';

/** A user's shell has none of the variables, nor the PATH entries, that `npm test` and vitest add. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_(ENV|PATH)|VITEST)/.test(name),
  ),
);
env.PATH = env
  .PATH!.split(':')
  .filter((folder) => !folder.startsWith(root))
  .join(':');

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const ADD =
  '(module (func (export "add") (param $a i32) (param $b i32) (result i32) (i32.add (local.get $a) (local.get $b))))';
const MAIN = `
import { backendOf } from 'wasmport';
import m, { add } from './math.wat';
import binary from './binary.wasm';
const report = [add(1, 2), binary.add(3, 4), backendOf(m)].join(' ');
if (globalThis.document) document.title = report;
else console.log(report);
`;

const REAL = `<script type="module">import './real/main.js'; document.title = JSON.stringify(result);</script>`;

let scratch;
beforeAll(() => void (scratch = tempProject({}, { link: {} })));
afterAll(() => scratch.dispose());

let packed;
/** The tarball from `npm pack` in a fresh clone, which has to set itself up. */
function tarball() {
  if (!packed) {
    run(scratch.dir, 'git', 'clone', '--quiet', root, 'clone');
    run(scratch.path('clone'), 'npm', 'pack', '--pack-destination', scratch.dir);
    packed = scratch.path(readdirSync(scratch.dir).find((name) => name.endsWith('.tgz')));
  }
  return packed;
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+${pathToFileURL(root).href}`],
])('installed from %s', (_, source) => {
  let app, installedBytes;
  const node = (...args) => run(app.dir, process.execPath, ...args);

  beforeAll(async () => {
    const html = '<script type="module" src="/main.js"></script>';
    const config = `import wasm from 'wasmport/vite'; export default { plugins: [wasm()] };`;
    const files = {
      'math.wat': ADD,
      'binary.wasm': await wat(ADD),
      'main.js': MAIN,
      'index.html': html,
      'vite.config.js': config,
    };
    app = tempProject(files, { link: {} });
    run(app.dir, 'npm', 'install', '--no-audit', '--no-fund', source());
    const installed = readdirSync(app.path('node_modules'), { recursive: true, encoding: 'utf8' });
    installedBytes = installed.reduce((sum, file) => sum + statSync(app.path('node_modules', file)).blocks * 512, 0);
    const { wasmport: _, ...tools } = checkoutLinks();
    for (const [name, target] of Object.entries(tools))
      symlinkSync(realpathSync(target), app.path('node_modules', name));
  }, 900_000);
  afterAll(() => app?.dispose());

  it('adds at most 20 MB', () => {
    expect(installedBytes).toBeGreaterThan(1e6);
    expect(installedBytes).toBeLessThanOrEqual(20e6);
  });

  it('has every entry', () => {
    expect(
      node(
        '--input-type=module',
        '-e',
        `${entries.map(({ specifier }) => `import '${specifier}';`).join('')} console.log('loaded')`,
      ),
    ).toBe('loaded\n');
  });

  it('runs under wasmport/register', () => {
    expect(node('--import', 'wasmport/register', 'main.js')).toBe('3 7 native\n');
  });

  if (source === tarball) testNewProjects(() => app, env);

  it('has a command whose declarations tsc enforces', () => {
    const compilerOptions = { strict: true, module: 'preserve', target: 'esnext', noEmit: true, types: [] };
    app.write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['typed.ts'] }));
    app.write(
      'typed.ts',
      `import { add } from './math.wat';\nadd(1, 2) satisfies number;\n// @ts-expect-error\nadd(1n, 2);\n`,
    );
    run(app.dir, app.path('node_modules/.bin/wasmport'), 'types');
    expect(node('node_modules/typescript/bin/tsc')).toBe('');
  });

  it('builds the Node example with esbuild', () => {
    for (const name of ['src', 'build.js'])
      cpSync(join(root, 'examples/untrusted', name), app.path('example', name), { recursive: true });
    run(app.path('example'), process.execPath, 'build.js');
    expect(node('example/dist/main.js')).toBe(
      'gcd(1071, 462) = 21\nhello from the plugin\nthe plugin was stopped: OutOfFuel\n',
    );
  });

  describeWith(findChromium(), 'Chromium')('in a browser', () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium()));
    afterAll(() => browser?.close());

    async function titleAt(url) {
      const page = await browser.newPage();
      await page.goto(url);
      await expect.poll(() => page.title(), { timeout: 60_000 }).not.toBe('');
      return page.title();
    }

    /** Gives the app a real copy of a package that the workspace has. */
    const addPackage = (from, name) =>
      cpSync(realpathSync(join(root, from, 'node_modules', name)), app.path('node_modules', name), { recursive: true });

    async function viteDev(folder) {
      const server = await createServer({ root: folder, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
      await server.listen();
      return { url: server.resolvedUrls!.local[0], close: () => server.close() };
    }

    it('works in Vite dev, also for real packages', async () => {
      for (const name of names) addPackage('test/e2e', name);
      for (const [file, text] of Object.entries(FILES)) app.write(`real/${file}`, text);
      app.write('real.html', REAL);
      const { url, close } = await viteDev(app.dir);
      onTestFinished(close);
      expect([await titleAt(url), await titleAt(`${url}real.html`)]).toEqual(['3 7 native', JSON.stringify(ANSWERS)]);
    });

    // Vite pre-bundles an installed wasmport, which it does not do to a linked one.
    if (source === tarball) {
      describe('the playground in Vite dev', () => {
        let server, page;
        beforeAll(async () => {
          addPackage('playground', '@phi-ag/argon2');
          for (const name of ['@codemirror', '@lezer', 'marked']) {
            symlinkSync(join(root, 'playground/node_modules', name), app.path('node_modules', name), 'junction');
          }
          copyPlayground(app.path('playground'));
          server = await viteDev(app.path('playground'));
          page = await browser.newPage();
          await page.goto(server.url);
        });
        afterAll(async () => {
          await page?.close();
          await server?.close();
        });
        testEachPart(() => page, ['native', 'js', 'interpreter']);
      });
    }

    it('works in a Vite build, also under a strict CSP', async () => {
      node('node_modules/vite/bin/vite.js', 'build');
      using open = await serveFolder(app.path('dist'));
      using strict = await serveFolder(app.path('dist'), { 'content-security-policy': "script-src 'self'" });
      expect([await titleAt(open.url), await titleAt(strict.url)]).toEqual(['3 7 native', '3 7 interpreter']);
    });
  });
});
