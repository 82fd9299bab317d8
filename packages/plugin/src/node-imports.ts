/** Tells whether Node, left to load a dependency, would come to an import of wasm, which it cannot load. */
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { ancestors, findPackage, isFile, isWasmPath, packageName } from '@wasmport/build/paths';
import { formOf, splitQuery } from '@wasmport/build/request';
import type * as Exports from 'resolve.exports';

/** It also matches in comments and strings, which does no harm: only a file that exists counts. */
const IMPORT = /\b(?:from|import)\s*(?:\.\s*source\s*)?\(?\s*(['"])([^'"\n]{1,256})\1/g;
const MODULE_SYNTAX = /^\s*(import\s*[{*'"]|import\s+[\w$]|export\s)/m;
/** A package that imports wasm is written for bundlers, and may leave these out. */
const ENDINGS = ['', '.js', '.mjs', '/index.js'];

type Manifest = Partial<Exports.Package> & { type?: string };

export class NodeImports {
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #verdicts = new Map<string, boolean>();

  #manifest(folder: string): Manifest | undefined {
    if (!this.#manifests.has(folder)) {
      let manifest: Manifest | undefined;
      try {
        manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      } catch {
        // Most folders have none.
      }
      this.#manifests.set(folder, manifest);
    }
    return this.#manifests.get(folder);
  }

  /** The folder of the package that a file belongs to, past any package.json that only sets `type`. */
  packageOf(file: string): string | undefined {
    return ancestors(dirname(file)).find((folder) => this.#manifest(folder)?.name);
  }

  #candidates(path: string, importer: string): string[] {
    if (path.startsWith('.')) return ENDINGS.map((ending) => resolve(dirname(importer), path + ending));
    const folder = path.startsWith('#') ? this.packageOf(importer) : findPackage(path, dirname(importer));
    const manifest = folder && this.#manifest(folder);
    if (!manifest) return [];
    const subpath = path.startsWith('#') ? path : `.${path.slice(packageName(path)!.length)}`;
    // Most builds never come here, and need not load it.
    const exports = createRequire(import.meta.url)('resolve.exports') as typeof Exports;
    const [mapped] = exports.resolve(manifest as Exports.Package, subpath) ?? [];
    if (mapped) return this.#candidates(mapped, join(folder, 'package.json'));
    const main = join(folder, subpath === '.' ? (manifest.main ?? manifest.module ?? 'index') : subpath);
    return ENDINGS.map((ending) => main + ending);
  }

  /** The file that Node would load for an import, or else the one that a bundler would. */
  resolve(specifier: string, importer: string): string | undefined {
    try {
      const file = isBuiltin(specifier) ? undefined : this.#candidates(splitQuery(specifier)[0], importer).find(isFile);
      return file && realpathSync(file);
    } catch {
      // The package does not export that path.
      return undefined;
    }
  }

  /** The text of a file, if that is an ES module. */
  moduleText(file: string): string | undefined {
    if (!/\.m?js$/.test(file)) return undefined;
    const code = readFileSync(file, 'utf8');
    const scope = ancestors(dirname(file)).find((folder) => this.#manifest(folder));
    const isDeclared = file.endsWith('.mjs') || (scope && this.#manifest(scope)!.type === 'module');
    return isDeclared || MODULE_SYNTAX.test(code) ? code : undefined;
  }

  /** The files that an ES module imports. CommonJS counts as importing none, since it loads any wasm by itself. */
  #importsOf(file: string): string[] {
    return specifiersIn(this.moduleText(file) ?? '').flatMap((specifier) => {
      const imported = packageName(specifier) === 'wasmport' ? undefined : this.resolve(specifier, file);
      return imported && (!isWasmPath(imported) || formOf(splitQuery(specifier)[1])) ? [imported] : [];
    });
  }

  /** Whether the file is wasm, or imports some at any depth. */
  reachesWasm(start: string): boolean {
    const seen = new Set([start]);
    for (const file of seen) {
      const known = this.#verdicts.get(file);
      if (known ?? isWasmPath(file)) {
        this.#verdicts.set(start, true);
        return true;
      }
      if (known === undefined) for (const imported of this.#importsOf(file)) seen.add(imported);
    }
    for (const file of seen) this.#verdicts.set(file, false);
    return false;
  }
}

/** What a script seems to import. */
export function specifiersIn(code: string): string[] {
  return [...new Set(Array.from(code.matchAll(IMPORT), (match) => match[2]))];
}
