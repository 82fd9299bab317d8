import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { checkoutLinks, describeWith, findClang, tempProject } from '../support/index.ts';

const source = process.env.QUICKJS_SOURCE;

const SCRIPT = `
  const log = std.open('/work/steps.txt', 'w'), copy = std.open('/host/steps.txt', 'w');
  for (let step = 1; step <= 4; step++) {
    for (const file of [log, copy]) file.puts('step ' + step + '\\n');
    print('did ' + step);
    os.sleep(50);
  }
  log.close();`;

/** Runs the script until it sleeps after the step of its second argument, and saves it; or with 0, to its end. */
const JOB = `
  import * as fs from 'node:fs';
  import { instantiate, Snapshot } from 'wasmport';
  import { hostDirectory } from 'wasmport/wasi/node';

  const [backend, last] = process.argv.slice(2);
  let isDue = false;
  const stdout = (line) => (console.log(line), (isDue = line === 'did ' + last));
  const preopens = { '/work': {}, '/host': hostDirectory('host') };
  const wasi = { args: ['qjs', fs.readFileSync('script.js', 'utf8')], preopens, stdout };
  const job = await instantiate(fs.readFileSync('qjs.wasm'), {}, { backend, suspend: true, wasi });

  const { call, pending } = fs.existsSync('job.bin')
    ? job.restore(Snapshot.fromBytes(fs.readFileSync('job.bin')))
    : { call: job.async._start() };
  if (pending) console.log('back in ' + pending.name);
  if (last === '0') {
    await call;
    process.stdout.write(job.wasi.preopens['/work'].readText('steps.txt'));
  } else {
    for (call.resume(); !isDue; call.resume()) await new Promise(setImmediate);
    fs.writeFileSync('job.bin', job.snapshot().toBytes());
  }
  job.dispose();`;

describeWith(source && findClang(), 'clang, with the source of QuickJS in $QUICKJS_SOURCE,')('QuickJS', () => {
  let project;
  beforeAll(() => {
    // QuickJS includes setjmp.h without using it, and wasi-libc has none.
    project = tempProject(
      { 'job.mjs': JOB, 'script.js': SCRIPT, 'host/.keep': '', 'setjmp.h': '' },
      { link: checkoutLinks() },
    );
    const units = ['quickjs', 'cutils', 'dtoa', 'libregexp', 'libunicode'].map((name) => join(source, `${name}.c`));
    const shell = fileURLToPath(new URL('quickjs-shell.c', import.meta.url));
    const flags = [
      '--target=wasm32-wasi',
      '-w',
      '-DEMSCRIPTEN',
      '-D_GNU_SOURCE',
      '-DCONFIG_VERSION=""',
      '-I.',
      `-I${source}`,
    ];
    execFileSync(findClang(), [...flags, shell, ...units, '-Wl,-z,stack-size=1048576', '-o', 'qjs.wasm'], {
      cwd: project.dir,
    });
  });
  afterAll(() => project?.dispose());

  it('is stopped in a sleep, and finishes in other processes on other backends', () => {
    const turns = [
      ['native', '1'],
      ['js', '3'],
      ['interpreter', '0'],
    ].map((args) => execFileSync(process.execPath, ['job.mjs', ...args], { cwd: project.dir, encoding: 'utf8' }));
    const steps = 'step 1\nstep 2\nstep 3\nstep 4\n';
    expect(turns).toEqual(['did 1\n', 'back in poll_oneoff\ndid 2\ndid 3\n', `back in poll_oneoff\ndid 4\n${steps}`]);
    expect(readFileSync(project.path('host/steps.txt'), 'utf8')).toBe(steps);
  });
});
