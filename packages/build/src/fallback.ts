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

let files: Promise<OutputFile[]> | undefined;

/** The compiler and the interpreter, each as one minified module that imports nothing. A host needs only one. */
export function fallbackFiles(): Promise<OutputFile[]> {
  return (files ??= Promise.all(
    ['js', 'interpreter'].map(async (backend) => {
      const name = `wasmport-fallback-${backend}.js`;
      return { name, bytes: fromSources ? await bundle(backend) : readFileSync(join(ownRoot, name)) };
    }),
  ));
}
