// Scores the three backends on .wast scripts of components.
import * as fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { runCommand } from '../../support/command-line.mjs';
import { findSuite } from '../../support/host.mjs';
import { runScript } from './script.mjs';

const USAGE = `usage: npm run spec:component -- [DIR | FILE.wast] [options]     (default: the component suite)
  --backend A,B          native, js or interpreter (default: all three)
  --with A,B             engine options to turn on, such as suspend or fuel
  --only REGEX           the files whose path matches
  --verbose              print every command's outcome`;

const OPTIONS = {
  backend: { type: 'string', default: 'native,js,interpreter' },
  with: { type: 'string', default: '' },
  only: { type: 'string', default: '' },
  verbose: { type: 'boolean' },
};

function selectFiles(suite, only) {
  if (!fs.existsSync(suite)) throw new Error(`there is no ${suite}`);
  if (fs.statSync(suite).isFile()) return [[basename(suite), suite]];
  const names = fs
    .readdirSync(suite, { recursive: true })
    .filter((name) => name.endsWith('.wast') && new RegExp(only).test(name));
  if (names.length === 0) throw new Error(`no .wast file was selected in ${suite}`);
  return names.sort().map((name) => [name, join(suite, name)]);
}

const summary = ({ pass, fail, skip }) => `${pass} passed, ${fail} failed, ${skip} skipped`;

await runCommand(USAGE, OPTIONS, async (options, [given]) => {
  const suite = given ? resolve(process.env.INIT_CWD ?? '', given) : findSuite('component');
  if (!suite) throw new Error('the component suite was not found: name a folder, or set WASMPORT_SUITES');
  const files = selectFiles(suite, options.only);
  const extras = Object.fromEntries(
    options.with
      .split(',')
      .filter(Boolean)
      .map((name) => [name, true]),
  );
  const total = { pass: 0, fail: 0, skip: 0 };
  for (const backend of options.backend.split(',')) {
    const counts = { pass: 0, fail: 0, skip: 0 };
    for (const [name, path] of files) {
      for (const { line, status, detail } of await runScript(path, { backend, ...extras })) {
        counts[status]++;
        total[status]++;
        if (status !== 'pass' || options.verbose)
          console.log(`${name}:${line}: ${status} on ${backend}: ${detail ?? ''}`);
      }
    }
    console.log(`${backend}: ${summary(counts)}`);
  }
  console.log(summary(total));
  process.exitCode = total.fail > 0 || total.pass === 0 ? 1 : 0;
});
