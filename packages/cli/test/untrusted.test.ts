import { instantiate } from 'wasmport';
import { parseWat } from 'wasmport/wat';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { BIN, node, wasmport } from './cli.ts';

/** ESC, BEL, CR, the one-byte CSI and a right-to-left override. */
const NAME = 'x\x1b[31m\x07\r\u009b\u202ey';
const IN_WAT = `"${Array.from(Buffer.from(NAME), (byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('')}"`;
const RAW = /(?!\n)[\p{Cc}\u202e]/u;

describe('control characters', () => {
  it.each([
    ['run a.wat', `(import "env" ${IN_WAT} (func)) (func (export "_start"))`],
    ['run a.wat', `(func (export ${IN_WAT}))`],
    ['run a.wat --invoke f', `(func (export ${IN_WAT}))`],
    ['run a.wat --invoke f', `(func $${IN_WAT} (export "f") unreachable)`],
    ['inspect a.wat', `(func (export ${IN_WAT})) (@custom ${IN_WAT} "")`],
    ['types', `(func (export ${IN_WAT})) (func (export ${IN_WAT}))`],
    ['compile a.wat', `(func nope) ;; ${NAME.replace(/\r|\u202e/g, '')}`],
  ])('in a name do not reach the terminal: %s', async (line, text) => {
    using project = tempProject({ 'a.wat': text }, { link: {} });
    const { stdout, stderr } = await wasmport(project, ...line.split(' '));
    expect(stdout + stderr).toContain('[31m');
    expect(stdout + stderr).not.toMatch(RAW);
  });

  it.skipIf(process.platform === 'win32').each(['(module)', '(nope)'])("nor in a file's own name: %s", async (text) => {
    const file = `${NAME}\nforged.wat`;
    using project = tempProject({ [file]: text }, { link: {} });
    for (const words of [['inspect', file], ['types']]) {
      const { stdout, stderr } = await wasmport(project, ...words);
      expect(stdout + stderr).toContain('\ufffdforged');
      expect(stdout + stderr).not.toMatch(RAW);
    }
  });

  it('are escaped in JSON', async () => {
    using project = tempProject({ 'a.wat': `(func (export ${IN_WAT}))` }, { link: {} });
    const { stdout } = await wasmport(project, 'inspect', '--json', 'a.wat');
    expect(stdout).not.toMatch(RAW);
    expect(JSON.parse(stdout).exports[0].name).toBe(NAME);
  });

  it("stay out of an error's message and stack, but not of its frames", async () => {
    const unlinked = await instantiate(await parseWat(`(import "env\\0aforged" ${IN_WAT} (func))`)).catch(
      (error) => error,
    );
    expect(unlinked.message).toContain('"env\\nforged"');
    expect(unlinked.message).not.toMatch(RAW);
    const trap = await instantiate(await parseWat(`(func $${IN_WAT} unreachable) (start 0)`, { file: NAME })).catch(
      (error) => error,
    );
    expect(trap.frames[0].funcName).toBe(NAME);
    expect(trap.stack).not.toMatch(RAW);
  });
});

describe('a script that the file names', () => {
  const files = {
    'host.js': `console.log('loaded'); export const f = () => {};`,
    'a.wat': '(import "./host.js" "f" (func)) (func (export "_start") (call 0))',
  };

  it.each([[[]], [['--invoke', '_start', '--fuel', '99']], [['--invoke', '_start', '--timeout', '9']]])(
    'is not run for %j',
    async (flags) => {
      using project = tempProject(files, { link: {} });
      expect(await wasmport(project, 'run', 'a.wat', ...flags)).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(/"\.\/host\.js".*sandbox\n.*--link/),
      });
    },
  );

  it('is run with --link', () => {
    using project = tempProject(files);
    expect(node(project, [BIN, 'run', '--link', 'a.wat'])).toEqual({ status: 0, stdout: 'loaded\n', stderr: '' });
  });
});
