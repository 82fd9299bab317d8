/** The `polyfill` option for esbuild, and the notice that stands in for it. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { slash } from '@wasmport/build/paths';
import type { BuildOptions, BuildResult, PluginBuild } from 'esbuild';
import type { Core } from '../core/core.ts';
import { applyPolyfill, type OutputText } from '../core/polyfill.ts';
import { formatOf } from './output.ts';

function textsOf(
  { metafile, outputFiles }: BuildResult,
  options: BuildOptions,
  root: string,
  folder: string,
): OutputText[] {
  const nameOf = (path: string): string => slash(relative(folder, resolve(root, path)));
  const outputs = Object.entries(metafile!.outputs);
  const lazy = new Set(
    outputs.flatMap(([, { imports }]) =>
      imports.filter(({ kind }) => kind === 'dynamic-import').map(({ path }) => path),
    ),
  );
  return outputs.map(([path, { entryPoint, imports, inputs }]) => {
    const file = resolve(root, path);
    const read = (): string => outputFiles?.find((each) => each.path === file)?.text ?? readFileSync(file, 'utf8');
    // A copied file has one input, which it equals.
    const sizes = Object.values(inputs);
    const isCopy = !entryPoint && sizes.length === 1 && sizes[0].bytesInOutput === metafile!.outputs[path].bytes;
    if (isCopy || !/\.[cm]?js$/.test(path)) return { name: nameOf(path), read };
    const first = imports.filter(({ kind }) => kind === 'import-statement').map((each) => nameOf(each.path));
    const isEntry = entryPoint !== undefined && !lazy.has(path);
    return { name: nameOf(path), read, chunk: { isEntry, imports: first, isModule: formatOf(options) === 'esm' } };
  });
}

function write({ outputFiles }: BuildResult, path: string, text: string): void {
  if (!outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    return writeFileSync(path, text);
  }
  const file = outputFiles.find((each) => each.path === path);
  if (file) file.contents = Buffer.from(text);
  else outputFiles.push({ path, contents: Buffer.from(text), hash: '', text });
}

/** Call it before the hook that hands esbuild the warnings. */
export function setUpPolyfill(build: PluginBuild, core: Core): void {
  const options = build.initialOptions;
  const { bundle, platform, conditions, outdir, outfile } = options;
  if (!bundle || platform === 'node' || formatOf(options) === 'cjs' || conditions?.includes('workerd')) return;
  if (!core.polyfills) return build.onEnd(() => core.noteUncovered());
  const root = options.absWorkingDir ?? process.cwd();
  const place = outdir ?? (outfile && dirname(outfile));
  if (!place) {
    throw new Error(
      "`polyfill: true` writes files beside the output, so it needs `outdir` or `outfile`. In a single file, import 'wasmport/polyfill'.",
    );
  }
  // Nothing else tells a plugin which files were written.
  options.metafile = true;
  build.onEnd((result) => {
    if (result.errors.length > 0) return;
    const folder = resolve(root, place);
    for (const [name, text] of applyPolyfill(textsOf(result, options, root, folder), ''))
      write(result, join(folder, name), text);
  });
}
