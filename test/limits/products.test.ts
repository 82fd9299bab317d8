import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { instantiate } from 'wasmport';
import { root } from '../support/index.ts';
import { atTheLimit, linear, manyLocals, narrowings, nestedStructs, wideUses } from './products.mjs';

const imports = { host: { f() {} } };
const interpret = (bytes, options = {}) => instantiate(bytes, imports, { backend: 'interpreter', ...options });
const refusal = (pattern) => ({ name: 'CompileError', message: expect.stringMatching(pattern) });

describe('a small file that stands for much', () => {
  it.each(Object.entries(wideUses))('is refused for its wide %s', async (_, make) => {
    await expect(interpret(make(1000))).rejects.toMatchObject(
      refusal(/too many words in uses of wide types: \d+, and/),
    );
  });

  it.each(['loops', 'branches', 'catch clauses', 'default structs', 'functions', 'tags', 'exports'])(
    'is accepted with a few wide %s',
    async (name) => expect((await interpret(wideUses[name](5))).exports.run).toBeTypeOf('function'),
  );

  it('is refused for its locals before most of them are expanded', async () => {
    await expect(interpret(manyLocals(40))).rejects.toMatchObject(refusal(/too many locals in a module: 1050000,/));
    expect((await interpret(manyLocals(20))).exports.run()).toBeUndefined();
  });

  it('is refused by the compiler if it becomes too much JavaScript, and is still interpreted', async () => {
    const { exports } = await instantiate(narrowings(10_000), imports, { backend: 'js' });
    expect(exports.run).toThrow(/function 1 becomes too much JavaScript for the js backend/);
    expect((await interpret(narrowings(10_000))).exports.run()).toBeUndefined();
  });

  it('is refused for pausing if its structs nest deeply', async () => {
    await expect(interpret(nestedStructs(5000), { suspend: true })).rejects.toMatchObject(refusal(/100 levels deep/));
    expect((await interpret(nestedStructs(90), { suspend: true })).exports.run()).toBeUndefined();
  });
});

// `npm run bench -- scale` shows that these take time in proportion to their size.
it.each(Object.entries(linear))('runs %s', async (_, make) => {
  for (const backend of ['js', 'interpreter']) {
    expect((await instantiate(make(200), imports, { backend, fuel: 1e6 })).exports.run()).toBeUndefined();
  }
});

it('runs the largest products that are allowed within a small heap', () => {
  const modules = [...Object.values(atTheLimit), linear['tail calls that reset locals']].map((make) => [...make(2000)]);
  const script = `
    import { readFileSync } from 'node:fs';
    import { instantiate } from 'wasmport';
    for (const [i, bytes] of JSON.parse(readFileSync(0, 'utf8')).entries()) {
      for (const backend of ['js', 'interpreter']) {
        const { exports } = await instantiate(Uint8Array.from(bytes), { host: { f() {} } }, { backend, suspend: i === 1 });
        console.log(exports.run() ?? 'ran');
      }
    }`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=128', '--input-type=module', '-e', script],
    {
      cwd: root,
      input: JSON.stringify(modules),
      encoding: 'utf8',
    },
  );
  expect(stdout, stderr).toBe('ran\n'.repeat(6));
});
