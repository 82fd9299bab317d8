// `wasmport/polyfill`: installs a software backend as `globalThis.WebAssembly` where the host cannot compile wasm.
import { chooseBackend } from './choice/choose.ts';
import { install } from './choice/install.ts';
import { WebAssembly as interpreter } from './interpreter.ts';
import { WebAssembly as js } from './js.ts';

const chosen = chooseBackend({});
if (chosen !== 'native') install({ js, interpreter }[chosen]);
