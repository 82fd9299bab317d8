// Components made with the preview 1 adapter, which holds descriptors, streams and pollables between its calls.
import { describe, expect, it, onTestFinished } from 'vitest';
import { createPool, instantiate, Snapshot } from 'wasmport';
import { manualClock, run, Wasi } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { hostFolder, text, wasiText } from '../../packages/wasi/test/guest.ts';
import { wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';

/** Opens `in` and `out`, and then twice: copies two bytes from one to the other, echoes two of its input, and sleeps. */
const job = await wat(
  wasiText(`
    (data (i32.const 16) "inout")
    (func $open (param $name i32) (param $length i32) (param $flags i32) (param $rights i64) (result i32)
      (if (call $path_open (i32.const 3) (i32.const 0) (local.get $name) (local.get $length) (local.get $flags)
        (local.get $rights) (i64.const 0) (i32.const 0) (i32.const 8)) (then unreachable))
      (i32.load (i32.const 8)))
    (func $copy (param $from i32) (param $to i32)
      (i64.store (i32.const 0) (i64.const 0x2_00000100))
      (if (call $fd_read (local.get $from) (i32.const 0) (i32.const 1) (i32.const 4)) (then unreachable))
      (if (call $fd_write (local.get $to) (i32.const 0) (i32.const 1) (i32.const 8)) (then unreachable)))
    (func $step (param $in i32) (param $out i32)
      (call $copy (local.get $in) (local.get $out))
      (call $copy (i32.const 0) (i32.const 1))
      (i32.store (i32.const 80) (i32.const 1))
      (i64.store (i32.const 88) (i64.const 1_000_000_000))
      (if (call $poll_oneoff (i32.const 64) (i32.const 128) (i32.const 1) (i32.const 8)) (then unreachable)))
    (func (export "_start") (local $in i32) (local $out i32)
      (local.set $in (call $open (i32.const 16) (i32.const 2) (i32.const 0) (i64.const 2)))
      (local.set $out (call $open (i32.const 18) (i32.const 3) (i32.const 1) (i64.const 64)))
      (call $step (local.get $in) (local.get $out))
      (call $step (local.get $in) (local.get $out)))`),
).then(adapt);

/** A clock on which every sleep ends at once. */
function hasty() {
  const clock = manualClock();
  return { ...clock, sleep: async (duration) => clock.sleepSync(duration) };
}

async function start(wasi, backend?) {
  const instance = await instantiate(job, {}, { suspend: true, wasi, backend });
  onTestFinished(() => instance.dispose());
  return instance;
}

/** Runs the job until it waits, and saves it. */
function saved(instance) {
  instance.async.run.run().resume({ fuel: 1e9 });
  return Snapshot.fromBytes(instance.snapshot().toBytes());
}

describe('a component with `wasi`', () => {
  it.each([
    ['native', 'js'],
    ['js', 'interpreter'],
    ['interpreter', 'native'],
  ])('is saved in a sleep on %s, and sleeps the rest on %s', async (from, to) => {
    const [early, late] = [manualClock(), hasty()];
    const first = await start({ clock: early, stdin: 'wxyz', preopens: { '/': { in: 'abcd' } } }, from);
    saved(first);
    early.tick(400);
    const second = await start({ clock: late }, to);
    await second.restore(Snapshot.fromBytes(first.snapshot().toBytes())).call;
    const { stdout, preopens } = second.wasi;
    expect([text(stdout), preopens['/'].readText('out'), late.wallTime()]).toEqual(['wxyz', 'abcd', 1_600_000_000n]);
  });

  it('is saved while it waits for input, with files of the host', async () => {
    const preopens = { '/': hostDirectory(hostFolder({ in: 'abcd' })) };
    const snapshot = saved(await start({ stdin: new ReadableStream(), preopens }));
    const second = await start({ clock: hasty(), stdin: 'wxyz', preopens });
    await second.restore(snapshot).call;
    expect([text(second.wasi.stdout), preopens['/'].lookup('out').stat().size]).toEqual(['wxyz', 4n]);
  });

  it('is saved while it waits for a sink, and writes nothing twice', async () => {
    const written = [];
    const write = (bytes) => (written.push(text(bytes)), new Promise(() => {}));
    const snapshot = saved(await start({ stdin: 'wxyz', stdout: { write }, preopens: { '/': { in: '' } } }));
    const second = await start({ clock: hasty(), stdout: { write: (bytes) => void written.push(text(bytes)) } });
    await second.restore(snapshot).call;
    expect(written).toEqual(['wx', 'yz']);
  });

  it('is reset with its files', async () => {
    const instance = await start({ clock: hasty(), stdin: 'wxyz', preopens: { '/': { in: 'abcd' } }, maxOpenFiles: 2 });
    for (let round = 0; round < 2; round++) {
      await instance.async.run.run();
      expect(text(instance.wasi.stdout)).toBe('wxyz');
      instance.reset();
      expect(instance.wasi.preopens['/'].readDirectory()).toEqual(['in']);
    }
  });

  it("serves a pool's tenants apart", async () => {
    using pool = await createPool(
      job,
      {},
      { size: 1, wasi: { clock: manualClock(), preopens: { '/': { in: 'pool' } } } },
    );
    const results = [{ stdin: 'one', preopens: { '/': { in: 'mine' } } }, { stdin: 'two' }].map((wasi) => {
      using tenant = pool.acquire({ wasi });
      tenant.exports.run.run();
      return tenant.wasi;
    });
    expect(results.map(({ stdout, preopens }) => [text(stdout), preopens['/'].readText('out')])).toEqual([
      ['one', 'mine'],
      ['two', 'pool'],
    ]);
  });
});

it('a component is not saved with files of a Wasi that was linked by hand', async () => {
  using wasi = new Wasi({ clock: manualClock(), preopens: { '/': { in: '' } } });
  using instance = await instantiate(job, await wasi.preview2(), { suspend: true });
  expect(() => saved(instance)).toThrow(/"in" open through a Wasi that was linked by hand/);
});

it("a trap in a component's start function tells its fuel", async () => {
  const spinner = wat(
    '(component (core module $m (func $s (loop (br 0))) (start $s)) (core instance (instantiate $m)))',
  );
  await expect(run(spinner, { fuel: 500 })).rejects.toMatchObject({ code: 'OutOfFuel', fuelConsumed: 500 });
});
