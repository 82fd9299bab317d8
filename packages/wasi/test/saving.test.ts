import fc from 'fast-check';
import { zipSync } from 'fflate';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Engine, instantiate, instantiateSync, Module, Snapshot } from 'wasmport';
import {
  manualClock,
  memoryDirectory,
  memoryFile,
  seededRandom,
  symbolicLink,
  Wasi,
  zipDirectory,
} from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { contentsOf } from '../../runtime/src/embedding.ts';
import { CREATE, DATA, forwarder, hostFolder, OUT, READ, TestGuest, text, WRITE } from './guest.ts';

const module = await Module.compile(new Engine({ suspend: true, snapshots: true }), forwarder);

async function start(wasi, options?) {
  const instance = await instantiate(module, {}, { wasi, ...options });
  onTestFinished(() => instance.dispose());
  return new TestGuest(instance);
}

const save = (guest) => Snapshot.fromBytes(guest.instance.snapshot().toBytes());

/** Another guest, which has taken on the state of the first. */
async function moved(guest, wasi, options?) {
  const other = await start(wasi, options);
  return Object.assign(other, { restored: other.instance.restore(save(guest)) });
}

const refusal = (code, part) => expect.objectContaining({ code, message: expect.stringContaining(part) });
const now = (guest) => guest.get(() => guest.u64(), 'clock_time_get', 1, 0);
const random = (guest, length) => (guest.call('random_get', DATA, length), [...guest.bytes(DATA, length)]);

/** Uses one of each kind of state. */
function work(guest) {
  const [log, gone, folder] = [guest.open('log', CREATE, READ | WRITE), guest.open('gone'), guest.open('sub')];
  guest.write(log, 'one');
  guest.read(gone, 2);
  guest.call('path_unlink_file', 3, 'gone');
  guest.call('path_link', 3, 0, 'log', 3, 'sub/alias');
  guest.call('fd_fdstat_set_rights', gone, READ, 0);
  guest.read(0, 3);
  guest.write(1, 'before');
  random(guest, 3);
  return { log, gone, folder, cookie: guest.list(folder, 80).at(-1).next };
}

const world = () => ({
  args: ['job'],
  stdin: 'abcdef',
  random: seededRandom(7),
  preopens: {
    '/': {
      gone: 'unlinked',
      sub: { a: '', b: '' },
      link: symbolicLink('log'),
      fixed: memoryFile('x', { readOnly: true }),
      lib: memoryDirectory({ file: 'lib' }, { readOnly: true }),
    },
  },
});

describe('a snapshot of an instance with `wasi`', () => {
  it.each([
    ['native', 'js'],
    ['js', 'interpreter'],
    ['interpreter', 'native'],
  ])('goes on from %s on %s as the first instance does', async (from, to) => {
    const first = await start(world(), { backend: from });
    const { log, gone, folder, cookie } = work(first);
    const before = now(first);
    const guests = [first, await moved(first, true, { backend: to }), await moved(first, world(), { backend: to })];
    const [expected, ...others] = guests.map((guest) => ({
      stat: guest.stat('link'),
      wrote: [guest.write(log, 'two'), guest.write(1, ', after'), guest.cat('sub/alias'), text(guest.wasi.stdout)],
      read: [guest.read(gone), guest.seek(gone, 0), guest.read(0), guest.read(0), guest.cat('lib/file')],
      listed: guest.list(folder, 999, cookie).map(({ name }) => name),
      refused: [guest.open('fixed', 0, WRITE), guest.open('lib/new', CREATE)],
      nextFd: guest.open('new', CREATE),
      args: guest.get(() => guest.u32(), 'args_sizes_get', 8),
      random: random(guest, 12),
      files: guest.wasi.preopens['/'].readDirectory(),
      usedBytes: guest.wasi.preopens['/'].usedBytes,
      goesOn: now(guest) >= before,
    }));
    expect(expected).toMatchObject({
      wrote: [3, 7, 'onetwo', 'before, after'],
      read: ['linked', 'ENOTCAPABLE', 'def', '', 'lib'],
      listed: ['b', 'alias'],
      refused: ['EACCES', 'EROFS'],
    });
    expect(others).toEqual([expected, expected]);
  });

  it('takes its own instance back, in the directory that the host holds, as often as it is restored', async () => {
    const root = memoryDirectory({ file: '' });
    const guest = await start({ preopens: { '/': root } });
    const fd = guest.open('file', 0, WRITE);
    guest.write(fd, 'saved');
    const snapshot = guest.instance.snapshot();
    for (const more of ['!', '?']) {
      guest.seek(fd, 0);
      guest.write(fd, 'LATER');
      guest.open('extra', CREATE);
      guest.instance.restore(snapshot);
      guest.write(fd, more);
      expect([root.readText('file'), root.readDirectory()]).toEqual([`saved${more}`, ['file']]);
    }
  });

  it('keeps the monotonic clock going from where it stood', async () => {
    const [early, late] = [manualClock(), manualClock()];
    const first = await start({ clock: early });
    early.tick(5000);
    const second = await moved(first, { clock: late });
    late.tick(1);
    expect(now(second) - now(first)).toBe(1_000_000n);
  });

  it('has the start of a line, and what is unread of a stream, whose rest must be given', async () => {
    const first = await start({ stdin: () => 'abc', stdout: () => {} });
    first.write(1, 'half ');
    first.read(0, 1);
    await expect(moved(first, true)).rejects.toEqual(refusal('SnapshotMismatch', '`stdin`'));
    const lines = [];
    const second = await moved(first, { stdin: 'def', stdout: (line) => lines.push(line) });
    second.write(1, 'whole\n');
    expect([lines, second.read(0), second.read(0), second.read(0)]).toEqual([['half whole'], 'bc', 'def', '']);
  });
});

describe('a call that waits', () => {
  it('for a sleep has only the rest of it left', async () => {
    const [early, late] = [manualClock(), manualClock()];
    const first = await start({ clock: early });
    first.instance.async.poll_oneoff(...first.subscriptions({ ms: 1000 })).resume();
    early.tick(900);
    const { call, pending } = (await moved(first, { clock: late })).restored;
    expect(pending.name).toBe('poll_oneoff');
    const sleep = vi.spyOn(late, 'sleep');
    call.resume();
    expect(sleep.mock.calls[0][0]).toBe(100_000_000n);
    late.tick(100);
    expect(await call).toBe(0);
  });

  it('does not shorten the next sleep if the host answers it', async () => {
    const clock = manualClock();
    const first = await start({ clock });
    first.instance.async.poll_oneoff(...first.subscriptions({ ms: 1000 })).resume();
    clock.tick(900);
    const second = await moved(first, { clock });
    second.restored.pending.resolve(0);
    await second.restored.call;
    const before = now(second);
    second.call('poll_oneoff', ...second.subscriptions({ ms: 1000 }));
    expect(now(second) - before).toBe(1_000_000_000n);
  });

  it("for input reads the restoring side's", async () => {
    const first = await start({ stdin: new ReadableStream() });
    first.instance.async.fd_read(0, ...first.iovs(9), OUT).resume();
    const second = await moved(first, { stdin: new Blob(['typed']) });
    await second.restored.call;
    expect(text(second.bytes(DATA, second.u32()))).toBe('typed');
  });

  it('for a sink writes each line once', async () => {
    const all = Array.from({ length: 100 }, (_, index) => String(index));
    const lines = [];
    const first = await start({ stdout: (line) => (lines.push(line), new Promise(() => {})) });
    first.instance.async.fd_write(1, ...first.filled(`${all.join('\n')}\n`), OUT).resume();
    expect(lines.length).toBeLessThan(100);
    const second = await moved(first, { stdout: (line) => void lines.push(line) });
    await second.restored.call;
    expect([lines, second.u32()]).toEqual([all, 290]);
  });
});

describe('what is not in memory', () => {
  const archive = zipSync({ 'z.txt': Buffer.from('zipped') });

  it('is found again by its guest path, wherever it is now', async () => {
    const [here, there] = [hostFolder({ 'a/in.txt': 'input' }), hostFolder()];
    const given = (folder) => ({ preopens: { '/data': hostDirectory(folder), '/': { mnt: zipDirectory(archive) } } });
    const first = await start(given(here));
    const directory = first.open('a');
    const [input, log] = [first.open('in.txt', 0, READ, { fd: directory }), first.open('log', CREATE, WRITE)];
    const zipped = first.open('mnt/z.txt', 0, READ, { fd: 4 });
    for (const fd of [input, zipped]) first.read(fd, 2);
    first.write(log, 'one');
    first.call('path_rename', 3, 'a', 3, 'b');
    fs.cpSync(here, there, { recursive: true });
    const second = await start(given(there));
    second.instance.restore(save(first));
    second.write(log, 'two');
    expect([second.read(input), second.read(zipped), second.cat('in.txt', { fd: directory })]).toEqual([
      'put',
      'pped',
      'input',
    ]);
    expect([here, there].map((folder) => fs.readFileSync(join(folder, 'log'), 'utf8'))).toEqual(['one', 'onetwo']);
    expect(text(save(first).toBytes())).not.toContain(here);
  });

  it('cannot be saved once it has no name', async () => {
    const guest = await start({ preopens: { '/': hostDirectory(hostFolder({ temporary: '' })) } });
    guest.open('temporary');
    guest.call('path_unlink_file', 3, 'temporary');
    expect(() => save(guest)).toThrow(refusal('Unsavable', '"temporary"'));
  });

  it('is never more than the restoring side gives, and a refusal changes nothing', async () => {
    const folder = hostFolder({ log: '' });
    const first = await start({ preopens: { '/data': hostDirectory(folder), '/tmp': { big: '12345', other: '' } } });
    first.open('log', 0, WRITE);
    const data = hostDirectory(folder);
    for (const [preopens, problem, more] of [
      [{}, 'the directory "/data"'],
      [{ '/data': hostDirectory(folder, { readOnly: true }) }, '"log" in "/data" open for writing, which gives EROFS'],
      [{ '/data': hostDirectory(hostFolder()) }, 'gives ENOENT'],
      [{ '/data': data, '/tmp': data }, '"/tmp" as a writable directory in memory'],
      [{ '/data': data, '/tmp': memoryDirectory({}, { readOnly: true }) }, '"/tmp" as a writable directory'],
      [{ '/data': data, '/tmp': memoryDirectory({}, { quota: 4 }) }, '`quota`'],
      [{ '/data': data, '/other': memoryDirectory({}, { maxEntries: 1 }) }, '`maxEntries`'],
      [{ '/data': data }, '`maxOpenFiles`', { maxOpenFiles: 0 }],
    ]) {
      const other = await start({ preopens, stdin: 'unchanged', ...more });
      expect(() => other.instance.restore(save(first))).toThrow(refusal('SnapshotMismatch', problem));
      expect(other.read(0)).toBe('unchanged');
    }
  });
});

it('a reset goes back to the WASI that the instance began with', async () => {
  const guest = await start(world());
  const first = [work(guest), random(guest, 4)];
  guest.instance.reset();
  expect([guest.read(first[0].log), guest.cat('log'), guest.wasi.stdout.length]).toEqual(['EBADF', 'ENOENT', 0]);
  expect([work(guest), random(guest, 4)]).toEqual(first);
  expect([guest.read(0), guest.wasi.preopens['/'].readText('log')]).toEqual(['def', 'one']);
});

it('disposing of the instance ends its WASI', async () => {
  const written = [];
  const guest = await start({
    stdout: new WritableStream({
      write: (bytes) => void written.push(text(bytes)),
      close: () => void written.push('closed'),
    }),
  });
  guest.write(1, 'first');
  guest.instance.reset();
  guest.write(1, 'second');
  guest.instance.dispose();
  await vi.waitFor(() => expect(written).toEqual(['first', 'second', 'closed']));
});

it("the host's own imports win over the option's", async () => {
  using instance = await instantiate(module, { wasi_snapshot_preview1: { sched_yield: () => 42 } }, { wasi: true });
  expect([instance.exports.sched_yield(), instance.exports.fd_close(0)]).toEqual([42, 0]);
});

it('the option is checked', async () => {
  await expect(start(new Wasi())).rejects.toEqual(refusal('InvalidOption', 'makes the Wasi itself'));
  await expect(start({ arg: [] })).rejects.toEqual(refusal('InvalidOption', '`arg`'));
  expect(() => instantiateSync(module, {}, { wasi: true })).toThrow(refusal('NeedsAsync', '`wasi`'));
});

it('an instance is not saved while a Wasi that was linked by hand has files open', async () => {
  using wasi = new Wasi({ preopens: { '/': { 'in.txt': '' } } });
  using instance = await instantiate(module, wasi.imports);
  const guest = new TestGuest(instance);
  const fd = guest.open('in.txt');
  expect(() => instance.snapshot()).toThrow(
    refusal('Unsavable', '"in.txt" open through a Wasi that was linked by hand'),
  );
  guest.call('fd_close', fd);
  expect(instance.restore(instance.snapshot())).toEqual({});
});

it('a forged state is refused, or stays within what the restoring side gives', async () => {
  const top = hostFolder({ 'box/file': 'inside', marked: 'MARKED' });
  const given = () => ({
    ...world(),
    maxOpenFiles: 6,
    preopens: {
      '/': memoryDirectory(world().preopens['/'], { quota: 100 }),
      '/data': hostDirectory(join(top, 'box'), { readOnly: true }),
    },
  });
  const first = await start(given());
  work(first);
  first.open('file', 0, READ, { fd: 4 });
  const genuine = contentsOf(first.instance.snapshot());
  const placesIn = (value) =>
    Object(value) === value ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]) : [];
  const values = fc.constantFrom(
    undefined,
    null,
    true,
    false,
    0,
    1,
    2,
    5,
    -1,
    2 ** 53,
    '',
    '9',
    '..',
    '../marked',
    join(top, 'marked'),
    '/data',
    [],
    {},
  );
  const other = await start(given());
  let accepted = 0;
  const property = fc.property(fc.array(fc.tuple(fc.nat(), values), { minLength: 1, maxLength: 2 }), (changes) => {
    const wasi = structuredClone(genuine.parts.wasi);
    const places = placesIn(wasi);
    for (const [at, value] of changes) places[at % places.length][0][places[at % places.length][1]] = value;
    try {
      other.instance.restore(new Snapshot({ ...genuine, parts: { wasi } }));
    } catch (error) {
      return void expect(error.code, error.stack).toMatch(/^(Damaged|SnapshotMismatch)$/);
    }
    accepted++;
    for (let fd = 0; fd < 10; fd++) {
      const seen = [other.read(fd), other.cat('marked', { fd }), other.list(fd), other.write(fd, 'x'.repeat(200))];
      expect(String(seen)).not.toContain('MARKED');
    }
    for (const root of Object.values(other.wasi.preopens)) expect(root.usedBytes ?? 0).toBeLessThanOrEqual(100);
    expect(fs.readFileSync(join(top, 'box/file'), 'utf8')).toBe('inside');
  });
  fc.assert(property, { seed: 20, numRuns: 500 });
  expect(accepted).toBeGreaterThan(20);
});
