// Builds dist: packages/NAME/src/a/b.ts becomes dist/NAME/a/b.js and its declarations.
// A file is written only if it changed, so a rebuild does not disturb a running server or test.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, sep } from 'node:path';
import { wasmToolsFiles } from './wasm-tools.mjs';
import { joinAsModule, joinPlugin } from './join.mjs';
import { bundlePart, fingerprint, workerScript } from './parts.mjs';
import { manifest, root } from './paths.mjs';

const dist = join(root, 'dist');
const packages = fs.readdirSync(join(root, 'packages'));

// The places where a module is named: static imports and exports, import(), import.meta.resolve() and new URL().
const SPECIFIER =
  /(^(?:import|export)\b[^'"`\n]*?\bfrom |^import |\bimport\(\s*(?:\/\*.*?\*\/\s*)?|\bimport\.meta\.resolve\(|\bnew URL\()(['"])([^'"\n]+)\2/gm;

/**
 * @param {string} folder
 * @returns {string[]} the files below `folder`, relative to it and with forward slashes
 */
function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => fs.statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, '/'));
}

/**
 * @param {string} specifier as written in the source
 * @param {string} importer the importing file, relative to dist
 * @returns {string} the specifier that works inside dist
 */
function distSpecifier(specifier, importer) {
  if (specifier.startsWith('.')) return specifier.replace(/\.ts$/, '.js');
  const match = /^@wasmport\/([^/]+)(?:\/(.+))?$/.exec(specifier);
  if (!match) return specifier;
  const path = posix.relative(posix.dirname(importer), `${match[1]}/${match[2] ?? 'index'}.js`);
  return path.startsWith('../') ? path : `./${path}`;
}

/**
 * Runs tsc. The workspace's links are replaced by `paths`, because a git install has none.
 * @returns {Map<string, string>} the text of each emitted file, by its path in dist
 */
function emit() {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'wasmport-build-'));
  try {
    const outDir = join(scratch, 'out');
    const paths = packages.flatMap((name) => [
      [`@wasmport/${name}`, [join(root, 'packages', name, 'src/index.ts')]],
      [`@wasmport/${name}/*`, [join(root, 'packages', name, 'src/*.ts')]],
    ]);
    const compilerOptions = {
      outDir,
      paths: Object.fromEntries(paths),
      typeRoots: [join(root, 'node_modules/@types')],
    };
    const config = join(scratch, 'tsconfig.json');
    fs.writeFileSync(config, JSON.stringify({ extends: join(root, 'tsconfig.build.json'), compilerOptions }));
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const { status } = spawnSync(process.execPath, [tsc, '-p', config], { cwd: root, stdio: ['ignore', 2, 2] });
    if (status !== 0) process.exitCode = 1;

    const files = new Map();
    for (const file of filesIn(outDir)) {
      const path = file.replace('/src/', '/');
      const rewrite = (/** @type {string[]} */ ...[, lead, quote, specifier]) =>
        lead + quote + distSpecifier(specifier, path) + quote;
      files.set(path, fs.readFileSync(join(outDir, file), 'utf8').replace(SPECIFIER, rewrite));
    }
    return files;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * Keeps only the declarations that a public entry leads to.
 * @param {Map<string, string>} files
 * @returns {void}
 */
function dropPrivateDeclarations(files) {
  const declarationOf = (/** @type {string} */ path) => path.replace(/\.js$/, '.d.ts');
  const reached = new Set(
    Object.values(manifest.exports).map((target) => declarationOf(posix.relative('dist', target))),
  );
  for (const path of reached) {
    for (const [, , , specifier] of files.get(path)?.matchAll(SPECIFIER) ?? []) {
      reached.add(declarationOf(posix.join(posix.dirname(path), specifier)));
    }
  }
  for (const path of files.keys()) if (path.endsWith('.d.ts') && !reached.has(path)) files.delete(path);
}

/**
 * @param {Map<string, string>} files
 * @returns {void}
 */
function writeDist(files) {
  for (const [path, text] of files) {
    const target = join(dist, path);
    if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === text) continue;
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
  }
  for (const path of filesIn(dist)) {
    if (!files.has(path)) fs.rmSync(join(dist, path));
  }
  for (const path of Object.values(manifest.bin)) {
    if (fs.existsSync(join(root, path))) fs.chmodSync(join(root, path), 0o755);
  }
}

const files = emit();
dropPrivateDeclarations(files);
const stamped = 'runtime/loading/serialized.js';
files.set(stamped, files.get(stamped).replace("'unbuilt'", `'${fingerprint(files).slice(0, 16)}'`));
for (const [path, text] of wasmToolsFiles()) files.set(path, text);
for (const part of [
  'load/fallback-js',
  'load/fallback-tiered',
  'load/fallback-interpreter',
  'load/components',
  'load/wasi',
  'runtime/loading/rewriter',
  'runtime/checks',
  'runtime/api/concurrent',
]) {
  files.set(`wasmport-${posix.basename(part)}.js`, await bundlePart(files, part));
}
// These are classic scripts, so that a worker can load one without waiting.
for (const part of ['polyfill-js', 'polyfill-interpreter']) {
  files.set(`wasmport-${part}.js`, await bundlePart(files, `load/${part}`, true));
}
files.set('load/worker/script.js', await workerScript(files));
for (const name of ['vite', 'esbuild', 'rollup']) {
  for (const [path, text] of await joinPlugin(files, name)) files.set(path, text);
}
for (const path of ['plugin/webpack.js', 'build/make-image.js', 'cli/compile/index.js']) {
  files.set(path, await joinAsModule(files, path));
}
files.set('fingerprint.txt', fingerprint(files));
writeDist(files);
