/** The plugins replace this file as they do the runtime's `lazy.ts`. */
export const loadComponents = (): Promise<typeof import('./components.ts')> => import('./components.ts');

export const loadWasi = (): Promise<typeof import('./wasi.ts')> => import('./wasi.ts');
