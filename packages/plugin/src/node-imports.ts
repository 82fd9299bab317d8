/** Tells whether Node, left to load a dependency, would come to wasm that it cannot load. */
import { readFileSync } from 'node:fs';
import { Packages } from '@wasmport/build/packages';
import { isWasmPath, packageName } from '@wasmport/build/paths';
import { formOf, splitQuery } from '@wasmport/build/request';
import { analyse, importsOf, type Import } from '@wasmport/build/scripts/analyse';

export class NodeImports extends Packages {
  readonly #verdicts = new Map<string, boolean>();

  /** The text of a file, if that is an ES module. */
  moduleText(file: string): string | undefined {
    if (!/\.m?js$/.test(file)) return undefined;
    const code = readFileSync(file, 'utf8');
    if (file.endsWith('.mjs') || this.manifestOf(file)?.type === 'module') return code;
    return /(^|[;}])\s*(import|export)\b/m.test(code) && analyse(code, file).isModule ? code : undefined;
  }

  /** The files that an ES module loads. CommonJS counts as loading none, since it reads any wasm by itself. */
  #importsOf(file: string): string[] {
    const code = this.moduleText(file) ?? '';
    return importsOf(code, file).flatMap((each) => {
      const { kind, specifier } = each;
      if (kind === 'url') return fetchesWasm(each, code, file) ? [specifier] : [];
      const imported = kind === 'require' || packageName(specifier) === 'wasmport' ? '' : this.resolve(specifier, file);
      return imported && (!isWasmPath(imported) || formOf(splitQuery(specifier)[1])) ? [imported] : [];
    });
  }

  /** Whether the file is wasm, or imports or fetches some at any depth. */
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

/** Whether the script is glue that was written for browsers alone: it can get the file only by `fetch`. */
function fetchesWasm({ specifier }: Import, code: string, file: string): boolean {
  if (!isWasmPath(specifier)) return false;
  const facts = analyse(code, file);
  return facts.readsGlobal('fetch') && !['readFile', 'readFileSync'].some((name) => facts.words.has(name));
}
