/** `node --import wasmport/register app.mjs` lets Node import .wasm and .wat files as the plugins do. */
import { register } from 'node:module';

register(new URL('./register/hooks.ts', import.meta.url));
