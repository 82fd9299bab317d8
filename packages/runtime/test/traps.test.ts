import { expect, it } from 'vitest';
import { attempt, ExitError, framesOf, instantiate, Trap } from 'wasmport';
import { parseWat } from 'wasmport/wat';
import { expectError, onEachBackend, rejection, thrown, wat } from './support.ts';
import { TRAP_CASES, trapModule } from './trap-cases.ts';

const names = (frames) => frames.map((frame) => frame.funcName ?? frame.funcIndex);

const CALLS_HOST = `(module (import "e" "host" (func $host))
  (func $boom (export "boom") unreachable)
  (func $middle (call $host))
  (func $run (export "run") (call $middle))
  (func $guarded (export "guarded") (result i32) try (result i32) call $host i32.const 0 catch_all i32.const 1 end))`;

onEachBackend(({ backend, start }) => {
  it('gives each trap its code and frames', async () => {
    for (const [code, body, shared] of TRAP_CASES) {
      if (backend === 'native' && !WebAssembly.validate(await wat(trapModule(body)))) continue;
      const trap = thrown((await start(trapModule(body))).exports.f);
      expect(trap, body).toBeInstanceOf(Trap);
      expect([code, backend === 'native' && shared?.v8], body).toContain(trap.code);
      if (code === 'StackOverflow') expect(new Set(names(trap.frames))).toEqual(new Set(['inner']));
      else expect(names(trap.frames), body).toEqual(['inner', 1, 'outer']);
    }
  });

  it('places frames in the module as it was written, rewritten or not', async () => {
    const text = `(module (memory 1)\n(func $a (drop (memory.grow (i32.const 1)))\n  unreachable)\n(func $b (export "b")\n  (call $a)))`;
    const bytes = await parseWat(text);
    for (const options of [{}, { limits: true, snapshots: true }]) {
      const { frames, stack } = thrown((await instantiate(bytes, {}, { backend, ...options })).exports.b);
      expect(frames.map(({ funcIndex, funcName }) => [funcIndex, funcName])).toEqual([
        [0, 'a'],
        [1, 'b'],
      ]);
      if (frames[0].offset) expect(frames.map(({ offset }) => bytes[offset])).toEqual([0x00, 0x10]);
      expect([2, 3]).toContain(frames[0].source.line);
      expect(stack).toMatch(/^Trap: UnreachableCodeReached.*\n    at a \(.*:[23]\)/);
    }
  });

  it('keeps frames across host calls and stores', async () => {
    const inner = await start(
      '(module (func) (func $deep unreachable) (func $entry (export "f") (call $deep)))',
      {},
      { limits: true },
    );
    const outer = await start(CALLS_HOST, { e: { host: () => inner.exports.f() } });
    expect(names(thrown(outer.exports.run).frames)).toEqual(['deep', 'entry', 'middle', 'run']);
    const linked = await instantiate(await wat(CALLS_HOST), { e: { host: inner.exports.f } }, { store: inner.store });
    const { frames } = thrown(linked.exports.run);
    expect(frames.map(({ funcIndex, funcName }) => `${funcIndex} ${funcName}`)).toEqual([
      '1 deep',
      '2 entry',
      '2 middle',
      '3 run',
    ]);
  });

  it("passes on a host function's error as it is, with its frames", async () => {
    let action;
    const { exports } = await start(CALLS_HOST, { e: { host: () => action() } });
    const overflow = () => overflow() + 1;
    const errors = [
      new RangeError('Maximum call stack size exceeded'),
      thrown(overflow),
      thrown(() => new DataView(new ArrayBuffer(0)).getInt32(0)),
      new WebAssembly.RuntimeError('unreachable'),
      Object.freeze({ plain: true }),
    ];
    for (const error of errors) {
      action = () => {
        throw error;
      };
      expect(thrown(exports.run)).toBe(error);
      expect(names(framesOf(error))).toEqual(['middle', 'run']);
    }
    action = () => {
      throw 'text';
    };
    expect(thrown(exports.run)).toBe('text');
    expect(framesOf('text')).toEqual([]);
    expect(exports.guarded()).toBe(1);

    let depth = 0;
    action = () => (depth++ ? [].x.y : exports.run());
    expect(names(framesOf(thrown(exports.run)))).toEqual(['middle', 'run', 'middle', 'run']);
  });

  it('lets no guest catch a trap or an exit', async () => {
    let action;
    const { exports } = await start(CALLS_HOST, { e: { host: () => action() } });
    action = exports.boom;
    expect(names(thrown(exports.guarded).frames)).toEqual(['boom', 'guarded']);
    const exit = new ExitError(3);
    action = () => {
      throw exit;
    };
    expect(thrown(exports.guarded)).toBe(exit);
    action = () => {};
    expect(exports.guarded()).toBe(0);
  });

  it('survives endless recursion through the host', async () => {
    const { prepareStackTrace, stackTraceLimit } = Error;
    const { exports } = await start(CALLS_HOST, { e: { host: () => exports.run() } });
    expectError(thrown(exports.run), Trap, 'StackOverflow');
    expect([Error.prepareStackTrace, Error.stackTraceLimit]).toEqual([prepareStackTrace, stackTraceLimit]);
    expect(names(thrown(exports.boom).frames)).toEqual(['boom']);
  });

  it('traps in a start function and in a segment', async () => {
    expectError(await rejection(start('(module (func $s unreachable) (start $s))')), Trap, 'UnreachableCodeReached');
    expectError(await rejection(start('(module (memory 0) (data (i32.const 1) "x"))')), Trap, 'MemoryOutOfBounds');
    expectError(
      await rejection(start('(module (table 0 funcref) (func) (elem (i32.const 1) 0))')),
      Trap,
      'TableOutOfBounds',
    );
  });

  it('gives a trap as a value on request', async () => {
    const { exports } = await start(CALLS_HOST, { e: { host: () => [].x.y } });
    expect(attempt(exports.guarded)).toEqual({ ok: true, value: 1 });
    expect(attempt(exports.boom)).toMatchObject({ ok: false, trap: { code: 'UnreachableCodeReached' } });
    expect(await attempt(async () => exports.boom())).toMatchObject({ ok: false });
    expect(() => attempt(exports.run)).toThrow(TypeError);
  });

  it('keeps long stacks for the first calls of a function, and after a trap', async () => {
    const text = `(module (func $down (export "down") (param i32)
      (if (i32.eq (local.get 0) (i32.const 1)) (then unreachable))
      (if (local.get 0) (then (call $down (i32.sub (local.get 0) (i32.const 1)))))))`;
    const instance = await start(text, {}, { suspend: true });
    const depth = () => thrown(() => instance.exports.down(30)).frames.length;
    expect(depth()).toBe(30);
    for (let i = 0; i < 300; i++) instance.exports.down(0);
    expect([depth() > 3, depth(), thrown(() => instance.async.down(30).wait()).frames.length]).toEqual([true, 30, 30]);
  });
});
