import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/paths.mjs';

/**
 * Makes a project in a temporary folder: `using project = tempProject({ 'src/a.js': '…' })`.
 * @param {Record<string, string | Uint8Array>} files by relative path
 * @param {{ link?: Record<string, string> }} options `link` maps package names to folders that are linked into its
 *   node_modules. The default is this checkout as `wasmport` (so, dist), with its vite, esbuild and typescript.
 */
export function tempProject(files = {}, { link = checkoutLinks() } = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'wasmport-test-')));
  const path = (...parts) => join(dir, ...parts);
  const withFolder = (file) => {
    fs.mkdirSync(dirname(path(file)), { recursive: true });
    return path(file);
  };
  const write = (file, content) => fs.writeFileSync(withFolder(file), content);
  const read = (file) => fs.readFileSync(path(file), 'utf8');
  const dispose = () => fs.rmSync(dir, { recursive: true, force: true });

  write('package.json', '{ "private": true, "type": "module" }\n');
  for (const [file, content] of Object.entries(files)) write(file, content);
  for (const [name, target] of Object.entries(link)) {
    fs.symlinkSync(fs.realpathSync(target), withFolder(`node_modules/${name}`), 'junction');
  }
  return { dir, path, write, read, dispose, [Symbol.dispose]: dispose };
}

/** The links that `tempProject` makes by default. */
export function checkoutLinks() {
  const tools = ['vite', 'esbuild', 'typescript'].map((name) => [name, join(root, 'node_modules', name)]);
  return { wasmport: root, ...Object.fromEntries(tools) };
}
