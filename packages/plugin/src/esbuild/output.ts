/** What esbuild's options say of the output. */
import type { BuildOptions } from 'esbuild';
import { supportsTopLevelAwait } from '../targets.ts';

function formatOf({ format, platform, bundle }: BuildOptions): string {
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
