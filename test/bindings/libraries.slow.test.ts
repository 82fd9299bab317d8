import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { instantiate } from 'wasmport';
import { expect, test, vi } from 'vitest';
import { checkoutLinks, describeWith, findClang, findProgram, root } from '../support/index.ts';
import { withCargo } from '../toolchains/support.ts';
import { BACKENDS, bundle, configOf, fixture } from './support.ts';

const STB_IMAGE = '/usr/include/stb/stb_image.h';

function png(width, height, pixels) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (name, ...parts) => {
    const body = Buffer.concat([Buffer.from(name), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  const rows = Array.from({ length: height }, (_, y) => [0, ...pixels.subarray(4 * width * y, 4 * width * (y + 1))]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', word(width), word(height), Buffer.of(8, 6, 0, 0, 0)),
    chunk('IDAT', deflateSync(Buffer.from(rows.flat()))),
    chunk('IEND'),
  ]);
}

describeWith(findClang() && existsSync(STB_IMAGE), 'clang and stb_image')('stb_image', () => {
  test('decodes a PNG with one declared line, and reads one through callbacks', async () => {
    const outputs = 'width: out i32, height: out i32, channels: out i32, wanted: i32';
    const pixelsOf = 'owned u8[width * height * (wanted || channels)]';
    const { modules } = await bundle(
      {
        'stb_image.h': readFileSync(STB_IMAGE),
        'image.c':
          '#define STB_IMAGE_IMPLEMENTATION\n#define STBI_NO_STDIO\n#define STBI_ONLY_PNG\n#include "stb_image.h"',
        'wasmport.config.js': configOf({
          'image.c': {
            stbi_load_from_memory: `(file: u8[], ${outputs}) => ${pixelsOf}`,
            stbi_load_from_callbacks: `(reader: const stbi_io_callbacks, user: ptr, ${outputs}) => ${pixelsOf}`,
          },
        }),
      },
      ['image.c'],
    );
    const [stb] = modules;
    const pixels = Uint8Array.from({ length: 40 * 30 * 4 }, (_, index) => (index * index) % 251);
    const file = png(40, 30, pixels);
    const decoded = { result: pixels, width: 40, height: 30, channels: 4 };
    expect(stb.stbi_load_from_memory(file, 0)).toEqual(decoded);
    expect(stb.stbi_load_from_memory(file, 3).result).toEqual(pixels.filter((_, index) => index % 4 < 3));
    expect([stb.stbi_load_from_memory(file.subarray(1), 0).result, stb.stbi_failure_reason()]).toEqual([
      null,
      'unknown image type',
    ]);

    let at = 0;
    const reader = {
      read(_, into, size) {
        const count = file.copy(stb.$view(Uint8Array, into, size), 0, at);
        at += count;
        return count;
      },
      skip: (_, count) => void (at += count),
      eof: () => Number(at >= file.length),
    };
    expect(stb.stbi_load_from_callbacks(reader, null, 0)).toEqual(decoded);

    const size = stb.memory.buffer.byteLength;
    for (let i = 0; i < 1000; i++) stb.stbi_load_from_memory(file, 0);
    expect(stb.memory.buffer.byteLength).toBe(size);
  });
});

withCargo('a Rust crate', () => {
  test('filters an image', async () => {
    const { project, modules } = await bundle(
      {
        'filters/Cargo.toml': fixture('filters/Cargo.toml'),
        'filters/src/lib.rs': fixture('filters/src/lib.rs'),
        'wasmport.config.js': configOf({ 'filters/Cargo.toml': { describe: '(...) => owned cstring' } }),
      },
      ['filters/Cargo.toml'],
    );
    const others = await Promise.all(
      BACKENDS.slice(1).map((backend) => instantiate(modules[0].default, {}, { backend })),
    );
    for (const m of [modules[0], ...others.map(({ exports }) => exports)]) {
      const size = { width: 2, height: 1 };
      const pixels = Uint8Array.of(0, 30, 60, 255, 90, 90, 90, 255);
      expect([m.apply(pixels, size, m.Filter.Blur), [...pixels]]).toEqual([true, [30, 50, 70, 255, 60, 70, 80, 255]]);
      m.map(pixels, (value) => value >> 1);
      m.map(pixels, null);
      expect(m.stats(pixels)).toEqual({ darkest: 15, brightest: 127, mean: Float32Array.of(22.5, 30, 37.5, 127) });
      expect([m.apply(new Uint8Array(40_000), size, m.Grey), m.describe('é', size)]).toEqual([false, 'é: 2×1']);
      const histogram = m.histogram(pixels);
      expect(m.count_of(histogram, 127)).toBe(2);
      m.histogram_free(histogram);
      for (const length of [1, 20_000]) {
        const [sizes, areas] = [[{ width: 2, height: 5 }], new Float32Array(length).fill(0.5)];
        m.enlarge(sizes, 3, areas);
        expect([sizes, areas[0]]).toEqual([[{ width: 6, height: 5 }], 30.5]);
      }
      m.enlarge([], 3, new Float32Array());
      expect([m.next_unsigned(2 ** 31), m.next_signed(-5)]).toEqual([2 ** 31 + 1, -4]);
    }
    const text = project.read('filters/Cargo.toml.d.ts');
    expect(text).toContain(
      'was right. */\nexport declare function apply(pixels: Uint8Array, size: Size, filter: Filter): boolean;',
    );
    expect(text).toContain('enlarge(sizes: Size[], by: number, areas: Float32Array): void;');
    expect(text).toContain("count_of(histogram: Pointer<'Histogram'> | 0 | null, value: number): number;");
  });
});

describeWith(findProgram('zig'), 'Zig')('Zig', () => {
  test('takes from the source what its DWARF leaves out', async () => {
    const config = `import { execFileSync } from 'node:child_process';
      import { readFileSync } from 'node:fs';
      function zig(file, { root }) {
        const flags = ['-target', 'wasm32-freestanding', '-fno-entry', '-rdynamic', '-OReleaseFast', '-fno-strip'];
        execFileSync('zig', ['build-exe', file, ...flags], { cwd: root });
        return readFileSync(root + '/tally.wasm');
      }
      export default { compilers: { '*.zig': zig }, bindings: true };`;
    const { project, modules } = await bundle({ 'tally.zig': fixture('tally.zig'), 'wasmport.config.js': config }, [
      'tally.zig',
    ]);
    const [m] = modules;
    const values = new Float32Array(3000);
    m.fill(values, m.Order.falling, (index) => index / 2);
    expect([values[0], m.vowels('education'), m.width({ low: -2, high: 3 })]).toEqual([1499.5, 5, 5]);
    expect(m.range(Int16Array.of(3, -7, 5))).toEqual({ low: -7, high: 5 });
    expect(project.read('tally.zig.d.ts')).toContain(
      'greatest value. */\nexport declare function range(values: Int16Array): Range;',
    );
  });
});

const ASSEMBLYSCRIPT = `
  @external("host", "rename") declare function rename(name: string, tags: string[]): string;
  class Secret { value: i32 = 7; }

  /** Greets someone. */
  export function greet(name: string, times: i32 = 2): string {
    assert(name.length > 0, "no name");
    return rename(name, ["a", name]).repeat(times);
  }
  export function sum(values: Int32Array): u32 { return values.reduce((sum, value) => sum + value, 0); }
  export function words(text: string | null): string[] | null { return text ? text.split(" ") : null; }
  export function double(values: f64[]): void { for (let i = 0; i < values.length; i++) values[i] *= 2; values.push(1); }
  export function transpose(rows: StaticArray<u8[]>): u8[][] { return [[rows[0][0], rows[1][0]], [rows[0][1], rows[1][1]]]; }
  export function join(parts: string[]): ArrayBuffer { __collect(); return String.UTF8.encode(parts.join("")); }
  export function secret(): Secret { return new Secret(); }
  console.log("started");`;

test('AssemblyScript passes its strings and arrays', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const files = {
    'lib.as': ASSEMBLYSCRIPT,
    'host.js': 'export const rename = (name, tags) => `${name}(${tags})`;',
    'wasmport.config.js': `import { assemblyscript } from 'wasmport/compilers';
      export default { compilers: { '*.as': assemblyscript() }, imports: { host: './host.js' } };`,
  };
  const link = { ...checkoutLinks(), assemblyscript: join(root, 'test/toolchains/node_modules/assemblyscript') };
  const { project, modules } = await bundle(files, ['lib.as'], { link });
  const [m] = modules;
  expect(log.mock.calls).toEqual([['started']]);
  log.mockRestore();
  expect([m.greet('é\ud800', 1), m.greet('b'), m.sum(Int32Array.of(-1))]).toEqual([
    'é\ud800(a,é\ud800)',
    'b(a,b)b(a,b)',
    2 ** 32 - 1,
  ]);
  expect([m.words('a b'), m.words(null), m.transpose([[1, 2], Uint8Array.of(3, 4)])]).toEqual([
    ['a', 'b'],
    null,
    [
      [1, 3],
      [2, 4],
    ],
  ]);
  const values = [1, 2];
  m.double(values);
  expect(values).toEqual([2, 4, 1]);
  expect(() => m.greet('')).toThrow(/^no name in lib\.as.*:7:5$/);
  expect(() => m.join(['a', 1])).toThrow('join(): parts[1] must be a string, but is 1');

  const parts = Array.from({ length: 500 }, (_, index) => `part ${index};`);
  const joined = () => Buffer.from(m.join(parts)).toString();
  expect(joined()).toBe(parts.join(''));
  for (let i = 0; i < 20; i++) joined();
  const size = m.memory.buffer.byteLength;
  for (let i = 0; i < 200; i++) joined();
  expect(m.memory.buffer.byteLength).toBe(size);
  const text = project.read('lib.as.d.ts');
  expect(text).toContain(
    '/** Greets someone. */\nexport declare function greet(name: string, times?: number): string;',
  );
  expect(text).toMatch(/held by `__pin`\. \*\/\nexport declare function secret\(\): Pointer<'Secret'>;/);
});
