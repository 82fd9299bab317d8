/** The entry for build time: what validates, rewrites and describes a module. */
export { moveTables } from './extensions/move-tables.ts';
export { describeModule, isBuiltin } from './loading/describe.ts';
export { moduleHash } from './loading/digest.ts';
export { prepareModule } from './loading/prepare.ts';
