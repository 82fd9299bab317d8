/** The entry for whoever takes options: an Engine's, as lists and rules, and the means to check others in the same words. */
export {
  checkOption,
  checkOptions,
  each,
  either,
  is,
  isRecord,
  OBJECT,
  type Rule,
  shape,
  show,
} from './options/check.ts';
export { type BakedOptions, ENGINE_OPTIONS, ENGINE_RULES, REWRITE_OPTIONS, rewriteOptions } from './options/engine.ts';
