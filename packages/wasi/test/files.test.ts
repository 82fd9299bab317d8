import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withLeases } from '../src/fs/lease.ts';
import {
  CREATE,
  DATA,
  DIRECTORY,
  EXCLUSIVE,
  fileSystems,
  OUT,
  READ,
  TestGuest,
  text,
  TRUNCATE,
  WRITE,
} from './guest.ts';

const APPEND = 1;

describe.each(Object.keys(fileSystems))('the file calls on %s', (kind) => {
  const files = { 'a.txt': 'hello world', 'sub/b.txt': 'bee', empty: null };
  const start = (options?, more?) =>
    new TestGuest({ preopens: { '/data': fileSystems[kind](files, options) }, ...more });

  it('describe the preopens', () => {
    const guest = start();
    expect(guest.get(() => [guest.u32(0), guest.u32(4)], 'fd_prestat_get', 3)).toEqual([0, 5]);
    expect(guest.call('fd_prestat_dir_name', 3, DATA, 5)).toBe('SUCCESS');
    expect(text(guest.bytes(DATA, 5))).toBe('/data');
    expect(guest.call('fd_prestat_dir_name', 3, DATA, 4)).toBe('ENAMETOOLONG');
    for (const fd of [0, guest.open('sub'), 9, -1]) expect(guest.call('fd_prestat_get', fd, OUT)).toBe('EBADF');
  });

  it('read, write, seek and tell', () => {
    const guest = start();
    const fd = guest.open('a.txt', 0, READ | WRITE);
    expect(guest.read(fd, 2, 0, 3)).toBe('hello');
    expect(guest.write(fd, '-', 'W')).toBe(2);
    expect(guest.get(() => guest.u64(), 'fd_tell', fd)).toBe(7n);
    expect([guest.seek(fd, -1, 1), guest.seek(fd, -12, 2), guest.seek(fd, 0, 3), guest.seek(fd, 2, 2)]).toEqual([
      6,
      'EINVAL',
      'EINVAL',
      13,
    ]);
    expect(guest.read(fd)).toBe('');
    guest.write(fd, '!');
    expect(guest.cat('a.txt')).toBe('hello-World\0\0!');
    for (const name of ['fd_sync', 'fd_datasync']) expect(guest.call(name, fd)).toBe('SUCCESS');
    expect([guest.call('fd_advise', fd, 0, 5, 1), guest.call('fd_advise', fd, 0, 5, 6)]).toEqual(['SUCCESS', 'EINVAL']);
  });

  it('move large buffers', () => {
    const guest = start();
    const fd = guest.open('big', CREATE, READ | WRITE);
    expect(guest.write(fd, 'x'.repeat(50_000), 'y'.repeat(50_000))).toBe(100_000);
    guest.seek(fd, 1);
    expect(guest.read(fd, 70_000, 40_000)).toBe('x'.repeat(49_999) + 'y'.repeat(50_000));
  });

  it('read and write at an offset without moving', () => {
    const guest = start();
    const fd = guest.open('a.txt', 0, READ | WRITE);
    expect(guest.get(() => guest.u32(), 'fd_pwrite', fd, ...guest.filled('W', 'O'), 6)).toBe(2);
    expect(guest.get(() => text(guest.bytes(DATA, guest.u32())), 'fd_pread', fd, ...guest.iovs(2, 50), 4)).toBe(
      'o WOrld',
    );
    expect(guest.read(fd, 2)).toBe('he');
    expect(guest.call('fd_pread', fd, ...guest.iovs(1), -1, OUT)).toBe('EINVAL');
    expect(guest.call('fd_pread', 0, ...guest.iovs(1), 0, OUT)).toBe('ESPIPE');
  });

  it('append while the flag is set', () => {
    const guest = start();
    const fd = guest.open('sub/b.txt', 0, WRITE, { flags: APPEND });
    guest.write(fd, 's');
    expect(guest.seek(fd, 0, 1)).toBe(4);
    guest.call('fd_fdstat_set_flags', fd, 0);
    guest.seek(fd, 0);
    guest.write(fd, 'f');
    guest.call('fd_fdstat_set_flags', fd, APPEND);
    guest.write(fd, '!');
    expect(guest.cat('sub/b.txt')).toBe('fees!');
    expect(guest.get(() => guest.u32(), 'fd_fdstat_get', fd)).toBe(4 | (APPEND << 16));
  });

  it('change the size', () => {
    const guest = start();
    const fd = guest.open('a.txt', 0, WRITE);
    guest.call('fd_filestat_set_size', fd, 7);
    guest.call('fd_allocate', fd, 7, 2);
    guest.call('fd_allocate', fd, 0, 1);
    expect(guest.cat('a.txt')).toBe('hello w\0\0');
    expect(guest.call('fd_filestat_set_size', guest.open('a.txt'), 0)).toBe('EBADF');
    expect(guest.call('fd_filestat_set_size', fd, 2n ** 62n)).toBe('EFBIG');
    guest.open('a.txt', TRUNCATE, WRITE);
    expect(guest.stat(fd).size).toBe(0);
  });

  it('refuse to open what POSIX refuses', () => {
    const guest = start();
    expect({
      missing: guest.open('nope'),
      empty: guest.open(''),
      exclusive: guest.open('a.txt', CREATE | EXCLUSIVE),
      throughFile: guest.open('a.txt/x'),
      slash: guest.open('a.txt/'),
      notDirectory: guest.open('a.txt', DIRECTORY),
      directory: guest.open('sub', 0, WRITE),
      nul: guest.open('a.txt\0'),
      notUtf8: guest.open(Uint8Array.of(0xff)),
      longName: guest.open('x'.repeat(256), CREATE),
      longPath: guest.open('./'.repeat(2049)),
      baseIsFile: guest.open('x', 0, READ, { fd: guest.open('a.txt') }),
    }).toEqual({
      missing: 'ENOENT',
      empty: 'ENOENT',
      exclusive: 'EEXIST',
      throughFile: 'ENOTDIR',
      slash: 'ENOTDIR',
      notDirectory: 'ENOTDIR',
      directory: 'EISDIR',
      nul: 'EINVAL',
      notUtf8: 'EILSEQ',
      longName: 'ENAMETOOLONG',
      longPath: 'ENAMETOOLONG',
      baseIsFile: 'ENOTDIR',
    });
  });

  it('close and renumber descriptors, and limit how many are open', () => {
    const guest = start({}, { maxOpenFiles: 2 });
    const [a, b] = [guest.open('a.txt'), guest.open('sub/b.txt')];
    expect(guest.open('sub')).toBe('EMFILE');
    expect([guest.call('fd_renumber', a, 9), guest.call('fd_renumber', a, a), guest.call('fd_renumber', a, b)]).toEqual(
      ['EBADF', 'SUCCESS', 'SUCCESS'],
    );
    expect([guest.read(a), guest.read(b)]).toEqual(['EBADF', 'hello world']);
    expect(guest.open('sub')).toBe(a);
    expect([guest.call('fd_close', b), guest.call('fd_close', b)]).toEqual(['SUCCESS', 'EBADF']);
  });

  it('enforce the access asked for, and the rights dropped', () => {
    const guest = start();
    expect([guest.write(guest.open('a.txt'), 'x'), guest.read(guest.open('a.txt', 0, WRITE))]).toEqual([
      'EBADF',
      'EBADF',
    ]);
    const fd = guest.open('a.txt');
    expect(guest.call('fd_fdstat_set_rights', fd, READ, 0)).toBe('SUCCESS');
    expect([guest.seek(fd, 1), guest.call('fd_fdstat_set_rights', fd, READ | WRITE, 0)]).toEqual([
      'ENOTCAPABLE',
      'ENOTCAPABLE',
    ]);
    guest.call('fd_fdstat_set_rights', 3, 0x2000, READ);
    expect([guest.open('a.txt', 0, WRITE), guest.open('new', CREATE), guest.cat('a.txt')]).toEqual([
      'ENOTCAPABLE',
      'ENOTCAPABLE',
      'hello world',
    ]);
  });

  it('set times to the nanosecond', () => {
    const guest = start();
    const [accessed, modified] = [1_500_000_000_123_456_789n, 1_600_000_000_987_654_321n];
    expect(guest.call('path_filestat_set_times', 3, 1, 'a.txt', accessed, 0, 1)).toBe('SUCCESS');
    expect(guest.call('fd_filestat_set_times', guest.open('a.txt'), 0, modified, 4)).toBe('SUCCESS');
    expect(guest.stat('a.txt')).toMatchObject({ accessed, modified, type: 4, size: 11, links: 1 });
    expect(guest.call('path_filestat_set_times', 3, 1, 'a.txt', 0, 0, 3)).toBe('EINVAL');
    guest.write(guest.open('a.txt', 0, WRITE), 'x');
    expect(guest.stat('a.txt').modified).toBeGreaterThan(modified);
  });

  it('list a directory in pieces while it is emptied', () => {
    const guest = start();
    const names = Array.from({ length: 30 }, (_, index) => `é${index}`);
    for (const name of names) guest.open(`empty/${name}`, CREATE);
    const fd = guest.open('empty');
    const seen = [];
    for (let entries, cookie = 0n; (entries = guest.list(fd, 100, cookie)).length > 0; cookie = entries.at(-1).next) {
      for (const { name, inode, type } of entries) {
        seen.push(name);
        if (type === 3) continue;
        expect(inode).toBe(guest.stat(`empty/${name}`).inode);
        guest.call('path_unlink_file', fd, name);
      }
    }
    expect(seen.sort()).toEqual(['.', '..', ...names].sort());
    expect(guest.call('path_remove_directory', 3, 'empty')).toBe('SUCCESS');
  });

  it('keep what is open usable after it is moved or removed', () => {
    const guest = start();
    const [file, fd] = [guest.open('a.txt'), guest.open('sub')];
    guest.call('path_unlink_file', 3, 'a.txt');
    guest.call('path_rename', 3, 'sub', 3, 'empty/moved');
    expect([guest.read(file), guest.cat('b.txt', { fd }), guest.cat('sub/b.txt')]).toEqual([
      'hello world',
      'bee',
      'ENOENT',
    ]);
  });

  it('make and follow links', () => {
    const guest = start();
    guest.call('path_link', 3, 0, 'a.txt', 3, 'sub/hard');
    guest.call('path_symlink', '../sub/hard', 3, 'empty/soft');
    guest.call('path_symlink', 'loop', 3, 'loop');
    expect(guest.stat('empty/soft')).toMatchObject({ inode: guest.stat('a.txt').inode, links: 2 });
    expect(guest.stat('empty/soft', 0)).toMatchObject({ type: 7, size: 11 });
    expect(guest.get(() => text(guest.bytes(DATA, guest.u32())), 'path_readlink', 3, 'empty/soft', DATA, 6)).toBe(
      '../sub',
    );
    expect([guest.cat('empty/soft', { follow: 0 }), guest.cat('loop')]).toEqual(['ELOOP', 'ELOOP']);
    expect([guest.call('path_link', 3, 0, 'sub', 3, 'x'), guest.call('path_readlink', 3, 'sub', DATA, 9, OUT)]).toEqual(
      ['EPERM', 'EINVAL'],
    );
  });

  it('follow forty links, and no more', () => {
    const guest = start();
    for (let count = 1; count <= 41; count++)
      guest.call('path_symlink', count > 1 ? `l${count - 1}` : 'a.txt', 3, `l${count}`);
    expect([guest.cat('l40'), guest.cat('l41')]).toEqual(['hello world', 'ELOOP']);
  });

  it('stay inside the directory that they start from', () => {
    const guest = start();
    guest.call('path_symlink', '../..', 3, 'sub/up');
    for (const path of ['..', '/a.txt', 'sub/../../a.txt', 'sub/up', 'sub/up/a.txt'])
      expect(guest.open(path), path).toBe('EPERM');
    expect(guest.cat('../a.txt', { fd: guest.open('sub') })).toBe('EPERM');
    expect(guest.call('path_symlink', '/a.txt', 3, 'absolute')).toBe('EPERM');
    expect(guest.cat('sub/.././/empty/../a.txt')).toBe('hello world');
  });

  it('change nothing in a read-only mount', () => {
    const guest = start({ readOnly: true });
    const attempts = [
      guest.open('a.txt', 0, WRITE),
      guest.open('a.txt', TRUNCATE),
      guest.open('sub/new', CREATE),
      guest.call('path_create_directory', 3, 'new'),
      guest.call('path_remove_directory', 3, 'empty'),
      guest.call('path_unlink_file', 3, 'sub/b.txt'),
      guest.call('path_rename', 3, 'a.txt', 3, 'new'),
      guest.call('path_link', 3, 0, 'a.txt', 3, 'new'),
      guest.call('path_symlink', 'a.txt', 3, 'new'),
      guest.call('path_filestat_set_times', 3, 1, 'a.txt', 0, 0, 5),
      guest.call('fd_filestat_set_times', guest.open('a.txt'), 0, 0, 5),
      guest.call('fd_filestat_set_times', 3, 0, 0, 5),
    ];
    expect(attempts).toEqual(attempts.map(() => 'EROFS'));
    expect([guest.cat('a.txt'), guest.call('path_create_directory', 3, 'sub')]).toEqual(['hello world', 'EEXIST']);
  });

  it('cannot reach a read-only file through a writable mount', () => {
    const guest = new TestGuest({
      preopens: { ro: fileSystems[kind](files, { readOnly: true }), rw: fileSystems[kind]({ mine: '' }) },
    });
    expect(guest.call('path_link', 3, 0, 'a.txt', 4, 'alias')).toBe('EXDEV');
    expect([
      guest.call('path_rename', 3, 'a.txt', 4, 'taken'),
      guest.call('path_rename', 4, 'mine', 3, 'a.txt'),
    ]).toEqual(['EROFS', 'EROFS']);
  });
});

it.runIf(process.platform === 'linux')('the file system in memory answers as Linux does', () => {
  const name = fc.constantFrom('a', 'b', 'd', 'd', '.', '..');
  const path = fc
    .tuple(fc.array(name, { minLength: 1, maxLength: 3 }), fc.constantFrom('', '', '', '/'))
    .map(([names, end]) => names.join('/') + end);
  const fd = fc.integer({ min: 4, max: 6 });
  const small = fc.nat(9);
  const steps = fc.oneof(
    fc.tuple(
      fc.constant('open'),
      path,
      fc.constantFrom(0, CREATE, CREATE | EXCLUSIVE, TRUNCATE, DIRECTORY),
      fc.constantFrom(READ, READ | WRITE),
    ),
    fc.tuple(fc.constant('write'), fd, fc.constantFrom('x', 'yyyy')),
    fc.tuple(fc.constantFrom('read', 'seek'), fd, small),
    fc.tuple(fc.constant('cat'), path),
    fc.tuple(fc.constant('call'), fc.constant('fd_filestat_set_size'), fd, small),
    fc.tuple(
      fc.constant('call'),
      fc.constantFrom('path_create_directory', 'path_remove_directory', 'path_unlink_file'),
      fc.constant(3),
      path,
    ),
    fc.tuple(fc.constant('call'), fc.constant('path_rename'), fc.constant(3), path, fc.constant(3), path),
    fc.tuple(fc.constant('call'), fc.constant('path_symlink'), path, fc.constant(3), path),
    fc.tuple(fc.constant('call'), fc.constant('path_link'), fc.constant(3), fc.constant(0), path, fc.constant(3), path),
  );
  const property = fc.property(fc.array(steps, { minLength: 40, maxLength: 60 }), (script) => {
    const [memory, host] = Object.values(fileSystems).map((make) => {
      const guest = new TestGuest({ preopens: { '/': make({ a: 'first file', 'd/b': 'second' }) } });
      guest.open('a', 0, READ | WRITE);
      guest.open('a', 0, READ | WRITE);
      return withLeases(() => script.map(([method, ...args]) => guest[method](...args)));
    });
    expect(memory).toEqual(host);
  });
  fc.assert(property, { seed: 8, numRuns: 150 });
});
