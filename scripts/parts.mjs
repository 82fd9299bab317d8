import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/**
 * Bundles a part that loads on demand, such as a software backend, into one file that the plugins emit beside an app.
 * @param {Map<string, string>} files the text of each file, by its path in dist
 * @param {string} entry its path in dist
 * @param {boolean} alone whether it is a classic script that holds the other parts too
 * @returns {Promise<string>}
 */
export async function bundlePart(files, entry, alone = false) {
  const { outputFiles } = await build({
    entryPoints: [`./${entry}.js`],
    bundle: true,
    minify: true,
    format: alone ? 'iife' : 'esm',
    target: 'es2022',
    write: false,
    plugins: [
      {
        name: 'dist',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^\./ }, ({ path, importer }) => ({
            path: posix.join(posix.dirname(importer), path),
            namespace: 'dist',
            sideEffects: false,
          }));
          onResolve({ filter: /^fflate$/ }, ({ path }) => ({
            path: fileURLToPath(import.meta.resolve(`${path}/browser`)),
          }));
          // Node's own modules are asked for only when the code that needs them runs, so the script works in browsers too.
          onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'node' }));
          onLoad({ filter: /^/, namespace: 'node' }, ({ path }) => ({
            contents: `module.exports = globalThis.process.getBuiltinModule(${JSON.stringify(path)});`,
          }));
          // A part imports nothing: one that needs another is handed the app's loaders.
          onLoad({ filter: /^/, namespace: 'dist' }, ({ path }) => ({
            contents: path === 'runtime/lazy.js' && !alone ? 'export const lazy = {};' : files.get(path),
          }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

/**
 * The module that holds, as text, the script of the thread that `spawn` starts.
 * @param {Map<string, string>} files
 * @returns {Promise<string>}
 */
export async function workerScript(files) {
  const text = await bundlePart(files, 'load/worker/thread', true);
  return `export const script = { text: ${JSON.stringify(text)} };\n`;
}

/**
 * A digest of the whole package, which the build cache is keyed by.
 * @param {Map<string, string>} files
 * @returns {string}
 */
export function fingerprint(files) {
  return [...files.keys()]
    .sort()
    .reduce((hash, path) => hash.update(path).update(files.get(path)), createHash('sha256'))
    .digest('hex');
}
