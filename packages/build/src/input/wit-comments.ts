/** The doc comments of WIT files, which a component does not keep. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { guessText } from '@wasmport/wat/decode-text';

/**
 * Finds the comment of an item by its path: an interface's full name without a version, or '' for the world; then the
 * names down to a function, a type, a field or a case. A constructor is called `constructor`.
 */
export type WitComments = (...path: string[]) => string | undefined;

const TOKEN = /\/\/[^\n]*|\/\*[^]*?\*\/|@[a-z-]+\s*\([^)]*\)|@[\w.+-]+|%?[\w-]+|\S/g;

const ITEMS = new Set([
  'interface',
  'world',
  'record',
  'variant',
  'enum',
  'flags',
  'resource',
  'type',
  'import',
  'export',
]);

function commentOf(token: string): string[] {
  if (token.startsWith('///')) return [token.slice(3).replace(/^ /, '').trimEnd()];
  if (!token.startsWith('/**')) return [];
  return token
    .slice(3, -2)
    .split('\n')
    .map((line) => line.replace(/^\s*\*? ?/, '').trimEnd());
}

/** The name that a statement declares, from its tokens up to a `{`, a `;` or a `,`. */
function nameIn(tokens: string[]): string {
  const isKeyword = ITEMS.has(tokens[0]) && tokens[1] !== ':';
  return (isKeyword ? (tokens[1] ?? '') : (tokens[0] ?? '')).replace(/^%/, '');
}

/** Adds the comments of one file of a package. */
function collect(text: string, ownPackage: string, world: string | undefined, found: Map<string, string>): void {
  /** For each open brace, the path of what lies within; undefined in a world that is not the one asked for. */
  const scopes: { packageName: string; path: string[] | undefined }[] = [{ packageName: ownPackage, path: [] }];
  let tokens: string[] = [];
  let comment: string[] = [];
  let brackets = 0;

  function pathOf(): string[] | undefined {
    const { packageName, path } = scopes.at(-1)!;
    const name = nameIn(tokens);
    if (path?.length === 0 && tokens[0] === 'world')
      return !world || world.replace(/^.*\/|@.*/g, '') === name ? [''] : undefined;
    if (path?.length === 0) return tokens[0] === 'package' ? [] : [`${packageName}/${name}`];
    // An interface that is written within a world has a plain name.
    return path && (path[0] === '' && tokens.at(-1) === 'interface' ? [name] : [...path, name]);
  }

  for (const [token] of text.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) {
      if (tokens.length === 0) comment.push(...commentOf(token));
      continue;
    }
    if (token === '(' || token === '<') brackets++;
    else if (token === ')' || (token === '>' && tokens.at(-1) !== '-')) brackets--;
    if (brackets > 0 || !'{};,'.includes(token)) {
      if (!token.startsWith('@')) tokens.push(token);
      continue;
    }
    const path = pathOf();
    const joined = comment.join('\n').trim();
    if (path && joined && tokens.length > 0 && !found.has(path.join(' '))) found.set(path.join(' '), joined);
    const packageName = tokens[0] === 'package' ? tokens.slice(1).join('') : scopes.at(-1)!.packageName;
    if (token === '{') scopes.push({ packageName, path });
    else if (token === '}' && scopes.length > 1) scopes.pop();
    tokens = [];
    comment = [];
  }
}

/** A package is a file, or the files of a folder, of which one need only name it. Its `deps` are more packages. */
function readPackage(path: string, world: string | undefined, found: Map<string, string>): void {
  const isFolder = statSync(path).isDirectory();
  const files = (isFolder ? readdirSync(path).map((name) => join(path, name)) : [path]).filter((file) =>
    file.endsWith('.wit'),
  );
  const texts = files.map((file) => guessText(readFileSync(file)));
  const name = texts.map((text) => /^\s*package\s+([^\s@;{]+)[^;{]*;/m.exec(text)?.[1]).find(Boolean) ?? '';
  for (const text of texts) collect(text, name.replaceAll('%', ''), world, found);
  const deps = join(path, 'deps');
  if (!isFolder || !statSync(deps, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const dependency of readdirSync(deps)) readPackage(join(deps, dependency), world, found);
}

export function readWitComments(path: string, world: string | undefined): WitComments {
  const found = new Map<string, string>();
  if (statSync(path, { throwIfNoEntry: false })) readPackage(path, world, found);
  return (...names) => found.get(names.join(' '));
}
