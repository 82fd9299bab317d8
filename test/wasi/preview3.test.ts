import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { instantiate } from 'wasmport';
import { manualClock, memoryDirectory, run, seededRandom, Wasi } from 'wasmport/wasi';
import { fileSystems, text } from '../../packages/wasi/test/guest.ts';
import { thrownBy, wat } from '../support/index.ts';

const source = readFileSync(new URL('cat3.wat', import.meta.url), 'utf8');
const cat = await wat(source);

/** A clock on which every sleep ends at once. */
function hasty() {
  const clock = manualClock();
  return { ...clock, sleep: async (duration) => clock.sleepSync(duration) };
}

describe.each(['native', 'js', 'interpreter'])('a command for 0.3 on %s', (backend) => {
  it('sleeps, and loses no input to the streams that it drops', async () => {
    const clock = hasty();
    const { stdout, exitCode } = await run(cat, { backend, clock, stdin: 'a longer input' });
    expect([text(stdout), exitCode, clock.wallTime()]).toEqual(['a longer input', 0, 1_000_000_000n]);
  });

  it('holds a dialogue without `suspend`', async () => {
    const [input, output] = [new TransformStream(), new TransformStream()];
    const running = run(cat, { backend, clock: hasty(), stdin: input.readable, stdout: output.writable });
    const [writer, reader] = [input.writable.getWriter(), output.readable.getReader()];
    for (const word of ['one', 'two']) {
      await writer.write(word);
      expect(text((await reader.read()).value)).toBe(word);
    }
    await writer.close();
    expect([(await running).exitCode, (await reader.read()).done]).toEqual([0, true]);
  });
});

describe('a command for 0.3', () => {
  it('may be built for the candidate', async () => {
    const candidate = await wat(source.replaceAll('@0.3.0', '@0.3.0-rc-2026-03-15'));
    expect(text((await run(candidate, { clock: hasty(), stdin: 'same' })).stdout)).toBe('same');
  });

  it('waits for a slow sink, up to its last write', async () => {
    const events = [];
    const write = (bytes) => (events.push(text(bytes)), new Promise(setImmediate).then(() => events.push('done')));
    await run(cat, { clock: hasty(), stdin: 'fourmore', stdout: { write } });
    expect(events).toEqual(['four', 'done', 'more', 'done']);
  });

  it("finds its stream dropped at the output's limit, and fails with an error of the host's", async () => {
    const options = { clock: hasty(), stdin: 'x'.repeat(40) };
    expect(await run(cat, { ...options, maxOutputBytes: 6 })).toMatchObject({ exitCode: 1, stdout: { length: 6 } });
    const mine = new Error('mine');
    const thrower = () => {
      throw mine;
    };
    await expect(run(cat, { ...options, stdout: { write: thrower } })).rejects.toBe(mine);
    await expect(run(cat, { ...options, stdout: { write: async () => thrower() } })).rejects.toBe(mine);
    await expect(run(cat, { ...options, stdin: thrower })).rejects.toBe(mine);
  });

  it('is ended by its fuel, and in any wait by its deadline or its signal', async () => {
    await expect(run(cat, { clock: hasty(), stdin: () => 'more', fuel: 5000 })).rejects.toMatchObject({
      code: 'OutOfFuel',
    });
    for (const waiting of [
      () => ({ clock: manualClock() }),
      () => ({ clock: hasty(), stdin: new ReadableStream() }),
      () => ({ clock: hasty(), stdin: 'more than four', stdout: { write: () => new Promise(() => {}) } }),
    ]) {
      await expect(run(cat, { ...waiting(), deadline: { ms: 50 } })).rejects.toMatchObject({ code: 'Interrupt' });
      await expect(run(cat, { ...waiting(), signal: AbortSignal.timeout(100) })).rejects.toThrow('timeout');
    }
  });

  it('runs under the option `wasi`, and with a Wasi that is linked by hand', async () => {
    using owner = await instantiate(cat, {}, { wasi: { clock: hasty(), stdin: 'owned' } });
    using wasi = new Wasi({ clock: hasty(), stdin: 'linked' });
    using other = await instantiate(cat, await wasi.preview3());
    for (const { exports } of [owner, other]) await exports.run.run();
    expect([owner.wasi.stdout, wasi.stdout].map(text)).toEqual(['owned', 'linked']);
  });
});

async function interfaces(options?) {
  const wasi = new Wasi(options);
  onTestFinished(() => wasi.dispose());
  const all = await wasi.preview3();
  return (name) => all[`wasi:${name}@0.3.0`];
}

/** A guest's stream of these pieces. */
function streamOf(...pieces) {
  const ask = (take) => take(pieces.length > 0 ? { done: false, value: Buffer.from(pieces.shift()) } : { done: true });
  return { ask, dispose() {} };
}

async function collect([stream, future]) {
  const items = [];
  for await (const item of stream) items.push(item);
  return [items, await future];
}

describe.each(Object.keys(fileSystems))('wasi:filesystem 0.3 on %s', (kind) => {
  const follow = { symlinkFollow: true };
  const open = async (more?) => {
    const get = await interfaces({ preopens: { '/': fileSystems[kind]({ 'a.txt': 'hello', sub: null }) }, ...more });
    return get('filesystem/preopens').getDirectories()[0][0];
  };

  it('reads, writes and lists through streams', async () => {
    const root = await open();
    const file = root.openAt(follow, 'a.txt', {}, { read: true, write: true });
    const ok = { tag: 'ok' };
    expect([await file.writeViaStream(streamOf('J', 'E'), 0n), await file.appendViaStream(streamOf('!'))]).toEqual([
      ok,
      ok,
    ]);
    const [blocks, outcome] = await collect(file.readViaStream(1n));
    expect([blocks.map(text), outcome]).toEqual([['Ello!'], ok]);
    const [entries] = await collect(root.readDirectory());
    expect(entries).toEqual([
      { name: 'a.txt', type: { tag: 'regular-file' } },
      { name: 'sub', type: { tag: 'directory' } },
    ]);
  });

  it('tells of failure through futures and variants, and stays inside', async () => {
    const root = await open();
    const file = root.openAt(follow, 'a.txt', {}, {});
    root.symlinkAt('..', 'up');
    expect([
      (await file.appendViaStream(streamOf('x'))).val,
      (await collect(file.readViaStream(2n ** 64n - 1n)))[1].val,
      (await collect(file.readDirectory()))[1].val,
      thrownBy(() => root.openAt(follow, 'up/a.txt', {}, {})),
    ]).toEqual(['bad-descriptor', 'invalid', 'not-directory', 'not-permitted'].map((tag) => ({ tag })));
  });

  it('keeps a file open until its descriptor and its streams have ended', async () => {
    const root = await open({ maxOpenFiles: 1 });
    const reopen = () => root.openAt(follow, 'a.txt', {}, {});
    const file = reopen();
    const [stream, future] = file.readViaStream(0n);
    file[Symbol.dispose]();
    expect([thrownBy(reopen), text((await stream.next(2)).value)]).toEqual([{ tag: 'insufficient-memory' }, 'he']);
    await stream.return();
    expect([await future, reopen().getFlags()]).toEqual([{ tag: 'ok' }, { read: true, write: false }]);
  });
});

describe('a stream that a guest hands back to the host', () => {
  /** As the component model passes it on: without the guest, and so without its fuel. */
  const piped = ([stream]) => ({ ask: (take, fail) => void stream.next().then(take).catch(fail), dispose() {} });

  it('ends where its file did, even if it is appended to that', async () => {
    const root = memoryDirectory({ file: 'ab' });
    const get = await interfaces({ preopens: { '/': root } });
    const file = get('filesystem/preopens').getDirectories()[0][0].openAt({}, 'file', {}, { read: true, write: true });
    expect([await file.appendViaStream(piped(file.readViaStream(0n))), root.readText('file')]).toEqual([
      { tag: 'ok' },
      'abab',
    ]);
  });

  it('lets other tasks run, and ends with its WASI', async () => {
    const wasi = new Wasi({ stdin: () => 'endless' });
    const all = await wasi.preview3();
    const writing = all['wasi:cli/stdout@0.3.0'].writeViaStream(piped(all['wasi:cli/stdin@0.3.0'].readViaStream()));
    await vi.waitFor(() => expect(wasi.stdout.length).toBeGreaterThan(0));
    wasi.dispose();
    expect(await writing).toEqual({ tag: 'ok' });
  });
});

describe('the other interfaces of 0.3', () => {
  it('keep to the quota, and have times before 1970', async () => {
    const get = await interfaces({ preopens: { '/': memoryDirectory({}, { quota: 3 }) } });
    const file = get('filesystem/preopens').getDirectories()[0][0].openAt({}, 'file', { create: true }, {});
    expect(await file.writeViaStream(streamOf('ab', 'cd'), 0n)).toEqual({
      tag: 'err',
      val: { tag: 'insufficient-space' },
    });
    const val = { seconds: -2n, nanoseconds: 5 };
    file.setTimes({ tag: 'no-change' }, { tag: 'timestamp', val });
    expect(file.stat()).toMatchObject({ size: 3n, dataModificationTimestamp: val });
  });

  it('give a bounded piece of randomness, and one seed', async () => {
    const get = await interfaces({ random: seededRandom(0) });
    const { getInsecureSeed } = get('random/insecure-seed');
    const seed = [0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n];
    expect([getInsecureSeed(), getInsecureSeed()]).toEqual([seed, seed]);
    expect(get('random/random').getRandomBytes(2n ** 60n)).toHaveLength(1 << 20);
  });

  it('are offline', async () => {
    const get = await interfaces();
    const { TcpSocket, UdpSocket } = get('sockets/types');
    const attempts = [TcpSocket.create, UdpSocket.create, get('sockets/ip-name-lookup').resolveAddresses];
    expect(attempts.map((attempt) => thrownBy(attempt).tag)).toEqual([
      'access-denied',
      'access-denied',
      'permanent-resolver-failure',
    ]);
  });
});
