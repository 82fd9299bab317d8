import { zipSync } from 'fflate';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { withLeases } from '../src/fs/lease.ts';
import { manualClock, memoryDirectory, memoryFile, symbolicLink, Wasi, zipDirectory } from '../src/index.ts';
import { hostDirectory } from '../src/node/index.ts';
import { CREATE, hostFolder, READ, TestGuest, text, TRUNCATE, WRITE } from './guest.ts';

const on = (root, more?) => new TestGuest({ preopens: { '/': root }, ...more });

it.each([
  ['`readonly` is not an option of hostDirectory()', () => hostDirectory('.', { readonly: true })],
  ['options of hostDirectory() must be an object', () => hostDirectory('.', true)],
  ['`maxBytes` is not an option of memoryDirectory()', () => memoryDirectory({}, { maxBytes: 1 })],
  ['`readonly` is not an option of memoryFile()', () => memoryFile('', { readonly: true })],
  ['must be a valid Date', () => memoryFile('', { modified: 5 })],
  ['memoryFile() needs text or bytes', () => memoryFile(42)],
  ['writeFile() needs text or bytes', () => memoryDirectory().writeFile('a', 42)],
  ['symbolicLink() needs the path', () => symbolicLink()],
  ['options of manualClock() must be an object', () => manualClock(new Date())],
])('a part refuses what it would otherwise misread: %s', (message, make) => {
  expect(make).toThrow(expect.objectContaining({ code: 'InvalidOption', message: expect.stringContaining(message) }));
});

it('a guest cannot open files that nobody would close', () => {
  const guest = on({ file: '' });
  guest.wasi.dispose();
  expect(() => guest.open('file')).toThrow(expect.objectContaining({ code: 'Disposed' }));
});

describe('a file system in memory', () => {
  it('is made from a literal, which stays as it was, and is readable afterwards', () => {
    const bytes = Buffer.from('abc');
    const literal = { bytes, 'src/deep/main.c': 'int', src: { link: symbolicLink('deep/main.c') }, lookup: 'a name' };
    const guest = on(literal);
    guest.write(guest.open('bytes', 0, WRITE), 'X');
    guest.write(guest.open('__proto__', CREATE, WRITE), 'made');
    const root = guest.wasi.preopens['/'];
    expect([root.readText('/bytes'), root.readText('src/link'), text(bytes)]).toEqual(['Xbc', 'int', 'abc']);
    expect(root.readDirectory()).toEqual(['__proto__', 'bytes', 'lookup', 'src']);
    expect([root.exists('src/deep'), root.exists('bytes/x')]).toEqual([true, false]);
    const copy = memoryDirectory(root.toObject());
    expect([copy.readText('__proto__'), copy.readText('src/link')]).toEqual(['made', 'int']);
    root.writeFile('src/link', 'void');
    expect([guest.cat('src/deep/main.c'), copy.readText('src/link')]).toEqual(['void', 'int']);
    expect(() => root.readFile('nope')).toThrow(
      expect.objectContaining({ code: 'ENOENT', message: expect.stringContaining('"nope"') }),
    );
  });

  it('has read-only files, and times from the clock', () => {
    const clock = manualClock({ start: 5000 });
    const guest = on({ fixed: memoryFile('x', { readOnly: true, modified: new Date(1000) }), free: '' }, { clock });
    const attempts = [
      guest.open('fixed', 0, WRITE),
      guest.open('fixed', TRUNCATE),
      guest.call('path_unlink_file', 3, 'fixed'),
      guest.call('path_rename', 3, 'free', 3, 'fixed'),
    ];
    expect(attempts).toEqual(['EACCES', 'EACCES', 'EACCES', 'EACCES']);
    clock.tick(7);
    guest.write(guest.open('free', 0, WRITE), 'y');
    expect([guest.stat('fixed').modified, guest.stat('free').modified]).toEqual([1_000_000_000n, 5_007_000_000n]);
  });

  it('gives ENOSPC at its quota, and frees a file once it is both removed and closed', () => {
    const root = memoryDirectory({ old: '1234' }, { quota: 10, maxEntries: 2 });
    const guest = on(root);
    const [old, fd] = [guest.open('old'), guest.open('new', CREATE, WRITE)];
    expect([guest.write(fd, 'abcdefgh'), guest.write(fd, 'g'), guest.call('fd_allocate', fd, 0, 7)]).toEqual([
      6,
      'ENOSPC',
      'ENOSPC',
    ]);
    expect(guest.call('path_create_directory', 3, 'third')).toBe('ENOSPC');
    guest.call('path_unlink_file', 3, 'old');
    expect([guest.write(fd, 'g'), guest.call('path_symlink', 'new', 3, 'link')]).toEqual(['ENOSPC', 'ENOSPC']);
    guest.call('fd_close', old);
    expect([guest.write(fd, 'g'), root.usedBytes, root.readText('new')]).toEqual([1, 7, 'abcdefg']);
  });

  it('has a quota by default', () => {
    const guest = on({ file: '' });
    expect(guest.call('fd_filestat_set_size', guest.open('file', 0, WRITE), 2 ** 31)).toBe('ENOSPC');
  });

  it('mounts other directories, which keep their own rules', () => {
    const folder = hostFolder({ 'h.txt': 'host' });
    const guest = on({
      top: 'top',
      mnt: { host: hostDirectory(folder), fixed: memoryDirectory({ f: 'f' }, { readOnly: true }) },
    });
    expect([guest.cat('mnt/host/h.txt'), guest.cat('mnt/host/../../top'), guest.open('mnt/fixed/f', 0, WRITE)]).toEqual(
      ['host', 'top', 'EROFS'],
    );
    expect([
      guest.call('path_rename', 3, 'top', 3, 'mnt/host/top'),
      guest.call('path_remove_directory', 3, 'mnt/host'),
    ]).toEqual(['EXDEV', 'EBUSY']);
  });

  it.each([
    [{ a: { b: 5 } }, '"/a/b/" in a file tree is not text, bytes'],
    [{ a: new Map() }, '"/a/" in a file tree is not text, bytes'],
    [{ '../a': '' }, '"/../a" in a file tree is not a name'],
    [{ a: '', 'a/b': '' }, '"/a/b" in a file tree clashes'],
    ['./data', 'use hostDirectory()'],
  ])('refuses %j', (tree, message) => {
    expect(() => new Wasi({ preopens: { '/': tree } })).toThrow(message);
  });
});

describe('a zip archive', () => {
  const archive = () =>
    zipSync({
      'lib/packed.txt': [Buffer.from('ab'.repeat(40)), { mtime: new Date(2020, 0, 2, 3, 4, 6) }],
      'stored é.txt': [Buffer.from('plain text'), { level: 0 }],
      link: [Buffer.from('lib/packed.txt'), { os: 3, attrs: 0o120777 << 16 }],
      empty: {},
      nothing: new Uint8Array(),
    });

  it('is mounted read-only, with its links and times', () => {
    const guest = on(zipDirectory(Buffer.concat([Buffer.alloc(3), archive()]).subarray(3)));
    expect([guest.cat('link'), guest.cat('stored é.txt'), guest.cat('nothing')]).toEqual([
      'ab'.repeat(40),
      'plain text',
      '',
    ]);
    expect(guest.stat('link')).toMatchObject({
      size: 80,
      modified: BigInt(Date.UTC(2020, 0, 2, 3, 4, 6)) * 1_000_000n,
    });
    expect([guest.stat('empty').type, guest.open('link', 0, WRITE), guest.open('new', CREATE)]).toEqual([
      3,
      'EROFS',
      'EROFS',
    ]);
  });

  it('gives EIO for a damaged file only', () => {
    const bytes = Buffer.from(archive());
    bytes[bytes.indexOf('plain text')] ^= 1;
    const guest = on(zipDirectory(bytes));
    expect([guest.cat('stored é.txt'), guest.cat('link').length]).toEqual(['EIO', 80]);
  });

  it('is refused, with the reason, if it cannot be mounted', () => {
    expect(() => zipDirectory(archive().subarray(0, 200))).toThrow('cut short or is not a zip file');
    expect(() => zipDirectory(archive().subarray(50))).toThrow('its index is damaged');
    expect(() => zipDirectory(zipSync({ '../x': new Uint8Array() }))).toThrow('"../x" leads outside it');
    const longLink = zipSync({ link: [new Uint8Array(5000), { os: 3, attrs: 0o120777 << 16 }] });
    expect(() => zipDirectory(longLink)).toThrow('"link" is a link whose target is longer than any path');
    expect(() => zipDirectory('lib.zip')).toThrow('pass its bytes');
  });
});

describe('a host directory', () => {
  const layout = { 'inside/a/b/file': 'inside', 'outside/b/file': 'outside', 'outside/file': 'outside' };

  it('does not follow the links in it to anything outside', () => {
    const folder = hostFolder(layout);
    fs.symlinkSync(join(folder, 'outside'), join(folder, 'inside/absolute'));
    fs.symlinkSync('../outside', join(folder, 'inside/relative'));
    fs.symlinkSync('../outside/new', join(folder, 'inside/dangling'));
    const guest = on(hostDirectory(pathToFileURL(join(folder, 'inside'))));
    const attempts = [
      ...['absolute/file', 'relative/file', 'relative/'].flatMap((path) => [guest.cat(path), guest.stat(path, 0)]),
      guest.open('dangling', CREATE, WRITE),
      guest.call('path_unlink_file', 3, 'relative/file'),
      guest.call('path_rename', 3, 'a', 3, 'relative/a'),
      guest.call('path_link', 3, 0, 'relative/file', 3, 'alias'),
      guest.call('path_filestat_set_times', 3, 1, 'relative', 0, 0, 5),
    ];
    expect(attempts).toEqual(attempts.map(() => 'EPERM'));
    expect(fs.readdirSync(join(folder, 'outside'))).toEqual(['b', 'file']);
  });

  it('is not led outside when the guest puts a link where an open directory was', () => {
    const guest = on(hostDirectory(join(hostFolder(layout), 'inside')));
    withLeases(() => {
      const fd = guest.open('a/b');
      guest.call('path_symlink', '../outside', 3, 'link');
      guest.call('path_unlink_file', fd, 'file');
      for (const path of ['a/b', 'a']) guest.call('path_remove_directory', 3, path);
      expect(guest.call('path_rename', 3, 'link', 3, 'a')).toBe('SUCCESS');
      expect([guest.cat('file', { fd }), guest.list(fd), guest.cat('a/b/file')]).toEqual(['ENOENT', 'ENOENT', 'EPERM']);
    });
  });

  it('is not led outside through another preopen that holds it', () => {
    const folder = hostFolder({ ...layout, 'inside/empty': null });
    const guest = new TestGuest({
      preopens: { outer: hostDirectory(join(folder, 'inside')), inner: hostDirectory(join(folder, 'inside/empty')) },
    });
    guest.call('path_remove_directory', 3, 'empty');
    expect(guest.call('path_symlink', '../outside', 3, 'empty')).toBe('SUCCESS');
    expect(guest.cat('file', { fd: 4 })).toBe('ENOENT');
  });

  it('does not take a directory or a link for the file that had its name', () => {
    const guest = on(hostDirectory(join(hostFolder({ ...layout, 'inside/x': 'x', 'inside/y': 'y' }), 'inside')));
    withLeases(() => {
      expect([guest.cat('x'), guest.call('path_unlink_file', 3, 'x'), guest.cat('x')]).toEqual([
        'x',
        'SUCCESS',
        'ENOENT',
      ]);
      guest.call('path_create_directory', 3, 'x');
      expect(guest.list(guest.open('x'))).toHaveLength(2);
      expect([guest.cat('y'), guest.call('path_unlink_file', 3, 'y')]).toEqual(['y', 'SUCCESS']);
      guest.call('path_symlink', '../outside/file', 3, 'y');
      expect([guest.cat('y'), guest.open('y', CREATE, WRITE)]).toEqual(['EPERM', 'EPERM']);
    });
  });

  it('sees at once what a sink changes', () => {
    const folder = hostFolder(layout);
    const stdout = () => {
      fs.writeFileSync(join(folder, 'inside/a/b/file'), 'INSIDE');
      fs.renameSync(join(folder, 'inside/a'), join(folder, 'inside/moved'));
      fs.symlinkSync('../outside', join(folder, 'inside/a'));
    };
    const guest = on(hostDirectory(join(folder, 'inside')), { stdout });
    withLeases(() => {
      const fd = guest.open('a/b/file', 0, READ);
      expect(guest.read(fd, 2)).toBe('in');
      guest.write(1, '\n');
      expect([guest.read(fd, 4), guest.cat('a/b/file')]).toEqual(['SIDE', 'EPERM']);
    });
  });

  it.runIf(process.platform === 'linux')('has its files closed when the Wasi is disposed of', () => {
    const guest = on(hostDirectory(hostFolder(layout)));
    const count = () => fs.readdirSync('/proc/self/fd').length;
    const before = count();
    const fd = guest.open('outside/file');
    expect(count()).toBe(before + 1);
    guest.wasi.dispose();
    expect([count(), guest.read(fd)]).toEqual([before, 'EBADF']);
  });

  it('must exist and be a directory', () => {
    const folder = hostFolder({ file: '' });
    expect(() => hostDirectory(join(folder, 'nope'))).toThrow(/nope": it does not exist/);
    expect(() => hostDirectory(join(folder, 'file'))).toThrow(/file": it is a file/);
  });
});
