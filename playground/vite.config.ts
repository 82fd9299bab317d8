import { defineConfig } from 'vite';
import wasm from 'wasmport/vite';

export default defineConfig({
  base: './',
  plugins: [wasm()],
  // The text parser is one large chunk, which loads only when a plugin is run.
  build: { chunkSizeWarningLimit: 1500 },
});
