/**
 * Packages that wasm-bindgen made often declare no side effects, though their entry hands the wasm to the glue. esbuild
 * keeps such a script if an import passes through it by name, and drops it if one passes through `export *`.
 */
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ancestors, isFile } from '@wasmport/build/paths';
import { blank } from '@wasmport/build/scan';
import { literal } from '@wasmport/build/virtual/printer';

function deniesSideEffects(file: string): boolean {
  const manifest = ancestors(dirname(file))
    .map((folder) => join(folder, 'package.json'))
    .find(isFile);
  return manifest !== undefined && /"sideEffects"\s*:\s*(false|\[)/.test(readFileSync(manifest, 'utf8'));
}

function exportedNames(bare: string): string[] {
  const declared = bare.matchAll(/\bexport\s+(?:async\s+)?(?:function\b[\s*]*|(?:class|const|let|var)\s+)([\w$]+)/g);
  const listed = [...bare.matchAll(/\bexport\s*\{([^}]*)\}/g)].flatMap(([, list]) => [
    ...list.matchAll(/([\w$]+)\s*(?:,|$)/g),
  ]);
  return [...declared, ...listed].map(([, name]) => name);
}

/** Statements that repeat by name what a script passes on by `export *` from the scripts beside it. */
export async function spellOutStars(file: string, code: string): Promise<string> {
  if (!/\bexport\s*\*\s*from/.test(code) || !deniesSideEffects(file)) return '';
  const bare = await blank(code);
  const taken = new Set(['default', ...exportedNames(bare)]);
  let statements = '';
  for (const { 0: text, 1: inside, index } of bare.matchAll(/\bexport\s*\*\s*from\s*['"]([^'"]*)(?=['"])/g)) {
    const specifier = code.slice(index + text.length - inside.length, index + text.length);
    const target = ['', '.js'].map((ending) => resolve(dirname(file), specifier + ending)).find(isFile);
    if (!specifier.startsWith('.') || !target || !/\.m?js$/.test(target)) continue;
    const names = exportedNames(await blank(readFileSync(target, 'utf8'))).filter(
      (name) => !taken.has(name) && taken.add(name),
    );
    statements += `\nexport { ${names.join(', ')} } from ${literal(specifier)};`;
  }
  return statements;
}
