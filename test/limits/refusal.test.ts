import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { root } from '../support/index.ts';

const MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const COMPONENT = [0, 0x61, 0x73, 0x6d, 0x0d, 0, 1, 0];
const HUGE = [0xff, 0xff, 0xff, 0xff, 0x0f];
const section = (id, ...bytes) => [id, bytes.length, ...bytes];
const func = (...body) => [
  ...MODULE,
  ...section(1, 1, 0x60, 0, 0),
  ...section(3, 1, 0),
  ...section(10, 1, body.length, ...body),
];

const claims = [
  ...[1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13].map((id) => [...MODULE, ...section(id, ...HUGE)]),
  ...[2, 3, 5, 6, 7, 8, 10, 11].map((id) => [...COMPONENT, ...section(id, ...HUGE)]),
  [...MODULE, 0, ...HUGE],
  [...MODULE, ...section(1, 1, 0x4e, ...HUGE)],
  [...MODULE, ...section(4, 1, 0x70, 0, ...HUGE)],
  [...MODULE, ...section(11, 1, 1, ...HUGE)],
  func(1, ...HUGE, 0x7f, 0x0b),
  func(0, 0x41, 0, 0x0e, ...HUGE, 0x0b),
];

it('refuses tiny files that claim huge counts, within a small heap', () => {
  const script = `
    import { instantiate } from 'wasmport';
    for (const bytes of ${JSON.stringify(claims)}) {
      console.log(await instantiate(Uint8Array.from(bytes), {}, { backend: 'js' }).then(() => 'accepted', (error) => error.name));
    }`;
  const output = execFileSync(process.execPath, ['--max-old-space-size=48', '--input-type=module', '-e', script], {
    cwd: root,
    timeout: 50_000,
  });
  expect(String(output).trim().split('\n')).toEqual(claims.map(() => 'CompileError'));
});
