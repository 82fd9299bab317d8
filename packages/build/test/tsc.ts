import { spawnSync } from 'node:child_process';

/** Source text for `equal<A, B>(true)`, which compiles only if the two types are the same. */
export const EQUAL = `declare function equal<A, B>(
  proof: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false): void;`;

export function tsconfig(options, include) {
  const strict = { strict: true, noEmit: true, skipDefaultLibCheck: true, types: [], verbatimModuleSyntax: true };
  const compilerOptions = { target: 'es2022', module: 'esnext', moduleResolution: 'bundler', ...strict, ...options };
  return JSON.stringify({ compilerOptions, include });
}

/** What tsc prints for a temporary project. */
export function typeErrors(project) {
  const tsc = project.path('node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: project.dir, encoding: 'utf8' });
  return stdout + stderr;
}
