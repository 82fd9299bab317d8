import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSources, ownModule, ownRoot } from './paths.ts';
import type { OutputFile } from './plan/target.ts';

/** What the package build does ahead of time, for running from the sources. */
async function bundle(backend: string): Promise<Uint8Array> {
  const { build } = await import('esbuild');
  const entryPoints = [ownModule(`load/fallback-${backend}`)];
  return (await build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false })).outputFiles[0]
    .contents;
}

const files = new Map<string, Promise<OutputFile>>();

async function read(backend: string): Promise<OutputFile> {
  const name = `wasmport-fallback-${backend}.js`;
  return { name, bytes: fromSources ? await bundle(backend) : readFileSync(join(ownRoot, name)) };
}

/** A software backend as one minified module that imports nothing. `tiered` is the compiler for large modules. */
export function fallbackFile(backend: 'js' | 'tiered' | 'interpreter'): Promise<OutputFile> {
  if (!files.has(backend)) files.set(backend, read(backend));
  return files.get(backend)!;
}
