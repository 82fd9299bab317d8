import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Engine } from 'wasmport';
import { expect, test } from 'vitest';
import { root, tempProject } from '../../../test/support/index.ts';
import { Config, findConfigFile } from '../src/config.ts';
import { validateOptions } from '../src/options.ts';

test.each([
  [{ bakend: 'js' }, 'unknown option `bakend`. Did you mean `backend`?'],
  [{ backend: 'wasm' }, "`backend` must be 'auto', 'native', 'js' or 'interpreter', but is 'wasm'"],
  [{ fuel: 1000 }, '`fuel` must be a boolean (its value goes to a Store, or to `instantiate`), but is 1000'],
  [{ features: { 'tail-call': false } }, 'unknown option `features.tail-call`. Did you mean `tailCall`?'],
  [{ imports: { env: {} } }, "`imports['env']` must be the path or name of a module, but is an object"],
  [{ types: { dir: 3 } }, '`types.dir` must be a non-empty string'],
  [{ overrides: [{ fuel: true }] }, '`overrides[0].include` must be a glob'],
  [{ overrides: [{ include: '*', hmr: true }] }, '`overrides[0].hmr` must be'],
  [{ toString: 1 }, 'unknown option `toString`'],
  [null, 'the options must be an object'],
])('refuses %j', (options, message) => {
  expect(() => validateOptions(options, 'wasmport')).toThrow(message);
});

test("the plugin's options win over the file's, and overrides over both", async () => {
  using project = tempProject({
    'wasmport.config.js': `export default { backend: 'js', hmr: 'reset', imports: { env: './env.js', io: 'some-package' },
      overrides: [{ include: 'app/plugins/*.wasm', exclude: /trusted/, fuel: true }] };`,
  });
  const config = await Config.load(project.path('app'), {
    backend: 'native',
    sync: undefined,
    imports: { more: './more.js' },
    overrides: [{ include: ['**/outside/*.wat', 'big.wasm'], backend: 'interpreter' }],
  });
  expect(config.optionsFor(project.path('app/x.wasm'))).toMatchObject({
    backend: 'native',
    sync: 'auto',
    hmr: 'reset',
    shared: true,
    imports: { env: project.path('env.js'), io: 'some-package', more: project.path('app/more.js') },
    cacheDir: project.path('node_modules/.cache/wasmport'),
  });
  expect(config.optionsFor(project.path('app/plugins/a.wasm'))).toMatchObject({ fuel: true, shared: false });
  expect(config.optionsFor(project.path('app/plugins/trusted.wasm')).shared).toBe(true);
  expect(config.optionsFor(project.path('.hidden/outside/x.wat')).backend).toBe('interpreter');
  expect(config.optionsFor(project.path('app/deep/big.wasm')).backend).toBe('interpreter');
});

test.each([
  ['export default { shard: false };', /wasmport\.config\.js: unknown option `shard`/],
  ['export const backend = "js";', /must be its default export/],
  ['export default {', /wasmport\.config\.js could not be loaded/],
])('names the file in which `%s` stands', async (text, message) => {
  using project = tempProject({ 'wasmport.config.js': text });
  await expect(Config.load(project.dir)).rejects.toThrow(message);
});

test.each(['{ "type": "commonjs" }', '{}', '{ "type": "commonjs", "publishConfig": { "type": "module" } }'])(
  'an ES module loads in the package %s, and leaves nothing',
  async (json) => {
    using project = tempProject(
      {
        'package.json': json,
        'hmr.mjs': "export default 'reset';",
        'wasmport.config.js': "import hmr from './hmr.mjs'; export default { hmr };",
      },
      { link: {} },
    );
    // Vitest would transform the file, where Node is meant to load it.
    const { Config: Built } = createRequire(import.meta.url)(join(root, 'dist/build/config.js'));
    expect((await Built.load(project.dir)).optionsFor('x.wasm').hmr).toBe('reset');
    expect(readdirSync(project.dir)).toHaveLength(3);
  },
);

test('a file in TypeScript is not passed over', () => {
  using project = tempProject({ 'wasmport.config.ts': 'export default {};' });
  expect(findConfigFile(project.dir)).toBe(project.path('wasmport.config.ts'));
});

test.each([
  { suspend: 'false' },
  { maxCallDepth: -1 },
  { fuelCosts: { call: '1' } },
  { backend: 'wasm' },
  { features: { gc: 0 } },
])('refuses %j in the words of an Engine', (options) => {
  const messageOf = (action) => {
    try {
      action();
    } catch (error) {
      return error.message;
    }
  };
  const expected = messageOf(() => new Engine(options));
  expect(expected).toMatch(/must be/);
  expect(messageOf(() => validateOptions(options, 'x'))).toBe(`x: ${expected}`);
});
