import { expect, it } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { BIN, MATH, node, wasmport } from './cli.ts';

it('has help for itself and for each command', async () => {
  using project = tempProject();
  const { status, stdout } = await wasmport(project, '--help');
  expect(status).toBe(0);
  for (const [name, flag] of Object.entries({ types: 'check', inspect: 'json', compile: 'output', run: 'invoke' })) {
    expect(stdout).toMatch(new RegExp(`^  ${name} +[A-Z]`, 'm'));
    const help = await wasmport(project, name, '-h');
    expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining(`--${flag}`) });
    expect(await wasmport(project, 'help', name)).toEqual(help);
  }
});

it('prints its version', () => {
  using project = tempProject();
  const { version } = JSON.parse(project.read('node_modules/wasmport/package.json'));
  expect(node(project, [BIN, '--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

it.each([
  ['', 'Usage'],
  ['build', 'unknown command "build"'],
  ['constructor', 'unknown command'],
  ['inspect', 'expected a file'],
  ['inspect a.wat b.wat', 'expected one file'],
  ['inspect a.wat --jsn', 'unknown option --jsn'],
  ['inspect a.wat --json=1', 'takes no value'],
  ['inspect a.wat --top many', 'whole number'],
  ['types --check --watch', 'cannot be combined'],
  ['compile a.wat -o a.cjs', '.js or .mjs'],
  ['run', 'expected a file'],
  ['run a.wat --invoke', 'needs a value'],
  ['run a.wat --backend jit', 'auto, native, js, interpreter'],
  ['run a.wat --fuel 1 --fuel 2', 'given twice'],
  ['run a.wat --fuel lots', '--fuel must be'],
  ['run a.wat --timeout 2weeks', '--timeout must be'],
  ['run a.wat --invoke add 1', 'add(i32, i32) takes 2 arguments, but got 1'],
  ['run a.wat --invoke add 1 1.5', 'argument 2 of add must be i32'],
  ['run a.wat --invoke add 1 4294967296', 'must be i32'],
])('exits with 2 for `wasmport %s`', async (line, words) => {
  using project = tempProject({ 'a.wat': MATH }, { link: {} });
  const result = await wasmport(project, ...line.split(' ').filter(Boolean));
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});

it.each(['types', 'inspect', 'compile', 'run'])('%s exits with 1 for a bad file or configuration', async (name) => {
  using project = tempProject({ 'a.wat': '(func\n  get_local 0)' }, { link: {} });
  const fails = async (file, words) =>
    expect(await wasmport(project, name, file)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  await fails('a.wat', 'a.wat:2:3: `get_local` is the old name of `local.get`\n    2 |   get_local 0)');
  await fails('b.wasm', 'b.wasm: the file does not exist');
  project.write('wasmport.config.js', 'export default { backned: "js" };');
  await fails('a.wat', 'Did you mean `backend`?');
});

it("tells of long work on standard error, except where that is the guest's", async () => {
  const large = await wat(`(memory 64) (data (i32.const 0) "${'x'.repeat(3 << 20)}") (func (export "_start"))`);
  using project = tempProject({ 'a.wasm': large }, { link: {} });
  const { stdout, stderr } = await wasmport(project, 'inspect', 'a.wasm', '--json');
  expect([JSON.parse(stdout).size, stderr]).toEqual([large.length, 'Reading a.wasm...\n']);
  expect(await wasmport(project, 'run', 'a.wasm')).toEqual({ status: 0, stdout: '', stderr: '' });
});
