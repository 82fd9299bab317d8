/** Loaded on demand: small parts that a module which links and runs natively does not need. */
export { checkImage } from './check-image.ts';
export { checkImports, explainFailure } from '../linking/check-imports.ts';
export { runScope } from '../api/concurrent.ts';
export { fallBack } from './fallback.ts';
