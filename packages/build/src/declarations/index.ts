import type { ModuleSource, Source } from '../input/read.ts';
import type { WitComments } from '../input/wit-comments.ts';
import { describeBound } from './bound.ts';
import { describeComponent } from './component.ts';
import { describeCore } from './core.ts';
import { WASI_NAMESPACE, type ModuleTypes } from './model.ts';

export { writeDeclarations, type WriteOptions, type Written } from './files.ts';
export type { ModuleTypes } from './model.ts';
export { printDeclarations, type DeclarationOptions } from './print.ts';
export { declareQuery, type QueryImport } from './queries.ts';

function describeModule({ module, unoptimized = module, bound }: ModuleSource): ModuleTypes {
  return bound ? describeBound(unoptimized, bound) : describeCore(unoptimized);
}

/** The types of a file, which depend on no option and so can be cached with its image. */
export function describeTypes(source: Source, comments?: WitComments): ModuleTypes {
  const types = source.kind === 'module' ? describeModule(source) : describeComponent(source.component.type, comments);
  if (!types.imports.some(({ keys }) => WASI_NAMESPACE.test(keys[0]))) return types;
  const isCommand = types.exports.some(({ name }) => /^(_start|wasi:cli\/run(@.*)?)$/.test(name));
  return { ...types, wasi: isCommand ? 'command' : 'reactor' };
}
