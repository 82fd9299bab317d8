import type { Namespace } from './backend.ts';
import { compilerStrategy } from './compiler/lazy.ts';
import { createNamespace } from './js-api/namespace.ts';

/** The `js` backend without its interpreting tier, which would add more than a third to the fallback's download. */
export const WebAssembly: Namespace = /* @__PURE__ */ createNamespace(/* @__PURE__ */ compilerStrategy());
