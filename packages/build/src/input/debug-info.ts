import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { decodeModule, type WasmModule } from '@wasmport/binary';
import {
  dataUrlText,
  type DebugInfo,
  lastAtMost,
  readSourceMap,
  ROW_SIZE,
  isMapName,
  readLineTable,
  readFileInside,
  type Rows,
  rowsOf,
  sourceMapUrl,
  withSourceMap,
} from '@wasmport/runtime/source';
import { isWithin } from '../paths.ts';
import { editSections } from './sections.ts';
import type { SourceFinder } from './sources.ts';

/** A valid module or component without its DWARF and source map. Names stay. Gives `bytes` itself if it has none. */
export function stripDebugInfo(bytes: Uint8Array): Uint8Array {
  return editSections(bytes, {
    drop: (name) => /^(reloc\.)?\.debug_|^(sourceMappingURL|external_debug_info)$/.test(name),
  });
}

/**
 * Toolchains write the URL that the map is served from, so the file is also looked for beside the module. The module
 * chooses the URL and may be hostile, so only a map in its own folder or below it counts.
 */
function mapCandidates(file: string, url: string): string[] {
  let path = url.replace(/[?#].*/s, '');
  try {
    path = decodeURIComponent(path);
  } catch {
    // A plain file name may hold a percent sign.
  }
  const folder = dirname(file);
  const names = [...(/^([/\\]|\w+:)/.test(path) ? [] : [path]), basename(path), `${basename(file)}.map`];
  const paths = new Set(names.map((name) => resolve(folder, name)));
  return [...paths].filter((each) => isWithin(each, folder) && isMapName(each));
}

/** What a module says of its source, by its DWARF, its source map or `fallback`. `watch` is told of each map that was tried. */
export function debugInfoOf(
  file: string,
  module: WasmModule,
  watch: (path: string) => void,
  fallback?: () => Rows,
): DebugInfo | undefined {
  const url = sourceMapUrl(module);
  for (const path of url === undefined || url.startsWith('data:') ? [] : mapCandidates(file, url)) {
    const map = readFileInside(dirname(file), path);
    // The cache reads what is watched, so a file that was refused is not.
    if (map !== undefined || !existsSync(path)) watch(path);
    if (map !== undefined) return readLineTable(module, map, fallback);
  }
  return readLineTable(module, undefined, fallback);
}

/** The module with a source map of its own in place of the one that it named, by which a debugger needs no extension. */
export function withOwnSourceMap(
  bytes: Uint8Array,
  module: WasmModule,
  lines: DebugInfo,
  find: SourceFinder,
): Uint8Array {
  const { rows } = rowsOf(lines, module);
  if (rows.length === 0) return bytes;
  const sources = find(lines.files, lines.folders ?? []);
  return withSourceMap(editSections(bytes, { drop: (name) => name === 'sourceMappingURL' }), {
    rows,
    files: sources.map(({ name }) => name),
    texts: sources.map(({ text }, id) => lines.texts?.[id] ?? text),
  });
}

/** Where compiled JavaScript comes from. */
export interface CodePlaces {
  /** As a module's own source map names them. */
  files: string[];
  texts: (string | null | undefined)[];
  /** For each statement: its index in the code, and its file, line and column. Line 0 means no source. */
  places: number[][];
}

/** Where compiled JavaScript comes from, by the map that its wasm holds. `positions` are those that `precompile` gives. */
export function codePlacesOf(bytes: Uint8Array, positions: readonly number[]): CodePlaces | undefined {
  const map = readSourceMap(dataUrlText(sourceMapUrl(decodeModule(bytes)) ?? '') ?? '');
  if (!map) return undefined;
  const starts = map.rows.filter((_, at) => at % ROW_SIZE === 0);
  const places: number[][] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const row = lastAtMost(starts, positions[at + 2]) * ROW_SIZE;
    places.push([positions[at], ...(row < 0 ? [0, 0, 0] : map.rows.slice(row + 1, row + ROW_SIZE))]);
  }
  return { files: map.files, texts: map.texts ?? [], places };
}
