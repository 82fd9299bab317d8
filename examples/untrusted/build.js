import { build } from 'esbuild';
import wasm from 'wasmport/esbuild';

await build({
  entryPoints: ['src/main.ts'],
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  outdir: 'dist',
  plugins: [wasm()],
});
