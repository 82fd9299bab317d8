/** Describes an uncaught trap, and opens Vite's overlay with it. */
import { decodeModule } from '@wasmport/binary/decode';
import type { WasmModule } from '@wasmport/binary/module';
import { readNames } from '@wasmport/binary/names';
import { type Frame, printable, type SourceLocation } from '@wasmport/runtime/errors';
import type { ModuleImage } from '@wasmport/runtime/image';
import { type backendIn, readBytes } from '@wasmport/runtime/loading';
import {
  dataUrlText,
  fullFrameLine,
  readSourceMap,
  sourceMapUrl,
  withoutRepeats,
  withSource,
} from '@wasmport/runtime/source';

type RawTrap = NonNullable<ReturnType<ReturnType<typeof backendIn>['trapOf']>>;
type RawFrame = RawTrap['frames'][number];

export interface Crash {
  error: unknown;
  /** For an error of a backend's own, as the shared instance throws them. */
  trap: RawTrap | undefined;
  images: readonly ModuleImage[];
  stderr: readonly string[];
}

/** An image, and its sections unless its code is JavaScript. */
interface Candidate {
  image: ModuleImage;
  module?: WasmModule;
}

type Source = [name: string, text: string | undefined];

const CONTEXT_LINES = 2;
const MAP_SECTION = 'sourceMappingURL';

async function candidateOf(image: ModuleImage): Promise<Candidate> {
  try {
    return { image, module: decodeModule(await readBytes(await image.bytes!())) };
  } catch {
    // The server keeps only the last few versions of a file.
    return { image };
  }
}

/** The section that holds the source map, of what the image has compiled. */
function mapSection({ compiled }: ModuleImage): Uint8Array | undefined {
  const [section] = compiled?.[1]
    ? (compiled[0] as typeof WebAssembly).Module.customSections(compiled[1], MAP_SECTION)
    : [];
  return section && new Uint8Array(section);
}

const isEqual = (a: Uint8Array, b?: Uint8Array): boolean =>
  a.length === b?.length && a.every((byte, at) => byte === b[at]);

/** A software backend gives a frame its decoded module. */
const decodedIn = ({ module }: RawFrame): WasmModule | undefined =>
  module && 'customSections' in (module as object) ? (module as WasmModule) : undefined;

/** The host does not say which module a frame is of, so it is the newest that has such a place and such exports. */
function fits({ image, module }: Candidate, frame: RawFrame): boolean {
  const { funcIndex, offset } = frame;
  const map = decodedIn(frame)?.customSections.find(({ name }) => name === MAP_SECTION)?.bytes;
  if (map) return isEqual(map, mapSection(image));
  const func = image.compiled && module?.funcs[funcIndex];
  if (!func?.body || (offset !== undefined && (offset < func.offset || offset >= func.offset + func.body.length)))
    return false;
  const names =
    frame.module && !decodedIn(frame) ? Object.keys((frame.module as WebAssembly.Instance).exports) : undefined;
  return (
    !names || (names.length === module!.exports.length && module!.exports.every(({ name }) => names.includes(name)))
  );
}

function describeFrame(raw: RawFrame, candidates: readonly Candidate[]): Frame[] {
  const { funcIndex, offset, label } = raw;
  const { image, module = decodedIn(raw) } = candidates.find((candidate) => fits(candidate, raw)) ?? {};
  const exported = module?.exports.find(({ kind, index }) => kind === 'function' && index === funcIndex);
  const funcName = (module && readNames(module).funcs.get(funcIndex)) ?? exported?.name ?? label;
  return withSource({ funcIndex, offset, funcName }, image?.locate);
}

/** The sources in a module's map. */
function textsOf({ image, module }: Candidate): Source[] {
  const bytes = module ? undefined : mapSection(image);
  const customSections = module?.customSections ?? (bytes ? [{ name: MAP_SECTION, bytes }] : []);
  const map = readSourceMap(dataUrlText(sourceMapUrl({ customSections }) ?? '') ?? '');
  return map?.files.map((name, id) => [name, map.texts?.[id]]) ?? [];
}

/** A map names a file from the project's root, and a frame as the compiler did. */
function isSameFile(inMap: string, inFrame: string): boolean {
  const [a, b] = [inMap, inFrame].map((path) => `/${path.replaceAll('\\', '/').replace(/^(\.*\/)+/, '')}`);
  return a.endsWith(b) || b.endsWith(a);
}

/** In the form that the overlay has for Vite's own errors. */
function codeFrame(text: string, { line, column = 1 }: SourceLocation): string {
  const first = Math.max(line - CONTEXT_LINES, 1);
  const width = String(line + CONTEXT_LINES).length;
  return text
    .split(/\r?\n/)
    .slice(first - 1, line + CONTEXT_LINES)
    .flatMap((code, index) => {
      const row = `${String(first + index).padEnd(width)} |  ${printable(code)}`;
      const mark = `${' '.repeat(width)} |  ${code.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`;
      return first + index === line ? [row, mark] : [row];
    })
    .join('\n');
}

export async function show({ error, trap, images, stderr }: Crash): Promise<void> {
  // It is absent where the page does not load Vite's client.
  const Overlay = customElements.get('vite-error-overlay');
  if (!Overlay) return;
  const candidates = await Promise.all(images.map(candidateOf));
  const { message = 'wasm exception', frames: known } = error as { message?: string; frames?: Frame[] };
  const frames = known ?? trap?.frames.flatMap((frame) => describeFrame(frame, candidates)) ?? [];

  // The standard library's sources are not in the map, so this is the innermost line of the user's own.
  const texts = candidates.flatMap(textsOf);
  function textOf({ source }: Frame): Source | undefined {
    // A file that the build did not find keeps its name, and must not be taken for one that ends alike.
    const found =
      source &&
      (texts.find(([name]) => name === source.file) ??
        texts.find(([name, text]) => text && isSameFile(name, source.file)));
    return found?.[1] === undefined ? undefined : found;
  }
  const shown = frames.find(textOf);
  const [file, text] = (shown && textOf(shown)) ?? [];

  const cause = trap && !known ? `${trap.code}: ${message}` : message;
  const written = stderr.length > 0 ? `\n\nIt last wrote to stderr:\n${stderr.map(printable).join('\n')}` : '';
  for (const old of document.querySelectorAll('vite-error-overlay')) old.remove();
  document.body.append(
    new Overlay({
      plugin: 'wasmport',
      message: `Uncaught ${cause}${written}`,
      stack: withoutRepeats(frames.map(fullFrameLine).join('')).slice(1),
      loc: file && { ...shown!.source, file: file.replace(/^\//, './') },
      frame: text && codeFrame(text, shown!.source!),
    }),
  );
}
