export { Config, findConfigFile } from './config.ts';
export { declarationsOf } from './declare.ts';
export { linksOf, type Links } from './links.ts';
export type { FileOptions, Options, Override, ResolvedOptions } from './options.ts';
export { Project, type Built, type Mode } from './project.ts';
export { generateModule, type Generated } from './virtual/index.ts';
export type { Target } from './plan/target.ts';
