// What a host directory reuses of its findings. confinement.test.ts has what a guest can try against that.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withLeases } from '../src/fs/lease.ts';
import { Place } from '../src/node/place.ts';
import { hostFolder } from './guest.ts';

/** A root with these files, and the paths that are examined from now on. No lease runs out meanwhile. */
function start(files) {
  const folder = fs.realpathSync(hostFolder(files));
  const [lstat, now] = [vi.spyOn(fs, 'lstatSync'), vi.spyOn(performance, 'now').mockReturnValue(1)];
  onTestFinished(() => [lstat, now].forEach((spy) => spy.mockRestore()));
  const examined = () => lstat.mock.calls.splice(0).map(([path]) => String(path).slice(folder.length + 1));
  return { root: new Place(folder), examined };
}

test('a way is examined once in a lease, and a change keeps only its own', () => {
  const { root, examined } = start({ 'a/f': '', 'b/f': '' });
  const [inA, inB] = ['a', 'b'].map((name) => () => root.child(name).child('f'));
  withLeases(() => {
    for (const place of [inA, inB, inA, inB]) place().path();
    expect(examined()).toEqual(['', 'a', 'b']);
    inA().pathToChange();
    for (const place of [inA, inB]) place().path();
    expect(examined()).toEqual(['b']);
  });
  for (let i = 0; i < 2; i++) inA().path();
  expect(examined()).toEqual(['', 'a', '', 'a']);
});

test('only so many places are kept', () => {
  const names = Array.from({ length: 2049 }, (_, index) => `f${index}`);
  const { root } = start({ first: '' });
  for (const name of names) fs.linkSync(join(root.uncheckedPath, 'first'), join(root.uncheckedPath, name));
  withLeases(() => {
    root.child('first').status();
    expect(root.child('first').knownType()).toBe('regular-file');
    for (const name of names) root.child(name).status();
    expect(['first', names.at(-1)].map((name) => root.child(name).knownType())).toEqual([undefined, 'regular-file']);
  });
});
