/** What esbuild's options say of the output. */
import { basename } from 'node:path';
import type { BuildOptions, Loader } from 'esbuild';
import { supportsTopLevelAwait } from '../targets.ts';

export function formatOf({ format, platform, bundle }: BuildOptions): string {
  if (format) return format;
  if (!bundle || platform === 'neutral') return 'esm';
  return platform === 'node' ? 'cjs' : 'iife';
}

export function isSync(options: BuildOptions): boolean {
  return (
    formatOf(options) !== 'esm' || !(options.supported?.['top-level-await'] ?? supportsTopLevelAwait(options.target))
  );
}

/** The name and source of a module whose default export is the URL of the running script. */
export const SCRIPT_URL = 'wasmport:script-url';

export function scriptUrlModule(options: BuildOptions): string {
  if (formatOf(options) === 'esm') return 'export default import.meta.url;';
  if (options.platform === 'node') return 'export default require("node:url").pathToFileURL(__filename);';
  // The current script is known only while it first runs.
  return 'export default globalThis.document?.currentScript?.src || globalThis.location?.href;';
}

/** The loader that the user has chosen for a file. As in esbuild, the longest extension counts. */
export function loaderOf({ loader = {} }: BuildOptions, file: string): Loader | undefined {
  const name = basename(file);
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    if (Object.hasOwn(loader, name.slice(dot))) return loader[name.slice(dot)];
  }
  return undefined;
}

/** The specifiers of the entry points. */
export function entryPointsOf({ entryPoints = [] }: BuildOptions): string[] {
  return Object.values<string | { in: string }>(entryPoints as Record<string, string>).map((entry) =>
    typeof entry === 'string' ? entry : entry.in,
  );
}
