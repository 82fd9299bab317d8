import { keptOrClang } from './kept-c.js';

export default {
  // In your own project this is `clang()` from 'wasmport/compilers', which also turns `bindings` on.
  compilers: { '**/text.c': keptOrClang },
  overrides: [
    { include: '**/text.c', bindings: true },
    // This file has no debug information, so its function is declared.
    {
      include: '**/argon2.wasm',
      bindings: {
        argon2_hash: `(passes: u32, kibibytes: u32, lanes: u32, password: string, salt: u8[], key: mut u8[],
          encoded: mut u8[], type: u32, version: u32) => i32`,
      },
    },
    // The story waits for the reader, and is saved while it does.
    { include: '**/story.wat', suspend: true, snapshots: true },
  ],
};
