/** Stands in for the runtime's literal `import()`s in a browser build, so that an app loads only what it uses. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ResolvedOptions } from '../options.ts';
import { fromSources, ownRoot, slash } from '../paths.ts';
import type { ScriptTarget } from '../scripts.ts';
import { Printer } from './printer.ts';

/** Our own files that are replaced; any copy of the package has them at these places. */
export const LAZY_FILE: RegExp = /[\\/]dist[\\/](runtime|load)[\\/]lazy\.js$/;

/** The code in place of `file`; undefined where it stays as it is, and the bundler deals with the imports. */
export function generateLazy(file: string, target: ScriptTarget): string | undefined {
  const place = LAZY_FILE.exec(file)?.[1];
  if (!place || fromSources || slash(file) !== slash(join(ownRoot, place, 'lazy.js'))) return undefined;
  if (target.sync || target.bundleFallback || target.server || target.library) return undefined;
  const printer = new Printer(target, { sync: false } as ResolvedOptions);
  const loader = (part: string): string | undefined => {
    const name = `wasmport-${part}.js`;
    const url = target.emit?.({ name, bytes: readFileSync(join(ownRoot, name)) }, printer);
    return url && `() => import(/* @vite-ignore */ /* webpackIgnore: true */ ${url})`;
  };
  if (place === 'load') {
    const load = loader('components');
    const lazy = printer.use('runtime/lazy', 'lazy');
    printer.add(`export const loadComponents = () => (${load})().then((it) => (Object.assign(it.lazy, ${lazy}), it));`);
    return load && printer.toString();
  }
  const [rewriter, checkImports, js, interpreter] = [
    'rewriter',
    'check-imports',
    'fallback-js',
    'fallback-interpreter',
  ].map(loader);
  printer.add(
    `export const lazy = { rewriter: ${rewriter}, checkImports: ${checkImports}, js: ${js}, interpreter: ${interpreter} };`,
  );
  return rewriter && printer.toString();
}
