/** Stands in for the runtime's literal `import()`s in a browser build, so that an app loads only what it uses. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSources, ownRoot, slash } from '../paths.ts';
import { canEmit, type Target } from '../plan/target.ts';
import { INTERNAL } from '../request.ts';
import { importAtRunTime, Printer } from './printer.ts';

/** Our own files that are replaced; any copy of the package has them at these places. */
export const LAZY_FILE: RegExp = /[\\/]dist[\\/](runtime|load)[\\/]lazy\.js$/;

/** The prebuilt part behind each of the runtime's loaders. */
const RUNTIME_PARTS = {
  rewriter: 'rewriter',
  checks: 'checks',
  concurrent: 'concurrent',
  interpreter: 'fallback-interpreter',
};

/** The small parts, by their modules. A build with a service worker holds them, since that can fetch none. */
const SMALL_PARTS: Record<string, string | undefined> = {
  checks: 'runtime/checks',
  concurrent: 'runtime/api/concurrent',
};

/** Whether the output takes wasmport's prebuilt parts as files. Otherwise the bundler deals with the imports. */
function takesParts(target: Target): boolean {
  const canImport = !target.sync || target.loadsLater === true;
  return canImport && canEmit(target, {}) && !(target.bundleFallback || target.server || target.library);
}

/** The code in place of `file`; undefined where it stays as it is. */
export function generateLazy(file: string, target: Target): string | undefined {
  const place = LAZY_FILE.exec(file)?.[1];
  if (!place || fromSources || slash(file) !== slash(join(ownRoot, place, 'lazy.js')) || !takesParts(target)) {
    return undefined;
  }
  const printer = new Printer(target);
  const loader = (part: string): string => {
    const name = `wasmport-${part}.js`;
    return `() => ${importAtRunTime(printer.url({ name, bytes: readFileSync(join(ownRoot, name)) }))}`;
  };
  if (place === 'load') {
    const handOver = `(part) => (Object.assign(part.lazy, ${printer.use('runtime/lazy', 'lazy')}), part)`;
    printer.add(`export const loadComponents = () => (${loader('components')})().then(${handOver});`);
    printer.add(`export const loadWasi = ${loader('wasi')};`);
  } else {
    const members = Object.entries(RUNTIME_PARTS).map(([name, part]) => {
      const held = target.hasServiceWorker && SMALL_PARTS[name];
      return `${name}: ${held ? `async () => ${printer.import(INTERNAL + held)}` : loader(part)}`;
    });
    members.push(`js: (isLarge) => (isLarge ? ${loader('fallback-tiered')} : ${loader('fallback-js')})()`);
    printer.add(`export const lazy = { ${members.join(', ')} };`);
  }
  return printer.toString();
}
