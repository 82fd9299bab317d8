import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { convertFile } from '../spec/convert.mjs';
import { parseScript } from '../spec/execute.mjs';
import { Score } from '../spec/score.mjs';
import { hasNaN } from '../spec/values.mjs';
import { describeWith, findProgram, findSuite, tempProject } from '../support/index.ts';
import { bundle, expectedTraps, trapsExpression } from './traps.ts';

const jsc = findProgram('jsc');
const suite = findSuite('core');

/** Gives the value of an expression, which may be a promise, from JavaScriptCore's shell. */
function evaluate(expression: string, flags: string[] = []) {
  using project = tempProject({}, { link: {} });
  const report =
    '(value) => print(JSON.stringify(value)), (error) => print(JSON.stringify(`${error}\\n${error.stack}`))';
  project.write('main.js', `(async () => ${expression})().then(${report});`);
  const files = [join(import.meta.dirname, 'shell-globals.js'), project.path('main.js')];
  return JSON.parse(execFileSync(jsc!, [...flags, ...files], { encoding: 'utf8', maxBuffer: 1 << 28 }));
}

describeWith(jsc, "JavaScriptCore's shell, jsc,")('JavaScriptCore', () => {
  it.each(['native', 'js', 'interpreter'])('gives the code and frames of each trap on %s', async (backend) => {
    expect(evaluate(await trapsExpression(backend))).toEqual(expectedTraps);
  });
});

/** JavaScriptCore has one NaN, so a float's sign and payload are lost wherever it is held as a JS number. */
function isAboutNaNBits(file: string, { kind, action, expected }) {
  const integersAreFloats = /^(float_|conversions)/.test(file);
  const holdsNaN = (value) => hasNaN(integersAreFloats && value.lanes ? { ...value, float: true } : value);
  return kind === 'assert_return' && [...action.args, ...expected].some(holdsNaN);
}

async function scoreFiles(names: string[], backend: string, jit: boolean) {
  const paths: string[] = [];
  for (const name of names) paths.push(await convertFile(join(suite!, name)));
  const runAll = `${JSON.stringify(paths)}.map((path) => subject.runScript('${backend}', readFile(path)))`;
  const outcomes = evaluate(`{ ${bundle('spec.mjs')}; return ${runAll}; }`, [`--useJIT=${jit}`, '--useWasm=false']);
  expect(outcomes).toBeInstanceOf(Array);

  const score = new Score();
  const failures = names.flatMap((name, i) => {
    const { commands } = parseScript(readFileSync(paths[i], 'utf8'));
    const excuse = (outcome, at) =>
      outcome[0] !== 'pass' && isAboutNaNBits(name, commands[at]) ? ['skip', 'NaN'] : outcome;
    return score.add({ name, path: `/${name}` }, commands, outcomes[i].map(excuse), ['NaN']);
  });
  return { failures, passed: score.count('pass'), lostNaNBits: score.skips.NaN ?? 0 };
}

describeWith(jsc && suite, 'jsc or the core suite')('the core suite in JavaScriptCore', () => {
  const scripts = () =>
    readdirSync(suite!)
      .filter((name) => name.endsWith('.wast'))
      .sort();

  it.each(['js', 'interpreter'])('passes on %s, but for NaN bits', { timeout: 600_000 }, async (backend) => {
    const { failures, passed, lostNaNBits } = await scoreFiles(scripts(), backend, true);
    expect(failures).toEqual([]);
    expect(passed).toBeGreaterThan(60_000);
    expect(lostNaNBits).toBeLessThanOrEqual(200);
  });

  it.each(['js', 'interpreter'])(
    'passes every fourth file on %s without the JIT',
    { timeout: 600_000 },
    async (backend) => {
      const { failures, passed } = await scoreFiles(
        scripts().filter((_, i) => i % 4 === 0),
        backend,
        false,
      );
      expect(failures).toEqual([]);
      expect(passed).toBeGreaterThan(5000);
    },
  );
});
