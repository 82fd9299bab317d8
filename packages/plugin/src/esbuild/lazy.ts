/**
 * Without `splitting`, esbuild turns the modules below an `import()` into functions. It then fails to await one that is
 * reached by `export *`, and deadlocks in a cycle, so top-level await is safe below neither.
 */
import { readFileSync } from 'node:fs';
import { isFile, isWasmPath } from '@wasmport/build/paths';
import type { Step } from '../import-graph.ts';

function isStarExport({ importer, specifier }: Step): boolean {
  const stars = isFile(importer)
    ? readFileSync(importer, 'utf8').matchAll(/\bexport\s*\*\s*from\s*(['"])(.*?)\1/g)
    : [];
  return [...stars].some((match) => match[2] === specifier);
}

function hasCycle(steps: Step[]): boolean {
  for (let left = steps; left.length > 0;) {
    const targets = new Set(left.map(({ target }) => target));
    const inner = left.filter(({ importer }) => targets.has(importer));
    if (inner.length === left.length) return true;
    left = inner;
  }
  return false;
}

export function breaksAwait(steps: Step[]): boolean {
  if (!steps.some(({ kind }) => kind === 'lazy')) return false;
  // A wasm file's own imports come before its first await, so its cycle with its glue is harmless.
  const plain = steps.filter(({ kind, importer }) => kind === 'import' && !isWasmPath(importer));
  // A script that imports the wasm itself has waited for it before it passes on its glue.
  const waiting = new Set(plain.filter(({ target }) => isWasmPath(target)).map(({ importer }) => importer));
  return hasCycle(plain) || plain.some((step) => !waiting.has(step.importer) && isStarExport(step));
}
