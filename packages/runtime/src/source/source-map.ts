/** Source maps of WebAssembly: one generated line, whose columns are byte offsets in the module. */
import { decodeUtf8 } from '@wasmport/binary/text';
import type { WasmModule } from '@wasmport/binary';
import { Paths, type Rows } from './rows.ts';
import { decodeVlq, encodeVlq } from './vlq.ts';

export const SOURCE_MAP_SECTION = 'sourceMappingURL';

/** The URL that the module names for its source map. */
export function sourceMapUrl(module: WasmModule): string | undefined {
  const bytes = module.customSections.find(({ name }) => name === SOURCE_MAP_SECTION)?.bytes;
  if (!bytes) return undefined;
  const lengthSize = bytes.findIndex((byte) => byte < 0x80) + 1;
  return decodeUtf8(bytes.slice(lengthSize));
}

/** The text of a `data:` URL; undefined for any other, or a damaged one. */
export function dataUrlText(url: string): string | undefined {
  const header = /^data:[^,]*,/.exec(url)?.[0];
  if (!header) return undefined;
  const data = url.slice(header.length);
  try {
    if (!header.endsWith(';base64,')) return decodeURIComponent(data);
    return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
  } catch {
    return undefined;
  }
}

/** The map of a script or a style sheet, which a module may name in order to get at its contents. */
const FOREIGN_MAP = /\.([cm]?[jt]sx?|css)(\.map)?$/i;

/** Whether a module may name a file of this name as its source map. */
export const isMapName = (path: string): boolean => /\.(map|json)$/.test(path) && !FOREIGN_MAP.test(path);

/** Undefined if the text is no source map of wasm. Reading stops at the first damaged mapping. */
export function readSourceMap(text: string): Rows | undefined {
  let map: { sources?: unknown; sourceRoot?: unknown; mappings?: unknown } | null;
  try {
    map = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
  if (!Array.isArray(map?.sources) || typeof map.mappings !== 'string') return undefined;
  const { sources } = map;
  const root = typeof map.sourceRoot === 'string' && map.sourceRoot ? map.sourceRoot.replace(/\/?$/, '/') : '';
  const paths = new Paths(text.length);
  const ids: number[] = [];

  const rows: number[] = [];
  const state = [0, 0, 1, 1];
  for (const segment of map.mappings.split(';', 1)[0].split(',')) {
    const steps = decodeVlq(segment).slice(0, 4);
    steps.forEach((step, i) => (state[i] += step));
    const [offset, index, line, column] = state;
    if (steps[0] < 0 || state.some((value) => value !== value >>> 0) || index >= sources.length) break;
    const source: unknown = sources[index];
    const id =
      steps.length === 4 ? (ids[index] ??= paths.add(() => (typeof source === 'string' ? root + source : ''))) : -1;
    if (id >= 0) rows.push(offset, id, line, column);
    else rows.push(offset, 0, 0, 0);
  }
  return { files: paths.files, rows };
}

/** A `data:` URL that holds the rows, all of which have a line and a column, as a source map. */
export function writeSourceMap({ files, rows }: Rows): string {
  const segments: string[] = [];
  const last = [0, 0, 1, 1];
  for (let at = 0; at < rows.length; at += 4) {
    segments.push(last.map((value, i) => encodeVlq((last[i] = rows[at + i]) - value)).join(''));
  }
  const json = JSON.stringify({ version: 3, sources: files, names: [], mappings: segments.join(',') });
  const binary = Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte)).join('');
  return `data:application/json;base64,${btoa(binary)}`;
}
