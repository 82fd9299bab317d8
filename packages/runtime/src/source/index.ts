/** Source lines for the frames of a trap. Loaded only for a module that has debug information. */
import { readNames, type WasmModule } from '@wasmport/binary';
import { demangler } from './demangle.ts';
import { readDwarf } from './dwarf.ts';
import { compileFolders, readInlinedCalls } from './inlined.ts';
import { locator, type LineTable, type Locate } from './locator.ts';
import { type Rows, toLineTable } from './rows.ts';
import { dataUrlText, isMapName, readSourceMap, sourceMapUrl } from './source-map.ts';

/** What a module says of its source. */
export interface DebugInfo extends LineTable {
  /** The text of each of the table's files, where a source map holds it. */
  texts?: Rows['texts'];
  /** The folders in which it was compiled, which relative paths start from. */
  folders?: string[];
}

/**
 * Reads the lines of a module's DWARF, or else of its source map: `externalMap`, or the one that it holds itself, or
 * else takes those of `fallback`. A module that has only mangled names gets a table without lines.
 */
export function readLineTable(module: WasmModule, externalMap?: string, fallback?: () => Rows): DebugInfo | undefined {
  const fromMap = (): Rows | undefined => readSourceMap(externalMap ?? dataUrlText(sourceMapUrl(module) ?? '') ?? '');
  const demangle = demangler();
  const renamed = [...readNames(module).funcs].flatMap(([index, symbol]) => {
    const name = demangle(symbol);
    return name === symbol ? [] : [[index, name]];
  });
  const names = renamed.length > 0 ? Object.fromEntries(renamed) : undefined;
  for (const read of [readDwarf, fromMap, fallback]) {
    const rows = read?.(module);
    const lines = rows && toLineTable(rows, module);
    if (!lines) continue;
    if (read !== readDwarf) return { ...lines, names, texts: rows.texts };
    const inlined = readInlinedCalls(module, lines.files, demangle);
    return { ...lines, names, inlined, folders: compileFolders(module) };
  }
  return names && { files: [], funcs: [], names };
}

/** The text of a regular file that lies in `folder` or below it, also once links are followed. For Node only. */
export function readFileInside(folder: string | URL, file: string | URL): string | undefined {
  const fs = process.getBuiltinModule('node:fs');
  const path = process.getBuiltinModule('node:path');
  try {
    const real = fs.realpathSync(file);
    const isInside = real.startsWith(path.join(fs.realpathSync(folder), path.sep));
    return isInside && fs.statSync(real).isFile() ? fs.readFileSync(real, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The module chooses the map's URL, and may be hostile. So a map is read only from the module's own folder or below
 * it, and without following redirects.
 */
async function fetchMap(reference: string, moduleUrl: string): Promise<string | undefined> {
  try {
    const folder = new URL('.', new URL(moduleUrl, globalThis.location?.href));
    const url = new URL(reference, folder);
    // A server may decode an escaped slash, and so leave the folder.
    const isInside = url.href.startsWith(folder.href) && !/%2f|%5c/i.test(url.pathname.slice(folder.pathname.length));
    if (!isInside || !isMapName(decodeURIComponent(url.pathname))) return undefined;
    if (url.protocol === 'file:') return readFileInside(folder, url);
    const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(2000) });
    return response.ok ? await response.text() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Maps places in a module to its source. `url` is where the module came from, if it did, for a source map beside it.
 * It never rejects, and the tables are read at the first trap.
 */
export async function sourceLocator(module: WasmModule, url?: string): Promise<Locate> {
  const reference = sourceMapUrl(module);
  const externalMap = reference && url ? await fetchMap(reference, url) : undefined;
  let known: ReturnType<typeof locator> | undefined;
  const read = (): ReturnType<typeof locator> =>
    (known ??= locator(readLineTable(module, externalMap) ?? { files: [], funcs: [] }));
  const locate: Locate = (funcIndex, offset) => read()(funcIndex, offset);
  locate.expand = (frame) => read().expand(frame);
  return locate;
}
