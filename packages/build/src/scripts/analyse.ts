/** The one reader of scripts. Elsewhere, a regular expression may only decide that a script needs no look. */
import {
  findComputedSources,
  findImports,
  hasComputedImport,
  type ComputedSource,
  type Import,
  type Span,
} from './imports.ts';
import { Tokens, tokensOf, valueOf } from './tokens.ts';

export type { Import, Span };

/** How a script uses the global `WebAssembly`. */
export interface NamespaceUse {
  /** It reads the name, and declares nothing of that name. */
  byName: boolean;
  /** The places where it reads `globalThis.WebAssembly`, or the same of `self` or `window`. */
  byGlobal: Span[];
  /** It calls one of the functions that compile or instantiate. */
  compiles: boolean;
}

export interface ScriptFacts {
  imports: Import[];
  computedSources: ComputedSource[];
  /** It loads scripts whose names are known only at run time, and which no bundler therefore sees. */
  loadsUnseen: boolean;
  /** The names that it exports, apart from those that `export *` passes on. */
  exports: string[];
  /** It has `export`, `import.meta` or top-level await, which make it an ES module for every bundler. */
  isSurelyModule: boolean;
  /** It has any syntax of an ES module. */
  isModule: boolean;
  /** It reads `module` or `exports`, and declares nothing of that name. */
  usesCommonJs: boolean;
  namespace: NamespaceUse;
  /** Every name and string of up to 64 characters, for telling what kind of script it is. */
  words: ReadonlySet<string>;
  /** Whether it reads a variable of this name, and declares none. */
  readsGlobal(name: string): boolean;
  tokens: Tokens;
}

/** A script, and what is known of it. */
export interface Script {
  file: string;
  code: string;
  facts: ScriptFacts;
}

const MAX_WORD = 64;
const DECLARATION = /^(var|let|const)$/;
const NAMED_DECLARATION = /^(var|let|const|function|class|enum|namespace)$/;
const GLOBAL_OBJECT = /^(globalThis|self|window)$/;
const COMPILING = /^(instantiate|compile)(Streaming)?$|^(Instance|Module)$/;
const STATEMENT = /^(;|export|import|const|let|var|function|class)$/;

/** Whatever can be the start of an import. No import lies behind the last match, so that part needs no look. */
const IMPORT_HINT =
  /\bimport\s*[(./]|\b(?:import|from|(?<!\.)require\s*\()\s*(?:\/[*/]|['"`](?:[.@#/~]|[^\s'"`]+['"`]))/g;

/** The places of the names that patterns and import clauses declare, and of other names in those. */
function bindingPlaces(tokens: Tokens): Set<number> {
  const places = new Set<number>();
  for (let at = 0; at < tokens.list.length; at++) {
    const word = tokens.word(at);
    let end = at;
    if (DECLARATION.test(word) && tokens.nesting(at + 1) > 0) end = tokens.closing(at + 1);
    else if (word === 'import' && !/^[(.]$/.test(tokens.word(at + 1))) {
      while (end < tokens.list.length && tokens.type(end) !== 'string' && !/^[=;]$/.test(tokens.word(end))) end++;
    } else if (NAMED_DECLARATION.test(word) && tokens.word(at - 1) !== 'declare') end = at + 2;
    for (let inner = at + 1; inner < end; inner++) {
      if (!/^(:|as|\.)$/.test(tokens.word(inner + 1)) || inner === at + 1) places.add(inner);
    }
  }
  return places;
}

/** The places where a name stands for a variable, and not for a property. */
function variablePlaces(tokens: Tokens, name: string): number[] {
  const places: number[] = [];
  for (let at = 0; at < tokens.list.length; at++) {
    if (tokens.word(at) !== name || tokens.isMember(at)) continue;
    const isKey = tokens.word(at + 1) === ':' && /^[{,]$/.test(tokens.word(at - 1));
    if (!isKey) places.push(at);
  }
  return places;
}

function namespaceUse(tokens: Tokens, bindings: Set<number>): NamespaceUse {
  const places = variablePlaces(tokens, 'WebAssembly');
  const isDeclared = places.some((at) => bindings.has(at) || tokens.word(at + 1) === '=');
  const isRead = (at: number): boolean => /^(\??\.|\[)$/.test(tokens.word(at + 1)) || tokens.word(at - 1) === '=';
  const use: NamespaceUse = { byName: !isDeclared && places.some(isRead), byGlobal: [], compiles: false };
  let setsGlobal = false;
  tokens.list.forEach(({ text, end }, at) => {
    if (text !== 'WebAssembly') return;
    if (tokens.isMember(at + 2) && COMPILING.test(tokens.word(at + 2))) use.compiles = true;
    if (!tokens.isMember(at) || !GLOBAL_OBJECT.test(tokens.word(at - 2)) || tokens.isMember(at - 2)) return;
    if (/^(\?\?|\|\||&&)?=$/.test(tokens.word(at + 1)) || tokens.word(at - 3) === 'delete') setsGlobal = true;
    else if (tokens.word(at - 3) !== 'typeof') use.byGlobal.push({ start: tokens.list[at - 2].start, end });
  });
  // A script that sets the global means the global.
  return setsGlobal ? { ...use, byGlobal: [] } : use;
}

function isFree(tokens: Tokens, name: string, bindings: Set<number>): boolean {
  const isListed = (at: number): boolean => /^[({,]$/.test(tokens.word(at - 1)) && /^[)},:]$/.test(tokens.word(at + 1));
  const places = variablePlaces(tokens, name);
  // A name alone in a list may be a parameter.
  return places.length > 0 && !places.some((at) => bindings.has(at) || isListed(at) || tokens.word(at + 1) === '=>');
}

function nameAt(tokens: Tokens, at: number): string {
  return tokens.type(at) === 'string' ? valueOf(tokens.list[at]) : tokens.word(at);
}

/** The last name of each item between the brackets at `open`. */
function listedNames(tokens: Tokens, open: number): string[] {
  const names: string[] = [];
  for (let at = open + 1, close = tokens.closing(open); at < close; at++) {
    if (tokens.type(at) !== 'punctuator' && /^[,}\]=]$/.test(tokens.word(at + 1))) names.push(nameAt(tokens, at));
  }
  return names;
}

/** The variables of the declaration whose keyword is at `keyword`. */
function declaredNames(tokens: Tokens, keyword: number): string[] {
  const names: string[] = [];
  for (let at = keyword + 1; at < tokens.list.length; at++) {
    if (STATEMENT.test(tokens.word(at)) && tokens.word(at - 1) !== '=') break;
    const startsItem = at === keyword + 1 || tokens.word(at - 1) === ',';
    if (startsItem) names.push(...(tokens.nesting(at) > 0 ? listedNames(tokens, at) : [tokens.word(at)]));
    if (tokens.nesting(at) > 0) at = tokens.closing(at);
  }
  return names;
}

function exportedAt(tokens: Tokens, keyword: number): string[] {
  let at = keyword + 1;
  const word = tokens.word(at);
  if (word === 'default') return [word];
  if (word === '{') return listedNames(tokens, at);
  if (word === '*') return tokens.word(at + 1) === 'as' ? [nameAt(tokens, at + 2)] : [];
  if (DECLARATION.test(word)) return declaredNames(tokens, at);
  while (/^(async|abstract|function|class|enum|\*)$/.test(tokens.word(at))) at++;
  return at > keyword + 1 ? [tokens.word(at)] : [];
}

function moduleSyntax(tokens: Tokens): Pick<ScriptFacts, 'exports' | 'isSurelyModule'> {
  const result = { exports: [] as string[], isSurelyModule: false };
  let depth = 0;
  let inArrow = false;
  for (let at = 0; at < tokens.list.length; at++) {
    depth += tokens.nesting(at);
    const word = tokens.word(at);
    if (depth === 0 && (word === '=>' || STATEMENT.test(word))) inArrow = word === '=>';
    if (tokens.isMember(at)) continue;
    const isExport = word === 'export' && depth <= 0 && !/^[:=(]$/.test(tokens.word(at + 1));
    if (isExport) result.exports.push(...exportedAt(tokens, at));
    const isAwait = word === 'await' && depth === 0 && !inArrow;
    if (isExport || isAwait || tokens.match(at, 'import', '.', 'meta')) result.isSurelyModule = true;
  }
  return result;
}

/** What a script imports. The extension of `file` says how to read it. It is much quicker than `analyse`. */
export function importsOf(code: string, file: string): Import[] {
  let last = -1;
  for (const { index } of code.matchAll(IMPORT_HINT)) last = index;
  return last < 0 ? [] : findImports(new Tokens(tokensOf(code, file, last)));
}

/** All that the plugins need to know of a script. The extension of `file` says how to read it. */
export function analyse(code: string, file: string): ScriptFacts {
  const tokens = new Tokens(tokensOf(code, file));
  const imports = findImports(tokens);
  const bindings = bindingPlaces(tokens);
  const syntax = moduleSyntax(tokens);
  const words = new Set<string>();
  for (const { type, text } of tokens.list) {
    if (text.length > MAX_WORD) continue;
    if (type === 'name') words.add(text);
    else if (type === 'string') words.add(text.slice(1, -1));
  }
  const readsGlobal = (name: string): boolean => words.has(name) && isFree(tokens, name, bindings);
  return {
    imports,
    computedSources: words.has('source') ? findComputedSources(tokens) : [],
    loadsUnseen: hasComputedImport(tokens) || words.has('importScripts'),
    ...syntax,
    isModule: syntax.isSurelyModule || imports.some(({ kind }) => kind === 'static' || kind === 'source'),
    usesCommonJs: readsGlobal('module') || readsGlobal('exports'),
    namespace: words.has('WebAssembly')
      ? namespaceUse(tokens, bindings)
      : { byName: false, byGlobal: [], compiles: false },
    words,
    readsGlobal,
    tokens,
  };
}
