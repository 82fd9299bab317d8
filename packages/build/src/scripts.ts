/** The few changes that scripts need in order to use wasm. Each keeps every line in its place. */
import { readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { findPartner, loadsItself } from './glue.ts';
import { isFile, isWasmPath, ownModule, ownRoot } from './paths.ts';
import type { Project } from './project.ts';
import { formOf, splitQuery } from './request.ts';
import { scan, type Mention, type Scan } from './scan.ts';
import { hostSpecifier } from './virtual/host.ts';
import { literal, plainName, Printer, settle, type Target } from './virtual/printer.ts';

export interface ScriptTarget extends Target {
  /** The bundler leaves `new URL('x.wasm', import.meta.url)` pointing at a file that it does not copy. */
  copyUrls?: boolean;
  /** The user has told the bundler to import this file as a URL or as bytes. */
  isAsset?(file: string): boolean;
  /** The output runs in Node or the like, where wasm that a package loads for itself needs no help. */
  server?: boolean;
  /** The output will be bundled again. */
  library?: boolean;
}

export interface Adapted {
  /** Absent when nothing was changed. */
  code?: string;
  /** It sets up a wasm module, whatever its package says of side effects. */
  sideEffects: boolean;
}

const isLoadable = (path: string): boolean => isWasmPath(path) || /(^|\/)wasmport-[\w.-]*\.js$|\.bin$/.test(path);

const fileOf = (script: string, { specifier }: Mention): string => resolve(dirname(script), splitQuery(specifier)[0]);

/** Whether the script links the file itself, with the classes of whichever backend compiled it. */
function isLinkedByHand({ kind, specifier }: Mention): boolean {
  return kind !== 'url' && (kind.endsWith('source') || /module|init/.test(formOf(splitQuery(specifier)[1]) ?? ''));
}

async function bindNamespace(
  project: Project,
  file: string,
  code: string,
  { mentions }: Scan,
  target: ScriptTarget,
): Promise<string | undefined> {
  const partner = await findPartner(project, file, mentions, target);
  const byHand = mentions.find((mention) => isLinkedByHand(mention) && project.config.handles(fileOf(file, mention)));
  const options = settle(partner?.options ?? project.config.optionsFor(byHand ? fileOf(file, byHand) : file), target);
  const { sync } = options;
  if (options.backend === 'native' || (options.backend === 'auto' && !options.fallback)) return undefined;
  if (partner || project.config.mapsImportTo(file)) return hostSpecifier(options, partner?.data.features ?? []);
  const hasFallback = options.fallback === 'inline' || (options.fallback === 'auto' && !sync);
  if (byHand && (hasFallback || options.backend !== 'auto')) {
    return hostSpecifier(options, (await project.peek(fileOf(file, byHand), target))?.data.features ?? []);
  }
  // A package that compiles its own wasm gets what the polyfill would give it, where that costs the page nothing.
  if (!hasFallback || target.server || !loadsItself(file, code, mentions)) return undefined;
  return hostSpecifier({ backend: 'auto', fallback: options.fallback, sync }, []);
}

/** Moves the script of `spawn`'s thread from a string into a file: it is smaller so, and a strict CSP allows it. */
function emitWorker(project: Project, file: string, code: string, target: ScriptTarget): Adapted | undefined {
  if (target.server) return undefined;
  const printer = new Printer(target, project.config.optionsFor(file));
  const text = JSON.parse(code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1)) as string;
  const url = target.emit?.({ name: 'wasmport-worker.js', bytes: Buffer.from(text) }, printer);
  if (!url) return undefined;
  printer.add(`export const script = { url: ${url} };`);
  return { code: printer.toString(), sideEffects: false };
}

/** Whether a script is one of wasmport's own that needs no change. */
export function isFinished(file: string): boolean {
  return file.startsWith(ownRoot + sep) && file !== ownModule('load/worker/script');
}

/** `getTarget` is called only for a script that has to do with wasm. Only for glue does its `sync` matter. */
export async function adaptScript(
  project: Project,
  file: string,
  code: string,
  getTarget: (isGlue: boolean) => Promise<ScriptTarget>,
): Promise<Adapted | undefined> {
  if (file === ownModule('load/worker/script')) return emitWorker(project, file, code, await getTarget(false));
  if (isFinished(file)) return undefined;
  const found = await scan(code);
  const pathOf = (mention: Mention): string => fileOf(file, mention);
  const mentions = found.mentions.filter((mention) =>
    mention.kind === 'url' ? isLoadable(mention.specifier) : project.config.handles(pathOf(mention)),
  );
  // What wasmport built chooses its own backend.
  const isOurs = code.includes('wasmport.image');
  const mayBeGlue = found.isModule && found.usesNamespace && !isOurs;
  if (mentions.length === 0 && !mayBeGlue) return undefined;

  const target = await getTarget(mayBeGlue);
  const printer = new Printer(target, project.config.optionsFor(file));
  let result = '';
  let done = 0;
  for (const mention of mentions) {
    const { kind, specifier, start, end, quote } = mention;
    const withQuery = (key: string): string =>
      code.slice(start, quote) + (specifier.includes('?') ? '&' : '?') + key + code.slice(quote, end);
    let replacement: string | undefined;
    if (kind === 'source') replacement = withQuery('module').replace(/source\s/, '');
    else if (kind === 'dynamic-source') {
      replacement = `${withQuery('module').replace(/\.\s*source/, '')}.then((module) => module.default)`;
    } else if (kind === 'members' && !specifier.includes('?') && target.isAsset?.(pathOf(mention))) {
      // A URL has no members, so this import can only mean the instance.
      if (!/\{\s*default\s+as\s+[\w$]+\s*,?\s*\}/.test(code.slice(start, end))) replacement = withQuery('instance');
    } else if (
      kind === 'url' &&
      target.copyUrls &&
      (isOurs || !specifier.endsWith('.bin')) &&
      isFile(pathOf(mention))
    ) {
      const bytes = readFileSync(pathOf(mention));
      const type = specifier.endsWith('.js') ? 'text/javascript' : 'application/wasm';
      const url = target.emit?.({ name: plainName(specifier), bytes }, printer);
      const lines = code.slice(start, end).replace(/[^\n]/g, '');
      replacement = `new URL(${url ?? `"data:${type};base64,${bytes.toString('base64')}"`}${lines})`;
    }
    if (replacement === undefined) continue;
    result += code.slice(done, start) + replacement;
    done = end;
  }

  const host = mayBeGlue && (await bindNamespace(project, file, code, found, target));
  // Last of all imports: a bundler that makes a cycle lazy deadlocks if it awaits before it follows the cycle.
  if (host) printer.add(`import { WebAssembly } from ${literal(host)};`);
  return {
    code: host || done > 0 ? `${result}${code.slice(done)}\n;${printer.toString()}` : undefined,
    sideEffects: mentions.some(({ kind, specifier }) => /^(members|default)$/.test(kind) && !specifier.includes('?')),
  };
}
