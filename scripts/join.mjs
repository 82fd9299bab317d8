// Node takes about a millisecond for each module that it loads, and a build would load hundreds.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { build } from 'esbuild';
import MagicString from 'magic-string';
import { parseSync, Visitor } from 'vite';

/**
 * Modules that are never joined into another module, since that exchanges their values with what it loads later: errors
 * that are told by `instanceof`, and interned types. The last finds the package by its own place.
 */
const SHARED = ['binary/error.js', 'binary/canonical.js', 'wat/text-error.js', 'cli/command.js', 'build/paths.js'];

/** For an `import` of a built-in, Node loads all that any of its exports needs, such as Web Crypto and streams. */
const BUILTIN_IMPORT = /^import (?:\* as )?(.*) from ("node:.*");$/gm;

const takeBuiltin = (/** @type {string[]} */ ...[, names, specifier]) =>
  `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${specifier});`;

/**
 * The lexer, which every build needs, in place of the module that would have Node look for it.
 * @returns {import('esbuild').OnLoadResult}
 */
function joinedLexer() {
  const file = createRequire(import.meta.url).resolve('js-tokens');
  const licence = readFileSync(join(dirname(file), 'LICENSE'), 'utf8');
  const code = readFileSync(file, 'utf8');
  return { contents: `/*! js-tokens\n${licence}*/\nconst module = {};\n${code}\nexport { jsTokens };` };
}

/**
 * Joins a module and all that it imports statically. What only some builds need stays behind its `import()`.
 * @param {Map<string, string>} files the text of each file, by its path in dist
 * @param {string} entry its path in dist
 * @param {string[]} shared the modules that are left out
 * @param {import('esbuild').BuildOptions} options
 * @returns {Promise<string>}
 */
async function joinModules(files, entry, shared, options) {
  const { outputFiles } = await build({
    entryPoints: [`./${entry}`],
    bundle: true,
    ...options,
    platform: 'node',
    write: false,
    plugins: [
      {
        name: 'dist',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^[^.]/ }, () => ({ external: true, sideEffects: false }));
          onResolve({ filter: /^\./ }, ({ path, importer, kind }) => {
            const file = posix.join(posix.dirname(importer), path);
            const external = kind === 'dynamic-import' || shared.includes(file);
            return {
              ...(external
                ? { path: `./${posix.relative(posix.dirname(entry), file)}`, external }
                : { path: file, namespace: 'dist' }),
              sideEffects: false,
            };
          });
          onLoad({ filter: /^build\/scripts\/lexer\.js$/, namespace: 'dist' }, joinedLexer);
          onLoad({ filter: /^/, namespace: 'dist' }, ({ path }) => ({ contents: files.get(path) }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

/**
 * esbuild makes each top-level constant a `var`, which V8 does not fold, and the validator would be slower for it.
 * @param {string} code
 * @param {Map<string, string>} files
 * @returns {string}
 */
function restoreConstants(code, files) {
  // esbuild tells equal names apart by a number.
  const stem = (/** @type {string} */ name) => name.replace(/\d+$/, '');
  const variables = [...code.matchAll(/^\/\/ dist:(.*)/gm)].flatMap(
    ([, path]) => files.get(path)?.match(/(?<=^(?:export )?let )\w+/gm) ?? [],
  );
  const stems = new Set(variables.map(stem));
  return code.replace(/^var (\w+) = /gm, (whole, name) => (stems.has(stem(name)) ? whole : `const ${name} = `));
}

/**
 * @param {Map<string, string>} files
 * @param {string} entry
 * @param {string[]} shared
 * @returns {Promise<string>} an ES module to stand in the entry's place
 */
export async function joinAsModule(files, entry, shared = SHARED) {
  const code = await joinModules(files, entry, shared, { format: 'esm' });
  return restoreConstants(code, files).replace(BUILTIN_IMPORT, takeBuiltin);
}

/**
 * Joins a plugin into a script, whose bytecode can be cached, and gives it an entry that runs that.
 * @param {Map<string, string>} files
 * @param {string} name such as `vite`
 * @returns {Promise<[path: string, text: string][]>}
 */
export async function joinPlugin(files, name) {
  const entry = `plugin/${name}.js`;
  const joined = await joinModules(files, entry, [], { format: 'cjs', define: { 'import.meta.url': '$url' } });
  // A cached script may not import, so the entry does that for it.
  const code = new MagicString(joined);
  const visitor = {
    ImportExpression: (/** @type {{ start: number }} */ { start }) => void code.appendLeft(start, '$'),
  };
  new Visitor(visitor).visit(parseSync(entry, joined).program);
  const script = `(function (require, $import, $url) { 'use strict'; const module = {};\n${code}return module.exports; })`;
  const starter = `
    import { runCached } from './code-cache.js';
    const start = runCached(new URL('${name}.script.js', import.meta.url));
    export default start(process.getBuiltinModule, (specifier) => import(specifier), import.meta.url).default;`;
  return [
    [`plugin/${name}.script.js`, script],
    [entry, await joinAsModule(new Map(files).set(entry, starter), entry, [])],
  ];
}
