// Writes src/interpreter/*.generated.ts.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const main = fileURLToPath(new URL('main.ts', import.meta.url));
const { module } = await runnerImport(main, { resolve: { noExternal: [/^@wasmport/] } });
for (const [name, text] of Object.entries(module.generate())) {
  writeFileSync(new URL(`../src/interpreter/${name}`, import.meta.url), text);
}
