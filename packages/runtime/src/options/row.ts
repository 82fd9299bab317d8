/** The columns of the table of options. */
import type { WasmModule } from '@wasmport/binary/module';
import type { Metadata, Pass } from '@wasmport/transform';
import type { Rewrite } from '../image.ts';
import type { RULES } from './rules.ts';
import type { EngineOptions } from './types.ts';

/** What an Engine and the plugins need to know of an option. It is JSON. */
export interface OptionFacts {
  readonly check: keyof typeof RULES;
  /** It changes a module's bytes, so a build can bake it in, and images and cache keys record it. */
  readonly baked?: true;
  /** Another option that it turns on. */
  readonly implies?: keyof EngineOptions;
}

/** One module on its way through the passes. */
export interface RewriteJob {
  /** The author's bytes, and the same decoded. */
  readonly source: Uint8Array;
  readonly module: WasmModule;
  readonly options: Readonly<EngineOptions>;
  /** What names the module in snapshots, if `source` does not tell. */
  readonly hash?: string;
  /** What the passes leave in the image for their extensions. */
  readonly notes: { -readonly [Key in Exclude<keyof Rewrite, 'options' | 'metadata'>]?: Rewrite[Key] } & {
    layouts?: Metadata['layouts'];
  };
}

/** Gives the pass for one module, or nothing where it has no work. */
export type PassMaker = (job: RewriteJob) => Pass | undefined;

/** The run-time half of a transform: the export `name` of `file`, which is below extensions/. */
export interface ExtensionEntry {
  readonly name: string;
  readonly file: string;
}

export interface OptionRow extends OptionFacts {
  readonly passes?: readonly PassMaker[];
  readonly extensions?: readonly ExtensionEntry[];
}
