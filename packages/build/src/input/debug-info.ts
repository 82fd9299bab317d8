import { readFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { WasmModule } from '@wasmport/binary';
import { type LineTable, readLineTable, sourceMapUrl } from '@wasmport/runtime/source';
import { editSections } from './sections.ts';

/** A valid module or component without its DWARF and source map. Names stay. Gives `bytes` itself if it has none. */
export function stripDebugInfo(bytes: Uint8Array): Uint8Array {
  return editSections(bytes, {
    drop: (name) => /^(reloc\.)?\.debug_|^(sourceMappingURL|external_debug_info)$/.test(name),
  });
}

/** Toolchains write the URL that the map is served from, so the file is also looked for beside the module. */
function mapCandidates(file: string, url: string): string[] {
  let path = url.replace(/[?#].*/s, '');
  try {
    path = decodeURIComponent(path);
  } catch {
    // A plain file name may hold a percent sign.
  }
  const names = [...(/^([/\\]|\w+:)/.test(path) ? [] : [path]), basename(path), `${basename(file)}.map`];
  return [...new Set(names.map((name) => resolve(dirname(file), name)))];
}

/** The source lines of a binary, from its DWARF or its source map. `watch` is told of a map on disk. */
export async function binaryLines(
  file: string,
  module: WasmModule,
  watch: (path: string) => void,
): Promise<LineTable | undefined> {
  const url = sourceMapUrl(module);
  for (const path of url === undefined || url.startsWith('data:') ? [] : mapCandidates(file, url)) {
    const map = await readFile(path, 'utf8').catch(() => undefined);
    if (map === undefined) continue;
    watch(path);
    return readLineTable(module, map);
  }
  return readLineTable(module);
}
