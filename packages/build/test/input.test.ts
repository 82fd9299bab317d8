import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { decodeModule } from '@wasmport/binary';
import { dataUrlText, locator, sourceMapUrl } from '@wasmport/runtime/source';
import fc from 'fast-check';
import { parseWat } from 'wasmport/wat';
import { describe, expect, it } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { BuildError } from '../src/diagnostics.ts';
import { runCompiler } from '../src/input/compilers.ts';
import { readSource } from '../src/input/read.ts';

const FIELDS = `  ;; größe 漢字
  (memory 1) (data (i32.const 0) "é😀")
  (func (export "größe") (result i32)
    i32.const 6)`;
const TEXT = `(module\n${FIELDS}\n)\n`;
const clean = Buffer.from(await wat(TEXT));

const read = (name, contents, options) =>
  readSource(`/app/${name}`, Buffer.from(contents), { root: '/app', debug: false, ...options });
const failure = (...args) => read(...args).catch((error) => error);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

describe('files as people save them', () => {
  it.each([
    ['a BOM', 'a.wat', `\ufeff${TEXT}`],
    ['CRLF', 'a.wat', TEXT.replaceAll('\n', '\r\n')],
    ['CR', 'a.wat', TEXT.replaceAll('\n', '\r')],
    ['UTF-16LE', 'a.wat', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', 'a.wat', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE without a BOM', 'a.wat', utf16(TEXT)],
    ['UTF-16BE without a BOM', 'a.wat', utf16(TEXT).swap16()],
    ['UTF-32LE', 'a.wat', utf32(`\ufeff${TEXT}`)],
    ['UTF-32BE', 'a.wat', utf32(`\ufeff${TEXT}`).swap32()],
    ['a code page in a comment', 'a.wat', Buffer.concat([Buffer.from(';; größe\n', 'latin1'), Buffer.from(TEXT)])],
    ['no wrapper', 'a.wat', FIELDS],
    ['an upper-case extension', 'Mon fichier é.WAT', TEXT],
    ['an upper-case binary', 'A.WASM', clean],
    ['a binary under a .wat name', 'a.wat', clean],
  ])('reads %s', async (_, name, contents) => {
    expect(Buffer.from((await read(name, contents)).bytes)).toEqual(clean);
  });

  const MISTAKES = [
    ['version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 8\n', 'Git LFS pointer'],
    ['\n\n<!DOCTYPE html>\n<html></html>', 'web page (HTML)'],
    [utf16('\ufeff<html lang="en">'), 'web page (HTML)'],
    ['<?xml version="1.0"?><Error/>', 'XML'],
    ['404: Not Found', 'error message of a server'],
    [gzipSync(clean), 'gzipped'],
    [clean.toString('base64'), 'base64'],
    ['', 'empty'],
    ['\ufeff \r\n', 'empty'],
    ['\x7fELF\x02\x01', 'native program'],
    [utf16(`\ufeff${clean.toString('latin1')}`), 'PowerShell'],
    [Buffer.from([0x8b, 2, 0x80, 0, 1]), 'Brotli'],
  ];
  it.each(['a.wasm', 'a.wat'].flatMap((name) => MISTAKES.map(([contents, cause]) => [name, cause, contents])))(
    'names the cause in %s: %s',
    async (name, cause, contents) => {
      const error = await failure(name, contents);
      expect(error).toBeInstanceOf(BuildError);
      expect(error.message).toMatch(new RegExp(`^${name}: `));
      expect(error.message).toContain(cause);
      expect(error.diagnostic.hint).toBeTruthy();
    },
  );

  it.each([TEXT, utf16(`\ufeff${TEXT}`), `;; note\n${FIELDS}`])('names text under a .wasm name', async (contents) => {
    expect((await failure('a.WASM', contents)).message).toMatch(/is WebAssembly text.*\n.*extension \.wat/);
  });

  it('calls a binary truncated wherever it is cut', async () => {
    for (let length = 1; length < clean.length; length++) {
      const cut = clean.subarray(0, length);
      if (!WebAssembly.validate(cut)) expect((await failure('a.wasm', cut)).message).toContain('truncated');
    }
  });

  it('names a binary that was saved as text', async () => {
    const bytes = Buffer.from(await wat('(func (result i32) (i32.const 1000))'));
    for (const damaged of [
      bytes.toString(),
      Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1'),
    ]) {
      expect((await failure('a.wasm', damaged)).message).toContain('saved as text');
    }
  });

  it.each([
    ['0d 00 00 00', /core module has version 13.*version 1\n.*current toolchain/],
    ['02 00 00 00', /core module has version 2.*\n.*update wasmport/],
    ['0a 00 01 00', /component has version 10.*version 13\n.*current toolchain/],
    ['0e 00 01 00', /component has version 14.*\n.*update wasmport/],
    ['01 00 07 00', /header is damaged.*\n.*again/],
    ['01 00 00 00 20 00', /section id.*\n.*experimental proposal/],
    ['01 00 00 00 03 02 01 00 0a 04 01 02 00 0b', /unknown type.*\n.+/],
  ])('names the cause and the remedy for a binary that goes on with %s', async (hex, words) => {
    expect((await failure('a.wasm', Buffer.from(`0061736d${hex.replaceAll(' ', '')}`, 'hex'))).message).toMatch(words);
  });

  it('has a remedy for every change of one byte', async () => {
    for (let at = 0; at < clean.length; at++) {
      const { diagnostic } = await failure('a.wasm', clean.with(at, clean[at] ^ 0x55));
      if (diagnostic) expect(diagnostic.hint, diagnostic.message).toBeTruthy();
    }
  });

  it('does not guess the code page of a string', async () => {
    const { diagnostic } = await failure('a.wat', Buffer.from('(memory 1)\n(data "größe")', 'latin1'));
    expect(diagnostic).toMatchObject({ line: 2, column: 10, hint: expect.stringContaining('UTF-8') });
  });
});

describe('diagnostics', () => {
  const invalid = '(module\r\n  (func $f (result i32)\r\n    (i32.eqz (f32.const 1))))';

  it('are data, with a place and a frame', async () => {
    const { diagnostic, message } = await failure('src/a.wat', utf16(`\ufeff${invalid}`));
    expect(diagnostic).toMatchObject({ file: '/app/src/a.wat', line: 3, column: 6, length: 7 });
    expect(diagnostic.frame).toBe('    3 |     (i32.eqz (f32.const 1))))\n      |      ^^^^^^^');
    expect(message).toBe(`src/a.wat:3:6: ${diagnostic.message}\n${diagnostic.frame}`);
  });

  it('give the function and the offset in a binary', async () => {
    expect((await failure('a.wasm', await wat(invalid))).message).toMatch(/^a\.wasm: type mismatch.*"f".*0x1d/);
  });

  it('point at the use of a feature that is switched off', async () => {
    const { diagnostic } = await failure('a.wat', '(func $f\n return_call $f)', { features: { tailCall: false } });
    expect(diagnostic).toMatchObject({ line: 2, column: 2, message: expect.stringContaining('tailCall') });
  });
});

describe('debug information', () => {
  const dwarf = readFileSync(new URL('../../runtime/test/fixtures/lines/dwarf4.wasm', import.meta.url));
  const sectionsOf = ({ bytes }) => decodeModule(bytes).customSections.map(({ name }) => name);

  it('is stripped, apart from names', async () => {
    const source = await read('a.wasm', dwarf);
    expect(sectionsOf(source)).toEqual(['name', 'producers']);
    expect(source.module.customSections).toHaveLength(2);
    expect(source.lines).toBeUndefined();
    expect(sectionsOf(await read('a.wasm', await parseWat('(func)')))).toEqual([]);
  });

  it('is kept on request, and gives lines', async () => {
    const source = await read('a.wasm', dwarf, { debug: true });
    expect(sectionsOf(source)).toContain('.debug_line');
    expect(locator(source.lines)(0, undefined)).toEqual({ file: 'main.c', line: 8 });
  });

  it('comes from the text of a .wat', async () => {
    const { lines } = await read('src/a.wat', TEXT, { debug: true });
    expect(locator(lines)(0, undefined)).toEqual({ file: 'src/a.wat', line: 4, column: 4 });
  });

  it.each(['./maps/b.map', 'http://localhost:8000/a.wasm.map'])('comes from the source map %s', async (url) => {
    const map = dataUrlText(sourceMapUrl(decodeModule(await parseWat('\n(func)', { file: 'a.ts' }))));
    const path = url.startsWith('.') ? url : 'a.wasm.map';
    using project = tempProject({ [path]: map }, { link: {} });
    const length = url.length.toString(16).padStart(2, '0');
    const bytes = await wat(`(func) (@custom "sourceMappingURL" "\\${length}${url}")`);
    const { lines, watchFiles } = await readSource(project.path('a.wasm'), bytes, { root: project.dir, debug: true });
    expect(locator(lines)(0, undefined)).toMatchObject({ file: 'a.ts', line: 2 });
    expect(watchFiles).toEqual([project.path(path)]);
  });

  it.each([
    '../secret.map',
    '%2e%2e/secret.map',
    'ROOT/secret.map',
    'link.map',
    'up/secret.map',
    '.env',
    'app.js.map',
    'folder.map',
  ])('never comes from %s', async (name) => {
    const map = '{ "sources": ["secret"], "mappings": "uBAAA" }';
    const files = { 'secret.map': map, 'a/.env': map, 'a/app.js.map': map, 'a/folder.map/x': map, 'a/good.map': map };
    using project = tempProject(files, { link: {} });
    symlinkSync(project.path('secret.map'), project.path('a/link.map'));
    symlinkSync(project.dir, project.path('a/up'));
    const via = async (url) => {
      const bytes = await wat(
        `(func) (@custom "sourceMappingURL" "\\${url.length.toString(16).padStart(2, '0')}${url}")`,
      );
      return readSource(project.path('a/x.wasm'), bytes, { root: project.dir, debug: true });
    };
    expect((await via('good.map')).lines.files).toEqual(['secret']);
    const { lines, watchFiles } = await via(name.replace('ROOT', project.dir));
    expect(lines).toBeUndefined();
    expect(watchFiles.filter(existsSync)).toEqual([]);
  });
});

describe('a compiler', () => {
  const run = (compiler) => runCompiler(compiler, '/app/a.c', { root: '/app', production: true });

  it.each([
    ['bytes', clean],
    ['an ArrayBuffer', Uint8Array.from(clean).buffer],
    ['text', TEXT],
    ['a record', { wasm: clean }],
  ])('may return %s', async (_, result) => {
    const { contents } = await run(async () => result);
    expect(Buffer.from((await read('a.c', contents, { compiled: true })).bytes)).toEqual(clean);
  });

  it('names the files to watch, also when it fails', async () => {
    expect((await run(() => ({ wasm: clean, watch: ['a.h', '/b.h'] }))).watchFiles).toEqual(['/app/a.h', '/b.h']);
    const error = await run((_, { watch }) => {
      watch('a.h');
      throw Object.assign(new Error('Command failed'), { stderr: Buffer.from('a.h:1: error') });
    }).catch((thrown) => thrown);
    expect(error.message).toBe('a.c: its compiler failed: Command failed\na.h:1: error');
    expect(error.diagnostic.watchFiles).toEqual(['/app/a.h']);
  });

  it.each([
    [undefined, 'no wasm'],
    [{ wasm: clean, deps: [] }, 'unknown field `deps`'],
    [{ wasm: clean, watch: [1] }, 'not a list of paths'],
  ])('is refused a wrong result', async (result, words) => {
    await expect(run(() => result)).rejects.toThrow(words);
  });

  it("does not pass its output's lines off as the file's", async () => {
    const { diagnostic } = await failure('a.c', '(func\n oops)', { compiled: true });
    expect(diagnostic.line).toBeUndefined();
    expect(diagnostic.hint).toContain('line 2');
  });
});

it('answers a mutated file with a result or a diagnostic', async () => {
  const core = `(tag $e) (memory 1) (global i32 (i32.const 1)) (data (i32.const 0) "\\00é") ;; note
    (func $f (export "f") (param i32) (result i32) (; a ;) (@b c)
      (if (result i32) (try (result i32) (do (local.get 0)) (catch $e (i32.const 1)))
        (then block $l (result i32) i32.const 1 end) (else (try (result i32) (do (unreachable)) (delegate 0)))))`;
  const component = `(component (core module $m ${core}) (core instance $i (instantiate $m))
    (component (import "a" (func))) (func (export "f") (param "n" u32) (result u32) (canon lift (core func $i "f"))))`;
  const PIECES = ['', '(', ')', '()', '"', ';', '(;', '\n', '\u202e', '😀', '$', '0', 'end', 'i64', '(then)', '(do)'];
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.oneof(fc.constantFrom(...PIECES), fc.nat()));
  const property = fc.asyncProperty(
    fc.constantFrom(core, component),
    fc.array(edit, { maxLength: 3 }),
    async (text, edits) => {
      const tokens = text.match(/[()]|[^\s()]+|\s+/g);
      for (const [at, removed, piece] of edits) {
        tokens.splice(at % tokens.length, removed, typeof piece === 'string' ? piece : tokens[piece % tokens.length]);
      }
      const result = await failure('a.wat', tokens.join(''), { debug: true });
      if (result instanceof Error && !(result instanceof BuildError)) throw result;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});
