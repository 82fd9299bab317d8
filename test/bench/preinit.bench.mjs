// How much sooner a program gives its first result after `preinit`: CPU time, the best of several fresh processes.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeModule, validateModule } from '../../dist/binary/index.js';
import { preinitialise } from '../../dist/build/preinit.js';
import { describeModule } from '../../dist/runtime/loading/describe.js';
import { Code } from '../../dist/transform/code.js';
import { tempProject } from '../support/project.mjs';
import { glueImports, interpreters } from './lib/interpreters.mjs';
import { table, times } from './lib/report.mjs';

/** Adds the export `wizer-initialize`, and has the module define a memory that it imported. */
function withInitialiser({ file, initialiser }) {
  const { module } = validateModule(readFileSync(file));
  const call = (prefix) =>
    `call ${module.exports.find(({ name }) => name === prefix || name.startsWith(`${prefix} `)).index}`;
  const body = new Code()
    .locals([])
    .run(`${initialiser(call)}, end`)
    .finish();
  const typeIndex = module.types.findIndex(({ params, results }) => !params.length && !results.length);
  const index = module.funcs.push({ typeIndex, body, offset: 0 }) - 1;
  module.exports.push({ name: 'wizer-initialize', kind: 'function', index });
  if (module.imports.some(({ kind }) => kind === 'memory'))
    module.exports.push({ name: 'memory', kind: 'memory', index: 0 });
  module.imports = module.imports.filter(({ kind }) => kind !== 'memory');
  const bytes = encodeModule(module);
  return { kind: 'module', bytes, ...validateModule(bytes) };
}

const rows = [];
for (const [name, interpreter] of Object.entries(interpreters)) {
  const plain = withInitialiser(interpreter);
  const options = { imports: glueImports(plain.module.imports), wasi: true, timeout: 300_000 };
  const baked = await preinitialise(plain, options, { file: interpreter.file, root: '.', watchFiles: [] });
  const project = tempProject({}, { link: {} });
  const [before, after] = [plain, baked].map(({ bytes, module }) => {
    project.write('x.wasm', bytes);
    project.write('x.json', JSON.stringify(describeModule(module)));
    const args = [
      join(import.meta.dirname, 'lib/first-result.mjs'),
      name,
      project.path('x.wasm'),
      project.path('x.json'),
    ];
    return Math.min(
      ...Array.from({ length: 5 }, () => Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))),
    );
  });
  project.dispose();
  const megabytes = ({ bytes }) => (bytes.length / 1e6).toFixed(2);
  rows.push([
    name,
    `${before.toFixed(1)} ms`,
    `${after.toFixed(1)} ms`,
    times(before / after),
    `${megabytes(plain)} → ${megabytes(baked)} MB`,
  ]);
}
console.log(table([['first result', 'plain', 'preinit', 'sooner by', 'size'], ...rows]));
