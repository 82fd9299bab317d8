import { pathToFileURL } from 'node:url';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { esbuildBuild } from '../e2e/harness.ts';
import { tempProject } from '../support/index.ts';

export { BACKENDS } from '../support/index.ts';

export const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

const projects = [];
afterAll(() => projects.splice(0).forEach((project) => project.dispose()));

/** The text of a configuration that has the presets, and `bindings` by file. */
export function configOf(bindings = {}, more = '') {
  const overrides = Object.entries(bindings).map(([include, value]) => ({ include, bindings: value }));
  return `import { cargo, clang } from 'wasmport/compilers';
    export default {
      compilers: { '**/*.{c,cpp}': clang(), '**/Cargo.toml': cargo() },
      overrides: ${JSON.stringify(overrides)},
      ${more}
    };`;
}

/** Bundles a project that lasts for the test file, and loads it. Gives the namespaces of `entries`, and the project. */
export async function bundle(files, entries, { link, ...config } = {}) {
  const main = entries.map((entry, index) => `export * as m${index} from ${JSON.stringify(`./${entry}`)};`);
  const project = { ...tempProject({ ...files, 'main.js': main.join('\n') }, { link }), warnings: [] };
  projects.push(project);
  await esbuildBuild(project, {}, { platform: 'node', ...config });
  const loaded = await import(/* @vite-ignore */ pathToFileURL(project.path('dist/main.js')).href);
  return { project, modules: entries.map((_, index) => loaded[`m${index}`]) };
}
