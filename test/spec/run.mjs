// Scores backends on .wast scripts. Errors must be instances of the namespace's own classes.
// A trap must have the cause that the script names, and only the checks in skips.mjs may be skipped.
import * as fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import { runCommand } from '../support/command-line.mjs';
import { findSuite } from '../support/host.mjs';
import { subjectOptions, subjectsOf, subjectUsage } from '../support/namespace.mjs';
import { convertFile } from './convert.mjs';
import { groupOf, Score } from './score.mjs';
import { ScriptWorker } from './worker.mjs';

const USAGE = `usage: npm run spec -- [DIR | FILE.wast] [options]     (default: the core suite, on js and the interpreter)
${subjectUsage}
  --only REGEX           the files whose name or feature group matches
  --except REGEX         leave those out
  --extras               also the folders in DIR (legacy, proposals), totalled apart
  --verbose              print every failure, not only a file's first three
  --jobs N               processes to run at once
  --timeout SECONDS      for one file (default 120)
  --json FILE            also write the counts to FILE`;

const OPTIONS = {
  ...subjectOptions,
  only: { type: 'string', default: '' },
  except: { type: 'string' },
  extras: { type: 'boolean', default: false },
  verbose: { type: 'boolean' },
  jobs: { type: 'string', default: String(Math.min(4, availableParallelism())) },
  timeout: { type: 'string', default: '120' },
  json: { type: 'string' },
};

function selectFiles(suite, { only, except, extras }) {
  if (!fs.existsSync(suite)) throw new Error(`there is no ${suite}`);
  const file = (name, path) => ({ name: name.replaceAll(sep, '/'), path: path.replaceAll(sep, '/') });
  if (fs.statSync(suite).isFile()) return [file(basename(suite), suite)];
  const matches = (pattern, name) => [name, groupOf(name)].some((text) => new RegExp(pattern).test(text));
  const files = fs
    .readdirSync(suite, { recursive: extras })
    .sort()
    .map((name) => file(name, join(suite, name)))
    .filter(({ name }) => name.endsWith('.wast') && matches(only, name) && !(except && matches(except, name)));
  if (!files.length) throw new Error(`no .wast file was selected in ${suite}`);
  return files;
}

async function scoreSubject(subject, files, options) {
  const flags = [...process.execArgv, ...subject.nodeFlags];
  if (subject.backend === 'interpreter') flags.push('--disallow-code-generation-from-strings');
  const score = new Score();
  const queue = [...files];
  const work = async () => {
    const worker = new ScriptWorker(subject, flags, options.timeout * 1000);
    for (let file; (file = queue.shift());) {
      const { commands } = JSON.parse(fs.readFileSync(file.converted, 'utf8'));
      const failures = score.add(file, commands, await worker.run(file.converted, commands));
      const shown = options.verbose ? failures : failures.slice(0, 3);
      for (const line of shown) console.log(line);
      if (shown.length < failures.length) console.log(`${file.name}: and ${failures.length - shown.length} more`);
    }
    worker.stop();
  };
  await Promise.all(Array.from({ length: Number(options.jobs) }, work));
  return score;
}

await runCommand(USAGE, OPTIONS, async (options, [given]) => {
  const subjects = subjectsOf(options, ['js', 'interpreter']);
  const suite = given ? resolve(process.env.INIT_CWD ?? '', given) : findSuite('core');
  if (!suite) throw new Error('the core suite was not found: name a folder, or set WASMPORT_SUITES');
  const files = selectFiles(suite, options);
  for (const file of files) {
    file.converted = await convertFile(file.path).catch((error) => {
      throw new Error(`${file.name}: ${error.message}`);
    });
  }

  const scores = {};
  for (const subject of subjects) {
    console.log(`${subject.name} on Node ${process.versions.node}`);
    scores[subject.name] = await scoreSubject(subject, files, options);
    scores[subject.name].print();
  }
  if (options.json) fs.writeFileSync(options.json, `${JSON.stringify(scores, null, 1)}\n`);
  const count = (status) => Object.values(scores).reduce((sum, score) => sum + score.count(status), 0);
  console.log(`${count('pass')} passed, ${count('fail')} failed, ${count('skip')} skipped`);
  if (!count('pass')) console.error('No check passed, so nothing was shown.');
  process.exitCode = count('fail') || !count('pass') ? 1 : 0;
});
