import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { manualClock, memoryDirectory, seededRandom, Wasi } from '../src/index.ts';
import { DATA, IOVS, OUT, READ, signatures, TestGuest, text, WRITE } from './guest.ts';

it('has every call of preview 1', () => {
  expect(Object.keys(new Wasi().imports.wasi_snapshot_preview1).sort()).toEqual(Object.keys(signatures).sort());
});

describe('arguments and the environment', () => {
  const strings = (guest, kind) => {
    guest.call(`${kind}_sizes_get`, 0, 4);
    guest.call(`${kind}_get`, IOVS, DATA);
    return {
      starts: Array.from({ length: guest.u32(0) }, (_, i) => guest.u32(IOVS + i * 4) - DATA),
      all: text(guest.bytes(DATA, guest.u32(4))),
    };
  };

  it('are what was passed in', () => {
    const guest = new TestGuest({ args: ['prog', '', 'é'], env: { A: 'b=c', GONE: undefined, D: '' } });
    expect(strings(guest, 'args')).toEqual({ starts: [0, 5, 6], all: 'prog\0\0é\0' });
    expect(strings(guest, 'environ')).toEqual({ starts: [0, 6], all: 'A=b=c\0D=\0' });
  });

  it('are empty by default, like the input and the files', () => {
    const guest = new TestGuest();
    expect([strings(guest, 'args').all, strings(guest, 'environ').all, guest.read(0), guest.open('.')]).toEqual([
      '',
      '',
      '',
      'EBADF',
    ]);
  });

  it.each([
    { args: 'a b' },
    { args: [1] },
    { env: { 'A=B': '' } },
    { env: { A: 1 } },
    { env: ['A=1'] },
    { stdin: 5 },
    { stdout: 'inherit' },
    { random: 1 },
    { clock: {} },
    { clock: { ...manualClock(), monotonicTime: () => 1 } },
    { clock: { ...manualClock(), sleep: undefined } },
    { maxOpenFiles: -1 },
  ])('and other options are checked: %o', (options) => {
    expect(() => new Wasi(options)).toThrow(
      expect.objectContaining({ code: 'InvalidOption', message: expect.stringContaining(Object.keys(options)[0]) }),
    );
  });
});

describe('the standard streams', () => {
  it('read text, and keep what is written up to a limit', () => {
    const guest = new TestGuest({ stdin: 'abcdef', maxOutputBytes: 5 });
    expect([guest.read(0, 1, 3), guest.read(0), guest.read(0)]).toEqual(['abcd', 'ef', '']);
    expect([guest.write(1, 'ab', 'c'), guest.write(2, 'err'), guest.write(1, 'defg')]).toEqual([3, 3, 'ENOSPC']);
    expect([text(guest.wasi.stdout), text(guest.wasi.stderr)]).toEqual(['abcde', 'err']);
    expect([guest.read(1), guest.write(0, 'x'), guest.seek(1, 0)]).toEqual(['EBADF', 'EBADF', 'ESPIPE']);
  });

  it('pass on whole lines, and the rest at the end', () => {
    const lines = [];
    const guest = new TestGuest({ stdout: (line) => lines.push(line) });
    for (const byte of Buffer.from('é1\r\n\n€2')) {
      guest.bytes(DATA, 1)[0] = byte;
      guest.call('fd_write', 1, ...guest.iovs(1), OUT);
    }
    expect(lines).toEqual(['é1', '']);
    guest.wasi.dispose();
    expect([lines.at(-1), guest.wasi.stdout]).toEqual(['€2', undefined]);
  });

  it('give a sink its own bytes, and the guest its system errors but no others', () => {
    const chunks = [];
    const mine = new Error('mine');
    const failures = [Object.assign(new Error(), { code: 'EPIPE' }), mine];
    const write = () => {
      throw failures.shift();
    };
    const guest = new TestGuest({ stdout: { write: (bytes) => chunks.push(bytes), isTTY: true }, stderr: { write } });
    guest.write(1, 'one');
    guest.write(1, 'two');
    expect([chunks.map(text), guest.stat(1).type, guest.stat(2).type, guest.write(2, 'x')]).toEqual([
      ['one', 'two'],
      2,
      0,
      'EPIPE',
    ]);
    expect(() => guest.write(2, 'x')).toThrow(mine);
  });

  it('ask a callback until it has something, unless the guest will not wait', () => {
    const pieces = ['', '', '', 'late', null];
    const guest = new TestGuest({ stdin: () => pieces.shift() });
    guest.call('fd_fdstat_set_flags', 0, 4);
    expect(guest.read(0)).toBe('EAGAIN');
    guest.call('fd_fdstat_set_flags', 0, 0);
    expect([guest.read(0), guest.read(0)]).toEqual(['late', '']);
  });

  it('let go of a stream of input at the end, without cancelling it', async () => {
    const stdin = new Blob(['unread']).stream();
    new TestGuest({ stdin }).wasi.dispose();
    expect(await new Response(stdin).text()).toBe('unread');
  });

  it('name the remedy when a call that cannot pause would wait for a stream', () => {
    expect(() => new TestGuest({ stdin: new ReadableStream() }).read(0)).toThrow('`suspend: true`');
  });
});

describe('clocks, polling and randomness', () => {
  const time = (guest, id) => guest.get(() => guest.u64(), 'clock_time_get', id, 0);

  it('tell the real time, and sleep', () => {
    const guest = new TestGuest();
    expect(Math.abs(Number(time(guest, 0)) / 1e6 - Date.now())).toBeLessThan(60_000);
    const before = time(guest, 1);
    guest.call('poll_oneoff', ...guest.subscriptions({ ms: 30 }));
    expect(time(guest, 1) - before).toBeGreaterThanOrEqual(30_000_000n);
    expect([time(guest, 4), guest.call('clock_res_get', 4, OUT), guest.call('sched_yield')]).toEqual([
      'EINVAL',
      'EINVAL',
      'SUCCESS',
    ]);
  });

  it('follow a manual clock, which a sleep moves on', () => {
    const clock = manualClock({ start: new Date(1000) });
    const guest = new TestGuest({ clock });
    clock.tick(1.5);
    expect([time(guest, 0), time(guest, 2), guest.get(() => guest.u64(), 'clock_res_get', 1)]).toEqual([
      1_001_500_000n,
      1_500_000n,
      1n,
    ]);
    guest.call('poll_oneoff', ...guest.subscriptions({ ms: 9e9 }, { ms: 3_600_000, clock: 0, absolute: true }));
    expect([guest.events().map(({ index }) => index), time(guest, 0)]).toEqual([[1], 3_600_000_000_000n]);
  });

  it('report every descriptor that is ready, or bad', () => {
    const guest = new TestGuest({ stdin: 'abc', preopens: { '/': { file: 'hello' } } });
    guest.call(
      'poll_oneoff',
      ...guest.subscriptions({ ms: 9e9 }, { read: 0 }, { write: 1 }, { read: guest.open('file') }, { read: 9 }),
    );
    expect(guest.events().map(({ index, errno, bytes }) => [index, errno, bytes])).toEqual([
      [1, 'SUCCESS', 3],
      [2, 'SUCCESS', 0],
      [3, 'SUCCESS', 5],
      [4, 'EBADF', 0],
    ]);
    guest.read(0);
    guest.call('poll_oneoff', ...guest.subscriptions({ read: 0 }));
    expect([guest.events()[0].hangup, guest.call('poll_oneoff', ...guest.subscriptions())]).toEqual([true, 'EINVAL']);
  });

  it('fill any length with random bytes', () => {
    const guest = new TestGuest();
    guest.call('random_get', 0, 100_000);
    expect([new Set(guest.bytes(99_000, 1000)).size > 200, guest.u64(100_000)]).toEqual([true, 0n]);
  });

  it('give the published outputs of SplitMix64 for a seed, however they are asked for', () => {
    const guest = new TestGuest({ random: seededRandom(0) });
    guest.call('random_get', 0, 3);
    guest.call('random_get', 3, 13);
    expect([guest.u64(0), guest.u64(8)]).toEqual([0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n]);
  });
});

it('answers socket calls and signals as an offline host does', () => {
  const guest = new TestGuest();
  for (const name of ['sock_accept', 'sock_recv', 'sock_send', 'sock_shutdown']) {
    expect([guest.call(name, 1), guest.call(name, 9)], name).toEqual(['ENOTSOCK', 'EBADF']);
  }
  expect(guest.call('proc_raise', 2)).toBe('ENOTSUP');
});

it('throws ExitError from a plain call', () => {
  expect(() => new TestGuest().call('proc_exit', 7)).toThrow(
    expect.objectContaining({ name: 'ExitError', exitCode: 7 }),
  );
});

describe('a pointer outside memory', () => {
  const end = 2 * 65536;

  it('gives EFAULT and loses nothing, until the memory has grown', () => {
    const guest = new TestGuest({ stdin: 'kept' });
    expect([
      guest.call('fd_read', 0, ...guest.iovs(9), end - 3),
      guest.call('fd_write', 1, ...guest.iovs(-1), OUT),
    ]).toEqual(['EFAULT', 'EFAULT']);
    guest.exports.memory.grow(1);
    expect([guest.call('fd_read', 0, ...guest.iovs(9), end - 3), guest.u32(end - 3)]).toEqual(['SUCCESS', 4]);
  });

  it('never gives a JavaScript error, in any argument of any call', () => {
    const i32 = fc.constantFrom(0, 1, 2, 3, 3, 4, 4, 8, 64, end - 4, end, 2 ** 31 - 1, -(2 ** 31), -1);
    const i64 = fc.constantFrom(0n, 1n, 0x42n, 2n ** 32n, 2n ** 53n, 2n ** 63n - 1n, -1n);
    for (const [name, params] of Object.entries(signatures).filter(([name]) => name !== 'proc_exit')) {
      const root = memoryDirectory({ file: 'text' }, { quota: 1e6 });
      const guest = new TestGuest({ args: ['a'], env: { A: 'b' }, clock: manualClock(), preopens: { '/': root } });
      guest.open('file', 0, READ | WRITE);
      const property = fc.property(fc.tuple(...Array.from(params, (type) => (type === 'I' ? i64 : i32))), (args) => {
        guest.bytes(0, 4).set(Buffer.from('file'));
        return /^(SUCCESS|E[A-Z]+)$/.test(guest.call(name, ...args));
      });
      fc.assert(property, { seed: 8, numRuns: 300 });
    }
  });
});
