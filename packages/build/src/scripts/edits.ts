/** Changes to a script, with their source map. */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Span } from './analyse.ts';

/** Puts `text` in place of a span, which may be empty. */
export interface Edit extends Span {
  text: string;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Edited {
  code: string;
  /** Absent when text was only added at the end, so that every position still holds. */
  map?: () => SourceMap;
}

/** `tail` goes after the script. */
export async function applyEdits(code: string, file: string, edits: Edit[], tail: string = ''): Promise<Edited> {
  // The script may end in a comment, or without a semicolon.
  const ending = tail.trim() && `\n;${tail}`;
  if (edits.length === 0) return { code: code + ending };
  const { default: MagicString } = await import('magic-string');
  const text = new MagicString(code);
  for (const edit of edits) {
    if (edit.start === edit.end) text.appendLeft(edit.start, edit.text);
    else if (edit.text === '') text.remove(edit.start, edit.end);
    else text.update(edit.start, edit.end, edit.text);
  }
  text.append(ending);
  const map = (): SourceMap => text.generateMap({ source: file, includeContent: true, hires: 'boundary' }) as SourceMap;
  return { code: text.toString(), map };
}

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/gm;

/** The map that a script came with, with its sources as URLs. One that is missing or broken counts as none. */
function ownMap(code: string, file: string): SourceMap | undefined {
  const url = [...code.matchAll(MAP_COMMENT)].at(-1)?.[1];
  if (!url) return undefined;
  try {
    const inline = /^data:[^,]*;base64,(.*)/.exec(url)?.[1];
    const place = inline ? file : resolve(dirname(file), decodeURI(url));
    const map = JSON.parse(String(inline ? Buffer.from(inline, 'base64') : readFileSync(place)));
    const folder = new URL(`${map.sourceRoot || '.'}/`, pathToFileURL(place));
    return { ...map, sourceRoot: '', sources: map.sources.map((source: string) => new URL(source, folder).href) };
  } catch {
    return undefined;
  }
}

/** The code with its map in a comment, for a host that takes a map in no other way. */
export function withMapComment(code: string, map: object | undefined): string {
  if (!map) return code;
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** The edited code, with a comment that maps it to the sources of the script. */
export async function withInlineMap({ code, map }: Edited, file: string): Promise<string> {
  if (!map) return code;
  let whole: object = { ...map(), sources: [pathToFileURL(file).href] };
  const earlier = ownMap(code, file);
  if (earlier) {
    const { default: remapping } = await import('@jridgewell/remapping');
    whole = remapping([whole, earlier] as Parameters<typeof remapping>[0], () => null);
  }
  return withMapComment(code, whole);
}
