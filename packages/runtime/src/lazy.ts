import type { Namespace } from './api/types.ts';

/**
 * All that the runtime loads on demand. In a browser build the plugins replace this file with one that fetches
 * prebuilt, self-contained files, since a literal `import()` makes Vite add a helper and esbuild inline the target.
 * Those files hold copies of the runtime's own modules, so nothing may depend on the identity of a class or on
 * module-level state.
 */
export const lazy = {
  rewriter: (): Promise<typeof import('./loading/rewriter.ts')> => import('./loading/rewriter.ts'),
  checks: (): Promise<typeof import('./checks.ts')> => import('./checks.ts'),
  concurrent: (): Promise<typeof import('./api/concurrent.ts')> => import('./api/concurrent.ts'),
  js: (isLarge?: boolean): Promise<{ WebAssembly: Namespace }> =>
    isLarge ? import('@wasmport/backend/js') : import('@wasmport/backend/compiled'),
  interpreter: (): Promise<{ WebAssembly: Namespace }> => import('@wasmport/backend/interpreter'),
};
