/** A service worker does not start if any of its modules awaits at the top level, and it has no `import()`. */
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Resolves } from '@wasmport/build/links';
import { inDependency, isFile, packageName, SCRIPT_FILE } from '@wasmport/build/paths';
import type { Target } from '@wasmport/build/plan/target';
import { splitQuery } from '@wasmport/build/request';
import { importsOf } from '@wasmport/build/scripts/analyse';
import { Tokens, tokensOf, valueOf } from '@wasmport/build/scripts/tokens';
import { namesNoScript } from './import-graph.ts';

/** How the target differs for what a service worker imports. */
export const IN_SERVICE_WORKER: Partial<Target> = { sync: true, inlineFallback: true, loadsLater: false };

const FILE_NAME = /(^|[\\/._-])(sw|service[-_]?worker)\.[cm]?[jt]s$/i;
const EVENTS = 'install|activate|fetch|push|notificationclick|periodicsync';
const EVENT = new RegExp(`^(${EVENTS})$`);
/** Members that only a service worker's scope and events have. Workbox's builds fill in the last. */
const MEMBER = new RegExp(`^(respondWith|skipWaiting|clients|on(${EVENTS})|__WB_MANIFEST)$`);
/** A script that does not match this needs no look. */
const HINT = new RegExp(`respondWith|skipWaiting|clients|__WB_MANIFEST|(["'\`]|\\bon)(${EVENTS})\\b`);

/** Whether the name at `at` is a global: alone, or a member of `self`, `globalThis` or a cast of them. */
const isGlobal = (tokens: Tokens, at: number): boolean =>
  !tokens.isMember(at) || /^(self|globalThis|sw)$/.test(tokens.word(at - 2));

/** Whether a script uses what only a service worker has. */
export function usesScope(code: string, file: string): boolean {
  if (!HINT.test(code)) return false;
  const tokens = new Tokens(tokensOf(code, file));
  return tokens.list.some((_, at) => {
    const word = tokens.word(at);
    if (word === 'addEventListener') {
      return isGlobal(tokens, at) && tokens.type(at + 2) === 'string' && EVENT.test(valueOf(tokens.list[at + 2]));
    }
    if (word === 'respondWith' || word === '__WB_MANIFEST') return tokens.isMember(at);
    // Alone, such a name may well be a variable of the app's.
    return (
      MEMBER.test(word) &&
      (tokens.isMember(at) ? isGlobal(tokens, at) : word.startsWith('on') && tokens.word(at + 1) === '=')
    );
  });
}

const isScript = (file: string): boolean => SCRIPT_FILE.test(file) && isFile(file);

/** The files that those imports of a script lead to whose specifiers are wanted. */
async function importedFiles(
  file: string,
  resolves: Resolves,
  isWanted: (specifier: string) => boolean,
): Promise<string[]> {
  const imports = importsOf(readFileSync(file, 'utf8'), file);
  const wanted = imports.filter(({ kind, specifier, isType }) => kind !== 'url' && !isType && isWanted(specifier));
  const found = await Promise.all(
    wanted.map(async ({ specifier }) => {
      const asWritten = specifier.startsWith('.') ? resolve(dirname(file), specifier) : [];
      return (await resolves(specifier, file)) ?? asWritten;
    }),
  );
  return found.flat().map((id) => resolve(splitQuery(id)[0]));
}

const isOwnScript = (specifier: string): boolean => specifier.startsWith('.') && !namesNoScript(specifier);
const isBundled = (specifier: string): boolean => !isBuiltin(specifier) && packageName(specifier) !== 'wasmport';

/** By its name, or by what it or the app's scripts that it imports itself use. */
async function isServiceWorker(entry: string, resolves: Resolves): Promise<boolean> {
  const uses = (file: string): boolean => isScript(file) && usesScope(readFileSync(file, 'utf8'), file);
  if (!isScript(entry)) return false;
  if (FILE_NAME.test(entry) || uses(entry)) return true;
  return (await importedFiles(entry, resolves, isOwnScript)).some((file) => !inDependency(file) && uses(file));
}

/** The service workers among a build's entries. */
export interface ServiceWorkers {
  /** They, and all that they import. */
  files: Set<string>;
  /** The build has no other entry. */
  areAlone: boolean;
}

export async function findServiceWorkers(entries: readonly string[], resolves: Resolves): Promise<ServiceWorkers> {
  const files = new Set<string>();
  for (const entry of entries) if (await isServiceWorker(entry, resolves)) files.add(resolve(entry));
  const areAlone = files.size > 0 && files.size === entries.length;
  for (const file of files) {
    for (const found of isScript(file) ? await importedFiles(file, resolves, isBundled) : []) files.add(found);
  }
  return { files, areAlone };
}

/** Whether the module for `file` runs in a service worker. */
export const isInServiceWorker = ({ files, areAlone }: ServiceWorkers, file: string): boolean =>
  areAlone || files.has(resolve(file));
