// Runs real programs through their own glue on each backend, checks their digests, and times them against native.
import { writeFileSync } from 'node:fs';
import { runCommand } from '../support/command-line.mjs';
import { subjectOptions, subjectsOf, subjectUsage } from '../support/namespace.mjs';
import { geomean, meanWorkloads, measure, native, runsNatively, workloads } from './lib/measure.mjs';

const USAGE = `usage: npm run corpus -- [options]     (default: every workload, on js)
${subjectUsage}
  --only NAME[,NAME]     of: ${workloads.join(', ')}
  --except NAME[,NAME]   leave those out
  --check                only check the digests, with one run each
  --verbose              print the stack of an error
  --budget SECONDS       CPU time to spend on repeat runs of each workload (default 3)
  --timeout SECONDS      give up on a process after this long (default 300)
  --json FILE            also write every measurement to FILE`;

const OPTIONS = {
  ...subjectOptions,
  only: { type: 'string' },
  except: { type: 'string' },
  check: { type: 'boolean' },
  verbose: { type: 'boolean' },
  budget: { type: 'string', default: '3' },
  timeout: { type: 'string', default: '300' },
  json: { type: 'string' },
};

/** The figures of a result, by heading. Times are CPU milliseconds. */
const FIGURES = {
  load: (result) => result.load.cpu,
  'load + first': (result) => result.load.cpu + result.first.cpu,
  steady: (result) => result.steady?.cpu,
  'peak MiB': (result) => result.peakMiB,
};

function selectWorkloads(options) {
  const [only = workloads, except = []] = [options.only?.split(','), options.except?.split(',')];
  const unknown = [...only, ...except].find((name) => !workloads.includes(name));
  if (unknown) throw new Error(`there is no workload "${unknown}"`);
  return only.filter((name) => !except.includes(name));
}

function printLine(workload, subject, cell) {
  const cells = Object.entries(FIGURES).map(([heading, figure]) => cell(figure, heading).padStart(22));
  console.log(workload.padEnd(11) + subject.padEnd(18) + cells.join(''));
}

function printRow({ workload, subject, result, reference }, verbose) {
  if (result.error)
    return console.log(`${workload} on ${subject} FAILED: ${(verbose && result.stack) || result.error}`);
  printLine(workload, subject, (figure) => {
    const value = figure(result)?.toFixed(0) ?? '';
    if (!reference) return value;
    return `${value}/${figure(reference).toFixed(0)} ${(figure(result) / figure(reference)).toFixed(1).padStart(6)}x`;
  });
}

function printMean(subject, rows) {
  const counted = rows.filter((row) => row.reference && !row.result.error && meanWorkloads.includes(row.workload));
  if (!counted.length) return;
  const mean = (figure) => geomean(counted.map(({ result, reference }) => figure(result) / figure(reference)));
  printLine(`mean of ${counted.length}`, subject, (figure) => `${mean(figure).toFixed(2)}x`);
}

await runCommand(USAGE, OPTIONS, async (options) => {
  const subjects = subjectsOf(options, ['js']);
  const selected = selectWorkloads(options);
  const limits = { budget: options.check ? 0 : Number(options.budget), timeout: Number(options.timeout) };
  console.log(`Node ${process.versions.node}; CPU milliseconds${options.check ? '' : ', over those of native'}`);
  printLine('workload', 'backend', (_, heading) => heading);

  const rows = [];
  for (const workload of selected) {
    const base = !options.check && runsNatively(workload) ? await measure(workload, native, limits) : undefined;
    if (base?.error) rows.push({ workload, subject: native.name, result: base });
    if (base?.error) printRow(rows.at(-1), options.verbose);
    for (const subject of subjects) {
      const result = await measure(workload, subject, limits);
      rows.push({ workload, subject: subject.name, result, reference: base?.error ? undefined : base });
      printRow(rows.at(-1), options.verbose);
    }
  }
  for (const { name } of subjects)
    printMean(
      name,
      rows.filter((row) => row.subject === name),
    );

  if (options.json) writeFileSync(options.json, `${JSON.stringify(rows, null, 2)}\n`);
  const failed = rows.filter((row) => row.result.error).length;
  console.log(`${rows.length - failed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
});
