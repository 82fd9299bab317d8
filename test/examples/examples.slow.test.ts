// Builds a copy of each of the README's three projects with its own configuration, and runs it.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { app, inChromium, open, serve } from '../e2e/harness.ts';
import { root } from '../support/index.ts';
import { withClang } from '../toolchains/support.ts';

function copyOf(name, packages) {
  const project = app({}, packages);
  const filter = (path) => !/[\\/](node_modules|dist)$/.test(path);
  cpSync(join(root, 'examples', name), project.dir, { recursive: true, filter });
  const env = { ...process.env, NODE_ENV: 'production' };
  const node = (...args) => execFileSync(process.execPath, args, { cwd: project.dir, env, encoding: 'utf8' });
  return { ...project, node };
}

async function outputOfPage(project) {
  project.node('node_modules/vite/bin/vite.js', 'build');
  expect(project.node('node_modules/typescript/bin/tsc')).toBe('');
  const { tab } = await open(await serve(project.path('dist')));
  return tab.locator('output:not(:empty)').textContent({ timeout: 100_000 });
}

test('untrusted', () => {
  const project = copyOf('untrusted');
  project.node('build.js');
  expect(project.node('node_modules/typescript/bin/tsc')).toBe('');
  expect(project.node('dist/main.js')).toBe(
    'gcd(1071, 462) = 21\nhello from the plugin\nthe plugin was stopped: OutOfFuel\n',
  );
});

inChromium('in a browser', () => {
  test('package', async () => {
    expect(await outputOfPage(copyOf('package', ['tiktoken']))).toBe('8 tokens');
  });

  withClang('with clang', () => {
    test('c', async () => {
      // Of the nine pixels around the edge, four are red and five are blue.
      expect(await outputOfPage(copyOf('c'))).toBe('At the first edge: 80, 0, 100');
    });
  });
});
