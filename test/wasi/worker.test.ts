import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { manualClock, memoryDirectory, seededRandom, Wasi, zipDirectory } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { spawn } from '../../dist/load/worker.js';
import { hostFolder, text, wasiText } from '../../packages/wasi/test/guest.ts';
import { wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';

/** `_start` echoes a piece of its input, and copies `in` of its first directory to `out` of its second. */
const program = await wat(
  wasiText(`
    (data (i32.const 16) "inout")
    (func $copy (param $from i32) (param $to i32)
      (i64.store (i32.const 0) (i64.const 0x40_00000100))
      (if (call $fd_read (local.get $from) (i32.const 0) (i32.const 1) (i32.const 4)) (then unreachable))
      (if (local.tee $to (call $fd_write (local.get $to) (i32.const 0) (i32.const 1) (i32.const 8)))
        (then (call $proc_exit (local.get $to)))))
    (func $open (param $fd i32) (param $name i32) (param $length i32) (param $flags i32) (param $rights i64) (result i32)
      (if (call $path_open (local.get $fd) (i32.const 0) (local.get $name) (local.get $length) (local.get $flags)
        (local.get $rights) (i64.const 0) (i32.const 0) (i32.const 8)) (then unreachable))
      (i32.load (i32.const 8)))
    (func (export "roll") (result i64) (drop (call $random_get (i32.const 0) (i32.const 8))) (i64.load (i32.const 0)))
    (func (export "_start")
      (call $copy (i32.const 0) (i32.const 1))
      (call $copy (call $open (i32.const 3) (i32.const 16) (i32.const 2) (i32.const 0) (i64.const 2))
        (call $open (i32.const 4) (i32.const 18) (i32.const 3) (i32.const 1) (i64.const 64))))`),
);

describe('spawn with `wasi`', () => {
  it.each(['native', 'js', 'interpreter'])(
    'keeps output and files, and saves and resets them, on %s',
    async (backend) => {
      const preopens = {
        '/a': zipDirectory(zipSync({ in: Buffer.from('zipped') })),
        '/b': memoryDirectory({}, { quota: 4 }),
      };
      using remote = await spawn(
        program,
        {},
        { backend, snapshots: true, wasi: { stdin: 'echo', preopens, random: seededRandom(0) } },
      );
      const look = async () => {
        const root = (await remote.wasi.getPreopens())['/b'];
        return [text(remote.wasi.stdout), root.exists('out') && root.readText('out')];
      };
      await remote.exports._start();
      expect([await look(), await remote.exports.roll()]).toEqual([
        ['echo', 'zipp'],
        BigInt.asIntN(64, 0xe220a8397b1dcdafn),
      ]);
      const snapshot = await remote.snapshot();
      await remote.reset();
      expect(await look()).toEqual(['', false]);
      await remote.restore(snapshot);
      expect(await look()).toEqual(['echo', 'zipp']);
    },
  );

  it.each([1, 2])("uses this thread's streams, and a directory of the host (preview %i)", async (preview) => {
    const [folder, lines] = [hostFolder(), []];
    const preopens = { '/a': { in: 'copied' }, '/b': hostDirectory(folder) };
    const wasi = { stdin: new Blob(['one\ntwo']), stdout: (line) => lines.push(line), preopens };
    const remote = await spawn(preview === 1 ? program : await adapt(program), {}, { wasi });
    await (preview === 1 ? remote.exports._start() : remote.exports.run.run());
    expect([[...lines], readFileSync(join(folder, 'out'), 'utf8'), remote.wasi.stdout]).toEqual([
      ['one'],
      'copied',
      undefined,
    ]);
    remote.terminate();
    expect(lines).toEqual(['one', 'two']);
  });

  it("gives the guest its sink's errno, and the caller its exit", async () => {
    const write = () => {
      throw Object.assign(new Error(), { code: 'EPIPE' });
    };
    using remote = await spawn(
      program,
      {},
      { wasi: { stdin: () => 'more', stdout: { write }, preopens: { a: { in: '' }, b: {} } } },
    );
    await remote.exports._start();
    await expect(remote.exports._start()).rejects.toMatchObject({ name: 'ExitError', exitCode: 64 });
  });

  it('refuses by name what cannot be sent', async () => {
    for (const [wasi, name] of [
      [{ clock: manualClock() }, '`clock`'],
      [{ random() {} }, '`random`'],
      [{ fetch }, '`fetch`'],
      [{ preopens: { '/': { lookup() {} } } }, 'Directory'],
    ]) {
      await expect(spawn(program, {}, { wasi })).rejects.toMatchObject({
        code: 'NotTransferable',
        message: expect.stringContaining(name),
      });
    }
    await expect(spawn(program, new Wasi().imports)).rejects.toThrow('the option `wasi`');
  });
});
