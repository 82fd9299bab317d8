// Scores `run` on the preview 1 tests of WebAssembly/wasi-testsuite (branch prod/testsuite-all), which are not part of
// this project. Each test gets a fresh copy of its directories.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { run } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { runCommand } from '../support/command-line.mjs';
import { adapt } from './adapt.mjs';

const USAGE = `usage: npm run spec:wasi -- DIR [options]     (DIR: a checkout of wasi-testsuite, or a folder in it)
  --backend A,B          default: native,js,interpreter
  --files A,B            default: host,memory
  --only REGEX           the tests whose name matches
  --suspend              run each test as a call that can pause
  --preview2             make each test a component first, with jco's adapter`;

const OPTIONS = {
  backend: { type: 'string', default: 'native,js,interpreter' },
  files: { type: 'string', default: 'host,memory' },
  only: { type: 'string', default: '' },
  preview2: { type: 'boolean', default: false },
  suspend: { type: 'boolean', default: false },
};

function readTree(folder) {
  const read = (entry) => (entry.isDirectory() ? readTree : fs.readFileSync)(join(folder, entry.name));
  return Object.fromEntries(fs.readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, read(entry)]));
}

const fileSystems = {
  memory: readTree,
  host(folder, scratch) {
    const copy = fs.mkdtempSync(join(scratch, 'dir-'));
    fs.cpSync(folder, copy, { recursive: true });
    return hostDirectory(copy);
  },
};

/** Whether a file is a core module for preview 1 alone: the suite also has components, and tests of wasi-threads. */
function isPreview1(file) {
  const bytes = fs.readFileSync(file);
  return bytes[4] === 1 && !/wasi-threads|wasip[23]/.test(file);
}

/** What is wrong with a test's outcome, if anything. */
async function check(file, mount, preview2, options) {
  const specification = file.replace(/\.wasm$/, '.json');
  const expected = fs.existsSync(specification) ? JSON.parse(fs.readFileSync(specification, 'utf8')) : {};
  const folders = (expected.dirs ?? []).map((name) => [name, name]).concat(expected.root ? [['/', expected.root]] : []);
  const text = (bytes) => new TextDecoder().decode(bytes);
  try {
    const result = await run(preview2 ? await adapt(fs.readFileSync(file)) : fs.readFileSync(file), {
      ...options,
      args: [basename(file), ...(expected.args ?? [])],
      env: expected.env,
      preopens: Object.fromEntries(folders.map(([path, name]) => [path, mount(join(dirname(file), name))])),
    });
    // The adapter can tell only success from failure.
    const exitCode = Math.min(expected.exit_code ?? 0, preview2 ? 1 : Infinity);
    if (result.exitCode !== exitCode) return `exit code ${result.exitCode}\n${text(result.stderr)}`;
    const wrong = ['stdout', 'stderr'].find((name) => name in expected && text(result[name]) !== expected[name]);
    return wrong && `${wrong} was ${JSON.stringify(text(result[wrong]))}`;
  } catch (error) {
    return `${error}\n${text(error.stderr)}`;
  }
}

await runCommand(USAGE, OPTIONS, async ({ backend: backends, files, only, suspend, preview2 }, [given]) => {
  if (!given) throw new Error('name the folder of the suite');
  const suite = resolve(process.env.INIT_CWD ?? '', given);
  const tests = fs
    .readdirSync(suite, { recursive: true })
    .filter((name) => name.endsWith('.wasm') && new RegExp(only).test(name) && isPreview1(join(suite, name)))
    .sort();
  if (!tests.length) throw new Error(`no preview 1 test was selected in ${suite}`);
  const kinds = files.split(',');
  if (!kinds.every((kind) => Object.hasOwn(fileSystems, kind))) throw new Error('--files takes host and memory');

  const scratch = fs.mkdtempSync(join(tmpdir(), 'wasmport-wasi-'));
  let [passed, failed] = [0, 0];
  try {
    for (const backend of backends.split(',')) {
      for (const kind of kinds) {
        const before = passed;
        for (const name of tests) {
          const mount = (folder) => fileSystems[kind](folder, scratch);
          const problem = await check(join(suite, name), mount, preview2, { backend, suspend });
          if (problem) console.log(`${name}: ${problem}`);
          if (problem) failed++;
          else passed++;
        }
        console.log(`${backend}, ${kind}: ${passed - before} of ${tests.length}`);
      }
    }
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  console.log(`${passed} passed, ${failed} failed, 0 skipped`);
  process.exitCode = failed ? 1 : 0;
});
