import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { app, cases, viteDev } from './harness.ts';

const MARK = 'a text that stays at home';
const secret = (size = 0) => `(memory 1) (data (i32.const 0) "${MARK}${' '.repeat(size)}") (func (export "${MARK}"))`;

const FILES = {
  'app/index.html': '',
  'app/private/.env': MARK,
  'app/private/note.txt': MARK,
  'app/denied.key.wat': secret(),
  'app/data/open.txt': 'open to all',
  'app/data/.env': MARK,
  'app/uses-folder.js': "export { default } from './data?zip';",
  'app/uses-outside.js': "export { default } from '../outside/imported.wat';",
  'app/large.wat': secret(5000),
  'outside/note.txt': MARK,
  'outside/a.wat': secret(),
  'outside/a.js': `export default '${MARK}';`,
  'outside/imported.wat': secret(),
  'outside/node_modules/dep/b.wat': secret(5000),
};

/** The text of a response, with what it has in base64. */
async function textOf(response) {
  const text = await response.text();
  return [text, ...[...text.matchAll(/"([\w+/]{24,})"/g)].map(([, data]) => atob(data))].join('\n');
}

describe.each(cases([8, 7, 6]))('the dev server of Vite %i', (version) => {
  async function start(config = {}) {
    const project = app(FILES);
    const root = project.path('app');
    symlinkSync(project.path('outside/a.wat'), project.path('app/link.wat'));
    const server = { fs: { allow: [root], deny: ['.env', '*.key.wat'] }, headers: { 'X-Mine': 'yes' } };
    const url = await viteDev(project, { cacheDir: false }, { version, root, server, ...config });
    const get = (path, headers) => fetch(url + path.replace(/^\//, ''), { headers });
    /** Follows the first import of a module that is not Vite's own. */
    const follow = async (path) => get(/from "(?!\/@vite)([^"]+)"/.exec(await (await get(path)).text())[1]);
    return { ...project, get, follow };
  }

  test.each([{}, { assetsInclude: ['**/*.wat'] }])(
    'gives away no file for a made-up request, with %j',
    async (config) => {
      const { dir, get } = await start(config);
      const files = [`/@fs${dir}/outside/a.wat`, `/@id/${dir}/app/../outside/a.wat`, '/link.wat', '/denied.key.wat'];
      const queries = [
        'import',
        'import&asset',
        'init',
        'import&module',
        'import&instance',
        'import&wasmport-isolated',
      ];
      const paths = [
        ...files.flatMap((file) => queries.map((query) => `${file}?${query}`)),
        ...['private', '~/outside', `${dir}/outside`].map((path) => `/@id/__x00__wasmport:folder/${path}/index.js`),
        '/private?zip&import',
        '/@id/.%2Fprivate?zip&import',
        '/@id/..%2Foutside?zip&import',
        `/@id/wasmport:root/${dir}/outside/note.txt?raw&import`,
        `/@id/wasmport:source/${dir}/outside/a.wat?import`,
        `/@id/wasmport:${'..%2F'.repeat(12)}${dir}/outside/a`,
        `/@wasmport/${'0'.repeat(40)}/b.wasm?for=${dir}/outside/node_modules/dep/b.wat`,
        // What a refused request did must not open the file to the next.
        ...['a.wat', 'a.js', 'note.txt'].map((name) => `/@fs${dir}/outside/${name}`),
      ];
      const served = [];
      for (const path of paths) {
        const text = await textOf(await get(path));
        // Vite itself serves a link in the root as a static file.
        if (text.includes(MARK) && !(path.startsWith('/link') && text === secret())) served.push(path);
      }
      expect(served).toEqual([]);
    },
  );

  test('serves what an allowed module imports, without what is denied', async () => {
    const { follow, warnings } = await start();
    expect(await textOf(await follow('/uses-outside.js'))).toContain(MARK);
    const archive = await textOf(await follow('/uses-folder.js'));
    expect([archive.includes('open to all'), archive.includes(MARK)]).toEqual([true, false]);
    expect(warnings.join()).toMatch(/data\/\.env is left out .*server\.fs\.deny/);
  });

  test("serves a module's file with the headers and the checks of its own files", async () => {
    const { get } = await start();
    const origin = { origin: 'http://localhost:8000' };
    const [path] = /\/@wasmport\/[^"]+/.exec(await (await get('/large.wat?import')).text());
    const { headers } = await get(path, origin);
    const names = ['content-type', 'access-control-allow-origin', 'x-mine'];
    expect(names.map((name) => headers.get(name))).toEqual(['application/wasm', origin.origin, 'yes']);
  });
});
