/** The `wit` option: a component from a core module and a world, by wasm-tools. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { WasmModule } from '@wasmport/binary';
import { Wasi, type FileTree } from '@wasmport/wasi';
import { guessText } from '@wasmport/wat/decode-text';
import { printable } from '@wasmport/runtime/errors';
import { placeOf } from '@wasmport/wat/text-error';
import { createTools, ToolError, type Tools } from '@wasmport/wat/tools';
import { BuildError, displayPath, type Diagnostic } from '../diagnostics.ts';
import { firstWhere } from './bisect.ts';

const ENCODINGS = ['utf8', 'utf16', 'compact-utf16'] as const;

/** The world that a core module implements. */
export interface WitOptions {
  /** A .wit file, or a folder of them, which may have `deps`. */
  path: string;
  /** Needed if the package has several worlds. */
  world?: string;
  /**
   * How the module keeps strings.
   * @default 'utf8'
   */
  stringEncoding?: (typeof ENCODINGS)[number];
  /** By import namespace, the paths of adapter modules, such as jco's for `wasi_snapshot_preview1`. */
  adapters?: Record<string, string>;
}

interface Embedding {
  binary?: Uint8Array;
  source?: string;
  path?: string;
  world?: string;
  encoding?: number;
}

/** Adds a world's types to a module; without one, to a dummy. */
function embed(tools: Tools, { binary, source, path, world, encoding = 0 }: Embedding): Uint8Array {
  const option = (value?: string | Uint8Array): number[] =>
    value === undefined ? [0, 0, 0] : [1, ...tools.lower(value)];
  // Two options of a byte each share this word: the encoding, and whether to make a dummy.
  const flags = 1 | (encoding << 8) | (1 << 16) | (Number(!binary) << 24);
  const unused = Array<number>(7).fill(0);
  const record = [...option(binary), ...option(source), ...option(path), flags, ...option(world), ...unused];
  return tools.call('component-embed', tools.lowerWords(record));
}

/** The last cause in a chain of them, which is the one that says what is wrong. */
function causeOf({ message }: ToolError): string {
  const causes = Array.from(message.matchAll(/^ +\d+: (.*)/gm), (match) => match[1]);
  return printable(
    causes.at(-1) ??
      message
        .replace(/[^]*Caused by:/, '')
        .trim()
        .replace(/\s+/g, ' '),
  );
}

function readTree(folder: string): FileTree {
  const entries = readdirSync(folder).flatMap((name): [string, FileTree[string]][] => {
    const path = join(folder, name);
    if (name.startsWith('.')) return [];
    if (statSync(path).isDirectory()) return name === 'node_modules' ? [] : [[name, readTree(path)]];
    if (name.endsWith('.wit')) return [[name, guessText(readFileSync(path))]];
    return basename(folder) === 'deps' ? [[name, readFileSync(path)]] : [];
  });
  return Object.fromEntries(entries);
}

/** wasm-tools says only which package it could not read, so its files are tried one at a time for the cause. */
async function findWitFault(tools: Tools, path: string): Promise<Diagnostic | undefined> {
  const isFolder = statSync(path).isDirectory();
  if (isFolder && basename(path) === 'deps') {
    for (const name of readdirSync(path)) {
      const fault = await findWitFault(tools, join(path, name));
      if (fault?.line) return fault;
    }
    return undefined;
  }
  const files = isFolder
    ? readdirSync(path)
        .filter((name) => name.endsWith('.wit'))
        .map((name) => join(path, name))
    : [path];
  const texts = files.map((file) => guessText(readFileSync(file)));
  const complaint = (source: string): string => {
    try {
      embed(tools, { source });
      return '';
    } catch (error) {
      if (!(error instanceof ToolError)) throw error;
      return causeOf(error);
    }
  };

  for (const [index, text] of texts.entries()) {
    const message = complaint(text);
    if (!/^(expected|unexpected|invalid|unterminated)/.test(message)) continue;
    const end = await firstWhere(text.length, (length) => complaint(text.slice(0, length)) === message);
    const start = Math.max(0, end - (/[\w-]+$/.exec(text.slice(Math.max(0, end - 100), end))?.[0].length ?? 1));
    return { file: files[index], message, ...placeOf(text, { start, end }) };
  }

  const header = /^\s*package\s[^;{]*;/m;
  const headers = texts.flatMap((text) => header.exec(text)?.[0] ?? []);
  const message = complaint([headers[0] ?? '', ...texts.map((text) => text.replace(header, ''))].join('\n'));
  const name = /`([\w-]+)`/.exec(message)?.[1];
  for (const [index, text] of name && name !== 'package' ? texts.entries() : []) {
    const start = text.search(new RegExp(`(?<![\\w-]|//.*)${name}(?![\\w-])`));
    if (start >= 0) return { file: files[index], message, ...placeOf(text, { start, end: start + name!.length }) };
  }
  return message ? { file: path, message } : undefined;
}

/** Wraps a valid core module, which follows the canonical ABI's naming, in a component. Paths are absolute. */
export async function makeComponent(
  file: string,
  { bytes, module }: { bytes: Uint8Array; module: WasmModule },
  { path, world, stringEncoding = 'utf8', adapters = {} }: WitOptions,
  { root, watchFiles }: { root: string; watchFiles: string[] },
): Promise<Uint8Array> {
  watchFiles.push(path, ...Object.values(adapters));
  const fail = (at: string, message: string, hint?: string): BuildError =>
    new BuildError({ file: at, message, hint, watchFiles }, root);
  const absent = [path, ...Object.values(adapters)].find((item) => !statSync(item, { throwIfNoEntry: false }));
  if (absent) throw fail(file, `the \`wit\` option names ${displayPath(absent, root)}, which does not exist`);
  const preview1 = 'wasi_snapshot_preview1';
  if (module.imports.some((entry) => entry.module === preview1) && !adapters[preview1]) {
    const hint = `Give jco's adapter in the \`wit\` option: adapters: { ${preview1}: './${preview1}.reactor.wasm' }.`;
    throw fail(file, 'a component cannot import WASI preview 1', hint);
  }

  const isFolder = statSync(path).isDirectory();
  const mount = isFolder ? '/wit' : '/world.wit';
  const wasi = new Wasi({
    preopens: { '/': { [mount.slice(1)]: isFolder ? readTree(path) : guessText(readFileSync(path)) } },
  });
  const tools = await createTools({
    imports: wasi.imports[preview1],
    initialize: (instance) => wasi.initialize(instance),
  });

  let embedded: Uint8Array;
  try {
    embedded = embed(tools, { binary: bytes, path: mount, world, encoding: ENCODINGS.indexOf(stringEncoding) });
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    const unread = /^failed to (?:parse|read|resolve).* \[?"?\/(?:wit|world\.wit)([^\s"\]]*)/.exec(error.message);
    const fault = unread && (await findWitFault(tools, join(path, unread[1])));
    if (fault) throw new BuildError({ ...fault, watchFiles }, root);
    const hint = /\bworlds?\b/i.test(error.message) ? 'Name one in the `wit` option: { path, world }.' : undefined;
    throw fail(path, causeOf(error), hint);
  }

  try {
    const pairs = Object.entries(adapters).map(([name, at]) => [
      ...tools.lower(name),
      ...tools.lower(readFileSync(at)),
    ]);
    const list = pairs.length > 0 ? [1, tools.lowerWords(pairs.flat()), pairs.length] : [0, 0, 0];
    return tools.call('component-new', ...tools.lower(embedded), ...list);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    throw fail(file, `it does not implement the world in ${displayPath(path, root)}: ${causeOf(error)}`);
  }
}
