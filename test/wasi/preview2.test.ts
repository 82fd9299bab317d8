import { describe, expect, it, vi } from 'vitest';
import { instantiate } from 'wasmport';
import { manualClock, memoryDirectory, run, seededRandom, Wasi } from 'wasmport/wasi';
import { fileSystems, text, wasiText } from '../../packages/wasi/test/guest.ts';
import { thrownBy, wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';

const bytes = (string) => new TextEncoder().encode(string);

describe.each(Object.keys(fileSystems))('wasi:filesystem on %s', (kind) => {
  const follow = { symlinkFollow: true };
  async function open(options?) {
    const wasi = new Wasi({
      preopens: { '/data': fileSystems[kind]({ 'a.txt': 'hello', sub: null }, options) },
      maxOpenFiles: 2,
    });
    const [[root, path]] = (await wasi.preview2())['wasi:filesystem/preopens'].getDirectories();
    expect([path, root.getType()]).toEqual(['/data', 'directory']);
    return { root, [Symbol.dispose]: () => wasi.dispose() };
  }

  it('reads and writes, directly and through streams that outlive their descriptor', async () => {
    using opened = await open();
    const file = opened.root.openAt(follow, 'a.txt', {}, { read: true, write: true });
    expect(file.write(bytes('J'), 0n)).toBe(1n);
    const [writer, appender, reader] = [file.writeViaStream(4n), file.appendViaStream(), file.readViaStream(1n)];
    writer.blockingWriteAndFlush(bytes('y '));
    writer.blockingWriteZeroesAndFlush(1n);
    file.setSize(6n);
    expect([text(file.read(2n ** 60n, 0n)[0]), file.read(9n, 6n)[1]]).toEqual(['Jelly ', true]);
    file[Symbol.dispose]();
    expect([reader.blockingSkip(1n), appender.blockingSplice(reader, 3n), text(reader.read(99n))]).toEqual([
      1n,
      3n,
      ' lly',
    ]);
    expect(thrownBy(() => reader.read(1n))).toEqual({ tag: 'closed' });
  });

  it('changes and lists directories', async () => {
    using opened = await open();
    const { root } = opened;
    root.createDirectoryAt('new');
    root.renameAt('a.txt', root, 'new/b.txt');
    root.linkAt({}, 'new/b.txt', root, 'hard');
    root.symlinkAt('hard', 'soft');
    root.removeDirectoryAt('sub');
    root.setTimesAt(follow, 'soft', { tag: 'no-change' }, { tag: 'timestamp', val: { seconds: 5n, nanoseconds: 7 } });
    expect(root.statAt(follow, 'soft')).toMatchObject({
      linkCount: 2n,
      size: 5n,
      dataModificationTimestamp: { seconds: 5n, nanoseconds: 7 },
    });
    const [one, other] = ['soft', 'new/b.txt'].map((path) => root.openAt(follow, path, {}, {}));
    expect([one.isSameObject(other), one.isSameObject(root), root.readlinkAt('soft')]).toEqual([true, false, 'hard']);
    expect(one.metadataHash()).toEqual(root.metadataHashAt({}, 'hard'));
    root.unlinkFileAt('hard');
    const stream = root.readDirectory();
    const entries = [stream.readDirectoryEntry(), stream.readDirectoryEntry(), stream.readDirectoryEntry()];
    expect(new Set(entries)).toEqual(
      new Set([{ name: 'new', type: 'directory' }, { name: 'soft', type: 'symbolic-link' }, undefined]),
    );
  });

  it('fails with error codes', async () => {
    using opened = await open({ readOnly: true });
    const { root } = opened;
    const file = root.openAt(follow, 'a.txt', {}, { read: true });
    const attempts = [
      () => root.statAt(follow, 'nope'),
      () => root.statAt(follow, '../a.txt'),
      () => root.openAt(follow, 'a.txt', {}, { write: true }),
      () => file.appendViaStream(),
      () => file.readDirectory(),
      () => [1, 2].map(() => root.openAt(follow, 'sub', {}, {})),
    ];
    expect(attempts.map(thrownBy)).toEqual([
      'no-entry',
      'not-permitted',
      'read-only',
      'bad-descriptor',
      'not-directory',
      'insufficient-memory',
    ]);
    expect(root.getFlags().mutateDirectory).toBe(false);
  });
});

describe('the other interfaces', () => {
  it("tell why a file's stream failed", async () => {
    const host = await new Wasi({ preopens: { '/': memoryDirectory({}, { quota: 2 }) } }).preview2();
    const [[root]] = host['wasi:filesystem/preopens'].getDirectories();
    const stream = root.openAt({}, 'file', { create: true }, { write: true }).writeViaStream(0n);
    const { tag, val } = thrownBy(() => stream.write(bytes('abc')));
    expect([tag, host['wasi:filesystem/types'].filesystemErrorCode(val)]).toEqual([
      'last-operation-failed',
      'insufficient-space',
    ]);
    expect(thrownBy(() => stream.checkWrite())).toEqual({ tag: 'closed' });
  });

  it("poll clocks, streams and another host's pollables", async () => {
    const pieces = ['', 'now'];
    const host = await new Wasi({ clock: manualClock({ start: 1500 }), stdin: () => pieces.shift() }).preview2();
    const { poll } = host['wasi:io/poll'];
    const [soon, late] = [5_000_000n, 10n ** 15n].map(host['wasi:clocks/monotonic-clock'].subscribeDuration);
    expect([soon.ready(), [...poll([late, soon])]]).toEqual([false, [1]]);
    expect(host['wasi:clocks/wall-clock'].now()).toEqual({ seconds: 1n, nanoseconds: 505_000_000 });
    expect([...poll([host['wasi:cli/stdin'].getStdin().subscribe(), late])]).toEqual([0]);
    let asked = 0;
    expect([...poll([late, { ready: () => ++asked > 3, block() {} }])]).toEqual([1]);
    expect(() => poll([])).toThrow('nothing to wait for');
  });

  it('give the randomness and the terminals that were passed in', async () => {
    const host = await new Wasi({ random: seededRandom(0), stderr: { write() {}, isTTY: true } }).preview2();
    expect(host['wasi:random/random'].getRandomU64()).toBe(0xe220a8397b1dcdafn);
    expect(host['wasi:random/insecure'].getInsecureRandomBytes(2n)).toEqual(Uint8Array.of(0xf4, 0x65));
    expect(host['wasi:cli/terminal-stdout'].getTerminalStdout()).toBeUndefined();
    expect(host['wasi:cli/terminal-stderr'].getTerminalStderr()).toBeInstanceOf(
      host['wasi:cli/terminal-output'].TerminalOutput,
    );
  });

  it('are offline', async () => {
    const host = await new Wasi().preview2();
    expect(thrownBy(() => host['wasi:sockets/tcp-create-socket'].createTcpSocket('ipv4'))).toBe('access-denied');
    expect(() => new host['wasi:sockets/tcp'].TcpSocket()).toThrow('an offline host does not have');
  });
});

const program = (body) =>
  wat(
    wasiText(`
      (func $echo
        (i64.store (i32.const 0) (i64.const 0x40_00000100))
        (drop (call $fd_read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 4)))
        (drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8))))
      (func $sleep
        (i64.store (i32.const 88) (i64.const 3_600_000_000_000))
        (drop (call $poll_oneoff (i32.const 64) (i32.const 128) (i32.const 1) (i32.const 8))))
      (func (export "_start") ${body})`),
  ).then(adapt);
const [failing, sleeper] = await Promise.all([
  program('(call $echo) (call $proc_exit (i32.const 9))'),
  program('(call $echo) (call $sleep)'),
]);

describe.each(['native', 'js', 'interpreter'])('run with a component on %s', (backend) => {
  it('gives its output and its failure', async () => {
    const result = await run(failing, { backend, stdin: 'echo' });
    expect([text(result.stdout), result.exitCode, result.backend]).toEqual(['echo', 1, backend]);
  });

  it('pauses for input and for its clock', async () => {
    const [clock, lines] = [manualClock(), []];
    const stdin = () => new Promise((resolve) => setTimeout(resolve, 5, 'late\n'));
    const running = run(sleeper, { backend, suspend: true, clock, stdin, stdout: (line) => lines.push(line) });
    await vi.waitFor(() => expect(lines).toEqual(['late']), 60_000);
    const ticking = setInterval(() => clock.tick(1_000_000), 1);
    expect((await running.finally(() => clearInterval(ticking))).exitCode).toBe(0);
    expect(clock.wallTime()).toBeGreaterThanOrEqual(3_600_000_000_000n);
  });
});

describe('run with a component', () => {
  it.each([false, true])('applies fuel and deadlines (suspend: %s)', async (suspend) => {
    await expect(run(sleeper, { suspend, fuel: 50 })).rejects.toMatchObject({ code: 'OutOfFuel' });
    await expect(run(sleeper, { suspend, deadline: { ms: 50 } })).rejects.toMatchObject({ code: 'Interrupt' });
  });

  it('gives 1 when `run` returns an error, and refuses a component without it', async () => {
    const exporting = (name) =>
      wat(`(component
        (core module $m (func (export "run") (result i32) (i32.const 1)))
        (core instance $i (instantiate $m))
        (func $run (result (result)) (canon lift (core func $i "run")))
        (instance $run (export "run" (func $run)))
        (export "${name}" (instance $run)))`);
    expect((await run(exporting('wasi:cli/run@0.2.3'))).exitCode).toBe(1);
    await expect(run(exporting('my:cli/run'))).rejects.toMatchObject({ code: 'NotACommand' });
  });

  it('takes an interface of the caller in place of its own', async () => {
    const statuses = [];
    const exit = ({ tag }) => {
      statuses.push(tag);
      throw new RangeError('mine');
    };
    await expect(run(failing, { imports: { 'wasi:cli/exit@0.2.0': { exit } } })).rejects.toThrow('mine');
    expect(statuses).toEqual(['err']);
  });

  it('keeps its own interface beside another version of it, and refuses another candidate of 0.3 by name', async () => {
    const result = await run(failing, { stdin: 'kept', imports: { 'wasi:cli/stdout@0.3.0': {} } });
    expect(text(result.stdout)).toBe('kept');
    const later = wat(
      '(component (import "wasi:cli/stdout@0.3.0-rc-2025-09-16" (instance (export "write-via-stream" (func)))))',
    );
    await expect(run(later)).rejects.toThrow('WASI 0.3.0-rc-2025-09-16 is not provided');
  });

  it('shares its imports with instantiate', async () => {
    using wasi = new Wasi({ stdin: 'direct' });
    using instance = await instantiate(failing, await wasi.preview2());
    expect(() => instance.exports.run.run()).toThrow(expect.objectContaining({ name: 'ExitError', exitCode: 1 }));
    expect(text(wasi.stdout)).toBe('direct');
  });
});
