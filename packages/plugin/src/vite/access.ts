/**
 * What the dev server may hand to a browser. Anyone who can reach it can ask for any id, and Vite checks only the files
 * that it reads itself. So a file is loaded on Vite's own terms, and a folder only if a module imported it.
 */
import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isWithin, slash } from '@wasmport/build/paths';
import type { Environment } from 'vite';
import type { Request } from '../core/core.ts';

/** What Vite derives from `server.fs`, and the files that its modules import. */
interface FileRules {
  fsDenyGlob(path: string): boolean;
  safeModulePaths: Set<string>;
}

const rulesOf = ({ config }: Environment): FileRules => config as unknown as FileRules;

/** The path as it was asked for, and where it really leads. */
function spellings(path: string): string[] {
  try {
    return [resolve(path), realpathSync.native(path)].map(slash);
  } catch {
    return [slash(resolve(path))];
  }
}

/** A server's modules are not served, so Vite holds them to no rule. */
function isGuarded(environment: Environment): boolean {
  const { consumer, server } = environment.config;
  return environment.mode === 'dev' && consumer === 'client' && Boolean(server.fs.strict);
}

export function isDenied(environment: Environment, path: string): boolean {
  return isGuarded(environment) && spellings(path).some((each) => rulesOf(environment).fsDenyGlob(each));
}

function isAllowed(environment: Environment, file: string): boolean {
  if (rulesOf(environment).safeModulePaths.has(file)) return true;
  const [asked, real = asked] = spellings(file);
  const allowed = environment.config.server.fs.allow.flatMap(spellings);
  return [asked, real].every((path) => allowed.some((folder) => isWithin(path, folder)));
}

/** Whether a source's text must stay out of what is served. Undefined where no rule holds. */
export function sourceRule(environment: Environment): ((file: string) => boolean) | undefined {
  return isGuarded(environment) ? (file) => isDenied(environment, file) || !isAllowed(environment, file) : undefined;
}

export class Access {
  /** The generated modules that imports have resolved to. */
  readonly #issued = new Set<string>();

  /** Vite resolves the URL of a request as if the root's index.html had imported it. */
  isImport(environment: Environment, importer: string): boolean {
    return environment.mode !== 'dev' || importer !== slash(join(environment.config.root, 'index.html'));
  }

  issue(id: string): void {
    this.#issued.add(id);
  }

  /** Throws the error on which Vite passes the request on to its own checks. */
  admit(environment: Environment, id: string, { kind, file }: Request): void {
    // These read nothing that the id names.
    if (environment.mode !== 'dev' || kind === 'host' || kind === 'lazy') return;
    const isRefused = kind === 'folder' ? !this.#issued.has(id) : sourceRule(environment)?.(file);
    if (!isRefused) return;
    const reason = kind === 'folder' ? 'no module imports it' : '`server.fs.allow` or `server.fs.deny` forbids it';
    throw Object.assign(new Error(`${file} is not served: ${reason}`), { code: 'ERR_LOAD_URL' });
  }
}
