import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import wasm from 'wasmport/vite';
import { manual } from './manual.js';

const checkout = fileURLToPath(new URL('.', import.meta.resolve('wasmport/package.json')));

export default defineConfig({
  base: './',
  plugins: [wasm(), manual(checkout)],
  // The text parser is one large chunk, which loads only when a plugin is run.
  build: { chunkSizeWarningLimit: 1500 },
});
