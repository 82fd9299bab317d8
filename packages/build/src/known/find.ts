/** The wasm that a script loads by itself: from its own text, or from a file that it names. */
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { inDependency, isFile } from '../paths.ts';
import type { Target } from '../plan/target.ts';
import { splitQuery } from '../request.ts';
import type { Script } from '../scripts/analyse.ts';
import { EMBEDDED_HINT, embeddedWasm } from './embedded.ts';

export interface Found {
  bytes: Uint8Array;
  /** Absent where the script carries the bytes. */
  file?: string;
}

const BINARY = /\.wasm$/i;

/** Named by `new URL(…)` or imported for its URL; or, in a dependency, a neighbour whose name is in a string. */
async function namedWasm({ file, facts }: Script, { resolves, workerd }: Target): Promise<string[]> {
  const paths: (string | undefined)[] = [];
  for (const { kind, specifier } of facts.imports) {
    const [path, query] = splitQuery(specifier);
    if (!BINARY.test(path)) continue;
    const isImported = kind !== 'url' && new URLSearchParams(query).has('url') && !workerd;
    if (isImported && !path.startsWith('.')) paths.push(await resolves?.(specifier, file));
    else if (isImported || kind === 'url') paths.push(resolve(dirname(file), path));
  }
  // workerd could not fetch those.
  if (inDependency(file) && facts.namespace.compiles && !workerd) {
    const names = [...facts.words].filter((word) => BINARY.test(word) && word === basename(word));
    paths.push(...names.map((name) => resolve(dirname(file), name)));
  }
  return [...new Set(paths.flatMap((path) => (path ? splitQuery(path)[0] : [])))].filter(isFile);
}

export function carriedWasm({ code, facts }: Script): Uint8Array[] {
  return EMBEDDED_HINT.test(code) ? embeddedWasm(facts.tokens) : [];
}

export async function findWasm(script: Script, target: Target): Promise<Found[]> {
  const files = await namedWasm(script, target);
  return [
    ...carriedWasm(script).map((bytes) => ({ bytes })),
    ...files.map((file) => ({ bytes: readFileSync(file), file })),
  ];
}
