import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';

const FOLDER = 'node_modules/.cache/wasmport-bytecode';

test('bytecode is kept beside a cache of images, and serves only the source that it was made from', () => {
  using project = tempProject({
    'script.js': '(() => 1)',
    'main.js': `
      import { runCached } from './node_modules/wasmport/dist/plugin/code-cache.js';
      console.log(runCached(new URL('script.js', import.meta.url))());`,
  });
  const run = (...flags) => Number(execFileSync(process.execPath, [...flags, 'main.js'], { cwd: project.dir }));
  const entry = () => project.path(FOLDER, readdirSync(project.path(FOLDER))[0]);
  expect(run()).toBe(1);
  expect(existsSync(project.path('node_modules/.cache'))).toBe(false);

  mkdirSync(project.path('node_modules/.cache/wasmport'), { recursive: true });
  expect(run()).toBe(1);
  const { ino } = statSync(entry());
  expect(run()).toBe(1);
  expect(statSync(entry()).ino).toBe(ino);

  project.write('script.js', '(() => 2)');
  expect(run()).toBe(2);
  expect(run('--no-opt')).toBe(2);
  truncateSync(entry(), 100);
  expect(run()).toBe(2);
  expect(statSync(entry()).size).toBeGreaterThan(100);
  expect(readdirSync(project.path(FOLDER))).toHaveLength(1);
});
