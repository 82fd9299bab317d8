import { describe, expect, test } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { linksOf } from '../src/links.ts';
import { Project } from '../src/project.ts';
import { adaptScript } from '../src/scripts/adapt.ts';

const TARGET = { sync: false, debug: false, production: true, inlineLimit: 0 };

describe('`WebAssembly` is bound', () => {
  const USE = 'export const tag = new WebAssembly.Tag({ parameters: [] });';
  const GIVEN = 'export default (bytes) => WebAssembly.instantiate(bytes, { wbg: { __wbindgen_throw() {} } });';
  const FILES = { 'x.wat': '(import "./glue.js" "f" (func)) (type (struct))', 'glue.js': USE };

  test.each([
    ['in glue, by the features of its wasm', 'glue.js', USE, {}, 'auto+auto+auto+required+gc'],
    ['in glue, to a chosen backend', 'glue.js', USE, { backend: 'js' }, 'js+auto+auto+required+gc'],
    ['in what `imports` names', 'env.ts', USE, { imports: { env: './env' } }, 'auto+auto+auto+required'],
    [
      'where a module is linked by hand',
      'main.js',
      `import m from './x.wat?module'; ${USE}`,
      {},
      'auto+auto+auto+optional+gc',
    ],
    ["in a toolchain's glue beside wasm", 'web.js', GIVEN, {}, 'auto+auto+auto+optional'],
    ['in glue that a distant binary imports', 'far.js', USE, {}, 'auto+auto+auto+required'],
    [
      'in the entry that sets up glue',
      'entry.js',
      `import './y.wat'; import './y_bg.js'; ${USE}`,
      {},
      'auto+auto+auto+required',
    ],
    ['not in other code that compiles', 'web.js', 'export default WebAssembly.instantiate;', {}, undefined],
    ['nowhere under `native`', 'glue.js', USE, { backend: 'native' }, undefined],
    ["not in the app's own code", 'main.js', `import './x.wat'; ${USE}`, {}, undefined],
    ['not where it is declared', 'glue.js', `import { WebAssembly } from 'wasmport/js'; ${USE}`, {}, undefined],
    ['not in CommonJS', 'glue.js', 'exports.tag = new WebAssembly.Tag({ parameters: [] });', {}, undefined],
  ])('%s', async (_, file, code, options, host) => {
    using folder = tempProject({
      ...FILES,
      'a/b/far.wasm': await wat('(type (func (param i64))) (import "../../far.js" "f" (func))'),
      'far.js': USE,
      'y.wat': '(import "./y_bg.js" "f" (func))',
      'y_bg.js': '',
    });
    const project = await Project.open(folder.dir, options);
    const adapted = await adaptScript(project, folder.path(file), code, TARGET);
    expect(/wasmport:host\/(.*)"/.exec(adapted?.edited?.code ?? '')?.[1]).toBe(host);
  });
});

test("toolchains' namespaces are no packages, and an unshared file names no module for itself", async () => {
  const names = ['env', 'a', 'go', 'wasi_snapshot_preview1', 'console', 'absent', './absent.js', 'real', 'node:fs'];
  using folder = tempProject({
    'x.wat': names.map((name) => `(import "${name}" "f" (func))`).join(''),
    ...Object.fromEntries(['env', 'a', 'go', 'real'].map((name) => [`node_modules/${name}/package.json`, '{}'])),
  });
  const supplied = async (options) => {
    const project = await Project.open(folder.dir, options);
    return (await linksOf(await project.build(folder.path('x.wat'), TARGET))).links.map(({ name }) => name);
  };
  expect(await supplied({})).toEqual(['real', 'node:fs']);
  expect(await supplied({ fuel: true, imports: { env: './env.js' } })).toEqual(['env']);
});
