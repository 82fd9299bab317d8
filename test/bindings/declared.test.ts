import { gzipSync } from 'node:zlib';
import { instantiate, restart } from 'wasmport';
import { beforeAll, describe, expect, test } from 'vitest';
import { EQUAL, tsconfig, typeErrors } from '../../packages/build/test/tsc.ts';
import { app, esbuildBuild } from '../e2e/harness.ts';
import { GUEST_FILES, LONG } from './guest.ts';
import { BACKENDS, bundle, configOf } from './support.ts';

let project, guest, host;
beforeAll(async () => {
  ({
    project,
    modules: [guest, host],
  } = await bundle(GUEST_FILES, ['guest.wat', 'host.js']));
});

const WAYS = [
  ['named imports', async () => guest],
  ...BACKENDS.map((backend) => [
    `instantiate on ${backend}`,
    async () => (await instantiate(guest.default, {}, { backend })).exports,
  ]),
];

describe.each(WAYS)('declared signatures, through %s', (_, make) => {
  let m;
  beforeAll(async () => void (m = await make()));

  test.each(
    ['', 'a', 'grün 😀', '\uFEFFmarked', LONG, 'x'.repeat(2 ** 20), 'é'.repeat(2 ** 20)].map((text) => [
      text.length,
      text,
    ]),
  )('a string of %i characters goes in and comes back, and both copies are freed', (_, text) => {
    expect(m.copy(text) === text).toBe(true);
    expect(m.live()).toBe(0);
  });

  test('lengths come from an out-parameter, from other arguments, and from a second result', () => {
    expect(m.bytes(Uint8Array.of(1, 0, 3))).toEqual(Uint8Array.of(1, 0, 3));
    expect(m.bytes(new Uint8Array())).toEqual(new Uint8Array());
    const pixels = new Uint8ClampedArray(7);
    m.fill(pixels, 2, 3);
    expect([...pixels]).toEqual([65, 65, 65, 65, 65, 65, 0]);
    expect(m.tail('abc')).toBe('bc');
    expect(m.spell(16)).toBe('hi');
    expect(m.bump(41)).toBe(42);
    expect(m.live()).toBe(0);
  });

  test('a struct has the layout of C, by value and behind a pointer', () => {
    expect(m.swap({ small: 3, wide: 200 })).toEqual({ small: 200, wide: 3 });
    const pair = m.Pair.alloc({ wide: 1.5 });
    m.Pair.write(pair, { small: 9 });
    expect(() => m.Pair.write(pair, { wide: 2, small: 256 })).toThrow(
      'Pair.write(): value.small must be an integer from 0 to 255',
    );
    expect(() => m.Pair.write(pair, { smal: 1 })).toThrow('"smal", which is no field');
    expect([m.Pair.size, m.Pair.read(pair), m.$view(Float64Array, pair + 8, 1)[0]]).toEqual([
      16,
      { small: 9, wide: 1.5 },
      1.5,
    ]);
    m.Pair.free(pair);
    expect(m.live()).toBe(0);
  });

  test("a view of the module's memory is not copied, even if an earlier argument grows that", () => {
    const at = m.$alloc(64);
    const view = m.$view(Float32Array, at, 16);
    expect(m.second(new Uint8Array(100_000), view)).toBe(at);
    expect(() => m.second(new Uint8Array(), view)).toThrow('second must be a view that is not detached');
    m.$free(at);
    expect(m.live()).toBe(0);
  });

  test('a trap, a wrong argument and an error of the host leave no block and no stack behind', () => {
    const stack = m.stack();
    expect(() => m.crash(LONG)).toThrow(/unreachable/i);
    expect(() => m.fill(new Uint8Array(999), 100, 100)).toThrow(
      'fill(): pixels.length must be at least 10000, but is 999',
    );
    const error = new Error('mine');
    for (let i = 0; i < 100; i++) {
      expect(() =>
        m.apply(() => {
          throw error;
        }, 1),
      ).toThrow(error);
    }
    expect([m.live(), m.stack()]).toEqual([0, stack]);
  });

  test('a wrong value is named by its path', () => {
    expect(() => m.copy(5)).toThrow(new TypeError('copy(): text must be a string, but is 5'));
    expect(() => m.swap({ small: 1 })).toThrow('swap(): pair.wide must be a number, but is undefined');
    expect(() => m.swap(null)).toThrow('swap(): pair must be an object, but is null');
    expect(() => m.bytes([1])).toThrow('bytes(): data must be a Uint8Array, but is [object Array]');
    expect(() => m.spin('', -1)).toThrow('spin(): rounds must be an integer from 0 to 4294967295, but is -1');
    expect(() => m.spin('', 1n)).toThrow('but is 1n');
    expect(() => m.keep('a\0b')).toThrow('keep(): text must be free of zero bytes');
    expect(() => m.apply(() => 'one', 1)).toThrow('a callback: the result must be an integer from 0');
    expect(() => m.wild()).toThrow("out of the module's memory");
  });

  test('imports take and give strings and arrays', () => {
    m.say('grün');
    expect(host.logged.pop()).toBe('grün');
    expect(m.ask()).toBe('höst');
    const values = Int16Array.of(1, -2, 3);
    m.share(values);
    expect([values, m.live()]).toEqual([Int16Array.of(3, -2, 1), 0]);
  });

  test('a function lasts for its call, or if it is kept until it is released', () => {
    const nest = (depth) => (depth ? m.apply((value) => value + nest(depth - 1), 1) : 0);
    expect(nest(60)).toBe(60);
    expect(m.apply((value) => value - 1, 2 ** 32 - 1)).toBe(2 ** 32 - 2);
    m.lend((value) => value);
    expect(() => m.emit(1)).toThrow('declare the parameter as `kept`');
    const double = (value) => 2 * value;
    m.listen(double);
    expect([m.emit(4), m.$release(double), m.$release(double)]).toEqual([8, true, false]);
    expect(() => m.emit(1)).toThrow('after `$release`');
  });

  test('what is given away is not freed, and the raw exports are within reach', () => {
    m.keep('yours');
    expect(m.live()).toBe(1);
    m.$raw.give(0);
    expect(m.$raw.tail(5, 2)).toEqual([6, 1]);
    expect(Object.keys(m)).not.toContain('$stack');
  });
});

test('`restart` gives the asset and the named imports a fresh instance', async () => {
  const { memory, keep } = guest;
  keep('leaked');
  await restart(guest.default);
  expect([guest.live(), guest.default.live(), guest.copy('again')]).toEqual([0, 0, 'again']);
  expect(guest.memory).not.toBe(memory);
  expect(guest.default.memory).toBe(guest.memory);
  await expect(restart({})).rejects.toMatchObject({ code: 'NoSharedInstance' });
});

test('the declarations say what the wrappers take and give', () => {
  project.write('tsconfig.json', tsconfig({ allowArbitraryExtensions: true, lib: ['esnext', 'dom'] }, ['check.ts']));
  project.write(
    'check.ts',
    `import { instantiate, restart } from 'wasmport';
    import m, { bump, bytes, copy, listen, Pair, spell, swap, $alloc, $view, $raw, type Pointer } from './guest.wat';
    ${EQUAL}
    equal<typeof copy, (text: string) => string | null>(true);
    equal<typeof bytes, (data: Uint8Array) => Uint8Array | null>(true);
    equal<typeof bump, (value: number) => number>(true);
    equal<typeof spell, (size: number) => string>(true);
    equal<ReturnType<typeof swap>, Pair>(true);
    equal<ReturnType<typeof Pair.alloc>, Pointer<'Pair'>>(true);
    const view: Float32Array = $view(Float32Array, $alloc(8), 2);
    Pair.read($alloc(16));
    // @ts-expect-error a number has no brand
    Pair.read(8);
    // @ts-expect-error nor will another type's do
    Pair.read(8 as Pointer<'Other'>);
    listen((value) => value + view[0] + $raw.copy(0, 0));
    const { exports, async } = await instantiate(m, { host: { log: (text: string) => {}, name: () => '', edit(values) { values.reverse(); } } });
    equal<[ReturnType<typeof exports.tail>, Awaited<ReturnType<typeof async.tail>>], [string, string]>(true);
    await restart(m);`,
  );
  expect(typeErrors(project)).toBe('');
});

const ONE_STRING = `(module (memory (export "memory") 1)
  (func (export "malloc") (param i32) (result i32) (i32.const 16)) (func (export "free") (param i32))
  (func (export "first") (param i32) (result i32) (i32.load8_u (local.get 0)))
  (func (export "sum") (param i32 i32) (result f64) (f64.const 0)))`;

test('an app with one string function is at most 2 KiB gzipped, and carries no other wrapper', async () => {
  const small = app({
    'x.wat': ONE_STRING,
    'main.js': "import { first } from './x.wat'; globalThis.result = first('a');",
    'wasmport.config.js': configOf({ 'x.wat': { first: '(text: cstring) => u8', sum: '(values: f64[]) => f64' } }),
  });
  await esbuildBuild(small, {}, { minify: true });
  const code = small.read('dist/main.js');
  expect(code).not.toContain('Float64Array');
  expect(gzipSync(code).length).toBeLessThanOrEqual(2048);
});

test("names from a file stay text, and `?init` is the author's module", async () => {
  const name = '</script>"\\n*/__proto__';
  const { modules } = await bundle(
    {
      'x.wat': ONE_STRING.replace('"first"', JSON.stringify(name)),
      'wasmport.config.js': configOf({
        'x.wat': { [name]: '(it: Odd) => u8', Odd: '{ __proto__: u8, constructor: u8 }' },
      }),
    },
    ['x.wat', 'x.wat?init'],
  );
  expect(modules[0][name](JSON.parse('{ "__proto__": 7, "constructor": 1 }'))).toBe(7);
  const { Odd } = modules[0];
  expect(Object.entries(Odd.read(Odd.alloc({ constructor: 2 })))).toEqual([
    ['__proto__', 0],
    ['constructor', 2],
  ]);
  expect(Object.keys((await modules[1].default()).exports)).toEqual(['memory', 'malloc', 'free', name, 'sum']);
});

test('a list cannot make the host keep far more than the memory holds', async () => {
  const source = `(module (memory (export "memory") 2)
    (func (export "list") (param $count i32) (result i32) (local $at i32)
      (memory.fill (i32.const 65536) (i32.const 97) (i32.const 65535))
      (loop (i32.store offset=4 (local.get $at) (i32.const 65536))
        (br_if 0 (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 60000))))
      (i32.const 4)))`;
  const config = configOf({ 'x.wat': { list: '(count: u32) => cstring[count]' } });
  const [{ list }] = (await bundle({ 'x.wat': source, 'wasmport.config.js': config }, ['x.wat'])).modules;
  expect(list(3).map(({ length }) => length)).toEqual([65535, 65535, 65535]);
  expect(() => list(15_000)).toThrow('far more than its memory holds');
  expect(() => list(2 ** 31)).toThrow("out of the module's memory");
});
