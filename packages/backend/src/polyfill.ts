// `wasmport/polyfill`: installs a software backend as `globalThis.WebAssembly` where the host cannot compile wasm.
import { WebAssembly as interpreted } from './interpreter.ts';
import { WebAssembly as compiled } from './js.ts';

function works(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

// Under a Content Security Policy the namespace exists and validates, so only compiling tells.
if (!works(() => new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)))) {
  // oxlint-disable-next-line no-new-func -- asks whether eval is allowed
  const value = works(() => new Function('')) ? compiled : interpreted;
  Object.defineProperty(globalThis, 'WebAssembly', { value, writable: true, configurable: true });
}
