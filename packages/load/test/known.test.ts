import { createHash } from 'node:crypto';
import { BACKEND } from '@wasmport/backend/backend';
import { WebAssembly as interpreted } from '@wasmport/backend/interpreter';
import { precompile } from '@wasmport/backend/precompile';
import { checksum } from '@wasmport/binary/checksum';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { installHybrid } from '../src/known/hybrid.ts';
import { interpreter } from '../src/known/interpreter.ts';
import { recognising } from '../src/known/recognising.ts';
import { know } from '../src/known/registry.ts';

const giving = (value) => wat(`(module (func (export "f") (result i32) i32.const ${value}))`);
const identity = (bytes) => ({ size: bytes.length, checksum: checksum(bytes) });
const responseOf = (bytes) => new Response(bytes, { headers: { 'content-type': 'application/wasm' } });

describe('glue on a software backend', () => {
  const namespace = recognising(interpreted);

  test('runs the JavaScript that the build compiled its bytes to, fetched once', async () => {
    const bytes = await giving(1);
    // The code of another module shows that it is what runs.
    const code = new Function(`return ${precompile(await giving(2)).source}`)();
    const load = vi.fn(async () => ({ default: code }));
    know({ ...identity(bytes), load });
    const { module, instance } = await namespace.instantiateStreaming(responseOf(bytes));
    expect(module).toBeInstanceOf(namespace.Module);
    expect(instance.exports.f()).toBe(2);
    expect(new namespace.Instance(new namespace.Module(bytes.buffer)).exports.f()).toBe(2);
    expect((await namespace.instantiate(await namespace.compile(bytes))).exports.f()).toBe(2);
    expect(load).toHaveBeenCalledOnce();
    expect((await namespace.instantiate(await giving(3))).instance.exports.f()).toBe(3);
  });

  test('is told when that JavaScript is missing', async () => {
    const bytes = await giving(4);
    know({ ...identity(bytes), load: () => Promise.reject(new TypeError('Failed to fetch')) });
    await expect(namespace.compile(bytes)).rejects.toMatchObject({ code: 'LoadFailed' });
  });

  test('has its bytes validated again unless their SHA-256 is that of the build', async () => {
    using trusting = vi.spyOn(interpreted[BACKEND], 'compileTrusted');
    const [genuine, forged] = [await giving(5), await giving(6)];
    const sha256 = createHash('sha256').update(genuine).digest('base64');
    know({ ...identity(genuine), sha256 });
    know({ ...identity(forged), sha256 });
    await namespace.compile(forged);
    expect(trusting).not.toHaveBeenCalled();
    expect((await namespace.instantiate(genuine)).instance.exports.f()).toBe(5);
    expect(trusting).toHaveBeenCalledOnce();
  });
});

describe('on a host that refuses bytes', () => {
  const host = WebAssembly;
  const refuse = () => {
    throw new host.CompileError('Wasm code generation disallowed by embedder');
  };
  beforeAll(() => {
    const refusing = Object.defineProperties({}, Object.getOwnPropertyDescriptors(host));
    vi.stubGlobal('WebAssembly', Object.assign(refusing, { Module: new Proxy(host.Module, { construct: refuse }) }));
    installHybrid(interpreter);
  });
  afterAll(() => vi.unstubAllGlobals());

  test('known bytes get the native module, and others the interpreter', async () => {
    const [known, unknown] = [await giving(7), await giving(8)];
    const module = new host.Module(known);
    know({ ...identity(known), module });
    expect(await WebAssembly.compile(known)).toBe(module);
    for (const [bytes, value] of [
      [known, 7],
      [unknown, 8],
    ]) {
      const made = await WebAssembly.instantiateStreaming(responseOf(bytes));
      expect(made.instance.exports.f()).toBe(value);
      expect(made.instance instanceof host.Instance).toBe(bytes === known);
      expect(made.instance instanceof WebAssembly.Instance && made.module instanceof WebAssembly.Module).toBe(true);
      expect(WebAssembly.Module.exports(made.module)).toEqual([{ name: 'f', kind: 'function' }]);
    }
    expect(() => new WebAssembly.Module(new Uint8Array(8))).toThrow(WebAssembly.CompileError);
  });

  test('an interpreted module takes the memory, table, global and tag that glue made before', async () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 3 });
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
    const global = new WebAssembly.Global({ value: 'i32', mutable: true }, 40);
    const tag = new WebAssembly.Tag({ parameters: ['i32'] });
    const early = new Uint8Array(memory.buffer);
    const bytes = await wat(`(module
      (import "env" "memory" (memory 1)) (import "env" "table" (table 1 funcref))
      (import "env" "global" (global $g (mut i32))) (import "env" "tag" (tag $t (param i32)))
      (elem (i32.const 0) $size) (data (i32.const 0) "x")
      (func $size (result i32) memory.size)
      (func (export "grow") (result i32) (global.set $g (i32.const 41)) (memory.grow (i32.const 1)))
      (func (export "raise") (throw $t (i32.const 9))))`);
    const { exports } = (await WebAssembly.instantiate(bytes, { env: { memory, table, global, tag } })).instance;
    expect(early[0]).toBe(120);
    memory.grow(1);
    expect([exports.grow(), exports.grow(), table.get(0)(), global.value]).toEqual([2, -1, 3, 41]);
    expect([memory.buffer.byteLength, new Uint8Array(memory.buffer)[0]]).toEqual([3 * 65536, 120]);
    expect(exports.raise).toThrow(expect.toSatisfy((error) => error.getArg(tag, 0) === 9));
  });
});
