/** Source lines for the frames of a trap. Loaded only for a module that has debug information. */
import type { WasmModule } from '@wasmport/binary';
import { readDwarf } from './dwarf.ts';
import { locator, type LineTable, type Locate } from './locator.ts';
import { toLineTable } from './rows.ts';
import { dataUrlText, isMapName, readSourceMap, sourceMapUrl } from './source-map.ts';

/** The lines that a module's DWARF gives, or else its source map: `externalMap`, or the one that it holds itself. */
export function readLineTable(module: WasmModule, externalMap?: string): LineTable | undefined {
  const dwarf = readDwarf(module);
  const fromDwarf = dwarf && toLineTable(dwarf, module);
  if (fromDwarf) return fromDwarf;
  const rows = readSourceMap(externalMap ?? dataUrlText(sourceMapUrl(module) ?? '') ?? '');
  return rows && toLineTable(rows, module);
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
  let locate: Locate | undefined;
  return (funcIndex, offset) => {
    locate ??= locator(readLineTable(module, externalMap) ?? { files: [], funcs: [] });
    return locate(funcIndex, offset);
  };
}
