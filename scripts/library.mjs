// Makes dist/wasmport-library.json, from which `wasmport compile` picks what a standalone module needs of wasmport.
// The bundling happens here so that the command needs no bundler. packages/cli/src/library.ts has the format.
import { posix } from 'node:path';
import { build } from 'esbuild';
import { parseAst } from 'vite';

const PACKAGES = /^(binary|transform|backend|runtime|component|wasi|load)\/.*\.js$/;
const LEFT_OUT = /^(wasi\/node\/|backend\/polyfill\.js|load\/worker)/;
const LAZY_IMPORT = /\bimport\(\s*(['"])(\.[^'"]+)\1\s*\)/g;

/**
 * @param {Map<string, string>} files
 * @param {string[]} paths
 * @returns {Promise<string>} all the modules in one scope, each lazy import marked as `$lazy("path")`
 */
async function hoist(files, paths) {
  const entry = paths.map((path) => `export * as "${path}" from "./${path}";`).join('\n');
  const beside = (/** @type {string} */ importer, /** @type {string} */ path) =>
    posix.join(files.has(importer) ? posix.dirname(importer) : '.', path);
  /** @type {import('esbuild').Plugin} */
  const emitted = {
    name: 'emitted',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, importer }) => ({ path: beside(importer, path), namespace: 'dist' }));
      onLoad({ filter: /^/, namespace: 'dist' }, ({ path }) => ({
        contents: files.get(path)?.replace(LAZY_IMPORT, (_, __, lazy) => `$lazy("${beside(path, lazy)}")`),
        resolveDir: import.meta.dirname,
      }));
    },
  };
  const { outputFiles } = await build({
    stdin: { contents: entry },
    bundle: true,
    format: 'esm',
    minifyWhitespace: true,
    legalComments: 'none',
    write: false,
    plugins: [emitted],
  });
  return outputFiles[0].text;
}

/**
 * @param {any} node
 * @param {Set<string>} names
 * @returns {Set<string>} the variables that a piece of syntax mentions
 */
function variablesIn(node, names = new Set()) {
  if (node?.type === 'Identifier') names.add(node.name);
  for (const [key, child] of Object.entries(node ?? {})) {
    const isName = (key === 'property' || key === 'key') && !node.computed;
    if (typeof child === 'object' && !isName) variablesIn(child, names);
  }
  return names;
}

/**
 * @param {Map<string, string>} files the text of each emitted file, by its path in dist
 * @returns {Promise<string>}
 */
export async function library(files) {
  const code = await hoist(
    files,
    [...files.keys()].filter((path) => PACKAGES.test(path) && !LEFT_OUT.test(path)),
  );
  /** @type {any[]} */
  const body = parseAst(code).body;

  // esbuild makes each namespace by `__export(namespace, { name: () => variable })`.
  const isNamespace = (/** @type {any} */ node) => node.expression?.callee?.name === '__export';
  const namespaces = new Map(
    body.filter(isNamespace).map(
      ({
        expression: {
          arguments: [id, getters],
        },
      }) => [id.name, getters],
    ),
  );
  const modules = Object.fromEntries(
    body.at(-1).specifiers.map((/** @type {any} */ { local, exported }) => {
      const getters = namespaces.get(local.name)?.properties ?? [];
      const pairs = getters.map((/** @type {any} */ { key, value }) => [key.name ?? key.value, value.body.name]);
      return [exported.value.replace(/\.js$/, ''), Object.fromEntries(pairs)];
    }),
  );

  const statements = body.slice(0, -1).map((node) => {
    const uses = variablesIn(node);
    const text = code.slice(node.start, node.end).replace(/\$lazy\("(.*?)\.js"\)/g, (_, name) => {
      const members = Object.entries(modules[name] ?? {});
      for (const [, variable] of members) uses.add(variable);
      if (!modules[name]) return `Promise.reject(new Error("${name} is no part of a standalone module"))`;
      return `Promise.resolve({${members.map((pair) => pair.join(':'))}})`;
    });
    const ids = node.declarations?.map((/** @type {any} */ { id }) => id) ?? node.id;
    // Any other statement completes the first variable that it mentions.
    const defines = ids ? [...variablesIn(ids)] : [...uses].filter((name) => !name.startsWith('__')).slice(0, 1);
    return { defines, uses, text };
  });
  const defined = new Set(statements.flatMap(({ defines }) => defines));
  const rows = statements.map(({ defines, uses, text }) => [
    defines,
    [...uses].filter((name) => defined.has(name)),
    text,
  ]);
  return JSON.stringify({ modules, statements: rows });
}
