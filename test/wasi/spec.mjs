// Scores `run` on the preview 1 and WASI 0.3 tests of WebAssembly/wasi-testsuite (branch prod/testsuite-all), which are not part of
// this project. Each test gets a fresh copy of its directories.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { run } from 'wasmport/wasi';
import { createHandler } from 'wasmport/wasi/http';
import { hostDirectory } from 'wasmport/wasi/node';
import { runCommand } from '../support/command-line.mjs';
import { adapt } from './adapt.mjs';

const USAGE = `usage: npm run spec:wasi -- DIR [options]     (DIR: a checkout of wasi-testsuite, or a folder in it)
  --backend A,B          default: native,js,interpreter
  --files A,B            default: host,memory
  --only REGEX           the tests whose name matches
  --suspend              run each test as a call that can pause
  --preview2             make each preview 1 test a component first, with jco's adapter`;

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

/** Whether a test is of what is provided: not of wasi-threads, nor of sockets, which answer as an offline host's do. */
function isProvided(file) {
  return !/wasi-threads|sockets-/.test(file);
}

/** What a test expects. The suite's newer files list operations, whose input and output are joined here. */
function readSpecification(file) {
  const path = file.replace(/\.wasm$/, '.json');
  const { operations = [], ...plain } = fs.existsSync(path) ? JSON.parse(fs.readFileSync(path, 'utf8')) : {};
  const expected = { ...plain };
  for (const { type, id, payload, ...rest } of operations) {
    if (type === 'run' || type === 'wait') Object.assign(expected, rest);
    else if (type === 'read' || type === 'write') expected[id] = (expected[id] ?? '') + payload;
    else (expected[type] ??= []).push(rest);
  }
  return expected;
}

/** What is wrong with a service's responses, if anything. */
async function checkService(bytes, requests, { backend }) {
  const handle = await createHandler(bytes, { backend });
  try {
    for (const { method, path, headers, body, response: expected } of requests) {
      const response = await handle(new Request(`http://localhost${path}`, { method, headers, body }));
      const got = {
        status: response.status,
        headers: Object.fromEntries(
          Object.keys(expected.headers ?? {}).map((name) => [name, response.headers.get(name)]),
        ),
        body: await response.text(),
      };
      if (!isDeepStrictEqual(got, { headers: {}, body: '', ...expected }))
        return `${method} ${path} gave ${JSON.stringify(got)}`;
    }
    return undefined;
  } finally {
    handle.dispose();
  }
}

/** What is wrong with a test's outcome, if anything. */
async function check(file, mount, preview2, options) {
  const expected = readSpecification(file);
  const folders = (expected.dirs ?? []).map((name) => [name, name]).concat(expected.root ? [['/', expected.root]] : []);
  const text = (bytes) => new TextDecoder().decode(bytes);
  const bytes = fs.readFileSync(file);
  const isAdapted = preview2 && bytes[4] === 1;
  try {
    if (expected.request) return await checkService(bytes, expected.request, options);
    const result = await run(isAdapted ? await adapt(bytes) : bytes, {
      ...options,
      args: [basename(file), ...(expected.args ?? [])],
      env: expected.env,
      stdin: expected.stdin,
      preopens: Object.fromEntries(folders.map(([path, name]) => [path, mount(join(dirname(file), name))])),
    });
    // The adapter can tell only success from failure.
    const exitCode = Math.min(expected.exit_code ?? 0, isAdapted ? 1 : Infinity);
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
    .filter((name) => name.endsWith('.wasm') && new RegExp(only).test(name) && isProvided(join(suite, name)))
    .sort();
  if (!tests.length) throw new Error(`no test was selected in ${suite}`);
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
