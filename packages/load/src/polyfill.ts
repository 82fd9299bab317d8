// `wasmport/polyfill`: gives the global `WebAssembly` a software backend where the host cannot compile wasm.
import { chooseBackend } from '@wasmport/backend/choice/choose';
import { refusesLater } from '@wasmport/backend/choice/host';
import { install } from '@wasmport/backend/choice/install';
import { WebAssembly as js } from '@wasmport/backend/js';
import { installHybrid } from './known/hybrid.ts';
import { interpreter } from './known/interpreter.ts';
import { recognising } from './known/recognising.ts';
import { WebAssembly as interpreted } from '@wasmport/backend/interpreter';

const chosen = chooseBackend({});
// Such a host still runs the files that a script imports.
if (refusesLater()) installHybrid(interpreter);
else if (chosen !== 'native') install(recognising(chosen === 'js' ? js : interpreted));
