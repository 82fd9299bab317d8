import type { Namespace } from './backend.ts';
import { interpreter } from './interpreter/strategy.ts';
import { createNamespace } from './js-api/namespace.ts';

/** A drop-in for the W3C `WebAssembly` namespace that interprets. It needs neither eval nor the host's WebAssembly. */
export const WebAssembly: Namespace = /* @__PURE__ */ createNamespace(interpreter);
