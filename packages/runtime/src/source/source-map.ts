/** Source maps of WebAssembly: one generated line, whose columns are byte offsets in the module. */
import { decodeUtf8, encodeUtf8 } from '@wasmport/binary/text';
import { SECTION_IDS, type WasmModule, Writer } from '@wasmport/binary';
import { Paths, type Rows } from './rows.ts';
import { decodeVlq, encodeVlq } from './vlq.ts';

const SOURCE_MAP_SECTION = 'sourceMappingURL';

/** The URL that the module names for its source map. */
export function sourceMapUrl(module: Pick<WasmModule, 'customSections'>): string | undefined {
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
    const binary = atob(data);
    return decodeUtf8(new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)));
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
  let map: { sources?: unknown; sourceRoot?: unknown; sourcesContent?: unknown; mappings?: unknown } | null;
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
  const contents: unknown[] = Array.isArray(map.sourcesContent) ? map.sourcesContent : [];
  const texts: string[] = [];
  ids.forEach((id, index) => {
    const text = contents[index];
    if (id >= 0 && typeof text === 'string') texts[id] = text;
  });
  return { files: paths.files, rows, texts };
}

/** The `mappings` of rows on one generated line. */
function encodeMappings(rows: readonly number[]): string {
  const segments: string[] = [];
  const last = [0, 0, 0, 0];
  for (let at = 0; at < rows.length; at += 4) {
    const [offset, file, line, column] = rows.slice(at, at + 4);
    const fields = line ? [offset, file, line - 1, Math.max(column - 1, 0)] : [offset];
    segments.push(fields.map((value, field) => encodeVlq(value - last[field])).join(''));
    last.splice(0, fields.length, ...fields);
  }
  return segments.join(',');
}

/**
 * The bytes of a module that names no map, with one of these rows appended. It is a `data:` URL, since bytes that were
 * not fetched have no address that another could be relative to.
 */
export function withSourceMap(bytes: Uint8Array, { files, rows, texts }: Rows): Uint8Array<ArrayBuffer> {
  const sourcesContent = texts?.some((text) => text !== undefined)
    ? files.map((_, id) => texts[id] ?? null)
    : undefined;
  const json = JSON.stringify({
    version: 3,
    sources: files,
    sourcesContent,
    names: [],
    mappings: encodeMappings(rows),
  });
  const url = `data:application/json;base64,${toBase64(json)}`;
  const writer = new Writer(bytes.length + url.length + 32).bytes(bytes).byte(SECTION_IDS.custom);
  return writer.nested(() => writer.name(SOURCE_MAP_SECTION).name(url)).finish();
}

function toBase64(text: string): string {
  const bytes = encodeUtf8(text);
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}
