import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Frontier } from '../src/vite/frontier.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Starts the wait of a module, and gives a function that tells whether it is over after so many milliseconds. */
function waitOf(frontier, id) {
  let isOver = false;
  frontier.loading(id);
  frontier.allBut(id).then(() => (isOver = true));
  return (ms = 0) => vi.advanceTimersByTimeAsync(ms).then(() => isOver);
}

test('a module waits until those that are imported meanwhile are parsed too', async () => {
  const frontier = new Frontier();
  frontier.loading('/slow.js');
  const isOver = waitOf(frontier, '/a.wasm');
  expect(await isOver(500)).toBe(false);
  frontier.parsed('/slow.js', ['/inner.js', 'node:fs']);
  frontier.loading('/inner.js');
  expect(await isOver(500)).toBe(false);
  frontier.parsed('/inner.js', ['/a.wasm']);
  expect(await isOver()).toBe(true);
});

test('a script does not wait for its page, which waits for the script', async () => {
  const frontier = new Frontier();
  frontier.loading('/index.html');
  expect(await waitOf(frontier, '/main.js')()).toBe(true);
});

test('a module that is never parsed is given up', async () => {
  const frontier = new Frontier();
  frontier.loading('/broken.js');
  const isOver = waitOf(frontier, '/a.wasm');
  expect(await isOver(10)).toBe(false);
  expect(await isOver(5000)).toBe(true);
});
