/** Loaded on demand: what says why options, imports or a module's bytes are wrong, once something may be. */
export { checkImports, explainFailure } from './linking/check-imports.ts';
export { checkImage } from './loading/check-image.ts';
export { explainCompile } from './loading/explain.ts';
export { readEngineOptions } from './options/engine.ts';
