import { expect, test } from 'vitest';
import { tempProject } from '../../../test/support/project.mjs';
import { isLarge, isLargeFile } from '../src/sections.ts';

/** A module with a short type section, and one of 4 MiB. */
const moduleWith = (id: number): Uint8Array =>
  Buffer.concat([
    Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 1, 0, id, 0x80, 0x80, 0x80, 2]),
    Buffer.alloc(4 << 20),
  ]);

test.each([
  ['code', 10, true],
  ['data', 11, false],
  ['custom', 0, false],
])('only code makes a module large: 4 MiB of %s', (_, id, expected) => {
  using project = tempProject({ 'x.wasm': moduleWith(id) }, { link: {} });
  expect([isLarge(moduleWith(id)), isLargeFile(project.path('x.wasm'))]).toEqual([expected, expected]);
});
