/** The preset for AssemblyScript. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { signatureTransform } from '@wasmport/bindings/assemblyscript';
import { readSourceMap, withSourceMap } from '@wasmport/runtime/source';
import type { Compiler, CompilerContext } from '../input/compilers.ts';
import { editSections } from '../input/sections.ts';
import { findPackage, isFile, slash } from '../paths.ts';
import {
  checkPresetOptions,
  compilerError,
  preset,
  unlessUnchanged,
  type Compilation,
  type PresetOptions,
  type SourcePlace,
} from './preset.ts';

/** The options of `assemblyscript()`. */
export type AssemblyScriptOptions = PresetOptions;

/** The part of asc's API that is used here. The package is the user's, so its own types may be absent. */
interface Asc {
  main(args: string[], host: AscHost): Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

interface AscHost {
  readFile(name: string, folder: string): string | null;
  listFiles(name: string, folder: string): string[] | null;
  writeFile(name: string, contents: Uint8Array | string): void;
  reportDiagnostic(diagnostic: AscDiagnostic): void;
  transforms: unknown[];
}

interface AscDiagnostic {
  category: number;
  range: { start: number; source: { normalizedPath: string } } | null;
}

const ERROR = 3;
const OUTPUT = 'module.wasm';

/** asc reads only .ts files, so it is shown `x.as` as `x.as.ts`, and as `x.ts` where there is none. */
function candidatesFor(path: string): string[] {
  if (!path.endsWith('.ts')) return [path];
  const stem = path.slice(0, -'.ts'.length);
  return [path, stem, `${stem}.as`];
}

/** Puts asc's map into the module, with each file under its own name in place of the one that asc was shown. */
function withMapInside(wasm: Uint8Array, mapText: string, root: string): Uint8Array {
  const map = readSourceMap(JSON.stringify({ ...JSON.parse(mapText), sourceRoot: undefined }));
  if (!map) return wasm;
  const files = map.files.map((name) => {
    const path = candidatesFor(resolve(root, name)).find(isFile);
    return path ? slash(relative(root, path)) : name;
  });
  return withSourceMap(editSections(wasm, { drop: (name) => name === 'sourceMappingURL' }), { ...map, files });
}

async function compile(
  folder: string,
  file: string,
  flags: readonly string[],
  { root, production, watch }: CompilerContext,
): Promise<Compilation> {
  const asc: Asc = await import(/* @vite-ignore */ pathToFileURL(join(folder, 'dist/asc.js')).href);
  const sources: string[] = [];
  const absent: string[] = [];
  let wasm: Uint8Array | undefined;
  let map: string | undefined;
  let place: SourcePlace | undefined;

  const entry = slash(relative(root, file.endsWith('.ts') ? file : `${file}.ts`));
  const level = production ? ['-O3'] : ['--debug'];
  const args = [
    entry,
    '--baseDir',
    root,
    '--outFile',
    OUTPUT,
    '--exportRuntime',
    '--sourceMap',
    '--noColors',
    ...level,
    ...flags,
  ];
  const { error, stderr } = await asc.main(args, {
    readFile(name, base) {
      const candidates = candidatesFor(resolve(base, name));
      const path = candidates.find(isFile);
      absent.push(...candidates.slice(0, path ? candidates.indexOf(path) : undefined));
      if (!path) return null;
      sources.push(path);
      return readFileSync(path, 'utf8');
    },
    listFiles: (name, base) => readdirSync(resolve(base, name)).filter((it) => /(?<!\.d)\.ts$/.test(it)),
    writeFile(name, contents) {
      if (typeof contents !== 'string' && name.endsWith('.wasm')) wasm = contents;
      if (typeof contents === 'string' && name.endsWith('.wasm.map')) map = contents;
    },
    reportDiagnostic({ category, range }) {
      if (category !== ERROR || !range || place) return;
      const path = candidatesFor(resolve(root, range.source.normalizedPath)).find(isFile);
      if (!path) return;
      const lines = readFileSync(path, 'utf8').slice(0, range.start).split('\n');
      place = { file: path, line: lines.length, column: lines[lines.length - 1].length + 1 };
    },
    transforms: [signatureTransform()],
  });
  if (error || !wasm) {
    for (const path of [...sources, ...absent]) watch(path);
    throw compilerError(stderr.toString() || (error?.message ?? 'asc made no wasm'), place);
  }
  if (map) wasm = withMapInside(wasm, map, root);
  return { wasm, sources, unwatched: [join(folder, 'package.json'), ...absent] };
}

/** Compiles AssemblyScript with the project's own `assemblyscript` package. */
export function assemblyscript(options: AssemblyScriptOptions = {}): Compiler {
  checkPresetOptions('assemblyscript', options);
  const { flags = [] } = options;
  return preset((file, context) => {
    const folder = findPackage('assemblyscript', context.root) ?? findPackage('assemblyscript', dirname(file));
    if (!folder) throw new Error('AssemblyScript is not installed. Run `npm install --save-dev assemblyscript`.');
    const settings = [folder, flags, file, context.production];
    return unlessUnchanged(settings, context, () => compile(folder, file, flags, context));
  });
}
