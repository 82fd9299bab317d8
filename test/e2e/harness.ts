/** Builds and serves small apps with the built package, and opens them in Chromium. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { afterAll, onTestFinished } from 'vitest';
import { checkoutLinks, describeWith, findChromium, launchChromium, root, tempProject, wat } from '../support/index.ts';

// `require` keeps Vitest from transforming what a user would run as it is.
const require = createRequire(import.meta.url);
export const vitePlugin = require(join(root, 'dist/plugin/vite.js')).default;
export const esbuildPlugin = require(join(root, 'dist/plugin/esbuild.js')).default;
export const vite = (version = 8) => require(version === 8 ? 'vite' : `vite${version}`);

/** The cases that name an older version of Vite run only with the slow tests. */
export const cases = (all) =>
  all.filter((each) => process.env.CI || process.env.SLOW || ![each].flat().some((item) => item === 6 || item === 7));

export const inChromium = describeWith(findChromium(), 'Chromium');
export const STRICT_CSP = { 'content-security-policy': "script-src 'self'" };

export const ADD = '(module (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1))))';

/** A module with `add`, which is too large to be inlined. */
export const large = (fields = '') =>
  wat(
    `(module ${fields} ${ADD.slice(8, -1)} (memory (export "memory") 1) (data (i32.const 0) "${'wasmport'.repeat(700)}"))`,
  );

export const page = (script = '/main.js', type = 'module') =>
  `<!doctype html><link rel="icon" href="data:,"><script type="${type}" src="${script}"></script>`;

/** A project that lasts for the test. `packages` are linked from this workspace. */
export function app(files, packages = []) {
  const links = packages.map((name) => [name, join(import.meta.dirname, 'node_modules', name)]);
  const project = tempProject(
    { 'index.html': page(), ...files },
    { link: { ...checkoutLinks(), ...Object.fromEntries(links) } },
  );
  onTestFinished(project.dispose);
  const list = (folder = 'dist') =>
    fs
      .readdirSync(project.path(folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => fs.statSync(project.path(folder, file)).isFile())
      .map((file) => file.replaceAll('\\', '/'));
  return { ...project, list, warnings: [] };
}

/** Rolldown reports on the time spent in plugins whenever the machine is busy enough. */
const noting = (project) => (text) => /_TIMINGS\]/.test(text) || project.warnings.push(text);

const viteConfig = (project, options, config, version, note = noting(project)) => ({
  logLevel: 'warn',
  root: project.dir,
  configFile: false,
  customLogger: { ...vite(version).createLogger('silent'), warn: note, warnOnce: note, error: note },
  ...config,
  plugins: [vitePlugin(options), ...(config.plugins ?? [])],
});

export function viteBuild(project, options = {}, { version, ...config } = {}) {
  const build = { modulePreload: { polyfill: false }, reportCompressedSize: false, ...config.build };
  return vite(version).build(viteConfig(project, options, { ...config, build }, version));
}

/** Starts a dev server for the test, and gives its URL. */
export async function viteDev(project, options = {}, { version, ...config } = {}) {
  const server = await vite(version).createServer(
    viteConfig(
      project,
      options,
      {
        ...config,
        server: { host: '127.0.0.1', port: await freePort(), ...config.server },
      },
      version,
    ),
  );
  onTestFinished(() => server.close());
  await server.listen();
  return server.resolvedUrls.local[0];
}

async function freePort() {
  const server = createServer();
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

export const esbuildOptions = (project, options = {}, config = {}) => ({
  absWorkingDir: project.dir,
  entryPoints: ['main.js'],
  bundle: true,
  format: 'esm',
  logLevel: 'silent',
  ...(!config.outfile && { outdir: 'dist' }),
  ...config,
  plugins: [esbuildPlugin(options)],
});

export function esbuildBuild(project, options = {}, config = {}) {
  project.write('dist/index.html', page('main.js', 'format' in config && config.format !== 'esm' ? '' : 'module'));
  return esbuild.build(esbuildOptions(project, options, config));
}

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

/** Serves a folder for the test, and gives its URL. With `spa`, a missing file gets the page. */
export async function serve(folder, { base = '/', headers = {}, types = {}, spa = false } = {}) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    let file = join(folder, path.slice(base.length).replace(/(^|\/)$/, '$1index.html'));
    if (spa && !fs.existsSync(file)) file = join(folder, 'index.html');
    if (!path.startsWith(base) || !fs.existsSync(file)) return response.writeHead(404).end('Not found');
    const type = { ...TYPES, ...types }[extname(file)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'content-type': type, ...headers }).end(fs.readFileSync(file));
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}${base}`;
}

/** The three ways to put an app in a browser. Each gives the page's URL. */
export const WAYS = {
  'Vite dev': (project, options, config) => viteDev(project, options, config),
  'Vite build': (project, options, config) =>
    viteBuild(project, options, config).then(() => serve(project.path('dist'))),
  esbuild: (project, options) => esbuildBuild(project, options).then(() => serve(project.path('dist'))),
};

const browsers = new Map();
afterAll(() => Promise.all([...browsers.values()].map(async (browser) => (await browser).close())));

/** Opens a page for the test. `result()` gives its `globalThis.result`, or throws its first uncaught error. */
export async function open(url, { jitless = false } = {}) {
  if (!browsers.has(jitless)) browsers.set(jitless, launchChromium(jitless ? ['--js-flags=--jitless'] : []));
  const tab = await (await browsers.get(jitless)).newPage();
  onTestFinished(() => tab.close());
  const requests = [];
  const messages = [];
  tab.on('request', (request) => requests.push(request.url()));
  tab.on('console', (message) => messages.push(message.text()));
  const failure = new Promise((_, reject) => {
    tab.on('pageerror', reject);
    tab.on('response', async (response) => {
      if (response.status() === 500) reject(new Error(`${response.url()}: ${await response.text().catch(String)}`));
    });
  });
  failure.catch(() => {});
  await tab.goto(url, { waitUntil: 'commit' });
  const value = async (timeout) => {
    try {
      await tab.waitForFunction(() => 'result' in globalThis, undefined, { polling: 20, timeout });
    } catch (cause) {
      throw new Error(`The page gave no result. Its console: ${messages.join('\n')}`, { cause });
    }
    return tab.evaluate(() => globalThis.result);
  };
  return { tab, requests, messages, result: (timeout = 100_000) => Promise.race([failure, value(timeout)]) };
}

export const resultOf = async (url, options) => (await open(url, options)).result();

/** Runs a script in Node from another folder, and gives what it prints as JSON. */
export async function runNode(file, flags = []) {
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, file], { cwd: root });
  return JSON.parse(stdout);
}
