import { clang } from 'wasmport/compilers';
import wasm from 'wasmport/vite';

export default { plugins: [wasm({ compilers: { '**/*.c': clang() } })] };
