/** Watches what a module was made from. The dev server takes a watched path for an import, which a folder cannot be. */
import { statSync } from 'node:fs';
import { slash } from '@wasmport/build/paths';
import type { DevEnvironment, EnvironmentModuleNode, Rollup } from 'vite';

/** For each environment, the folders that each module was made from, with a slash at the end. */
const folders = new WeakMap<object, Map<string, string[]>>();

/** Has the module `id` made again when one of these files or folders changes. */
export function watchPaths(context: Rollup.PluginContext, id: string, paths: readonly string[]): void {
  const { environment } = context;
  const own: string[] = [];
  for (const path of paths.map(slash)) {
    if (environment?.mode === 'dev' && statSync(path, { throwIfNoEntry: false })?.isDirectory()) own.push(`${path}/`);
    else context.addWatchFile(path);
  }
  if (own.length > 0) folders.set(environment, (folders.get(environment) ?? new Map()).set(id, own));
}

/** The modules that were made from a folder that holds `file`. */
export function modulesAbove(environment: DevEnvironment, file: string): EnvironmentModuleNode[] {
  return [...(folders.get(environment) ?? [])]
    .filter(([, paths]) => paths.some((path) => file.startsWith(path)))
    .flatMap(([id]) => environment.moduleGraph.getModuleById(id) ?? []);
}
