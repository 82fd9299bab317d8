import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { decodeModule } from '@wasmport/binary';
import fc from 'fast-check';
import { instantiate } from 'wasmport';
import { parseWat } from 'wasmport/wat';
import { describe, expect, it } from 'vitest';
import { BACKENDS, tempProject } from '../../../test/support/index.ts';
import { demangler } from '../src/source/demangle.ts';
import { readLineTable, sourceLocator } from '../src/source/index.ts';
import { locator } from '../src/source/locator.ts';
import { dataUrlText, sourceMapUrl } from '../src/source/source-map.ts';
import { decodeVlq, encodeVlq } from '../src/source/vlq.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/lines/${name}`, import.meta.url));

/** The sources of the frames that V8 reports for a call that traps. */
async function trapSources(bytes, call, locate) {
  const { instance } = await WebAssembly.instantiate(bytes);
  locate ??= await sourceLocator(decodeModule(bytes));
  try {
    call(instance.exports);
  } catch ({ stack }) {
    return Array.from(stack.matchAll(/wasm-function\[(\d+)\]:(\w+)/g), (match) => locate(+match[1], +match[2]));
  }
}

describe.each([2, 3, 4, 5])('DWARF %i', (version) => {
  const bytes = fixture(`dwarf${version}.wasm`);
  const folder = version === 5 ? '/src/' : '';

  it('gives the lines of a trap, across files and units', async () => {
    expect(await trapSources(bytes, (exports) => exports.average(1, 0))).toEqual([
      { file: expect.stringMatching(`^${folder}include/divide.h$`), line: 2, column: 12 },
      { file: `${folder}main.c`, line: 9, column: 10 },
    ]);
    expect(await trapSources(bytes, (exports) => exports.checked(5))).toEqual([
      { file: `${folder}check.c`, line: 3, column: 17 },
      { file: `${folder}main.c`, line: 15, column: 10 },
    ]);
  });

  it('agrees with LLVM on every row', async () => {
    const module = decodeModule(bytes);
    const locate = await sourceLocator(module);
    const code = module.sections.find(({ name }) => name === 'code');
    const rows = String(fixture('rows.txt')).trim().split('\n');
    expect(rows.length).toBeGreaterThan(30);
    for (const [address, line, column] of rows.map((row) => row.split(' ').map(Number))) {
      const offset = code.offset + address;
      const found = locate(
        module.funcs.findLastIndex((func) => func.offset <= offset),
        offset,
      );
      expect([found?.line ?? 0, found?.column ?? 0]).toEqual(line ? [line, column] : [0, 0]);
    }
  });

  it('gives the line of a function when there is no offset', async () => {
    expect((await sourceLocator(decodeModule(bytes)))(0, undefined)).toEqual({ file: `${folder}main.c`, line: 8 });
  });

  it('gives sound lines or none for mutated tables', () => {
    const module = decodeModule(bytes);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
    const edits = fc.array(fc.tuple(fc.nat(), fc.array(byte, { minLength: 1, maxLength: 8 })), { maxLength: 5 });
    const property = fc.property(edits, fc.option(fc.nat(), { freq: 2 }), (changes, cut) => {
      const customSections = module.customSections.map(({ name, bytes }) => {
        const copy = Uint8Array.from(bytes);
        if (!name.startsWith('.debug_line')) return { name, bytes: copy };
        for (const [at, run] of changes) run.forEach((value, i) => (copy[(at + i) % copy.length] = value));
        return { name, bytes: copy.subarray(0, cut === null ? undefined : copy.length - (cut % 40)) };
      });
      const table = readLineTable({ ...module, customSections });
      return module.funcs.every(({ offset, body }, funcIndex) =>
        [undefined, offset, offset + body.length - 1].every((at) => {
          const found = table && locator(table)(funcIndex, at);
          return !found || (typeof found.file === 'string' && Number.isInteger(found.line) && found.line > 0);
        }),
      );
    });
    fc.assert(property, { seed: version, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  });
});

describe('source maps', () => {
  const text = `(module
  (func $inner (param i32) (result i32)
    (i32.div_s (i32.const 1) (local.get 0)))
  (func (export "outer") (result i32)
    i32.const 0
    call $inner))`;
  const expected = [
    { file: 'größe.wat', line: 3, column: 6 },
    { file: 'größe.wat', line: 6, column: 5 },
  ];
  const parse = () => parseWat(text, { file: 'größe.wat' });

  /** The module with its map taken out and named by `url`. */
  async function withExternalMap(url) {
    const module = decodeModule(await parse());
    const map = dataUrlText(sourceMapUrl(module));
    module.customSections = [{ name: 'sourceMappingURL', bytes: Uint8Array.of(url.length, ...Buffer.from(url)) }];
    return { module, map };
  }

  it('give the lines of a text', async () => {
    expect(await trapSources(await parse(), (exports) => exports.outer())).toEqual(expected);
    expect((await sourceLocator(decodeModule(await parse())))(1, undefined)).toMatchObject({ line: 4, column: 4 });
  });

  it('are read from beside a file', async () => {
    const { module, map } = await withExternalMap('./x.wasm.map');
    using project = tempProject({ 'x.wasm.map': map }, { link: {} });
    const locate = await sourceLocator(module, pathToFileURL(project.path('x.wasm')).href);
    expect(await trapSources(await parse(), (exports) => exports.outer(), locate)).toEqual(expected);
  });

  it("are fetched from the module's own folder only", async () => {
    const { map } = await withExternalMap('');
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      if (request.url === '/app/moved.map') response.writeHead(302, { location: '/other.map' });
      response.end(map);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      const lineVia = async (url) => {
        const { module } = await withExternalMap(url);
        return (await sourceLocator(module, `http://127.0.0.1:${server.address().port}/app/x.wasm`))(0, undefined)
          ?.line;
      };
      expect(await lineVia('x.map')).toBe(2);
      expect(await lineVia('../other.map')).toBeUndefined();
      expect(await lineVia('..%2Fother.map')).toBeUndefined();
      expect(await lineVia('main.js.map')).toBeUndefined();
      expect(await lineVia('moved.map')).toBeUndefined();
      expect(asked).toEqual(['/app/x.map', '/app/moved.map']);
    } finally {
      server.close();
    }
  });

  it('give nothing when they are damaged', async () => {
    const { module } = await withExternalMap('x.map');
    for (const map of [
      '',
      'null',
      '<html>',
      '{"sources":[],"mappings":"AAAA"}',
      '{"sources":["a"],"mappings":"AADA"}',
    ]) {
      expect(readLineTable(module, map)).toBeUndefined();
    }
  });

  it('keep only the paths that are used, and no more than their size allows', async () => {
    const { module } = await withExternalMap('x.map');
    const start = encodeVlq(module.funcs[0].offset);
    const tableOf = (map) => readLineTable(module, JSON.stringify(map));
    expect(tableOf({ sources: ['unused', 'used'], mappings: `${start}CAA` }).files).toEqual(['used']);
    const sources = Array.from({ length: 5000 }, (_, index) => String(index));
    const { files } = tableOf({
      sourceRoot: 'x'.repeat(50_000),
      sources,
      mappings: `${start}AAA${',ACAA'.repeat(4999)}`,
    });
    expect(files.join('').length).toBeLessThan(4e6);
  });

  it('use the numbers of the standard', () => {
    expect([0, 1, -1, 16, 123456].map(encodeVlq)).toEqual(['A', 'C', 'D', 'gB', 'gkxH']);
    const numbers = fc.array(fc.integer({ min: -(2 ** 32), max: 2 ** 32 }));
    fc.assert(
      fc.property(numbers, (values) => void expect(decodeVlq(values.map(encodeVlq).join(''))).toEqual(values)),
      { seed: 1 },
    );
  });
});

describe.each(BACKENDS)('a readable crash on %s', (backend) => {
  const thrownBy = async (text, name = 'f', options = {}) => {
    const { exports } = await instantiate(await parseWat(text, { file: 'a.wat' }), {}, { backend, ...options });
    try {
      exports[name]();
    } catch (error) {
      return error;
    }
  };

  it.each([{}, { fuel: 1000 }])(
    'names a function by its symbol, demangled, or else by its export, with %j',
    async (options) => {
      const text = `(func $_ZN4demo4boom17h0123456789abcdefE unreachable) (func $_ZN1a1bEv (call 0)) (func (call 1)) (func (export "f") (call 2))`;
      const { frames } = await thrownBy(text, 'f', options);
      expect(frames.map(({ funcName }) => funcName)).toEqual(['demo::boom', 'a::b()', undefined, 'f']);
    },
  );

  it('prints a recursion once', async () => {
    const { stack } = await thrownBy('(func $even (export "f") (call $odd))\n(func $odd (call $even))');
    expect(stack.match(/at (even|odd) \(a\.wat/g).length).toBeLessThanOrEqual(4);
    expect(stack).toMatch(/\n {4}\.\.\. repeated \d\d more times/);
  });

  it("says an exception's tag and values", async () => {
    const text = (tag) =>
      `(tag ${tag} (param i32 i64 externref)) (func (export "f") (throw 0 (i32.const 7) (i64.const -1) (ref.null extern)))`;
    expect((await thrownBy(text('(export "oops")'))).message).toBe('wasm exception oops(7, -1, <externref>)');
    expect((await thrownBy(text(''))).message).toContain('neither exports nor imports');
  });
});

it('leaves a symbol mangled whose text would grow without bound', () => {
  const digit = (index) => (index === 0 ? '' : (index - 1).toString(36).toUpperCase());
  const levels = Array.from({ length: 30 }, (_, index) => `PFvS${digit(2 * index)}_S${digit(2 * index)}_E`);
  const symbol = `_Z1f1A${levels.join('')}`;
  expect(demangler()(symbol)).toBe(symbol);
  expect(demangler()(`_Z1f1A${levels[0]}`)).toBe('f(A, void (*)(A, A))');
});

it('passes over the DWARF of a function that the linker dropped', async () => {
  const u32 = (value) => [value, 0, 0, 0];
  const sequence = (address, line, length) => [0, 5, 2, ...u32(address), 3, line - 1, 1, 2, length, 0, 1, 1];
  const header = [1, 1, 0xfb, 14, 10, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, ...Buffer.from('a.c'), 0, 0, 0, 0, 0];
  const unit = [2, 0, ...u32(header.length), ...header, ...sequence(0, 50, 6), ...sequence(2, 7, 5)];
  const module = decodeModule(await parseWat('(func nop nop nop)', { sourceMap: false }));
  module.customSections = [{ name: '.debug_line', bytes: Uint8Array.of(...u32(unit.length), ...unit) }];
  expect(locator(readLineTable(module))(0, module.funcs[0].offset + 1)).toEqual({ file: 'a.c', line: 7 });
});
