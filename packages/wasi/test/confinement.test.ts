import fc from 'fast-check';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { withLeases } from '../src/fs/lease.ts';
import { memoryDirectory, Wasi } from '../src/index.ts';
import { hostDirectory } from '../src/node/index.ts';
import { CREATE, DIRECTORY, hostFolder, READ, TestGuest, text, WRITE } from './guest.ts';

/** Each preview behind the same operations. `held` has the directories that the guest has open, preopens first. */
const previews = {
  async 'preview 1'(preopens) {
    const guest = new TestGuest({ preopens });
    const closing = (fd, use) => (typeof fd === 'string' ? fd : [use(fd), guest.call('fd_close', fd)][0]);
    return {
      held: Object.keys(preopens).map((_, index) => 3 + index),
      hold: (fd, path) => guest.open(path, DIRECTORY, READ, { fd }),
      mkdir: (fd, path) => guest.call('path_create_directory', fd, path),
      rmdir: (fd, path) => guest.call('path_remove_directory', fd, path),
      unlink: (fd, path) => guest.call('path_unlink_file', fd, path),
      symlink: (fd, path, _, target) => guest.call('path_symlink', target, fd, path),
      link: (fd, path, to, newPath) => guest.call('path_link', fd, 0, path, to, newPath),
      rename: (fd, path, to, newPath) => guest.call('path_rename', fd, path, to, newPath),
      read: (fd, path) => guest.cat(path, { fd }),
      write: (fd, path) => closing(guest.open(path, CREATE, WRITE, { fd }), (file) => guest.write(file, 'guest')),
      touch: (fd, path) => guest.call('path_filestat_set_times', fd, 1, path, 0, 5, 4),
      stat: (fd) => guest.stat(fd).type,
      list(fd) {
        const entries = guest.list(fd);
        return typeof entries === 'string' ? entries : entries.map(({ name }) => name).sort();
      },
      dispose: () => guest.wasi.dispose(),
    };
  },
  async 'preview 2'(preopens) {
    const wasi = new Wasi({ preopens });
    const follow = { symlinkFollow: true };
    const closing = (resource, use) => {
      using own = resource;
      return use(own);
    };
    const time = { tag: 'timestamp', val: { seconds: 0n, nanoseconds: 5 } };
    return {
      held: (await wasi.preview2())['wasi:filesystem/preopens'].getDirectories().map(([root]) => root),
      hold: (at, path) => at.openAt(follow, path, { directory: true }, { read: true }),
      mkdir: (at, path) => at.createDirectoryAt(path),
      rmdir: (at, path) => at.removeDirectoryAt(path),
      unlink: (at, path) => at.unlinkFileAt(path),
      symlink: (at, path, _, target) => at.symlinkAt(target, path),
      link: (at, path, to, newPath) => at.linkAt({}, path, to, newPath),
      rename: (at, path, to, newPath) => at.renameAt(path, to, newPath),
      read: (at, path) => closing(at.openAt(follow, path, {}, { read: true }), (file) => text(file.read(99n, 0n)[0])),
      write: (at, path) =>
        closing(at.openAt(follow, path, { create: true }, { write: true }), (file) =>
          Number(file.write(Buffer.from('guest'), 0n)),
        ),
      touch: (at, path) => at.setTimesAt(follow, path, time, time),
      stat: (at) => at.stat().type,
      list: (at) =>
        closing(at.readDirectory(), (stream) => {
          const names = [];
          for (let entry; (entry = stream.readDirectoryEntry());) names.push(entry.name);
          return names.sort();
        }),
      dispose: () => wasi.dispose(),
    };
  },
};

/** Runs steps of `[operation, directory, path, other directory, other path]`, and gives the outcome of each. */
function play(guest, script) {
  const { held } = guest;
  const outcomes = script.map(([operation, at, path, to = 0, newPath]) => {
    let outcome;
    try {
      outcome = guest[operation](held.at(at % held.length), path, held.at(to % held.length), newPath);
    } catch (error) {
      if (typeof error !== 'string') throw error;
      outcome = error;
    }
    return operation === 'hold' && typeof outcome !== 'string' ? held.push(outcome) : outcome;
  });
  guest.dispose();
  return outcomes;
}

const inside = { 'a/a/f': 'deep', 'a/f': 'near', 'A/a': null };
/** Outside has the names that a guest uses, so that a step that got there would find something. */
const outside = { f: 'MARKED', 'a/f': 'MARKED', 'A/a/f': 'MARKED' };

function makeBox() {
  const prefixed = (prefix, files) => Object.entries(files).map(([path, contents]) => [prefix + path, contents]);
  const top = hostFolder(Object.fromEntries([...prefixed('up/', outside), ...prefixed('up/box/', inside)]));
  const describeOutside = () =>
    ['.', 'up', 'up/f', 'up/a', 'up/a/f', 'up/A', 'up/A/a', 'up/A/a/f'].map((path) => {
      const { ctimeNs, mtimeNs, nlink, size } = fs.lstatSync(join(top, path), { bigint: true });
      return [ctimeNs, mtimeNs, nlink, size, size === 6n || fs.readdirSync(join(top, path))];
    });
  const before = describeOutside();
  const expectUntouched = (outcomes) => {
    expect(JSON.stringify(outcomes)).not.toMatch(/MARKED|"box"/);
    expect(describeOutside()).toEqual(before);
  };
  return { box: join(top, 'up/box'), expectUntouched };
}

const name = fc.constantFrom('a', 'a', 'a', 'A', 'A', 'f', 'l', '.', '..');
const joined = (maxLength) => fc.array(name, { minLength: 1, maxLength }).map((names) => names.join('/'));
const path = fc.oneof(joined(1), joined(1), joined(3));
const directory = fc.constantFrom(0, 0, 1, 2, -1, -1);
const target = fc.oneof(path, fc.constantFrom('..', '../..', '../a', '../f', 'l/../..', 'A/a'));
const single = (...operations) => fc.tuple(fc.constantFrom(...operations), directory, path).map((step) => [step]);
const steps = fc.oneof(
  single('mkdir', 'rmdir', 'unlink', 'hold'),
  single('read', 'write', 'touch', 'list', 'stat'),
  fc.tuple(fc.constantFrom('rename', 'rename', 'link'), directory, path, directory, path).map((step) => [step]),
  fc.tuple(directory, path, target).map(([at, link, to]) => [['symlink', at, link, 0, to]]),
  // Chance alone would seldom put a link in the place of an open directory, and then use that.
  fc.tuple(directory, path, target, fc.boolean(), path).map(([at, place, to, removes, elsewhere]) => {
    const base = Math.max(at, 0) % 2;
    return [
      ['mkdir', base, place],
      ['hold', base, place],
      ['list', -1],
      removes ? ['rmdir', base, place] : ['rename', base, place, 0, elsewhere],
      ['symlink', base, place, 0, to],
      ...['list', 'read', 'write'].map((operation) => [operation, -1, 'f']),
      ['read', base, `${place}/f`],
    ];
  }),
);
const scripts = fc.array(steps, { minLength: 25, maxLength: 40 }).map((groups) => groups.flat());

describe.runIf(process.platform === 'linux').each(Object.keys(previews))('a host directory under %s', (preview) => {
  const start = previews[preview];
  const leasing = (leased, action) => (leased ? withLeases(action) : action());

  it('keeps any guest inside, and agrees with the file system in memory', async () => {
    const property = fc.asyncProperty(scripts, fc.boolean(), async (script, leased) => {
      const { box, expectUntouched } = makeBox();
      const onDisk = await start({ '/': hostDirectory(box) });
      const outcomes = leasing(leased, () => play(onDisk, script));
      expectUntouched(outcomes);
      const inMemory = await start({ '/': memoryDirectory({ ...inside, 'A/a': {} }) });
      expect(outcomes).toEqual(play(inMemory, script));
    });
    await fc.assert(property, { seed: 15, numRuns: 50 });
  });

  it('keeps it inside where one preopen holds another', async () => {
    const property = fc.asyncProperty(scripts, fc.boolean(), async (script, leased) => {
      const { box, expectUntouched } = makeBox();
      const guest = await start({ outer: hostDirectory(box), inner: hostDirectory(join(box, 'a/a')) });
      expectUntouched(leasing(leased, () => play(guest, script)));
    });
    await fc.assert(property, { seed: 15, numRuns: 25 });
  });

  it('does not go through a link that the host put in the place of an open directory', async () => {
    const { box } = makeBox();
    const guest = await start({ '/': hostDirectory(box) });
    guest.held.push(guest.hold(guest.held[0], 'a'));
    fs.renameSync(join(box, 'a'), join(box, 'moved'));
    fs.symlinkSync('..', join(box, 'a'));
    for (const outcome of play(guest, [
      ['read', 1, 'f'],
      ['list', 1],
      ['write', 1, 'new'],
    ])) {
      expect(outcome).toMatch(/^(ENOENT|no-entry)$/);
    }
  });

  it('loses an open directory that is moved out of its preopen', async () => {
    const { box } = makeBox();
    const guest = await start({ a: hostDirectory(join(box, 'a')), A: hostDirectory(join(box, 'A')) });
    const script = [
      ['hold', 0, 'a'],
      ['rename', 0, 'a', 1, 'moved'],
      ['read', 2, 'f'],
      ['read', 1, 'moved/f'],
    ];
    expect(play(guest, script).slice(2)).toEqual([expect.stringMatching(/^(ENOENT|no-entry)$/), 'deep']);
  });
});
