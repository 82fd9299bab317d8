import * as fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createPool } from 'wasmport';
import { memoryDirectory, seededRandom } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { wat } from '../../../test/support/index.ts';
import { CREATE, DATA, forwarder, hostFolder, READ, TestGuest, text, wasiText, WRITE } from './guest.ts';

async function poolOf(wasi, options?) {
  const pool = await createPool(forwarder, {}, { size: 2, wasi, ...options });
  onTestFinished(() => pool.dispose());
  return (tenant?) => new TestGuest(pool.acquire(tenant && { wasi: tenant }));
}

const random = (guest) => (guest.call('random_get', DATA, 8), guest.u64(DATA));
const environment = (guest) => (
  guest.call('environ_sizes_get', 0, 4),
  guest.call('environ_get', 8, DATA),
  text(guest.bytes(DATA, guest.u32(4)))
);

describe.each(['native', 'js', 'interpreter'])('a pool with `wasi` on %s', (backend) => {
  it('starts each tenant from what `init` left, with files and output of its own', async () => {
    const pattern = memoryDirectory({}, { quota: 8 });
    let fd;
    const init = (instance) => {
      const guest = new TestGuest(instance);
      guest.write((fd = guest.open('log', CREATE, WRITE)), 'boot ');
      guest.write(1, 'booting');
      guest.read(0, 2);
    };
    const acquire = await poolOf({ preopens: { '/': pattern }, stdin: 'input' }, { backend, init });
    const seen = [];
    for (const names of [
      ['a', 'b'],
      ['c', 'd'],
    ]) {
      const guests = names.map(() => acquire());
      guests.forEach((guest, index) => [fd, 1].forEach((to) => guest.write(to, names[index].repeat(5))));
      expect(guests.map((guest) => guest.read(0))).toEqual(['put', 'put']);
      for (const { instance } of guests) instance.dispose();
      seen.push(...guests.map(({ wasi }) => wasi));
    }
    expect(seen.map((wasi) => [text(wasi.stdout), wasi.preopens['/'].readText('log')])).toEqual(
      [...'abcd'].map((name) => [name.repeat(5), `boot ${name.repeat(3)}`]),
    );
    expect(pattern.readDirectory()).toEqual([]);
  });
});

describe("a tenant's own `wasi`", () => {
  it("replaces the pool's by name, and ends with the tenant", async () => {
    const init = (instance) => new TestGuest(instance).open('config');
    const shared = {
      env: { A: 'pool', B: 'pool' },
      preopens: { '/': { config: 'pool' }, '/lib': { file: 'lib' } },
      random: seededRandom(1),
    };
    const acquire = await poolOf(shared, { size: 1, init });
    const look = (guest) => [
      environment(guest),
      guest.read(0),
      guest.cat('config'),
      guest.read(5),
      guest.cat('file', { fd: 4 }),
      guest.cat('file', { fd: 6 }),
    ];
    const [root, lines] = [memoryDirectory({ config: 'own' }), []];
    const first = acquire({
      env: { B: 'own', C: 'own' },
      stdin: 'own',
      stdout: (line) => lines.push(line),
      random: seededRandom(2),
      preopens: { '/': root, '/extra': { file: 'extra' } },
    });
    const own = ['A=pool\0B=own\0C=own\0', 'own', 'own', 'pool', 'lib', 'extra'];
    const drawn = random(first);
    const snapshot = first.instance.snapshot();
    expect(look(first)).toEqual(own);
    first.instance.restore(snapshot);
    expect(look(first)).toEqual(own);
    first.open('undone', CREATE);
    first.instance.reset();
    expect([look(first), random(first)]).toEqual([own, drawn]);
    first.write(first.open('result', CREATE, WRITE), 'kept');
    first.write(1, 'last line');
    first.instance.dispose();
    expect([root.readDirectory(), lines]).toEqual([['config', 'result'], ['last line']]);

    const second = acquire();
    expect(look(second)).toEqual(['A=pool\0B=pool\0', '', 'pool', 'pool', 'lib', 'EBADF']);
    expect(random(second)).not.toBe(drawn);
    second.write(1, 'mine\n');
    expect([lines, text(second.wasi.stdout)]).toEqual([['last line'], 'mine\n']);
  });

  it('leaves the slot fit for the next if it is refused', async () => {
    const acquire = await poolOf({ preopens: { '/': { file: 'pool' } } }, { size: 1 });
    for (const wrong of [{ stdin: 5 }, { stdout: 5 }, { preopens: { '/': { file: 5 } } }, { nope: 1 }]) {
      expect(() => acquire(wrong)).toThrow(expect.objectContaining({ code: 'InvalidOption' }));
    }
    expect(acquire().cat('file')).toBe('pool');
  });
});

it('the last line of `init` is passed on once, however many slots there are', async () => {
  const lines = [];
  const init = (instance) => new TestGuest(instance).write(1, 'booted');
  const acquire = await poolOf({ stdout: (line) => lines.push(line) }, { init });
  for (const guest of [acquire(), acquire()]) guest.write(1, 'own\n');
  expect(lines).toEqual(['booted', 'own', 'own']);
});

it("the pool's web stream serves all tenants, and is closed with the pool", async () => {
  const written = [];
  const stdout = new WritableStream({
    write: (bytes) => void written.push(text(bytes)),
    close: () => void written.push('closed'),
  });
  const pool = await createPool(forwarder, {}, { size: 2, wasi: { stdout }, init() {} });
  for (const word of ['one', 'two']) {
    using tenant = pool.acquire();
    new TestGuest(tenant).write(1, word);
  }
  pool.dispose();
  await vi.waitFor(() => expect(written).toEqual(['one', 'two', 'closed']));
});

it.runIf(process.platform === 'linux')(
  "a release closes the host's files, and opens those of `init` anew",
  async () => {
    const preopens = { '/': hostDirectory(hostFolder({ file: 'text' })) };
    const acquire = await poolOf({ preopens }, { size: 1, init: (instance) => new TestGuest(instance).open('file') });
    const count = () => fs.readdirSync('/proc/self/fd').length;
    const before = count();
    for (let round = 0; round < 2; round++) {
      const guest = acquire();
      expect([guest.read(4), guest.open('file', 0, READ)]).toEqual(['text', 5]);
      guest.instance.dispose();
    }
    expect(count()).toBe(before);
  },
);

it('a release undoes each write of WASI to a memory whose writes are tracked', async () => {
  const page = (index) => `(i32.const ${index * 65536})`;
  const calls = [
    `$args_sizes_get ${page(1)} ${page(2)}`,
    `$args_get ${page(3)} ${page(4)}`,
    `$clock_time_get (i32.const 0) (i64.const 0) ${page(5)}`,
    `$random_get ${page(6)} (i32.const 9)`,
    `$fd_fdstat_get (i32.const 3) ${page(7)}`,
    `$fd_filestat_get (i32.const 3) ${page(8)}`,
    `$fd_prestat_dir_name (i32.const 3) ${page(9)} (i32.const 1)`,
    `$fd_readdir (i32.const 3) ${page(10)} (i32.const 99) (i64.const 0) ${page(11)}`,
    `$fd_read (i32.const 0) (i32.const 0) (i32.const 1) ${page(12)}`,
    `$poll_oneoff (i32.const 64) ${page(14)} (i32.const 1) ${page(15)}`,
  ];
  const bytes = await wat(
    wasiText(`(data (i32.const 0) "\\00\\00\\0d\\00\\04") (data (i32.const 64) "\\01")
      (func (export "call") ${calls.map((call) => `(if (call ${call}) (then unreachable))`).join(' ')})`).replace(
      '"memory") 2',
      '"memory") 64',
    ),
  );
  using pool = await createPool(
    bytes,
    {},
    { size: 1, trackWrites: true, wasi: { args: ['a'], stdin: 'text', preopens: { '/': {} } } },
  );
  const written = (tenant) =>
    Array.from({ length: 15 }, (_, index) => tenant.memory.read((index + 1) * 65536, 64).some(Boolean));
  for (let round = 0; round < 2; round++) {
    using tenant = pool.acquire();
    expect(written(tenant)).not.toContain(true);
    tenant.exports.call();
    expect(written(tenant)).not.toContain(false);
  }
});
