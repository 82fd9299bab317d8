import { readFileSync, symlinkSync } from 'node:fs';
import { decodeModule } from '@wasmport/binary';
import { dataUrlText, instructionOffsets, locator, readLineTable, sourceMapUrl } from '@wasmport/runtime/source';
import { describe, expect, test } from 'vitest';
import { parseWat } from 'wasmport/wat';
import { tempProject } from '../../../test/support/index.ts';
import { Project } from '../src/project.ts';

const DWARF = readFileSync(new URL('../../runtime/test/fixtures/lines/dwarf4.wasm', import.meta.url));
const TEXT = `(module (global $n (mut i32) (i32.const 0)) (memory 1)
  (func (export "count") (param i32) (result i32)
    loop
      global.get $n
      local.get 0
      i32.add
      global.set $n
      i32.const 0
      br_if 0
    end
    i32.const 77))`;

async function build(project, file, options = {}, mode = {}) {
  const opened = await Project.open(project.dir, options);
  return opened.build(project.path(file), { debug: true, namesMap: true, production: false, ...mode });
}
const mapOf = (bytes) => JSON.parse(dataUrlText(sourceMapUrl(decodeModule(bytes)) ?? '') ?? 'null');
const mapIn = ({ blobs, data }) => mapOf(blobs[data.contents.module.bytes]);

/** The line that the module's own map gives to the first instruction that starts with these bytes. */
function lineOf(bytes, ...code) {
  const module = decodeModule(bytes);
  const funcIndex = module.funcs.findIndex(({ body }) => body);
  const offset = instructionOffsets(module.funcs[funcIndex]).find((at) =>
    code.every((byte, i) => bytes[at + i] === byte),
  );
  return locator(readLineTable(module))(funcIndex, offset).line;
}

describe('a debug build names a source map', () => {
  test.each([{}, { fuel: true }, { suspend: true, limits: true }])(
    'that holds the text, and is right after %j',
    async (options) => {
      using project = tempProject({ 'src/a.wat': TEXT }, { link: {} });
      const { blobs, data } = await build(project, 'src/a.wat', options);
      const bytes = blobs[data.contents.module.bytes];
      expect(mapOf(bytes)).toMatchObject({ version: 3, sources: ['/src/a.wat'], sourcesContent: [TEXT] });
      expect(lineOf(bytes, 0x41, 0xcd, 0)).toBe(11);
    },
  );

  test('in what hot reload runs', async () => {
    using project = tempProject({ 'a.wat': TEXT }, { link: {} });
    const { blobs, data } = await build(project, 'a.wat', {}, { hot: { updated: true } });
    for (const { bytes } of [data.contents.hot.initial, data.contents.hot.successor]) {
      expect([lineOf(blobs[bytes], 0x6a), lineOf(blobs[bytes], 0x41, 0xcd, 0)]).toEqual([6, 11]);
    }
  });

  test.each([{ debug: false }, { namesMap: false }])('but not with %j', async (mode) => {
    using project = tempProject({ 'a.wat': TEXT }, { link: {} });
    expect(mapIn(await build(project, 'a.wat', {}, mode))).toBeNull();
  });

  test('with the sources that DWARF names, as they are now and as far as the server allows', async () => {
    using project = tempProject({ 'out/a.wasm': DWARF, 'main.c': '// main', 'check.c': '// check' }, { link: {} });
    const texts = async (mode) => {
      const { sources, sourcesContent } = mapIn(await build(project, 'out/a.wasm', {}, mode));
      return ['/main.c', '/check.c'].map((name) => sourcesContent[sources.indexOf(name)]);
    };
    expect(await texts()).toEqual(['// main', '// check']);
    project.write('main.c', '// edited');
    expect(await texts()).toEqual(['// edited', '// check']);
    expect(await texts({ hidesSource: (file) => file.endsWith('check.c') })).toEqual(['// edited', undefined]);
  });
});

test.each([
  ['a.wasm', 'lib.c', true],
  ['a.wasm', '.env', false],
  ['a.wasm', 'server.ts', false],
  ['a.wasm', '.hidden/lib.c', false],
  ['a.wasm', 'link.c', false],
  ['a.wasm', '../outside.c', false],
  ['a.wasm', 'OUTSIDE/outside.c', false],
  ['node_modules/x/a.wasm', '../../lib.c', false],
  ['node_modules/x/a.wasm', 'own.c', true],
])('%s, which names %s, ships it: %s', async (file, source, isShipped) => {
  const secrets = ['lib.c', '.env', 'server.ts', '.hidden/lib.c', '../outside.c', 'node_modules/x/own.c'];
  const files = [
    ...secrets.map((name) => [name, 'SECRET']),
    ['package.json', '{}'],
    ['node_modules/x/package.json', '{}'],
  ];
  using outer = tempProject(Object.fromEntries(files.map(([name, text]) => [`app/${name}`, text])), { link: {} });
  symlinkSync(outer.path('app/.env'), outer.path('app/link.c'));
  outer.write(`app/${file}`, await parseWat('(func)', { file: source.replace('OUTSIDE', outer.dir) }));
  const built = await build({ dir: outer.path('app'), path: (name) => outer.path('app', name) }, file);
  expect(JSON.stringify(mapIn(built)).includes('SECRET')).toBe(isShipped);
});
