/** Finds and runs a toolchain's programs. */
import { execFile } from 'node:child_process';
import { delimiter, join, resolve } from 'node:path';
import { isFile } from '../paths.ts';

const SUFFIX = process.platform === 'win32' ? '.exe' : '';

/** The folders of the PATH. */
export function searchPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

/** The first file of that name in the folders. */
export function findIn(folders: readonly string[], name: string): string | undefined {
  return folders.flatMap((folder) => [join(folder, name + SUFFIX), join(folder, name)]).find(isFile);
}

/** The program that a preset's `command` option names: a name on the PATH, or a path from the root. */
export function findCommand(command: string, root: string): string {
  const found = /[\\/]/.test(command) ? [resolve(root, command)].find(isFile) : findIn(searchPath(), command);
  if (!found) throw new Error(`\`${command}\`, which the \`command\` option names, was not found`);
  return found;
}

export interface Outcome {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end, without a shell. A failure is a result, since its output says what to watch. */
export function runProgram(
  program: string,
  args: readonly string[],
  cwd: string,
  env: Record<string, string> = {},
): Promise<Outcome> {
  return new Promise((done) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity, windowsHide: true };
    execFile(program, args, options, (error, stdout, stderr) => {
      done({ ok: !error, stdout, stderr: stderr || (error?.message ?? '') });
    });
  });
}

/** The prerequisites in a makefile's first rule, which is how clang and cargo list what they read. */
export function prerequisites(makefile: string): string[] {
  const [rule] = makefile.replace(/\\\r?\n/g, ' ').split('\n');
  const words = rule.slice(rule.search(/:(\s|$)/) + 1).match(/(?:\\ |\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\([ #])/g, '$1').replaceAll('$$', '$'));
}
