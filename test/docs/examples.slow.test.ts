// Runs the examples of the README and docs/. The conventions are in docs/contributing.md.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, transform } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fixture } from '../component/fixtures/index.mjs';
import { checkoutLinks, root, tempProject, wat } from '../support/index.ts';
import { pages } from './pages.ts';

const { default: wasm } = await import('../../dist/plugin/esbuild.js');

/** The fixtures of the component tests that a page imports. */
const COMPONENTS = {
  'components.md': ['greeter', 'toolbox', 'sequencer', 'tasks'],
  'snapshots.md': ['greeter', 'toolbox', 'sequencer'],
  'workers.md': ['toolbox'],
};

/** Writes a file of the page's project. A .wat is also there as .wasm. */
async function addFile(project, name, text) {
  project.write(name, text);
  if (name.endsWith('.wat')) project.write(name.replace(/t$/, 'sm'), await wat(text));
}

async function projectFor(page) {
  const assemblyscript = join(root, 'test/toolchains/node_modules/assemblyscript');
  const project = tempProject({}, { link: { ...checkoutLinks(), assemblyscript } });
  for (const name of COMPONENTS[basename(page.path)] ?? []) project.write(`${name}.wasm`, await fixture(name));
  const fixtures = join(import.meta.dirname, 'fixtures', basename(page.path, '.md'));
  if (!existsSync(fixtures)) return project;
  cpSync(fixtures, project.dir, { recursive: true });
  for (const name of readdirSync(fixtures, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.wat')) await addFile(project, name, project.read(name));
  }
  return project;
}

/** Bundles a script with the plugin, runs it, and checks that it prints what its comments say, in that order. */
async function runScript(project, file) {
  const outfile = project.path(dirname(file), 'example.out.mjs');
  await build({
    absWorkingDir: project.dir,
    entryPoints: [file],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    external: [
      'vite',
      'esbuild',
      'assemblyscript',
      ...['vite', 'esbuild', 'rollup', 'webpack'].map((name) => `wasmport/${name}`),
    ],
    logLevel: 'silent',
    plugins: [wasm()],
  });
  const options = {
    cwd: project.dir,
    encoding: 'utf8',
    timeout: 60_000,
    env: { ...process.env, FORCE_COLOR: '0' },
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [outfile], options);
  expect(status, stderr).toBe(0);

  let rest = stdout;
  for (const [, promised] of project.read(file).matchAll(/console\.log\(.*\);? \/\/ (.*)/g)) {
    expect(rest).toContain(promised);
    rest = rest.slice(rest.indexOf(promised) + promised.length);
  }
}

const isScript = ({ language }) => language === 'js' || language === 'ts';
const isChecked = (block) => isScript(block) || block.title || ['json', 'wat'].includes(block.language);

describe.each(pages.filter((page) => page.blocks.some(isChecked)))('$path', (page) => {
  let project;
  let script = '';
  beforeAll(async () => void (project = await projectFor(page)));
  afterAll(() => project?.dispose());

  it.each(page.blocks.filter(isChecked))('line $line', async (block) => {
    const { language, code, title, continued, fragment } = block;
    if (language === 'json') expect(JSON.parse(code)).toBeInstanceOf(Object);
    if (!isScript(block)) {
      if (title) await addFile(project, title, code);
      else if (language === 'wat' && !fragment) await wat(code);
    } else if (fragment) {
      await transform(code, { loader: language as 'js' | 'ts' });
    } else {
      script = (continued ? script : '') + code;
      const file = title ?? 'example.ts';
      project.write(file, script);
      await runScript(project, file);
    }
  });
});
