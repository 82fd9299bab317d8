import { Readable, Writable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { Engine, ExitError, instantiate, Linker, Module, Store, Trap } from 'wasmport';
import { manualClock, run, Wasi } from 'wasmport/wasi';
import { wat } from '../../../test/support/index.ts';
import { text, wasiText } from './guest.ts';

/** A command. `$say` writes "hi\n", `$cat` copies one descriptor to another, and `$sleep` takes milliseconds. */
const command = (body, more = '') =>
  wat(
    wasiText(`
      (data (i32.const 16) "\\18\\00\\00\\00\\03\\00\\00\\00hi\\0aout")
      (func $say (param $fd i32) (drop (call $fd_write (local.get $fd) (i32.const 16) (i32.const 1) (i32.const 8))))
      (func $cat (param $from i32) (param $to i32)
        (loop $next
          (i64.store (i32.const 0) (i64.const 0x4_00000100))
          (if (call $fd_read (local.get $from) (i32.const 0) (i32.const 1) (i32.const 4)) (then unreachable))
          (if (call $fd_write (local.get $to) (i32.const 0) (i32.const 1) (i32.const 8)) (then unreachable))
          (br_if $next (i32.load (i32.const 4)))))
      (func $sleep (param $ms i64)
        (i64.store (i32.const 88) (i64.mul (local.get $ms) (i64.const 1_000_000)))
        (if (call $poll_oneoff (i32.const 64) (i32.const 128) (i32.const 1) (i32.const 8)) (then unreachable)))
      (func $start (export "_start") ${body}) ${more}`),
  );

const cat = await command('(call $cat (i32.const 0) (i32.const 1))');
const sleeper = await command(
  '(call $say (i32.const 1)) (call $sleep (i64.const 3_600_000)) (call $say (i32.const 1))',
);
const spinner = await command('(call $say (i32.const 2)) (loop $again (br $again))');
const turn = () => new Promise((resolve) => setTimeout(resolve, 5));

describe.each(['native', 'js', 'interpreter'])('run on %s', (backend) => {
  it('gives the exit code, the output and the files', async () => {
    const program = await command(`
      (drop (call $path_open (i32.const 3) (i32.const 0) (i32.const 27) (i32.const 3) (i32.const 1)
        (i64.const 0x40) (i64.const 0) (i32.const 0) (i32.const 8)))
      (call $cat (i32.const 0) (i32.load (i32.const 8))) (call $say (i32.const 1)) (call $proc_exit (i32.const 300))`);
    const result = await run(program, { backend, stdin: 'the input', preopens: { '/': {} } });
    expect(result).toMatchObject({ exitCode: 300, backend, stderr: new Uint8Array() });
    expect([text(result.stdout), result.preopens['/'].readText('out')]).toEqual(['hi\n', 'the input']);
  });

  it.each([false, true])('does not let the guest catch its exit (suspend: %s)', async (suspend) => {
    const program = await command('try (call $proc_exit (i32.const 3)) catch_all (call $say (i32.const 1)) end');
    expect(await run(program, { backend, suspend })).toMatchObject({ exitCode: 3, stdout: new Uint8Array() });
  });

  it('serves a start function', async () => {
    const program = await command('(call $say (i32.const 1)) (call $proc_exit (i32.const 2))', '(start $start)');
    const { exitCode, stdout } = await run(program, { backend });
    expect([exitCode, text(stdout)]).toEqual([2, 'hi\n']);
  });

  it('applies fuel, deadlines and limits, and keeps the output with the trap', async () => {
    const trap = await run(spinner, { backend, fuel: 10_000 }).catch((error) => error);
    expect([trap instanceof Trap, trap.code, text(trap.stderr)]).toEqual([true, 'OutOfFuel', 'hi\n']);
    await expect(run(spinner, { backend, deadline: { ms: 10 } })).rejects.toMatchObject({ code: 'Interrupt' });
    const grower = await command('(call $proc_exit (i32.add (memory.grow (i32.const 10)) (i32.const 10)))');
    expect((await run(grower, { backend, limits: { memoryBytes: 1 << 18 } })).exitCode).toBe(9);
    expect((await run(cat, { backend, fuel: 1e6 })).fuelConsumed).toBeGreaterThan(0);
  });

  it.each(['', '(start $start)'])('gives a trap the fuel used and the files %s', async (start) => {
    const program = await command(
      `(drop (call $path_create_directory (i32.const 3) (i32.const 27) (i32.const 3))) (loop $again (br $again))`,
      start,
    );
    const trap = await run(program, { backend, fuel: 5000, preopens: { '/': {} } }).catch((error) => error);
    expect([trap.code, trap.fuelConsumed, trap.preopens['/'].readDirectory()]).toEqual(['OutOfFuel', 5000, ['out']]);
  });

  it('pauses a sleep until its clock is ticked', async () => {
    const [clock, lines] = [manualClock(), []];
    const sleep = vi.spyOn(clock, 'sleep');
    const running = run(sleeper, { backend, suspend: true, clock, stdout: (line) => lines.push(line) });
    // A slice may end between the first line and the sleep, which would then start after the ticks.
    await vi.waitFor(() => expect(sleep).toHaveBeenCalled(), { timeout: 30_000 });
    clock.tick(3_599_999);
    await turn();
    expect(lines).toEqual(['hi']);
    clock.tick(1);
    expect([(await running).stdout, lines]).toEqual([undefined, ['hi', 'hi']]);
  });

  it('holds a dialogue over web streams', async () => {
    const [input, output] = [new TransformStream(), new TransformStream()];
    const running = run(cat, { backend, suspend: true, stdin: input.readable, stdout: output.writable });
    const [writer, reader] = [input.writable.getWriter(), output.readable.getReader()];
    for (const word of ['one', 'two']) {
      await writer.write(word);
      expect(text((await reader.read()).value)).toBe(word);
    }
    await writer.close();
    expect([(await running).exitCode, (await reader.read()).done]).toEqual([0, true]);
  });
});

describe('run', () => {
  it.each([false, true])('takes every kind of input (suspend: %s)', async (suspend) => {
    const pieces = ['str', new Uint8Array(), Buffer.from('eamed')];
    for (const stdin of [
      new Blob(pieces),
      new Blob(pieces).stream(),
      Readable.from(pieces),
      Buffer.from('xstreamed').subarray(1),
    ]) {
      expect(text((await run(cat, { stdin, suspend })).stdout)).toBe('streamed');
    }
  });

  it.each([false, true])('interrupts a wait at the deadline (suspend: %s)', async (suspend) => {
    const options = { suspend, deadline: { ms: 30 } };
    await expect(run(sleeper, options)).rejects.toMatchObject({ code: 'Interrupt' });
    for (const stdin of [new ReadableStream(), () => '']) {
      await expect(run(cat, { ...options, stdin })).rejects.toMatchObject({ code: 'Interrupt' });
    }
  });

  it.each([false, true])('rejects with the failure of a stream (suspend: %s)', async (suspend) => {
    const failure = new Error('broken');
    const fail = () => Promise.reject(failure);
    await expect(run(cat, { suspend, stdin: new ReadableStream({ pull: fail }) })).rejects.toBe(failure);
    await expect(run(cat, { suspend, stdin: 'x', stdout: new WritableStream({ write: fail }) })).rejects.toBe(failure);
  });

  it('waits for a slow sink', async () => {
    const events = [];
    const write = (bytes) => (events.push(text(bytes)), turn().then(() => events.push('done')));
    await run(cat, { suspend: true, stdin: 'fourmore', stdout: { write } });
    expect(events).toEqual(['four', 'done', 'more', 'done']);
  });

  it('waits for a Node stream that is full, and for a line callback that is async', async () => {
    const queued = [];
    const write = (_bytes, _encoding, done) => (queued.push(stdout.writableLength), setImmediate(done));
    const stdout = new Writable({ highWaterMark: 8, write });
    await run(cat, { suspend: true, stdin: 'x'.repeat(40), stdout });
    expect([queued.length, Math.max(...queued), stdout.writableLength]).toEqual([10, 4, 0]);

    const lines = [];
    await run(cat, { stdin: 'a\nb', stdout: (line) => turn().then(() => lines.push(line)) });
    expect(lines).toEqual(['a', 'b']);
  });

  it('waits for the last write to a Node stream that is not full, and reports its failure', async () => {
    const write = (_bytes, _encoding, done) => setTimeout(done, 20, new Error('disk full'));
    const stdout = new Writable({ write }).on('error', () => {});
    await expect(run(cat, { stdin: 'x', stdout })).rejects.toThrow('disk full');

    const corked = new Writable({ write });
    corked.cork();
    await run(cat, { stdin: 'x', stdout: corked });
    expect(corked.writableLength).toBe(1);
  });

  it('rejects with the failure of a Node stream or of an async line callback', async () => {
    await expect(run(cat, { stdin: 'x', stdout: new Writable().destroy() })).rejects.toThrow('destroyed');
    await expect(run(cat, { stdin: 'x\n', stdout: () => Promise.reject(new Error('full')) })).rejects.toThrow('full');
  });

  it('gives up on a sink that never finishes, at the deadline or the signal', async () => {
    const stuck = { stdin: 'x', stdout: { write: () => new Promise(() => {}) } };
    await expect(run(cat, { ...stuck, deadline: { ms: 30 } })).rejects.toMatchObject({ code: 'Interrupt' });
    await expect(run(cat, { ...stuck, signal: AbortSignal.timeout(30) })).rejects.toThrow('timeout');
  });

  it('leaves a deadline that passes during a wait to its `onExpire`', async () => {
    const napper = await command('(call $sleep (i64.const 60)) (call $say (i32.const 1))');
    for (const [suspend, onExpire] of [
      [true, 'pause'],
      [true, () => ({ ms: 5 })],
      [false, () => ({ ms: 5 })],
    ]) {
      expect(text((await run(napper, { suspend, deadline: { ms: 30, onExpire } })).stdout)).toBe('hi\n');
    }
    await expect(run(sleeper, { deadline: { ms: 30, onExpire() {} } })).rejects.toMatchObject({ code: 'Interrupt' });
  });

  it('reads ahead from a source that fills one buffer again and again', async () => {
    async function* letters() {
      const buffer = new Uint8Array(1);
      for (buffer[0] of Buffer.from('abc')) yield buffer;
    }
    expect(text((await run(cat, { stdin: letters() })).stdout)).toBe('abc');
  });

  it('lets the event loop turn at sched_yield', async () => {
    const events = [];
    const stdout = (line) => (events.push(line), setImmediate(() => events.push('turn')));
    await run(await command('(call $say (i32.const 1)) (drop (call $sched_yield)) (call $say (i32.const 1))'), {
      suspend: true,
      stdout,
    });
    expect(events.slice(0, 3)).toEqual(['hi', 'turn', 'hi']);
  });

  it.each([sleeper, spinner])('ends at a signal %#', async (program) => {
    await expect(run(program, { suspend: true, signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  it("takes more imports, which may replace WASI's", async () => {
    const program = await command('(call $proc_exit (call $sched_yield))');
    expect((await run(program, { imports: { wasi_snapshot_preview1: { sched_yield: () => 42 } } })).exitCode).toBe(42);
  });

  it('refuses a reactor, a wrong signature and an unknown option by name', async () => {
    await expect(run(await wat(wasiText('')))).rejects.toMatchObject({ code: 'NotACommand' });
    const wrong = await wat(
      '(module (import "wasi_snapshot_preview1" "fd_seek" (func (param i32 i32 i32 i32) (result i32))))',
    );
    await expect(run(wrong)).rejects.toMatchObject({ name: 'LinkError', message: expect.stringContaining('fd_seek') });
    await expect(run(cat, { preopen: {} })).rejects.toThrow('`preopen`');
    await expect(run(cat, ['cat'])).rejects.toThrow('must be an object');
    await expect(run(cat, { signal: new AbortController() })).rejects.toThrow('must be an AbortSignal');
  });
});

describe('Wasi', () => {
  it('serves a reactor through a Linker, whose exit is an ExitError', async () => {
    const engine = new Engine();
    const reactor = await command(
      '',
      '(func (export "_initialize") (call $say (i32.const 1))) (func (export "quit") (call $proc_exit (i32.const 4)))',
    );
    using wasi = new Wasi();
    using store = new Store(engine);
    const instance = await wasi
      .addToLinker(new Linker(engine))
      .instantiate(store, await Module.compile(engine, reactor));
    wasi.initialize(instance);
    expect([text(wasi.stdout), wasi.start(instance)]).toEqual(['hi\n', 0]);
    expect(() => instance.exports.quit()).toThrow(ExitError);
  });

  it('leaves the input to the next call when a paused read is abandoned', async () => {
    const { readable, writable } = new TransformStream();
    using wasi = new Wasi({ stdin: readable });
    using instance = await instantiate(cat, wasi.imports, { suspend: true });
    const abandoned = instance.async._start();
    abandoned.resume({ fuel: 1e6 });
    abandoned.dispose();
    await new Blob(['kept']).stream().pipeTo(writable, { preventClose: true });
    await turn();
    void writable.close();
    await instance.async._start();
    expect(text(wasi.stdout)).toBe('kept');
  });
});
