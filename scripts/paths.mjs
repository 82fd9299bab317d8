import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The published package's package.json. */
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/**
 * The public entries: each one's specifier, its file in dist, and the source of that file.
 * @type {{ specifier: string, built: string, source: string }[]}
 */
export const entries = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'string' && /^\.\/dist\/.*\.js$/.test(target))
  .map(([subpath, target]) => ({
    specifier: manifest.name + subpath.slice(1),
    built: join(root, target),
    source: join(root, target.replace(/^\.\/dist\/([^/]+)\/(.*)\.js$/, 'packages/$1/src/$2.ts')),
  }));
