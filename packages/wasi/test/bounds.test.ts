import { Writable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { memoryDirectory, run, symbolicLink, Wasi } from 'wasmport/wasi';
import { wat } from '../../../test/support/index.ts';
import { adapt } from '../../../test/wasi/adapt.mjs';
import { CREATE, TestGuest, wasiText, WRITE } from './guest.ts';

/** Fills 64 KiB with `byte`, and writes that `times` over in each call, until `calls` are made or one fails. */
const writer = (byte, times, calls = 1) =>
  wat(
    wasiText(`(func (export "_start") (local $at i32) (local $calls i32) (local $errno i32)
      (memory.fill (i32.const 65536) (i32.const ${byte}) (i32.const 65536))
      (loop (i64.store (local.get $at) (i64.const 0x10000_00010000))
        (br_if 0 (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 8192))))
      (loop
        (if (local.tee $errno (call $fd_write (i32.const 1) (i32.const 0) (i32.const ${times}) (i32.const 9000)))
          (then (call $proc_exit (local.get $errno))))
        (br_if 0 (i32.lt_u (local.tee $calls (i32.add (local.get $calls) (i32.const 1))) (i32.const ${calls})))))`),
  );
const [newlines, flood] = [await writer(10, 1), await writer(120, 1024, 1000)];
const ENOSPC = 51;

/** Options with a deadline that passes when `expire` is called, and not by any clock. */
function expiring() {
  let store;
  return {
    options: { deadline: { ms: 1e9 }, callHook: (_, given) => (store = given) },
    expire: () => store.setDeadline({ ms: 0 }),
  };
}

describe('one write', () => {
  it('moves no more than the memory holds, however its buffers overlap', async () => {
    expect((await run(await writer(120, 1024))).stdout.length).toBe(1 << 20);
  });

  it.each([false, true])('gives a line callback all of its lines (suspend: %s)', async (suspend) => {
    let lines = 0;
    await run(newlines, { suspend, stdout: () => void lines++ });
    expect(lines).toBe(65536);
  });

  it.each([false, true])('ends at the deadline (suspend: %s)', async (suspend) => {
    const { options, expire } = expiring();
    let lines = 0;
    const stdout = () => void (++lines === 1000 && expire());
    await expect(run(newlines, { ...options, suspend, stdout })).rejects.toMatchObject({ code: 'Interrupt' });
    expect(lines).toBeLessThan(1100);
  });

  it('lets other tasks run if it can pause', async () => {
    let [lines, linesAtTurn] = [0, 0];
    const stdout = () => void (lines++ === 0 && setImmediate(() => (linesAtTurn = lines)));
    await run(newlines, { suspend: true, stdout });
    expect(linesAtTurn).toBeGreaterThan(0);
    expect(linesAtTurn).toBeLessThan(5000);
  });

  it.each([1, 2])('waits for a busy line callback between its pieces (preview %i)', async (preview) => {
    let [lines, busy, mostBusy] = [0, 0, 0];
    const stdout = async () => {
      mostBusy = Math.max(mostBusy, ++busy);
      await Promise.resolve();
      lines++;
      busy--;
    };
    await run(preview === 1 ? newlines : await adapt(newlines), { suspend: true, stdout });
    expect([lines > 4000, mostBusy]).toEqual([true, 32]);
  });
});

describe('a sink that takes nothing', () => {
  const sinks = {
    'web stream': (count) =>
      new WritableStream({ write: () => new Promise(() => {}) }, { size: ({ length }) => (count(length), length) }),
    'Node stream': (count) =>
      new (class extends Writable {
        write = (bytes, done) => (count(bytes.length), super.write(bytes, done));
        _write() {}
      })(),
    object: (count) => ({ write: ({ length }) => (count(length), new Promise(() => {})) }),
  };

  it.each(Object.keys(sinks))('is queued only so much by a guest that cannot pause: %s', async (kind) => {
    let queued = 0;
    using wasi = new Wasi({ stdout: sinks[kind]((length) => (queued += length)), maxOutputBytes: 100 });
    const { instance } = await WebAssembly.instantiate(flood, wasi.imports);
    expect(wasi.start(instance)).toBe(ENOSPC);
    expect(Math.round(queued / 2 ** 20)).toBe(16);
  });

  it.each(Object.keys(sinks))('is given one piece by a guest that can: %s', async (kind) => {
    const controller = new AbortController();
    let queued = 0;
    const stdout = sinks[kind]((length) => ((queued += length), setImmediate(() => controller.abort())));
    await expect(run(flood, { suspend: true, stdout, signal: controller.signal })).rejects.toThrow('aborted');
    expect(queued).toBe(65536);
  });

  it('is not a Node stream that writes at once', async () => {
    let written = 0;
    const stdout = new Writable({ write: ({ length }, _, done) => ((written += length), done()) });
    const { exitCode } = await run(await writer(120, 16, 20), { stdout, maxOutputBytes: 100 });
    expect([exitCode, written]).toEqual([0, 20 << 20]);
  });
});

it('a large request for randomness ends at the deadline', async () => {
  const program = await wat(
    wasiText(`(func (export "_start")
      (drop (memory.grow (i32.const 254))) (drop (call $random_get (i32.const 0) (i32.const 0x1000000))))`),
  );
  const { options, expire } = expiring();
  let given = 0;
  const random = ({ length }) => ((given += length), expire());
  await expect(run(program, { ...options, random })).rejects.toMatchObject({ code: 'Interrupt' });
  expect(given).toBeLessThan(1 << 20);
});

it('links do not multiply the names that one path may have', () => {
  const detour = 'd/../'.repeat(800);
  const links = { one: `${detour}file`, two: `${detour}one`, three: `${detour}two` };
  const tree = Object.fromEntries(Object.entries(links).map(([name, target]) => [name, symbolicLink(target)]));
  const guest = new TestGuest({ preopens: { '/': { ...tree, d: {}, file: 'found' } } });
  expect([guest.cat('two'), guest.cat('three')]).toEqual(['found', 'ELOOP']);
});

it('a listing that was dropped to make room goes on where it was', () => {
  const names = Array.from({ length: 4000 }, (_, index) => String(index).padEnd(250, '-'));
  const root = memoryDirectory(Object.fromEntries(names.map((name) => [name, ''])));
  let listed = 0;
  const list = root.list.bind(root);
  root.list = () => (listed++, list());
  const guest = new TestGuest({ preopens: { '/': root } });
  const fd = guest.open('.');
  const first = guest.list(fd, 1000).slice(2);
  for (const { name } of first) guest.call('path_unlink_file', 3, name);
  for (let others = 0; others < 10; others++) guest.list(guest.open('.'), 100);
  const next = guest.list(fd, 1000, first.at(-1).next);
  expect([...first, ...next].map(({ name }) => name)).toEqual(names.slice(0, 6));
  expect(listed).toBe(12);
});

it('a tree is copied out whatever its depth, and a file once whatever its links', () => {
  const guest = new TestGuest({ preopens: { '/': {} } });
  guest.write(guest.open('one', CREATE, WRITE), 'text');
  guest.call('path_link', 3, 0, 'one', 3, 'two');
  for (let depth = 0, fd = 3; depth < 20_000; depth++) {
    guest.call('path_create_directory', fd, 'd');
    const inner = guest.open('d', 0, 0, { fd });
    if (fd !== 3) guest.call('fd_close', fd);
    fd = inner;
  }
  const copy = guest.wasi.preopens['/'].toObject();
  let depth = 0;
  for (let folder = copy; (folder = folder.d);) depth++;
  expect([depth, copy.one === copy.two]).toEqual([20_000, true]);
});
