import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import {
  backendOf,
  CompileError,
  Engine,
  instantiate,
  instantiateSync,
  Linker,
  LinkError,
  Module,
  Store,
  UsageError,
} from 'wasmport';
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { root, tempProject } from '../../../test/support/index.ts';
import { pack, unpack } from '../src/loading/container.ts';
import { MODULE_FORMAT } from '../src/loading/serialized.ts';
import { assetOf, compile, expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const ADD = `(module (memory 1) (func (export "grow") (result i32) (memory.grow (i32.const 1)))
  (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1))))`;
/** No host that these tests run on has this proposal. */
const BEYOND_NATIVE = '(module (memory 1 (pagesize 1)) (func (export "f") (result i32) (i32.const 7)))';

onEachBackend(({ backend, engineWith }) => {
  const engine = engineWith();

  it('compiles from every kind of source', async () => {
    const bytes = await wat(ADD);
    using project = tempProject({ 'add.wasm': bytes });
    const padded = new Uint8Array([9, ...bytes, 9]);
    const sources = [
      bytes.slice().buffer,
      new DataView(padded.buffer, 1, bytes.length),
      Buffer.from(bytes),
      pathToFileURL(project.path('add.wasm')),
      Promise.resolve(new Response(bytes)),
      await assetOf(ADD),
      await compile(new Engine({ backend: 'interpreter' }), ADD),
    ];
    for (const source of sources) {
      const module = await Module.compile(engine, source);
      expect([module.backend, backendOf(module)]).toEqual([backend, backend]);
      expect(instantiateSync(module).exports.add(1, 2)).toBe(3);
    }
  });

  it('caches by content and configuration, and keeps its own copy', async () => {
    const bytes = await wat('(module (func (export "f") (result i32) (i32.const 41)))');
    const module = await Module.compile(engine, bytes);
    expect(await Module.compile(engine, bytes.slice())).toBe(module);
    expect(await Module.compile(engineWith({ limits: true }), bytes)).not.toBe(module);
    bytes[bytes.indexOf(41, 20)] = 42;
    expect([instantiateSync(module).exports.f(), (await instantiate(bytes)).exports.f()]).toEqual([41, 42]);
  });

  it('lists typed imports and exports, without those that a rewrite adds', async () => {
    const module = await compile(
      engineWith({ limits: true, snapshots: true }),
      `(module (import "env" "f" (func (param i64) (result f32))) (import "env" "m" (memory 1 2 shared))
        (table (export "t") 3 externref) (global (export "g") (mut f64) (f64.const 0)) (tag (export "e") (param i32)))`,
    );
    expect(module.imports).toEqual([
      { module: 'env', name: 'f', kind: 'function', type: { params: ['i64'], results: ['f32'] } },
      { module: 'env', name: 'm', kind: 'memory', type: { minimum: 1, maximum: 2, shared: true } },
    ]);
    expect(module.exports).toEqual([
      { name: 't', kind: 'table', type: { minimum: 3, element: 'externref' } },
      { name: 'g', kind: 'global', type: { value: 'f64', mutable: true } },
      { name: 'e', kind: 'tag', type: { params: ['i32'], results: [] } },
    ]);
    expect(() => module.imports[0].type.params.push('i32')).toThrow(TypeError);
  });

  it('deserialises for the same configuration, another one, and from another release', async () => {
    const limited = engineWith({ limits: true });
    const grows = (module) =>
      instantiateSync(module, {}, module.engine === limited ? { limits: { memoryBytes: 65536 } } : {}).exports.grow();
    const [plain, rewritten] = [(await compile(engine, ADD)).serialize(), (await compile(limited, ADD)).serialize()];
    const { header, blobs } = unpack(MODULE_FORMAT, rewritten);
    const stale = pack(MODULE_FORMAT, { ...header, release: '0.0.1' }, [blobs[0], new Uint8Array([1, 2, 3])]);
    for (const bytes of [plain, rewritten, stale]) {
      expect(grows(await Module.deserialize(limited, bytes))).toBe(-1);
      expect(grows(await Module.deserialize(engine, bytes))).toBe(1);
    }
    expect((await Module.deserialize(limited, rewritten)).serialize()).toEqual(rewritten);
    const built = (await Module.compile(limited, await assetOf(ADD, { limits: true }))).serialize();
    const reopened = await Module.deserialize(limited, built);
    expect([grows(reopened), reopened.serialize()]).toEqual([-1, built]);
  });

  it('adds what an asset lacks, but only asynchronously', async () => {
    const asset = await assetOf(ADD, { snapshots: true });
    const limits = { memoryBytes: 65536 };
    const instance = await instantiate(asset, {}, { backend, limits });
    expect([instance.exports.grow(), instance.reset()]).toEqual([-1, undefined]);
    expectError(
      thrown(() => instantiateSync(asset, {}, { limits })),
      UsageError,
      'NeedsAsync',
      /x.wat.*`limits`/,
    );
    expect(instantiateSync(await assetOf(ADD, { limits: true }), {}, { backend, limits }).exports.grow()).toBe(-1);
  });
});

it('stamps the built package, so that other builds rewrite again', () => {
  expect(readFileSync(`${root}/dist/runtime/loading/serialized.js`, 'utf8')).toMatch(/RELEASE = '[0-9a-f]{16}'/);
});

it('lets the least recently used module go', async () => {
  const engine = new Engine();
  const named = (id) => Module.compile(engine, new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 0, 2, 0, id]));
  const [kept, dropped] = [await named(0), await named(1)];
  for (let id = 2; id < 140; id++) for (const each of [id, 0]) await named(each);
  expect([(await named(0)) === kept, (await named(1)) === dropped]).toEqual([true, false]);
});

it('has a frozen configuration', () => {
  const features = { gc: false };
  const engine = new Engine({ features, suspend: true });
  features.gc = true;
  expect(engine.config).toEqual({ features: { gc: false }, suspend: true, snapshots: true });
  expect([engine, engine.config, engine.config.features].every(Object.isFrozen)).toBe(true);
});

it('validates by its own validator', async () => {
  const sources = [
    await wat(ADD),
    await wat(BEYOND_NATIVE),
    await wat('(module (func (result i32)))'),
    new Uint8Array(3),
  ];
  expect(await Promise.all(sources.map((bytes) => Module.validate(bytes)))).toEqual([true, true, false, false]);
  expect(await Module.validate(sources[1], { features: { customPageSizes: false } })).toBe(false);
});

it('names what is wrong with a source', async () => {
  const text = (it) => new TextEncoder().encode(it);
  const failure = (source, options?) => rejection(instantiate(source, {}, options));
  expectError(
    await failure(await wat('(module (func $f (result i32)))')),
    CompileError,
    'InvalidModule',
    /function 0 "f"/,
  );
  expectError(await failure(text('(module)')), CompileError, 'InvalidModule', /parseWat/);
  expectError(await failure(new Uint8Array()), CompileError, 'InvalidModule', /empty/);
  expectError(await failure('./x.wasm'), UsageError, 'InvalidSource', /new URL/);
  expectError(await failure(undefined), UsageError, 'InvalidSource');
  expectError(await failure(pathToFileURL(`${root}/absent.wasm`)), CompileError, 'LoadFailed', /absent.wasm/);
  expectError(await failure(await assetOf(ADD, {}, { version: 2 })), CompileError, 'NewerFormat');
  expectError(
    await failure(await wat('(module (func (export "wasmport:start")))'), { limits: true }),
    CompileError,
    'CannotRewrite',
  );
  for (const source of [await wat(BEYOND_NATIVE), await assetOf(BEYOND_NATIVE)]) {
    expectError(
      await failure(source, { features: { customPageSizes: false } }),
      CompileError,
      'FeatureDisabled',
      /customPageSizes/,
    );
  }
});

it('loads over HTTP under any MIME type, and says what came in place of wasm', async () => {
  const bytes = await wat(ADD);
  const server = createServer(({ url }, response) => {
    response.statusCode = url === '/gone' ? 404 : 200;
    if (url === '/typed') response.setHeader('content-type', 'application/wasm');
    response.end(url === '/page' || url === '/gone' ? '<!doctype html>' : bytes);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const at = (path) => new URL(path, `http://127.0.0.1:${server.address().port}`);
    for (const source of [async (path) => at(path), (path) => assetOf(ADD, {}, { bytes: () => fetch(at(path)) })]) {
      for (const path of ['typed', 'untyped'])
        expect((await instantiate(await source(path))).exports.add(1, 1)).toBe(2);
      expectError(await rejection(instantiate(await source('gone'))), CompileError, 'LoadFailed', /gone.*404/);
      expectError(
        await rejection(instantiate(await source('page'))),
        CompileError,
        'InvalidModule',
        /page is not.*web page/,
      );
    }
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

it('checks a module against an asset', async () => {
  const asset = await assetOf(
    '(module (import "env" "log" (func (param i32))) (memory (export "m") 1) (func (export "run")))',
  );
  const good = await compile(
    new Engine(),
    '(module (memory (export "m") 9) (func (export "run")) (func (export "more")))',
  );
  expect(good.as(asset)).toBe(good);
  const bad = await compile(new Engine(), '(module (import "env" "exec" (func)) (func (export "run") (param i32)))');
  const lines = /export "m": expected memory, got nothing\n.*"run".*got function \(i32\).*\n.*"exec": expected nothing/;
  expectError(
    thrown(() => bad.as(asset)),
    LinkError,
    'IncompatibleModule',
    lines,
  );
});

it('falls back for a module that the host cannot compile, and then keeps a store on that backend', async () => {
  const asset = await assetOf(BEYOND_NATIVE);
  expect([backendOf(asset), backendOf(await assetOf(ADD))]).toEqual(['js', 'native']);
  const instance = await instantiate(asset);
  expect([instance.backend, instance.exports.f()]).toEqual(['js', 7]);
  expectError(await rejection(instantiate(asset, {}, { backend: 'native' })), CompileError, 'BackendUnavailable');
  expect(instantiateSync(await assetOf(BEYOND_NATIVE), {}, { backend: interpreter }).backend).toBe('interpreter');

  const engine = new Engine();
  const modules = [await compile(engine, BEYOND_NATIVE), await compile(engine, ADD)];
  const linker = new Linker(engine);
  const store = new Store(engine);
  for (const module of modules) expect((await linker.instantiate(store, module)).backend).toBe('js');
  const nativeStore = (await linker.instantiate(new Store(engine), modules[1])).store;
  expectError(
    await rejection(linker.instantiate(nativeStore, modules[0])),
    LinkError,
    'BackendMismatch',
    /`js`.*`native`/,
  );
});

it('predicts the backend of an asset for each proposal', async () => {
  const uses = [
    '(func (drop (i8x16.splat (i32.const 0))))',
    '(func (param v128) (drop (i8x16.relaxed_swizzle (local.get 0) (local.get 0))))',
    '(func (return_call 0))',
    '(global i32 (i32.add (i32.const 1) (i32.const 1)))',
    '(type (func)) (func (param (ref 0)))',
    '(type (struct))',
    '(func (try_table))',
    '(func try catch_all end)',
    '(memory i64 1)',
    '(memory 1) (memory 1)',
    '(memory 1 1 shared)',
    '(func (param i64) (result i64 i64) (i64.mul_wide_s (local.get 0) (local.get 0)))',
    '(import "wasm:js-string" "length" (func (param externref) (result i32)))',
  ];
  for (const use of uses) {
    const asset = await assetOf(`(module ${use})`);
    expect(backendOf(asset), use).toBe((await instantiate(asset)).backend);
  }
});

it('recognises the errors of another copy of wasmport', async () => {
  const other = await import('../src/errors.ts?copy');
  expect(other.LinkError).not.toBe(LinkError);
  expect([
    new other.LinkError('X', '') instanceof LinkError,
    new other.LinkError('X', '') instanceof UsageError,
  ]).toEqual([true, false]);
  expect(new LinkError('X', '') instanceof class extends LinkError {}).toBe(false);
});
