import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeModule, readNames, type Feature } from '@wasmport/binary';
import { BuildError } from '../diagnostics.ts';
import { ancestors, isFile } from '../paths.ts';

/** A Binaryen level, as in `wasm-opt -O3` or `-Oz`. `true` is its default, `-O`. */
export type OptimizeLevel =
  | boolean
  | 0
  | 1
  | 2
  | 3
  | 4
  | 's'
  | 'z'
  | `${'' | '-'}O${'' | 0 | 1 | 2 | 3 | 4 | 's' | 'z'}`;

/** The part of the optional peer that we use. */
interface Binaryen {
  Features: Record<string, number | undefined>;
  readBinary(bytes: Uint8Array, features?: number): BinaryenModule;
  readBinaryWithFeatures?(bytes: Uint8Array, features: number): BinaryenModule;
  getOptimizeLevel(): number;
  setOptimizeLevel(level: number): void;
  getShrinkLevel(): number;
  setShrinkLevel(level: number): void;
  getDebugInfo(): boolean;
  setDebugInfo(keepsNames: boolean): void;
}

interface BinaryenModule {
  setFeatures(features: number): void;
  optimize(): void;
  emitBinary(): Uint8Array;
  dispose(): void;
}

/** Binaryen gets only the features that the module has, or its output could need a newer host than its input. */
const FLAGS: Record<Feature, string[]> = {
  signExtension: ['SignExt'],
  saturatingFloatToInt: ['NontrappingFPToInt'],
  multiValue: ['Multivalue'],
  bulkMemory: ['BulkMemory', 'BulkMemoryOpt'],
  referenceTypes: ['ReferenceTypes', 'CallIndirectOverlong'],
  simd: ['SIMD128'],
  relaxedSimd: ['SIMD128', 'RelaxedSIMD'],
  tailCall: ['TailCall'],
  extendedConst: ['ExtendedConst'],
  functionReferences: ['ReferenceTypes', 'GC'],
  gc: ['ReferenceTypes', 'GC'],
  exceptions: ['ReferenceTypes', 'ExceptionHandling', 'Multivalue'],
  legacyExceptions: ['ExceptionHandling'],
  memory64: ['Memory64'],
  multiMemory: ['MultiMemory'],
  threads: ['Atomics'],
  wideArithmetic: ['WideArithmetic', 'Multivalue'],
  customPageSizes: ['CustomPageSizes'],
};

/** Binaryen's optimize and shrink levels, or undefined if the value is no level. */
export function parseLevel(level: unknown): [optimize: number, shrink: number] | undefined {
  const name = level === true || level === 'O' || level === '-O' ? 's' : String(level).replace(/^-?O/, '');
  if (name === 's' || name === 'z') return [2, name === 's' ? 1 : 2];
  return /^[0-4]$/.test(name) ? [Number(name), 0] : undefined;
}

/** The project's copy comes first, since a linked or isolated wasmport cannot see it. */
function findBinaryen(root: string): string | undefined {
  for (const from of [join(root, 'package.json'), import.meta.url]) {
    try {
      return createRequire(from).resolve('binaryen');
    } catch {
      // Try the next place.
    }
  }
  return undefined;
}

/** For the cache key: another version of Binaryen gives other bytes. */
export function optimizerVersion(root: string): string | undefined {
  const entry = findBinaryen(root);
  const manifest =
    entry &&
    ancestors(dirname(entry))
      .map((folder) => join(folder, 'package.json'))
      .find(isFile);
  return manifest && JSON.parse(readFileSync(manifest, 'utf8')).version;
}

async function loadBinaryen(file: string, root: string): Promise<Binaryen> {
  const path = findBinaryen(root);
  if (path) return (await import(/* @vite-ignore */ pathToFileURL(path).href)).default;
  const hint = 'Run `npm install --save-dev binaryen`, or switch the option off.';
  throw new BuildError({ file, message: 'the `optimize` option needs the package binaryen', hint }, root);
}

function run(binaryen: Binaryen, bytes: Uint8Array, features: Set<Feature>, level: OptimizeLevel): Uint8Array {
  const names = ['MutableGlobals', ...Array.from(features, (feature) => FLAGS[feature]).flat()];
  const flags = names.reduce((all, name) => all | (binaryen.Features[name] ?? 0), 0);

  // The settings are global, and AssemblyScript may share this copy.
  const configure = (optimizeLevel: number, shrinkLevel: number, keepsNames: boolean): void => {
    binaryen.setOptimizeLevel(optimizeLevel);
    binaryen.setShrinkLevel(shrinkLevel);
    binaryen.setDebugInfo(keepsNames);
  };
  const saved = [binaryen.getOptimizeLevel(), binaryen.getShrinkLevel(), binaryen.getDebugInfo()] as const;
  let module: BinaryenModule | undefined;
  try {
    // Binaryen would invent a name for every function of a module that has none.
    configure(...parseLevel(level)!, readNames(decodeModule(bytes)).funcs.size > 0);
    module = binaryen.readBinaryWithFeatures?.(bytes, flags) ?? binaryen.readBinary(bytes, flags);
    module.setFeatures(flags);
    module.optimize();
    return module.emitBinary();
  } finally {
    module?.dispose();
    configure(...saved);
  }
}

/** Gives a function that runs Binaryen over a valid core module of `file`. The names of functions are kept. */
export async function loadOptimizer(
  file: string,
  level: OptimizeLevel,
  root: string,
): Promise<(bytes: Uint8Array, features: Set<Feature>) => Uint8Array> {
  const binaryen = await loadBinaryen(file, root);
  return (bytes, features) => {
    try {
      return run(binaryen, bytes, features, level);
    } catch (cause) {
      const message = `Binaryen cannot optimize it: ${(cause as Error | undefined)?.message ?? String(cause)}`;
      const hint = 'Update binaryen, or switch `optimize` off for this file in `overrides`.';
      throw new BuildError({ file, message, hint }, root, { cause });
    }
  };
}
