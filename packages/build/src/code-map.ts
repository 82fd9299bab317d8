/** The source map of a module that holds JavaScript which the build compiled from wasm. */
import { dirname, join } from 'node:path';
import { encodeVlq } from '@wasmport/runtime/source';
import { displayPath } from './diagnostics.ts';
import type { ImageData, ModuleData } from './image.ts';
import type { CodePlaces } from './input/debug-info.ts';
import type { Built } from './project.ts';
import type { SourceMap } from './scripts/edits.ts';

function modulesOf({ contents }: ImageData): (ModuleData | undefined)[] {
  return contents.kind === 'component'
    ? contents.modules
    : [contents.module, contents.hot?.initial, contents.hot?.successor];
}

function encode(code: string, places: number[][]): string {
  const parts: string[] = [];
  const last = [0, 0, 0, 0];
  let [lineStart, lineEnd] = [0, code.indexOf('\n')];
  let separator = '';
  for (const [index, file, line, column] of places) {
    while (lineEnd >= 0 && lineEnd < index) {
      [lineStart, lineEnd] = [lineEnd + 1, code.indexOf('\n', lineEnd + 1)];
      parts.push(';');
      [last[0], separator] = [0, ''];
    }
    const fields = line ? [index - lineStart, file, line - 1, Math.max(column - 1, 0)] : [index - lineStart];
    parts.push(separator, ...fields.map((value, field) => encodeVlq(value - last[field])));
    last.splice(0, fields.length, ...fields);
    separator = ',';
  }
  return parts.join('');
}

/** Undefined if the printed `code` holds nothing that has a source. Paths are from the folder of the wasm file. */
export function mapOfCode({ data, blobs, file: wasm }: Built, code: string, root: string): SourceMap | undefined {
  const sources = new Map<string, string>();
  const all = modulesOf(data).flatMap((module) => {
    const text = module?.codePlaces && Buffer.from(blobs[module.code!]).toString();
    const start = text ? code.indexOf(text) : -1;
    if (start < 0) return [];
    const { files, texts, places }: CodePlaces = JSON.parse(Buffer.from(blobs[module!.codePlaces!]).toString());
    // Given no text, a bundler would read whichever file the module names.
    for (const [id, file] of files.entries()) if (!sources.has(file)) sources.set(file, texts[id] ?? '');
    const ids = new Map([...sources.keys()].map((file, id) => [file, id]));
    return [
      ...places.map(([index, file, ...rest]) => [start + index, ids.get(files[file])!, ...rest]),
      [start + text!.length, 0, 0],
    ];
  });
  if (all.length === 0) return undefined;
  return {
    version: 3,
    names: [],
    sources: Array.from(sources, ([file, text]) => (text ? displayPath(join(root, file), dirname(wasm)) : file)),
    sourcesContent: [...sources.values()],
    mappings: encode(
      code,
      all.sort(([a], [b]) => a - b),
    ),
  };
}
