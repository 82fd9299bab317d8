import { chmodSync, existsSync } from 'node:fs';
import { app, esbuildBuild, runNode } from '../e2e/harness.ts';
import { describeWith, findCargo, findClang, findProgram } from '../support/index.ts';

export const withClang = describeWith(findClang(), 'clang with wasi-libc');
export const withCargo = describeWith(findCargo(), 'Rust with the target wasm32-unknown-unknown');

/** A project whose configuration gives each glob a preset, written as source. */
export function compiledApp(compilers, files, rest = '') {
  const entries = Object.entries(compilers).map(([glob, preset]) => `'${glob}': ${preset}`);
  const config = `import { assemblyscript, cargo, clang } from 'wasmport/compilers';
    export default { compilers: { ${entries.join(', ')} }, ${rest} };`;
  return app({ 'wasmport.config.js': config, ...files });
}

/** Builds for Node with esbuild, and gives what main.js prints as JSON. */
export async function buildAndRun(project) {
  await esbuildBuild(project, {}, { platform: 'node' });
  return runNode(project.path('dist/main.js'));
}

/** The message of the first error of a build that must fail, with its place and notes. */
export const buildError = (project) =>
  esbuildBuild(project).then(
    () => Promise.reject(new Error('the build passed')),
    ({ errors: [{ text, location, notes }] }) => ({
      ...location,
      text: [text, ...notes.map((it) => it.text)].join('\n'),
    }),
  );

/** Writes `tools/NAME`, which runs the real program. Gives a function that says whether it ran since the last asking. */
export function spyOnProgram(project, name) {
  project.write(`tools/${name}`, `#!/bin/sh\necho >> '${project.path('ran')}'\nexec '${findProgram(name)}' "$@"\n`);
  chmodSync(project.path('tools', name), 0o755);
  return () => {
    const ran = existsSync(project.path('ran')) && project.read('ran') !== '';
    project.write('ran', '');
    return ran;
  };
}
