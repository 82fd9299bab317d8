import { describe, expect, test } from 'vitest';
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { WebAssembly as js } from 'wasmport/js';
import { thrownBy, wat } from '../../../test/support/index.ts';

const software = [
  ['js', js],
  ['interpreter', interpreter],
] as [string, any][];

const instantiate = async (W, text, imports?, options?) =>
  (await W.instantiate(await wat(`(module ${text})`), imports, options)).instance.exports;

// The host's engine runs these too, which shows that the expectations are the spec's.
describe.each([...software, ['native', WebAssembly]])('%s', (_, W) => {
  test('converts values at the boundary', async () => {
    const seen: unknown[] = [];
    const { f, three } = await instantiate(
      W,
      `(import "m" "host" (func $host (param i32 i64 f32 f64 externref) (result i64 f32 externref)))
       (func (export "f") (param i32 i64 f32 f64 externref) (result i64 f32 externref)
         (call $host (local.get 0) (local.get 1) (local.get 2) (local.get 3) (local.get 4)))
       (func (export "three") (param i32 f32 f64) (result f64) (local.get 2))`,
      { m: { host: (...args) => (seen.push(...args), new Set([2n ** 63n, '0.1', undefined])) } },
    );
    expect(f(2 ** 32 - 1, '-5', 0.1, { valueOf: () => -0 }, seen)).toEqual([-(2n ** 63n), Math.fround(0.1), undefined]);
    expect(seen).toEqual([-1, -5n, Math.fround(0.1), -0, seen]);
    expect(three()).toBeNaN();
    expect(() => f(0, 1)).toThrow(TypeError);
    expect(() => three(1n)).toThrow(TypeError);
    expect(() => new f()).toThrow(TypeError);
    expect([f.name, f.length]).toEqual(['1', 5]);
  });

  test('refuses v128 at the boundary, and a wrong number of results', async () => {
    const { vector, pair } = await instantiate(
      W,
      `(import "m" "pair" (func $pair (result i32 i32))) (export "pair" (func $pair))
       (func (export "vector") (param v128))`,
      { m: { pair: () => [1] } },
    );
    expect(() => vector(0)).toThrow(TypeError);
    expect(() => pair()).toThrow(TypeError);
  });

  test('keeps the identity of functions, memories, tables and globals', async () => {
    const first = await instantiate(
      W,
      `(func $f (export "f")) (memory (export "m") 1) (table (export "t") funcref (elem $f)) (global (export "g") i32 (i32.const 1))`,
    );
    const second = await instantiate(
      W,
      `(func (export "f") (import "a" "f")) (memory (export "m") (import "a" "m") 1)
       (table (export "t") (import "a" "t") 1 funcref) (global (export "g") (import "a" "g") i32)`,
      { a: first },
    );
    for (const name of ['f', 'm', 't']) expect(second[name]).toBe(first[name]);
    expect(second.g.value).toBe(1);
    expect(first.t.get(0)).toBe(first.f);
    expect([Object.isFrozen(first), Object.getPrototypeOf(first)]).toEqual([true, null]);
  });

  test('detaches the buffer on growth, and every instance sees the new one', async () => {
    const memory = new W.Memory({ initial: 1, maximum: 40 });
    const text = `(import "m" "memory" (memory 1)) (import "m" "look" (func $look))
      (func (export "grow") (param i32) (local i32)
        (loop (i32.store (i32.shl (memory.grow (i32.const 1)) (i32.const 16)) (local.get 0))
          (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))
        (call $look) (i32.store (i32.const 0) (i32.const 99)))
      (func (export "load") (param i32) (result i32) (i32.load (local.get 0)))`;
    let buffer = memory.buffer;
    const imports = { m: { memory, look: () => void memory.buffer } };
    const [a, b] = [await instantiate(W, text, imports), await instantiate(W, text, imports)];
    a.grow(6);
    expect([buffer.byteLength, memory.buffer.byteLength]).toEqual([0, 7 << 16]);
    expect([b.load(0), b.load(6 << 16), new Int32Array(memory.buffer)[0]]).toEqual([99, 1, 99]);
    expect(() => b.load((7 << 16) - 3)).toThrow(W.RuntimeError);
    buffer = memory.buffer;
    expect(memory.grow(0)).toBe(7);
    expect(buffer.byteLength).toBe(0);
    expect(() => memory.grow(34)).toThrow(RangeError);
  });

  test('lets guests catch what the host throws, but never a trap', async () => {
    let action;
    const { guarded, plain, trap, fail, tag } = await instantiate(
      W,
      `(import "m" "host" (func $host)) (tag $tag (export "tag") (param i64 f64)) (memory 0)
       (func (export "guarded") (result i32) try (result i32) (call $host) (i32.const 0) catch $tag drop i32.wrap_i64 catch_all (i32.const -1) end)
       (func (export "plain") (call $host))
       (func (export "trap") (drop (i32.load (i32.const 0))))
       (func (export "fail") (throw $tag (i64.const 7) (f64.const 1.5)))`,
      { m: { host: () => action() } },
    );
    action = () => new DataView(new ArrayBuffer(0)).getInt32(0);
    expect(guarded()).toBe(-1);
    expect(plain).toThrow(RangeError);
    action = trap;
    expect(guarded).toThrow(W.RuntimeError);
    action = fail;
    expect(guarded()).toBe(7);
    const exception = thrownBy(plain);
    expect([exception instanceof W.Exception, exception.is(tag), exception.getArg(tag, 1)]).toEqual([true, true, 1.5]);
    action = () => {
      throw exception;
    };
    expect(thrownBy(plain)).toBe(exception);
  });

  test('tells the kinds of failure apart', async () => {
    const bytes = await wat('(module (import "m" "g" (global i64)) (import "m" "t" (table 2 funcref)))');
    const link = (m) => W.instantiate(bytes, m && { m });
    const t = new W.Table({ element: 'anyfunc', initial: 2 });
    await expect(link(undefined)).rejects.toThrow(TypeError);
    await expect(link({ g: 1, t })).rejects.toThrow(W.LinkError);
    await expect(link({ g: 1n, t: new W.Table({ element: 'anyfunc', initial: 1 }) })).rejects.toThrow(W.LinkError);
    await expect(W.compile(bytes.subarray(0, 11))).rejects.toThrow(W.CompileError);
    await expect(W.compile([...bytes])).rejects.toThrow(TypeError);
    await expect(instantiate(W, '(memory 0) (data (i32.const 0) "x")')).rejects.toThrow(W.RuntimeError);
    expect(() => t.set(0, () => {})).toThrow(TypeError);
    expect(() => t.get(2)).toThrow(RangeError);
    expect(() => new W.Memory({ initial: -1 })).toThrow(TypeError);
    expect(() => new W.Memory({ initial: 65537 })).toThrow(RangeError);
    expect(() => (new W.Global({ value: 'i32' }).value = 1)).toThrow(TypeError);
  });

  test('compiles a copy of a view, and describes the module', async () => {
    const bytes = await wat('(module (@custom "note" "hi") (import "a" "b" (tag)) (func (export "__proto__")))');
    const padded = new Uint8Array([0, ...bytes, 0]);
    const pending = W.compile(padded.subarray(1, -1));
    padded.fill(0);
    const module = await pending;
    expect(W.Module.imports(module)).toEqual([{ module: 'a', name: 'b', kind: 'tag' }]);
    expect(W.Module.customSections(module, 'note').map((section) => Buffer.from(section).toString())).toEqual(['hi']);
    const { exports } = new W.Instance(module, { a: { b: new W.Tag({ parameters: [] }) } });
    expect(Object.keys(exports)).toEqual(['__proto__']);
  });

  test('streams only a good response', async () => {
    const bytes = await wat('(module (func (export "f") (result i32) (i32.const 3)))');
    const response = (type, status = 200) => new Response(bytes, { status, headers: { 'Content-Type': type } });
    expect((await W.instantiateStreaming(Promise.resolve(response('application/wasm')))).instance.exports.f()).toBe(3);
    for (const bad of [response('text/plain'), response('application/wasm', 404), bytes]) {
      await expect(W.compileStreaming(bad)).rejects.toThrow(TypeError);
    }
  });

  test('has the attributes of Web IDL', () => {
    expect(Object.getOwnPropertyDescriptor(W, 'Memory')).toMatchObject({ enumerable: false, writable: true });
    expect(Object.keys(W.Table.prototype).sort()).toEqual(expect.arrayContaining(['get', 'grow', 'length', 'set']));
    expect([W.Table.name, W.Table.length, W.instantiate.length]).toEqual(['Table', 1, 1]);
    expect(String(new W.Memory({ initial: 0 }))).toBe('[object WebAssembly.Memory]');
    expect(String(W.LinkError('why'))).toBe('LinkError: why');
    expect(() => W.Memory.prototype.buffer).toThrow(TypeError);
  });
});

describe.each(software)('%s, beyond Node 20', (_, W) => {
  test('catches JS values with JSTag', async () => {
    const { caught, raise } = await instantiate(
      W,
      `(import "m" "tag" (tag $js (param externref))) (import "m" "host" (func $host))
       (func (export "caught") (result externref) (try_table (catch $js 0) (call $host)) (ref.null extern))
       (func (export "raise") (param externref) (throw $js (local.get 0)))`,
      { m: { tag: W.JSTag, host: () => raise('text') } },
    );
    expect(caught()).toBe('text');
    expect(() => new W.Exception(W.JSTag, [1])).toThrow(TypeError);
  });

  test('keeps GC objects opaque, and host values apart from them', async () => {
    const { make, read, isEq, same } = await instantiate(
      W,
      `(type $box (struct (field i32)))
       (func (export "make") (result anyref) (struct.new $box (i32.const 5)))
       (func (export "read") (param (ref $box)) (result i32) (struct.get $box 0 (local.get 0)))
       (func (export "isEq") (param anyref) (result i32) (ref.test (ref eq) (local.get 0)))
       (func (export "same") (param anyref) (result anyref) (local.get 0))`,
    );
    const box = make();
    expect([read(box), box.f0, Reflect.ownKeys(box), same(box) === box]).toEqual([5, undefined, [], true]);
    expect(() => (box.f0 = 1)).toThrow(TypeError);
    expect(() => read({ f0: 1 })).toThrow(TypeError);
    const values = [box, 2 ** 30 - 1, 2 ** 30, -0, 0.5, { type: { kind: 'struct' } }, undefined];
    expect(values.map((value) => isEq(value))).toEqual([1, 1, 0, 0, 0, 0, 0]);
    expect(values.every((value) => Object.is(same(value), value))).toBe(true);
  });

  test('supplies string builtins and constants', async () => {
    const text = `(type $chars (array (mut i16)))
      (import "'" "héllo" (global $hello (ref extern)))
      (import "wasm:js-string" "intoCharCodeArray" (func $into (param externref (ref null $chars) i32) (result i32)))
      (import "wasm:js-string" "fromCharCodeArray" (func $from (param (ref null $chars) i32 i32) (result (ref extern))))
      (func (export "slice") (param i32 i32) (result externref) (local $a (ref $chars))
        (drop (call $into (global.get $hello) (local.tee $a (array.new_default $chars (i32.const 5))) (i32.const 0)))
        (call $from (local.get $a) (local.get 0) (local.get 1)))`;
    const options = { builtins: ['js-string'], importedStringConstants: "'" };
    const { slice } = await instantiate(W, text, {}, options);
    expect(slice(1, 4)).toBe('éll');
    for (const range of [
      [3, 2],
      [0, 6],
      [-1, 0],
    ])
      expect(() => slice(...range)).toThrow(W.RuntimeError);
    const mistyped = await wat('(module (import "wasm:js-string" "length" (func)))');
    expect([W.validate(mistyped), W.validate(mistyped, options)]).toEqual([true, false]);
  });

  test('counts 64-bit memories and tables in BigInts', () => {
    const memory = new W.Memory({ address: 'i64', initial: 1n });
    const table = new W.Table({ address: 'i64', element: 'externref', initial: 1n }, 'x');
    expect([memory.grow(1n), table.grow(2n), table.length, table.get(0n)]).toEqual([1n, 1n, 3n, 'x']);
    expect(() => memory.grow(1)).toThrow(TypeError);
    expect(() => table.get(2n ** 64n)).toThrow(TypeError);
  });

  test('grows through a resizable buffer', async () => {
    const { memory, size } = await instantiate(
      W,
      '(memory (export "memory") 1 4) (func (export "size") (result i32) (memory.size))',
    );
    const buffer = memory.toResizableBuffer();
    memory.grow(1);
    buffer.resize(3 << 16);
    expect([memory.buffer === buffer, buffer.byteLength, size()]).toEqual([true, 3 << 16, 3]);
    expect(() => buffer.resize(1 << 16)).toThrow(RangeError);
    expect([memory.toFixedLengthBuffer().byteLength, buffer.byteLength]).toEqual([3 << 16, 0]);
  });

  test('refuses pthread glue by name', async () => {
    const memory = new W.Memory({ initial: 1, maximum: 1, shared: true });
    expect(memory.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(() => structuredClone({ memory })).toThrow(/pthread/);
    const text = '(import "env" "memory" (memory 1 1 shared)) (import "env" "__pthread_create_js" (func))';
    await expect(instantiate(W, text, { env: { memory } })).rejects.toThrow(/pthread glue/);
  });

  test('waits and times out in one thread', async () => {
    const { wait } = await instantiate(
      W,
      '(memory 1 1 shared) (func (export "wait") (param i32) (result i32) (memory.atomic.wait32 (i32.const 0) (local.get 0) (i64.const 1000)))',
    );
    expect([wait(1), wait(0)]).toEqual([1, 2]);
  });
});

test('the two backends share items and modules', async () => {
  const callee = await instantiate(
    js,
    '(memory (export "m") 1) (func (export "f") (param i64) (result i64 f32) (local.get 0) (f32.const 2))',
  );
  const module = new js.Module(
    await wat(`(module (import "a" "m" (memory 1)) (import "a" "f" (func $f (param i64) (result i64 f32)))
      (func (export "g") (result i64 f32) (return_call $f (i64.const -9))))`),
  );
  expect((new interpreter.Instance(module, { a: callee }).exports as any).g()).toEqual([-9n, 2]);
});
