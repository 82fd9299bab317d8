/** Picks the parts of wasmport that a standalone module needs, from what scripts/library.mjs made of them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownRoot } from '@wasmport/build/paths';

/** All of wasmport's run-time code in one scope. */
interface Library {
  /** By module, such as `load/light`, the variable behind each export. */
  modules: Record<string, Record<string, string>>;
  /** The top-level statements, in the order in which they must run. */
  statements: [defines: string[], uses: string[], text: string][];
}

/** An export of one of wasmport's modules, or with `*` its namespace, and the name that it is wanted under. */
export interface Wanted {
  module: string;
  name: string;
  local: string;
}

/** A statement that declares the wanted names, and nothing else. */
export function printLibrary(wanted: Wanted[]): string {
  const { modules, statements } = JSON.parse(readFileSync(join(ownRoot, 'wasmport-library.json'), 'utf8')) as Library;
  const needed = new Set<string>();
  const need = (variable: string): string => (needed.add(variable), variable);
  const values = wanted.map(({ module, name }) => {
    const members = modules[module];
    if (name !== '*') return need(members[name]);
    return `{ ${Object.entries(members).map(([key, variable]) => `${key}: ${need(variable)}`)} }`;
  });

  const usesOf = new Map<string, string[]>();
  for (const [defines, uses] of statements) {
    for (const variable of defines) usesOf.set(variable, [...(usesOf.get(variable) ?? []), ...uses]);
  }
  for (const variable of needed) usesOf.get(variable)?.forEach(need);

  const kept = statements.filter(([defines]) => defines.some((variable) => needed.has(variable)));
  return [
    `const [${wanted.map(({ local }) => local).join(', ')}] = (() => {`,
    ...kept.map(([, , text]) => text),
    `;return [${values.join(', ')}];`,
    '})();',
  ].join('\n');
}
