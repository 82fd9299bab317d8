/** Finds the file behind a specifier without a bundler: as Node would, and else as a bundler would. */
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as Exports from 'resolve.exports';
import { ancestors, findPackage, isFile, packageName } from './paths.ts';
import { splitQuery } from './request.ts';

/** A package that imports wasm is written for bundlers, and may leave these out. */
const ENDINGS = ['', '.js', '.mjs', '/index.js'];

export type Manifest = Partial<Exports.Package> & { type?: string; sideEffects?: unknown };

/** One that is broken counts as none. The bundler reports it. */
function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, 'package.json');
  try {
    return isFile(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : undefined;
  } catch {
    return undefined;
  }
}

/** It reads each package.json once, so it serves one build. */
export class Packages {
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #nearestManifests = new Map<string, Manifest | undefined>();

  #manifest(folder: string): Manifest | undefined {
    if (!this.#manifests.has(folder)) this.#manifests.set(folder, readManifest(folder));
    return this.#manifests.get(folder);
  }

  #nearest(folder: string): Manifest | undefined {
    if (!this.#nearestManifests.has(folder)) {
      const parent = dirname(folder);
      this.#nearestManifests.set(
        folder,
        this.#manifest(folder) ?? (parent === folder ? undefined : this.#nearest(parent)),
      );
    }
    return this.#nearestManifests.get(folder);
  }

  /** The package.json that is nearest to a file. */
  manifestOf(file: string): Manifest | undefined {
    return this.#nearest(dirname(file));
  }

  /** The folder of the package that a file belongs to, past any package.json that only sets `type`. */
  packageOf(file: string): string | undefined {
    return ancestors(dirname(file)).find((folder) => this.#manifest(folder)?.name);
  }

  #candidates(path: string, importer: string): string[] {
    if (path.startsWith('.')) return ENDINGS.map((ending) => resolve(dirname(importer), path + ending));
    const isPrivate = path.startsWith('#');
    const folder = isPrivate
      ? ancestors(dirname(importer)).find((each) => this.#manifest(each)?.imports)
      : findPackage(path, dirname(importer));
    const manifest = folder && this.#manifest(folder);
    if (!manifest) return [];
    const subpath = isPrivate ? path : `.${path.slice(packageName(path)!.length)}`;
    // Most builds never come here, and need not load it.
    const exports = createRequire(import.meta.url)('resolve.exports') as typeof Exports;
    const [mapped] = exports.resolve({ name: '', ...manifest } as Exports.Package, subpath) ?? [];
    if (mapped) return mapped.startsWith('#') ? [] : this.#candidates(mapped, join(folder, 'package.json'));
    const main = join(folder, subpath === '.' ? (manifest.main ?? manifest.module ?? 'index') : subpath);
    return ENDINGS.map((ending) => main + ending);
  }

  resolve(specifier: string, importer: string): string | undefined {
    try {
      const file = isBuiltin(specifier) ? undefined : this.#candidates(splitQuery(specifier)[0], importer).find(isFile);
      return file && realpathSync(file);
    } catch {
      // The package does not export that path.
      return undefined;
    }
  }
}
