import { describe, expect, test } from 'vitest';
import { Engine, framesOf, instantiate, instantiateSync, LimitError, LinkError, Module, Store, Trap } from 'wasmport';
import { Component, ComponentError } from 'wasmport/component';
import { wat } from '../support/index.ts';
import { fixture } from './fixtures/index.mjs';
import { BACKENDS, thrownBy, toolbox } from './support.ts';

describe('values', () => {
  const item = { name: 'a', sizes: [1] };
  const detached = new Uint16Array(1);
  structuredClone(detached, { transfer: [detached.buffer] });

  test.each([
    [[item, { ...item, sizes: [1, 65536] }], 'items[1].sizes[1]: expected a u16, got 65536'],
    [[{ ...item, sizes: [NaN] }], 'items[0].sizes[0]: expected a u16, got NaN'],
    [
      [{ ...item, sizes: new Uint8Array(1) }],
      'items[0].sizes: expected a Uint16Array or an array, got an object (Uint8Array)',
    ],
    [[{ sizes: [] }], 'items[0].name: expected a string, got undefined'],
    [[{ ...item, ownerId: -1n }], 'items[0].ownerId: expected a u64, got -1n'],
    [[{ ...item, 'owner-id': 1n }], 'items[0]["owner-id"]: write it as ownerId'],
    [[{ ...item, sizes: detached }], 'items[0].sizes: its buffer is detached'],
    [[null], 'items[0]: expected an object, got null'],
    ['abc', 'items: expected an array, got "abc"'],
  ])('a wrong one is a TypeError with its path, and the instance goes on (%#)', async (items, message) => {
    const { countItems } = await toolbox();
    expect(thrownBy(() => countItems(items))).toMatchObject({
      name: 'TypeError',
      code: 'TypeMismatch',
      message: `countItems: ${message}`,
    });
    expect(countItems([item, { ...item, ownerId: 5 }])).toBe(2);
  });

  test('a flag that does not exist is not taken for one that is left out', async () => {
    const { exports } = await instantiate(
      await wat(`(component (type $flags (flags "read" "may-write")) (export $mode "mode" (type $flags))
        (core module $m (func (export "f") (param i32) (result i32) (local.get 0))) (core instance $i (instantiate $m))
        (func (export "bits") (param "mode" $mode) (result u32) (canon lift (core func $i "f"))))`),
    );
    expect(() => exports.bits({ 'may-write': true })).toThrow('bits: mode.may-write: the flags are read, mayWrite');
    expect(() => exports.bits(new Set(['read']))).toThrow('expected an object of flags');
    expect(exports.bits({ mayWrite: true, other: false })).toBe(2);
  });

  test("a host function's wrong result names the function", async () => {
    const { relay } = await toolbox({ ask: () => '1' });
    expect(relay).toThrow('test:toolbox/host@1.2.0.ask: result.val: expected a u32, got "1"');
  });

  test.each(BACKENDS)('bytes and strings survive growth of the memory on %s', async (backend) => {
    const { echoBytes, say, events } = await toolbox({}, { backend });
    const bytes = Uint8Array.from({ length: 300_000 }, (_, i) => i % 251);
    expect(echoBytes([1, 2])).toEqual(new Uint8Array([1, 2]));
    expect(Buffer.compare(echoBytes(bytes.subarray(1)), bytes.subarray(1))).toBe(0);
    expect(echoBytes(new Uint8Array([3]).buffer)).toEqual(new Uint8Array([3]));
    for (const text of ['', '\ufeffé', '🍰'.repeat(40_000), 'a\ud800']) say(text);
    expect(events).toEqual(['', '\ufeffé', '🍰'.repeat(40_000), 'a\ufffd']);
  });

  test('one call may lift only so much', async () => {
    const { echoBytes } = await toolbox({}, { maxLiftBytes: 100 });
    for (let i = 0; i < 3; i++) expect(echoBytes(new Uint8Array(100))).toHaveLength(100);
    const error = thrownBy(() => echoBytes(new Uint8Array(101)));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.code).toBe('LiftLimit');
  });

  test('by default that is 128 MiB, however little memory the lists share', async () => {
    const { exports } = await instantiate(
      await wat(`(component
        (core module $m (memory (export "m") 17)
          (func (export "f") (result i32) (local $i i32)
            (loop (i64.store (i32.shl (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 3)) (i64.const 0x10000000000000))
              (br_if 0 (i32.lt_u (local.get $i) (i32.const 129))))
            (i64.store (i32.const 0) (i64.const 0x8100000008)) (i32.const 0)))
        (core instance $i (instantiate $m))
        (func (export "f") (result (list (list u8))) (canon lift (core func $i "f") (memory (core memory $i "m")))))`),
    );
    expect(exports.f).toThrow('more than 134217728 bytes');
  });

  test.each([
    [
      'a thrown value',
      () => {
        throw 'no';
      },
    ],
    [
      'a thrown payload',
      () => {
        throw Object.assign(new Error(), { payload: 'no' });
      },
    ],
    ['a returned err', () => ({ tag: 'err', val: 'no' })],
  ])('%s is the error of a result', async (_, ask) => {
    const { relay } = await toolbox({ ask });
    for (let i = 0; i < 2; i++) expect(thrownBy(relay)).toEqual(new ComponentError('no'));
  });
});

test.each([
  ['why', 'why'],
  [5, '5 (see error.payload)'],
  [{ tag: 'busy' }, 'busy (see error.payload)'],
  [undefined, 'the call failed (see error.payload)'],
])('the message of a ComponentError tells its payload: %o', (payload, message) => {
  expect(new ComponentError(payload).message).toBe(message);
});

test.each([
  ['(option u8)', { tag: 'err', val: undefined }],
  ['(option (result))', { tag: 'ok', val: { tag: 'err', val: undefined } }],
])('a host that returns an err for an ok of %s', async (ok, expected) => {
  const { exports } = await instantiate(
    await wat(`(component
      (import "f" (func $f (result (result ${ok}))))
      (core module $heap (memory (export "m") 1)) (core instance $heap (instantiate $heap))
      (core func $f (canon lower (func $f) (memory (core memory $heap "m"))))
      (core module $m (import "" "f" (func $f (param i32))) (func (export "g") (result i32) (call $f (i32.const 0)) (i32.const 0)))
      (core instance $i (instantiate $m (with "" (instance (export "f" (func $f))))))
      (func (export "g") (result (tuple (result ${ok}))) (canon lift (core func $i "g") (memory (core memory $heap "m")))))`),
    { f: () => ({ tag: 'err' }) },
  );
  expect(exports.g()).toEqual([expected]);
});

describe.each(BACKENDS)('failures on %s', (backend) => {
  test('a trap has frames, and locks the instance', async () => {
    const { crash, spin } = await toolbox({}, { backend });
    const trap = thrownBy(crash);
    expect(trap).toBeInstanceOf(Trap);
    expect(trap).toMatchObject({ code: 'UnreachableCodeReached', frames: [{ funcName: 'crash' }] });
    expect(thrownBy(() => spin(1))).toMatchObject({ code: 'CannotEnterComponent', cause: trap });
  });

  test("a host's error comes out as it is, even past a catch_all", async () => {
    const error = new RangeError('mine');
    const { swallow } = await toolbox(
      {
        log() {
          throw error;
        },
      },
      { backend },
    );
    expect(thrownBy(swallow)).toBe(error);
    expect(framesOf(error)).not.toEqual([]);
  });

  test('re-entry is refused, and the call goes on if the host lets it', async () => {
    let refusal;
    const { say, spin } = await toolbox({ log: () => (refusal = thrownBy(() => spin(1))) }, { backend });
    say('');
    expect(refusal.code).toBe('CannotEnterComponent');
    expect(spin(3)).toBe(3);
  });

  test.each([
    [{ fuel: 100_000 }, 'OutOfFuel'],
    [{ deadline: { ms: 20 } }, 'Interrupt'],
  ])('%o stops a loop', async (options, code) => {
    const { spin } = await toolbox({}, { backend, ...options });
    expect(thrownBy(() => spin(0)).code).toBe(code);
  });

  test('limits hold', async () => {
    const { echoBytes } = await toolbox({}, { backend, limits: { memoryBytes: 1 << 17 } });
    expect(thrownBy(() => echoBytes(new Uint8Array(1 << 18))).code).toBe('ListOutOfBounds');
  });
});

describe('linking', () => {
  const link = async (imports) => instantiate(await fixture('toolbox'), imports);

  test.each(['', '@1.2.0', '@1.9.3', '@1.0.0', '@1'])('an interface may be keyed with "%s"', async (version) => {
    const { host } = await toolbox();
    expect((await link({ [`test:toolbox/host${version}`]: host })).exports.relay()).toBe(1);
  });

  test('the newest compatible version wins, and no other will do', async () => {
    const { host } = await toolbox();
    const versions = (list) =>
      Object.fromEntries(list.map((v, i) => [`test:toolbox/host@${v}`, { ...host, ask: () => i }]));
    expect((await link(versions(['1.3.0', '1.10.0', '2.0.0']))).exports.relay()).toBe(1);
    await expect(link(versions(['2.0.0', '0.1.2', '1.2.1-rc.1']))).rejects.toThrow(
      'test:toolbox/host@1.2.0 is missing\n  test:toolbox/host@2.0.0 was given, but its version is not compatible',
    );
  });

  test('a class instance is an interface, and is `this` in its functions', async () => {
    class Host {
      #answer = 7;
      File = class {
        read = () => 'a field';
      };
      log() {}
      ask() {
        return this.#answer;
      }
    }
    const { exports } = await link({ 'test:toolbox/host': new Host() });
    expect([exports.relay(), exports.read(exports.open(''))]).toEqual([7, 'a field']);
  });

  test('every problem is listed', async () => {
    const error = await link({ 'test:toolbox/host': { File: class {}, ask: 1 } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LinkError);
    expect(error.message.split('\n  ').slice(1).sort()).toEqual([
      'test:toolbox/host@1.2.0.File.read (a method) is missing',
      'test:toolbox/host@1.2.0.ask is not a function',
      'test:toolbox/host@1.2.0.log (a function) is missing',
    ]);
  });

  const forwarder = (type) => wat(`(component (import "greet" (func $greet ${type})) (export "again" (func $greet)))`);

  test("one component's exports are another's imports, if their types agree", async () => {
    const { exports } = await instantiate(await fixture('greeter'));
    const second = await instantiate(await forwarder('(param "who" string) (result string)'), exports);
    expect(second.exports.again('you')).toBe('Hello, you');
    await expect(instantiate(await forwarder('(param "who" u8)'), exports)).rejects.toThrow(
      'greet is an export of another type',
    );
  });

  test('an instance that `implements` an interface is found by either name', async () => {
    const bytes = await wat(`(component
      (import "users" (implements "a:b/store") (instance $users (export "size" (func (result u32)))))
      (import "posts" (implements "a:b/store") (instance $posts (export "size" (func (result u32)))))
      (export "users" (instance $users)) (export "posts" (instance $posts)))`);
    const { exports } = await instantiate(bytes, { users: { size: () => 1 }, 'a:b/store': { size: () => 2 } });
    expect([exports.users.size(), exports.posts.size()]).toEqual([1, 2]);
  });

  test('core modules are imported and exported', async () => {
    const engine = new Engine();
    const component = await Component.compile(
      engine,
      await wat(`(component
        (import "inner" (core module $inner (export "f" (func (result i32)))))
        (core module $own (func (export "g") (result i32) (i32.const 2)))
        (core instance $i (instantiate $inner))
        (func (export "f") (result u32) (canon lift (core func $i "f")))
        (export "own" (core module $own)))`),
    );
    const inner = (type) =>
      wat(`(module (func (export "f") (result ${type}) (${type}.const 1)))`).then((it) => Module.compile(engine, it));
    const instance = await component.instantiate(new Store(engine), { inner: await inner('i32') });
    expect(instance.exports.f()).toBe(1);
    expect(instance.getModule('own')).toBeInstanceOf(Module);
    expect((await instantiate(instance.getModule('own'))).exports.g()).toBe(2);
    await expect(component.instantiate(new Store(engine), { inner: await inner('i64') })).rejects.toThrow(
      'the export "f" must be',
    );
  });

  test('where one core module needs a software backend, all run there', async () => {
    const instance = await instantiate(
      await wat(`(component
        (core module $a (memory (export "m") 1) (data (i32.const 0) "*"))
        (core module $b (import "a" "m" (memory 1)) (memory 1 (pagesize 1)) (func (export "f") (result i32) (i32.load8_u (i32.const 0))))
        (core instance $a (instantiate $a)) (core instance $b (instantiate $b (with "a" (instance $a))))
        (func (export "f") (result u32) (canon lift (core func $b "f"))))`),
    );
    expect([instance.backend, instance.exports.f()]).toEqual(['js', 42]);
  });
});

describe('Component', () => {
  const engine = new Engine();
  const compiled = fixture('calls').then((bytes) => Component.compile(engine, bytes));

  test('reflects its types', async () => {
    const component = await compiled;
    expect(component.imports).toEqual([]);
    const api = component.getExportIndex('test:calls/api');
    expect(component.getExportIndex('mirror', api)).toMatchObject({
      path: ['test:calls/api', 'mirror'],
      type: { kind: 'func', async: false, params: [{ name: 'point', type: { kind: 'record', name: 'point' } }] },
    });
    expect(component.getExportIndex('nothing', api)).toBeUndefined();
  });

  test('finds exports by name or index, in each prepared instance', async () => {
    const component = await compiled;
    const index = component.getExportIndex('test:calls/api#double');
    const prepared = component.prepare();
    const [a, b] = await Promise.all([0, 1].map(() => prepared.instantiate(new Store(engine))));
    expect([a.getFunc(index)(2), b.getFunc('double', 'api')(3), a.getExport('api').double(4)]).toEqual([4, 6, 8]);
    expect(a.getResource('api#counter')).toBe(a.exports.api.Counter);
    expect(a.getResource('api#counter')).not.toBe(b.getResource('api#counter'));
    expect(a.getFunc('api#[method]counter.add')(new a.exports.api.Counter(1), 2)).toBe(3);
    expect([a.getFunc('api'), a.getModule(index), a.getExport('nothing')]).toEqual([undefined, undefined, undefined]);
  });

  test('getTypedFunc checks the signature', async () => {
    const instance = instantiateSync(await compiled);
    expect(instance.getTypedFunc('api#echo-bytes', ['list<u8>'], 'list<u8>')([1])).toEqual(new Uint8Array([1]));
    expect(instance.getTypedFunc('api#mirror', ['record'], ['record { x: f64, y: f64, id: u32 }'])).toBeDefined();
    expect(() => instance.getTypedFunc('api#double', ['s32'], 'u32')).toThrow(
      '"api#double" is (u32) -> (u32), not (s32) -> (u32)',
    );
  });

  test('refuses what is not a component', async () => {
    await expect(Component.compile(engine, await wat('(module)'))).rejects.toThrow(
      'expected a component, found a core module',
    );
    expect(await Component.validate((await fixture('calls')).subarray(0, 100))).toBe(false);
    expect(await Component.validate(await fixture('calls'))).toBe(true);
  });

  test('says what is wrong with a call of its own', async () => {
    const component = await compiled;
    await expect(Component.compile(await fixture('calls'))).rejects.toThrow('takes an Engine');
    await expect(component.instantiate({})).rejects.toMatchObject({ code: 'EngineMismatch' });
    await expect(component.instantiate(new Store(engine), {}, { fuel: 1 })).rejects.toThrow('`fuel`');
    const instance = instantiateSync(component);
    expect(() => instance.getFunc(undefined)).toThrow('by its name');
    expect(() => instance.getTypedFunc('api#double')).toThrow('is (u32) -> (u32), not () -> ()');
    for (const name of ['snapshot', 'restore', 'reset'])
      expect(() => instance[name]()).toThrow('needs the option `snapshots`');
  });

  test("tells the store's call hook of each crossing", async () => {
    const seen = [];
    const { relay } = await toolbox({}, { callHook: (event) => seen.push(event) });
    seen.length = 0;
    relay();
    expect(seen).toEqual(['CallingWasm', 'CallingHost', 'ReturningFromHost', 'ReturningFromWasm']);
  });
});
