/**
 * Packages that wasm-bindgen made often declare no side effects, though their entry hands the wasm to the glue. esbuild
 * keeps such a script if an import passes through it by name, and drops it if one passes through `export *`.
 */
import { readFileSync } from 'node:fs';
import type { Packages } from '@wasmport/build/packages';
import { analyse } from '@wasmport/build/scripts/analyse';
import { listedName, literal } from '@wasmport/build/virtual/printer';

/** Statements that repeat by name what a script passes on by `export *` from the scripts beside it. */
export function spellOutStars(file: string, code: string, packages: Packages): string {
  const { sideEffects = true } = packages.manifestOf(file) ?? {};
  if (sideEffects === true) return '';
  const { imports, exports } = analyse(code, file);
  const taken = new Set(['default', ...exports]);
  let statements = '';
  for (const { takes, specifier } of imports) {
    const target = takes === 'all' && specifier.startsWith('.') && packages.resolve(specifier, file);
    if (!target || !/\.m?js$/.test(target)) continue;
    const names = analyse(readFileSync(target, 'utf8'), target).exports.filter((name) => !taken.has(name));
    for (const name of names) taken.add(name);
    statements += `export { ${[...new Set(names)].map(listedName).join(', ')} } from ${literal(specifier)};`;
  }
  return statements;
}
