/** What the presets share: their defaults, the check of their options, and skipping a compiler whose inputs are unchanged. */
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { checkOption, each, is, shape, type Rule } from '@wasmport/runtime/options';
import { quickDigest, readEntry, writeEntry } from '../cache.ts';
import type { Compiler, CompilerContext } from '../input/compilers.ts';
import type { FileOptions } from '../options.ts';
import { toolVersion } from '../version.ts';

/** The options that every preset has. */
export interface PresetOptions {
  /** More arguments for the compiler. They come after the preset's own, and so win. */
  flags?: readonly string[];
}

export const WORDS: Rule = each({ expected: 'an array of strings', accepts: Array.isArray }, is('string'));

/** Refuses a misspelt or ill-typed option. `rules` are those beyond `flags`. */
export function checkPresetOptions(name: string, options: unknown, rules: Record<string, Rule> = {}): void {
  checkOption(options, shape({ flags: WORDS, ...rules }), `${name}()`);
}

/** A compiler with the options that its files have unless the user says otherwise. */
export type Preset = Compiler & { defaults: FileOptions };

const PRESET_DEFAULTS: FileOptions = { bindings: true, wasi: true };

export function preset(compile: Compiler): Preset {
  return Object.assign(compile, { defaults: PRESET_DEFAULTS });
}

/** What one run of a compiler made, and everything that decided it. */
export interface Compilation {
  wasm: Uint8Array;
  /** The user's files, by absolute path. They are watched. */
  sources: string[];
  /** Sources that the run itself may have written, such as a lockfile. */
  written?: string[];
  /** The toolchain's programs, headers and libraries, and files that were looked for in vain. */
  unwatched: string[];
  /** The names of the environment variables that it read. */
  variables?: string[];
}

type Inputs = Required<Omit<Compilation, 'wasm'>>;

function digestOf(path: string): string {
  try {
    return quickDigest(readFileSync(path));
  } catch {
    return stampOf(path);
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'absent';
}

/** A toolchain's files are large and are replaced whole, so their sizes and dates stand for them. */
function stateOf({ sources, written, unwatched, variables }: Inputs): string {
  const values = variables.map((name) => process.env[name] ?? null);
  const state = [[...sources, ...written].map(digestOf), unwatched.map(stampOf), values];
  return quickDigest(JSON.stringify(state));
}

/** Gives the wasm of an earlier `compile` with the same `settings`, if nothing that it read has changed since. */
export async function unlessUnchanged(
  settings: unknown,
  { root, cacheDir, watch }: CompilerContext,
  compile: () => Promise<Compilation>,
): Promise<Uint8Array> {
  const key = createHash('sha256')
    .update(JSON.stringify([toolVersion(), root, settings]))
    .digest('hex');
  const watchAll = ({ sources, written }: Inputs): void => [...sources, ...written].forEach((path) => watch(path));

  const known = cacheDir ? readEntry<{ inputs: Inputs; state: string }>(cacheDir, key) : undefined;
  if (known && stateOf(known.data.inputs) === known.data.state) {
    watchAll(known.data.inputs);
    return known.blobs.wasm;
  }

  const started = Date.now();
  const { wasm, sources, written = [], unwatched, variables = [] } = await compile();
  const inputs = { sources: [...new Set(sources)], written, unwatched: [...new Set(unwatched)], variables };
  watchAll(inputs);
  const state = stateOf(inputs);
  // A file that was saved while the compiler ran may have been read before that.
  const savedMeanwhile = (path: string): boolean =>
    Math.floor(statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > started;
  try {
    if (cacheDir && !sources.some(savedMeanwhile))
      writeEntry(cacheDir, key, { data: { inputs, state }, blobs: { wasm } });
  } catch {
    // The image goes to the same folder next, and a failure there is reported.
  }
  return wasm;
}

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

/** An error with the compiler's own words, and the place of its first complaint for the bundler's overlay. */
export function compilerError(output: string, loc?: SourcePlace): Error {
  return Object.assign(new Error(output.trim()), { loc });
}
