/**
 * The `polyfill` option, applied to finished output. Only there are all scripts in sight that a page or a worker starts
 * with: the chunks, and the scripts that a package ships as files of their own.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ownRoot } from '@wasmport/build/paths';
import { analyse } from '@wasmport/build/scripts/analyse';
import { tokensOf, valueOf } from '@wasmport/build/scripts/tokens';
import {
  printClassicOpening,
  printModulePrelude,
  printWholePolyfill,
  type PartPaths,
} from '@wasmport/build/virtual/polyfill';
import { usesScope } from '../graph/service-workers.ts';

/** A file of the output. Names have forward slashes, and start at the output's folder. */
export interface OutputText {
  name: string;
  read(): string;
  /** Present for what the bundler has made, and absent for a file that it only copied. */
  chunk?: { isEntry: boolean; isModule: boolean; imports: string[] };
}

const SCRIPT = /\.[cm]?js$/;
const OUR_PART = /(^|\/)wasmport-[^/]*$/;
const PART_PREFIX = 'wasmport-polyfill-';
/** The comment that ends a script, and says where its map is. */
const MAP_COMMENT = /\n\/\/# sourceMappingURL=(\S+)\s*$/;

let parts: PartPaths | undefined;

/** The text of each prebuilt file. */
function readParts(): PartPaths {
  const read = (backend: string): string => readFileSync(join(ownRoot, `${PART_PREFIX}${backend}.js`), 'utf8');
  return (parts ??= { js: read('js'), interpreter: read('interpreter') });
}

/** Changes with the files. It is in the query of their URLs, so that a script which a browser has kept still finds them. */
export function polyfillVersion(): string {
  const { js, interpreter } = readParts();
  return createHash('sha1').update(js).update(interpreter).digest('hex').slice(0, 8);
}

export function wholePolyfill(): string {
  return printWholePolyfill(readParts());
}

/** The entries, the chunks that run before them and use WebAssembly, and the copied scripts that may be workers'. */
function scriptsToPatch(files: OutputText[]): OutputText[] {
  const byName = new Map(files.map((file) => [file.name, file]));
  const first = new Set(files.filter(({ chunk }) => chunk?.isEntry));
  for (const { chunk } of first) {
    for (const name of chunk?.imports ?? []) if (byName.has(name)) first.add(byName.get(name)!);
  }
  return files.filter((file) => {
    const { name, chunk } = file;
    if (chunk ? !first.has(file) : !SCRIPT.test(name) || OUR_PART.test(name)) return false;
    const code = file.read();
    if (code.startsWith('#!') || code.includes(PART_PREFIX)) return false;
    return chunk?.isEntry || /WebAssembly|importScripts/.test(code);
  });
}

/** A source map whose script has one more line at the top. */
function shiftMap(text: string): string {
  const map = JSON.parse(text) as { mappings?: string };
  return JSON.stringify({ ...map, mappings: `;${map.mappings}` });
}

function withPrelude(code: string, name: string, isModule: boolean, paths: PartPaths): string {
  if (isModule) return `${printModulePrelude(paths)}\n${code}`;
  const [first] = tokensOf(code, name, 0);
  const directive = first?.type === 'string' && valueOf(first) === 'use strict' ? '"use strict";' : '';
  return `${directive}${printClassicOpening(paths)}\n${code}\n}`;
}

/** The files to write, by name: the scripts that changed, their maps, and the polyfill itself in `folder`. */
export function applyPolyfill(files: OutputText[], folder: string): Map<string, string> {
  const written = new Map<string, string>();
  const partName = (backend: string): string => posix.join(folder, `${PART_PREFIX}${backend}.js`);
  const version = polyfillVersion();
  for (const file of scriptsToPatch(files)) {
    const text = file.read();
    const isModule = file.chunk?.isModule ?? analyse(text, file.name).isModule;
    // Such a script can neither wait nor load another.
    if (isModule && usesScope(text, file.name)) continue;
    const pathTo = (backend: string): string =>
      `./${posix.relative(posix.dirname(`/${file.name}`), `/${partName(backend)}`)}?${version}`;
    const paths = { js: pathTo('js'), interpreter: pathTo('interpreter') };
    const [comment = '', url = ''] = MAP_COMMENT.exec(text) ?? [];
    const [, header, data] = /^(data:[^,]*;base64,)(.*)/.exec(url) ?? [];
    const inline = data && header + Buffer.from(shiftMap(Buffer.from(data, 'base64').toString())).toString('base64');
    const code = withPrelude(text.slice(0, text.length - comment.length), file.name, isModule, paths);
    written.set(file.name, code + (inline ? `\n//# sourceMappingURL=${inline}\n` : comment));
    const map = files.find(({ name }) => name === `${file.name}.map`);
    if (map) written.set(map.name, shiftMap(map.read()));
  }
  if (written.size === 0) return written;
  for (const [backend, text] of Object.entries(readParts())) written.set(partName(backend), text);
  return written;
}
