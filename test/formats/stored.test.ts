// What the second release stored: serialised modules and components, and snapshots of format 2. In library-v2.zip,
// store.js says how each file of stored/ was made.
import { describe, expect, test } from 'vitest';
import { createPool, Engine, instantiate, Module, Snapshot } from 'wasmport';
import { Component } from 'wasmport/component';
import { manualClock, seededRandom } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { openRelease, thrownBy } from './releases.ts';

const { files, project, library } = openRelease('library-v2.zip');
const stored = (name) => files[`stored/${name}.bin`];
const snapshot = (name) => Snapshot.fromBytes(stored(name));
const text = (bytes) => new TextDecoder().decode(bytes);
const host = { log() {}, edit: (values) => values.reverse(), name: () => 'asked again' };

/** A clock on which every sleep ends at once. */
function hasty() {
  const clock = manualClock();
  return { ...clock, sleep: async (duration) => clock.sleepSync(duration) };
}

describe.each(['native', 'js', 'interpreter'])('on %s', (backend) => {
  const engine = new Engine({ backend, suspend: true });

  test('a job that sleeps goes on with its files, input, output, randomness and the rest of its sleep', async () => {
    const clock = hasty();
    const wasi = { clock, preopens: { '/host': hostDirectory(project.path('host')) } };
    using job = await instantiate(Module.deserialize(engine, stored('job-module')), {}, { wasi });
    await job.restore(snapshot('job-snapshot')).call;
    const [random, expected] = [seededRandom(1), new Uint8Array(4)];
    for (const at of [0, 2]) random(expected.subarray(at, at + 2));
    const { stdout, stderr, preopens } = job.wasi;
    expect([preopens['/'].readText('out'), text(stdout), [...stderr]]).toEqual(['abcd', 'wxyz', [...expected]]);
    expect(clock.wallTime()).toBe(1_600_000_000n);
  });

  test("a component that sleeps goes on with WASI's resources", async () => {
    const clock = hasty();
    using echo = await instantiate(Component.deserialize(engine, stored('echo-component')), {}, { wasi: { clock } });
    await echo.restore(snapshot('echo-snapshot')).call;
    expect([echo.wasi.preopens['/'].readText('out'), clock.wallTime()]).toEqual(['wxyz', 1_600_000_000n]);
  });

  test.each([
    ['a library', () => library.bound],
    ['a serialised module', () => Module.deserialize(engine, stored('bound-module'), { bindings: true })],
  ])('the wrappers of %s work, and finish their saved calls', async (_, source) => {
    using pool = await createPool(source(), { host }, { backend, size: 1 });
    using tenant = pool.acquire();
    const { exports } = tenant;
    const values = Int16Array.of(1, 2);
    exports.share(values);
    expect([[...values], exports.swap({ small: 1, wide: 2 })]).toEqual([[2, 1], { small: 2, wide: 1 }]);
    expect(await tenant.async.apply(async (value) => value + 1, 1)).toBe(2);
    expect(thrownBy(() => exports.crash('')).frames).toMatchObject([{ funcName: 'crash', offset: 1837 }]);
    expect(await tenant.restore(snapshot('bound-paused')).call).toBe('grün '.repeat(200));
    expect(await tenant.restore(snapshot('bound-waiting')).call).toBe('asked again');
    expect(exports.live()).toBe(0);
  });
});
