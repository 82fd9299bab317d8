import wasm from 'wasmport/vite';

export default { plugins: [wasm()] };
