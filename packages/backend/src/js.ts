import type { Namespace } from './backend.ts';
import { createNamespace } from './js-api/namespace.ts';
import { tieredStrategy } from './tiered/strategy.ts';

/**
 * A drop-in for the W3C `WebAssembly` namespace that compiles each function to JavaScript: at its first call, or in a
 * large module once it has run for a while. It needs `eval`.
 */
export const WebAssembly: Namespace = /* @__PURE__ */ createNamespace(/* @__PURE__ */ tieredStrategy());
