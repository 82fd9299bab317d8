/** The few changes that scripts need in order to use wasm. */
import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { EMBEDDED_HINT } from '../known/embedded.ts';
import { carriedWasm } from '../known/find.ts';
import { inDependency, isFile, isWasmPath, ownModule, ownRoot } from '../paths.ts';
import { hostSpecifier } from '../plan/host.ts';
import { isImportedOnWorkerd, needsKnown } from '../plan/known.ts';
import { canEmit, plainName, type Target } from '../plan/target.ts';
import { standInFor } from '../plan/workerd.ts';
import type { Project } from '../project.ts';
import { INTERNAL, KNOWN, SOURCE_PHASE, splitQuery } from '../request.ts';
import { literal, Printer } from '../virtual/printer.ts';
import { analyse, type Import, type Script, type ScriptFacts } from './analyse.ts';
import { applyEdits, type Edit, type Edited } from './edits.ts';
import { fileOf, findBinding } from './glue.ts';
import { valueOf } from './tokens.ts';

/**
 * A script that does not match this needs no look. Rolldown runs it on every script, and many times more slowly if it
 * has `\0`, `\b`, `\w` or a lookaround, which its quick engine refuses or takes for Unicode.
 */
export const SCRIPT_HINT: RegExp = new RegExp(
  `${/WebAssembly|\.[wW][aA]([sS][mM]|[tT])[?'"`]|import\s*\.?\s*source[^A-Za-z]|wasmport\/polyfill/.source}|${EMBEDDED_HINT.source}`,
);

export interface Adapted {
  /** Absent when nothing was changed. */
  edited?: Edited;
  /** It sets up a wasm module, whatever its package says of side effects. */
  sideEffects: boolean;
  /** `none` if it compiles wasm and will not fall back; `polyfill` if it makes sure that all such scripts do. */
  coverage?: 'none' | 'polyfill';
  /** The other files that went into it. */
  inputs: string[];
}

/** One script, while its changes are collected. */
interface Adapting extends Script {
  project: Project;
  target: Target;
  code: string;
  edits: Edit[];
  /** For what goes after the script. */
  printer: Printer;
  inputs: string[];
}

const WORKER_SCRIPT = ownModule('load/worker/script');
const TAKE_DEFAULT = '.then((module) => module.default)';

/** Whether a script is one of wasmport's own that needs no change. */
export function isFinished(file: string): boolean {
  return file.startsWith(ownRoot + sep) && file !== WORKER_SCRIPT;
}

/** Whether the script is a library that wasmport built. That chooses its own backend, and names files of ours. */
const isBuiltByUs = ({ facts }: Script): boolean => facts.words.has('wasmport.image');

function withQuery(specifier: string, key: string): string {
  return `${specifier}${specifier.includes('?') ? '&' : '?'}${key}`;
}

/** Turns `import source` and `import.source()` into imports of the compiled module. */
function editSourcePhase({ project, file, facts, target, edits }: Adapting): void {
  for (const each of facts.imports) {
    const { phase, specifier, end } = each;
    if (!phase) continue;
    const namesWasm = project.config.handles(fileOf(file, each));
    const text = literal(namesWasm ? withQuery(specifier, 'module') : SOURCE_PHASE + specifier);
    edits.push({ ...phase, text: '' }, { ...each.literal, text });
    if (each.kind === 'dynamic-source') edits.push({ start: end, end, text: TAKE_DEFAULT });
  }
  for (const { phase, argument, end } of target.resolvesAtRunTime ? facts.computedSources : []) {
    edits.push(
      { ...phase, text: '' },
      { start: argument.start, end: argument.start, text: `${literal(SOURCE_PHASE)} + [` },
      { start: argument.end, end: argument.end, text: '][0]' },
      { start: end, end, text: TAKE_DEFAULT },
    );
  }
}

function editImportOfWasm({ file, target, code, edits }: Adapting, each: Import): void {
  const { takes, specifier, start } = each;
  if (each.kind !== 'static') return;
  // The generated module exports its names in their protected form.
  const clause = code.slice(start, each.literal.start);
  const text = target.protect?.(clause) ?? clause;
  if (text !== clause) edits.push({ start, end: each.literal.start, text });
  // A URL has no members, so this import can only mean the instance.
  if ((takes === 'members' || takes === 'all') && !specifier.includes('?') && target.isAsset?.(fileOf(file, each))) {
    edits.push({ ...each.literal, text: literal(withQuery(specifier, 'instance')) });
  }
  // A package that was written for workerd means the compiled module, and instantiates that itself.
  if (
    takes === 'default' &&
    !specifier.includes('?') &&
    target.workerd &&
    inDependency(file) &&
    /\.wasm$/i.test(specifier)
  ) {
    edits.push({ ...each.literal, text: literal(withQuery(specifier, 'source')) });
  }
}

/** The files that the script names by `new URL(…)`: wasm, and what a library that wasmport built has beside it. */
function namedFiles(script: Adapting): Import[] {
  const isOurs = (path: string): boolean =>
    /(^|\/)wasmport-[\w.-]*\.m?js$|\.(bin|zip)$/.test(path) && isBuiltByUs(script);
  return script.facts.imports.filter(
    (each) =>
      each.kind === 'url' &&
      (isWasmPath(each.specifier) || isOurs(each.specifier)) &&
      isFile(fileOf(script.file, each)),
  );
}

/** Makes a `new URL(…)` point at a copy of its file in the output. */
async function copyFile(script: Adapting, each: Import): Promise<void> {
  const { file, target, edits, printer } = script;
  const source = fileOf(file, each);
  const output = { name: plainName(source), bytes: readFileSync(source), origin: source, source };
  const type = /\.m?js$/.test(source) ? 'text/javascript' : 'application/wasm';
  const isCompiled = !isBuiltByUs(script) && (await isImportedOnWorkerd(script.project, output, target));
  if (isCompiled) output.bytes = standInFor(output.bytes);
  // An output that inlines every file is one whose scripts may be moved away from them.
  const url =
    canEmit(target, output) && (target.inlineLimit !== Infinity || isBuiltByUs(script) || target.workerd)
      ? printer.emit(output)
      : `"data:${type};base64,${output.bytes.toString('base64')}"`;
  edits.push({ start: each.start, end: each.end, text: `new URL(${url})` });
}

/** Node's `fetch` reads no `file:` URL, so glue that was written for browsers is given one that does. */
function bindFetch({ facts, printer, target }: Adapting): void {
  const [name, module] = target.workerd ? ['fetchWasm', 'workerd'] : ['fetchOrRead', 'fetch-or-read'];
  if (facts.isModule && facts.readsGlobal('fetch')) {
    printer.add(`import { ${name} as fetch } from "${INTERNAL}load/${module}";`);
  }
}

/** A script may unpack its wasm while it loads, where workerd refuses streams. */
function bindStreams(script: Adapting): void {
  const { facts, printer, target } = script;
  if (!target.workerd || !facts.isModule || !facts.readsGlobal('DecompressionStream')) return;
  if (carriedWasm(script).length === 0) return;
  const names = ['Blob', 'DecompressionStream', 'Response'].filter((name) => facts.readsGlobal(name));
  printer.add(`import { ${names.join(', ')} } from "${INTERNAL}load/known/streams";`);
}

/** The place after a script's directives, such as 'use strict'. */
function afterDirectives({ tokens }: ScriptFacts): number {
  let at = 0;
  while (tokens.type(at) === 'string' && (tokens.word(at + 1) === ';' || tokens.type(at + 1) !== 'punctuator')) {
    at += tokens.word(at + 1) === ';' ? 2 : 1;
  }
  return tokens.list[at]?.start ?? 0;
}

/** Has the run time told, before the script runs, of the wasm that it loads by itself. */
async function importKnown(script: Adapting): Promise<void> {
  const { project, target, facts, printer, edits } = script;
  const canImport = facts.isModule || facts.usesCommonJs;
  if (!canImport || (isBuiltByUs(script) && !target.workerd) || !(await needsKnown(project, script, target))) return;
  if (facts.isModule) return printer.add(`import ${literal(KNOWN)};`);
  const start = afterDirectives(facts);
  // A UMD script may be bundled as it is.
  edits.push({ start, end: start, text: `if (typeof require === "function") require(${literal(KNOWN)});` });
}

/** Gives whether the script's `WebAssembly` has been bound. */
async function bindNamespace(script: Adapting): Promise<boolean> {
  const { project, target, facts, printer } = script;
  const { byName, byGlobal } = facts.namespace;
  if (!facts.isModule || isBuiltByUs(script) || (!byName && byGlobal.length === 0)) return false;
  const binding = await findBinding(project, script, target);
  if (!binding) return false;
  const local = byName ? 'WebAssembly' : printer.name('WebAssembly');
  script.edits.push(...byGlobal.map((span) => ({ ...span, text: local })));
  // Last of all imports: a bundler that makes a cycle lazy deadlocks if it awaits before it follows the cycle.
  printer.add(`import { WebAssembly as ${local} } from ${literal(hostSpecifier(binding.request))};`);
  if (binding.partner) script.inputs.push(binding.partner);
  return true;
}

/** Moves the script of `spawn`'s thread from a string into a file: it is smaller so, and a strict CSP allows it. */
function emitWorker(code: string, target: Target): Adapted | undefined {
  if (target.server || !canEmit(target, {})) return undefined;
  const printer = new Printer(target);
  const text = valueOf(analyse(code, WORKER_SCRIPT).tokens.list.find(({ type }) => type === 'string')!);
  printer.add(
    `export const script = { url: ${printer.url({ name: 'wasmport-worker.js', bytes: Buffer.from(text) })} };`,
  );
  const map = { version: 3, sources: [], names: [], mappings: '' };
  return { edited: { code: printer.toString(), map: () => map }, sideEffects: false, inputs: [] };
}

/** `syntax` is a name whose extension says how to read the code, where that of `file` does not. */
export async function adaptScript(
  project: Project,
  file: string,
  code: string,
  target: Target,
  syntax: string = file,
): Promise<Adapted | undefined> {
  if (file === WORKER_SCRIPT) return emitWorker(code, target);
  if (isFinished(file) || !SCRIPT_HINT.test(code)) return undefined;
  const facts = analyse(code, syntax);
  const printer = new Printer({ emit: target.emit });
  const script: Adapting = { project, target, file, code, facts, printer, edits: [], inputs: [] };

  const importsOfWasm = facts.imports.filter(
    (each) => each.kind !== 'url' && !each.isType && project.config.handles(fileOf(file, each)),
  );
  for (const each of importsOfWasm) editImportOfWasm(script, each);
  editSourcePhase(script);
  const named = namedFiles(script);
  script.inputs.push(...named.map((each) => fileOf(file, each)));
  if (target.copyUrls) for (const each of named) await copyFile(script, each);
  if ((target.server || target.anyHost) && named.length > 0 && (target.workerd || !isBuiltByUs(script)))
    bindFetch(script);
  bindStreams(script);
  await importKnown(script);
  const isBound = await bindNamespace(script);
  const lacksFallback = facts.namespace.compiles && !isBound && !isBuiltByUs(script);
  const importsPolyfill = facts.imports.some(({ specifier }) => specifier === 'wasmport/polyfill');
  const coverage = importsPolyfill ? 'polyfill' : lacksFallback ? 'none' : undefined;

  const tail = printer.toString();
  const isChanged = script.edits.length > 0 || tail.trim() !== '';
  const sideEffects = importsOfWasm.some(({ kind, specifier }) => kind === 'static' && !splitQuery(specifier)[1]);
  if (!isChanged && !sideEffects && !coverage && named.length === 0) return undefined;
  const edited = isChanged ? await applyEdits(code, syntax, script.edits, tail) : undefined;
  return { edited, sideEffects, coverage, inputs: script.inputs };
}
