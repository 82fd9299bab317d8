import { posix } from 'node:path';
import { build } from 'esbuild';

/** Errors are told by `instanceof`, so the modules that load later must see the same class. */
const SHARED = ['build/diagnostics.js'];

/** For an `import` of a built-in, Node loads all that any of its exports needs, such as Web Crypto and streams. */
const BUILTIN_IMPORT = /^import (?:\* as )?(.*) from ("node:.*");$/gm;

const takeBuiltin = (/** @type {string[]} */ ...[, names, specifier]) =>
  `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${specifier});`;

/**
 * Joins a plugin's entry and all that it imports statically. Loading them file by file takes Node longer than a warm
 * build may take in all. What only a cold build needs stays behind its `import()`.
 * @param {Map<string, string>} files the text of each file, by its path in dist
 * @param {string} entry its path in dist
 * @returns {Promise<string>}
 */
export async function bundlePlugin(files, entry) {
  const { outputFiles } = await build({
    entryPoints: [`./${entry}`],
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    plugins: [
      {
        name: 'dist',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^[^.]/ }, () => ({ external: true }));
          onResolve({ filter: /^\./ }, ({ path, importer, kind }) => {
            const file = posix.join(posix.dirname(importer), path);
            const external = kind === 'dynamic-import' || SHARED.includes(file);
            return external ? { path: `../${file}`, external } : { path: file, namespace: 'dist', sideEffects: false };
          });
          onLoad({ filter: /^/, namespace: 'dist' }, ({ path }) => ({ contents: files.get(path) }));
        },
      },
    ],
  });
  return outputFiles[0].text.replace(BUILTIN_IMPORT, takeBuiltin);
}
