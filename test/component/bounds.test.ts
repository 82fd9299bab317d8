import { describe, expect, test } from 'vitest';
import { instantiate } from 'wasmport';
import { wat } from '../support/index.ts';
import { BACKENDS, thrownBy } from './support.ts';

/** A component whose export `run(count)` repeats `body`. Each of `builtins` is `name: [canon, signature]`. */
function repeating(builtins, body, { outer = '', inner = '', type = '' } = {}) {
  const each = (print) =>
    Object.entries(builtins)
      .map(([name, [canon, signature = '']]) => print(name, canon, signature))
      .join('\n');
  return wat(`(component
    (core module $items (memory (export "m") 16) (table (export "t") 1 funcref))
    (core instance $items (instantiate $items))
    (alias core export $items "m" (core memory $m)) (alias core export $items "t" (core table $t))
    ${outer}
    ${each((name, canon) => `(core func $${name} (canon ${canon}))`)}
    (core module $main
      (import "items" "m" (memory 16)) (import "items" "t" (table 1 funcref))
      ${each((name, _, signature) => `(import "" "${name}" (func $${name} ${signature}))`)}
      ${inner}
      (func (export "run") (param $count i32) (local $i i32)
        (loop $next ${body}
          (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $count))))))
    (core instance $main (instantiate $main (with "items" (instance $items))
      (with "" (instance ${each((name) => `(export "${name}" (func $${name}))`)}))))
    (func (export "run") ${type} (param "count" u32) (canon lift (core func $main "run"))))`);
}

const RESOURCE = { outer: '(type $r (resource (rep i32)))' };
const NEW_RESOURCE = { new: ['resource.new $r', '(param i32) (result i32)'] };
const NEW_THREAD = { new: ['thread.new-indirect $start $t', '(param i32 i32) (result i32)'] };
const THREAD_TYPE = '(core type $start (func (param i32)))';
const ERROR_CONTEXT = {
  new: ['error-context.new (memory $m)', '(param i32 i32) (result i32)'],
  drop: ['error-context.drop', '(param i32)'],
};
const never = () => new Promise(() => {});

describe('what a guest makes the host keep counts against `maxHandles`', () => {
  test.each([
    ['resources', 1000, () => repeating(NEW_RESOURCE, '(drop (call $new (i32.const 0)))', RESOURCE)],
    ['waitable sets', 990, () => repeating({ new: ['waitable-set.new', '(result i32)'] }, '(drop (call $new))')],
    ['error contexts', 990, () => repeating(ERROR_CONTEXT, '(drop (call $new (i32.const 0) (i32.const 0)))')],
    [
      'streams',
      240,
      () =>
        repeating({ new: ['stream.new $s', '(result i64)'] }, '(drop (call $new))', { outer: '(type $s (stream u8))' }),
    ],
    [
      'streams that the host was given',
      60,
      () =>
        repeating(
          { new: ['stream.new $s', '(result i64)'], give: ['lower (func $host)', '(param i32)'] },
          '(call $give (i32.wrap_i64 (call $new)))',
          { outer: '(type $s (stream u8)) (import "host" (func $host (param "s" $s)))' },
        ),
    ],
    [
      'subtasks',
      45,
      () =>
        repeating({ call: ['lower (func $host) async', '(result i32)'] }, '(drop (call $call))', {
          outer: '(import "wait" (func $host async))',
        }),
    ],
    [
      'threads',
      60,
      () =>
        repeating(NEW_THREAD, '(drop (call $new (i32.const 0) (i32.const 0)))', {
          outer: THREAD_TYPE,
          inner: '(func $start (param i32)) (elem (i32.const 0) $start)',
        }),
    ],
    [
      'the stacks of blocked threads',
      4,
      () =>
        repeating(
          {
            ...NEW_THREAD,
            switch: ['thread.yield-then-resume', '(param i32) (result i32)'],
            suspend: ['thread.suspend', '(result i32)'],
          },
          '(drop (call $switch (call $new (i32.const 0) (i32.const 300))))',
          {
            outer: THREAD_TYPE,
            inner: `(elem (i32.const 0) $deep) (func $deep (param i32)
              (if (local.get 0) (then (call $deep (i32.sub (local.get 0) (i32.const 1)))) (else (drop (call $suspend)))))`,
          },
        ),
    ],
  ])('%s', async (_, fits, make) => {
    const { exports } = await instantiate(await make(), { host() {}, wait: never }, { maxHandles: 1000 });
    exports.run(fits);
    const error = thrownBy(() => exports.run(Math.ceil(fits / 2)));
    expect(error).toMatchObject({
      name: 'LimitError',
      code: 'HandleLimit',
      message: expect.stringContaining('maxHandles'),
    });
  });

  test('what is dropped makes room', async () => {
    const bytes = await repeating(
      { ...NEW_RESOURCE, drop: ['resource.drop $r', '(param i32)'] },
      '(call $drop (call $new (i32.const 0)))',
      RESOURCE,
    );
    expect((await instantiate(bytes, {}, { maxHandles: 1 })).exports.run(100)).toBeUndefined();
  });

  test('the default is a million', async () => {
    const { exports } = await instantiate(await repeating(NEW_RESOURCE, '(drop (call $new (i32.const 0)))', RESOURCE));
    exports.run(1_000_000);
    expect(thrownBy(() => exports.run(1)).code).toBe('HandleLimit');
  });

  test('the option is checked', async () => {
    await expect(instantiate(await wat('(component)'), {}, { maxHandles: '5' })).rejects.toThrow(
      '`maxHandles` is a number',
    );
  });
});

describe('lifted data that the host keeps counts against `maxLiftBytes`', () => {
  const make = '(call $new (i32.const 0) (i32.const 400))';

  test('the messages of error contexts, until they are dropped', async () => {
    const start = async (body) =>
      (await instantiate(await repeating(ERROR_CONTEXT, body), {}, { maxLiftBytes: 1000 })).exports;
    (await start(`(call $drop ${make})`)).run(10);
    const { run } = await start(`(drop ${make})`);
    run(2);
    expect(thrownBy(() => run(1)).code).toBe('LiftLimit');
  });

  test('the arguments of host calls, until they end', async () => {
    const bytes = await repeating(
      { new: ['lower (func $host) async (memory $m)', '(param i32 i32) (result i32)'] },
      `(drop ${make})`,
      { outer: '(import "host" (func $host async (param "text" string)))' },
    );
    const { exports } = await instantiate(bytes, { host: async () => {} }, { maxLiftBytes: 1000 });
    exports.run(2);
    await new Promise((done) => setTimeout(done));
    exports.run(2);
    expect(thrownBy(() => exports.run(1)).code).toBe('LiftLimit');
  });

  test('each object that a byte is lifted to', async () => {
    const nested = Array.from({ length: 50 }, (_, i) => `(type $t${i + 1} (tuple $t${i}))`).join(' ');
    const bytes = await repeating(
      { give: ['lower (func $host) (memory $m)', '(param i32 i32)'] },
      '(call $give (i32.const 0) (local.get $count)) (return)',
      { outer: `(type $t0 u8) ${nested} (import "host" (func $host (param "all" (list $t50))))` },
    );
    const { exports } = await instantiate(bytes, { host() {} }, { maxLiftBytes: 10_000 });
    exports.run(10);
    expect(thrownBy(() => exports.run(20)).code).toBe('LiftLimit');
  });
});

describe.each(BACKENDS)('on %s', (backend) => {
  test('no host function runs once the deadline has passed', async () => {
    const bytes = await repeating({ call: ['lower (func $host)'] }, '(call $call) (call $call)', {
      outer: '(import "host" (func $host))',
    });
    let calls = 0;
    const host = () => ++calls === 3 && instance.store.engine.incrementEpoch();
    const instance = await instantiate(bytes, { host }, { backend, deadline: { ticks: 1 } });
    expect([thrownBy(() => instance.exports.run(1e9)).code, calls]).toEqual(['Interrupt', 3]);
  });

  test.each([
    ['OutOfFuel', { fuel: 1000 }],
    ['Interrupt', { deadline: { ms: 20 } }],
  ])('a callback that only yields ends with %s', async (code, options) => {
    const bytes = await wat(`(component
      (core module $m (func (export "run") (result i32) (i32.const 1))
        (func (export "callback") (param i32 i32 i32) (result i32) (i32.const 1)))
      (core instance $i (instantiate $m))
      (func (export "run") async (canon lift (core func $i "run") async (callback (core func $i "callback")))))`);
    const { exports } = await instantiate(bytes, {}, { backend, ...options });
    await expect(exports.run()).rejects.toMatchObject({ code });
  });

  test("a trap leaves the call depth of the store's other instances as it was", async () => {
    const bytes = await wat(`(component
      (core module $m (func $deep (export "deep") (param i32 i32)
        (if (local.get 0) (then (call $deep (i32.sub (local.get 0) (i32.const 1)) (local.get 1)))
          (else (if (local.get 1) (then unreachable))))))
      (core instance $i (instantiate $m))
      (func (export "deep") (param "depth" u32) (param "traps" bool) (canon lift (core func $i "deep"))))`);
    const first = await instantiate(bytes, {}, { backend, maxCallDepth: 100 });
    const second = await instantiate(bytes, {}, { store: first.store });
    expect(thrownBy(() => first.exports.deep(90, true)).code).toBe('UnreachableCodeReached');
    expect(second.exports.deep(90, false)).toBeUndefined();
  });
});
