/** `wasmport/wat`: the text format at run time. */
import { isComponent } from '@wasmport/binary';
import { CompileError, UsageError } from '@wasmport/runtime/errors';
import { sourceMapUrl, withSourceMap } from '@wasmport/runtime/source';
import { assemble } from './assemble.ts';
import { validateAssembled } from './check.ts';
import { decodeText, normalizeText } from './decode-text.ts';
import { textRows } from './locate.ts';
import { formatProblem, TextError } from './text-error.ts';

/** Options of `parseWat`. */
export interface ParseWatOptions {
  /** The name that errors and the frames of traps give the text. The default is `input.wat`. */
  file?: string;
  /** Whether a core module gets a source map, so that the frames of its traps have lines. The default is true. */
  sourceMap?: boolean;
  /** Whether a core module is validated, so that a type error has a line too. The default is true; false also leaves out the source map. */
  validate?: boolean;
}

/** What `parseWat` rejects with: a `CompileError` that also has its place, where it has one, counted from 1. */
export interface WatError extends CompileError {
  readonly line?: number;
  readonly column?: number;
}

/**
 * Assembles a core module or a component from the text format. It also works without native WebAssembly, and under a
 * strict CSP. The first call loads the parser, which is about 1 MB gzipped.
 *
 * @param source the text, or a file's bytes in UTF-8 or UTF-16
 * @throws {WatError} with the code `MalformedText` or `InvalidModule`; its message shows the line
 */
export async function parseWat(
  source: string | Uint8Array,
  { file = 'input.wat', sourceMap = true, validate = true }: ParseWatOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new UsageError('InvalidArgument', 'parseWat takes a string or a Uint8Array');
  }
  let code = 'MalformedText';
  try {
    const text = typeof source === 'string' ? normalizeText(source) : decodeText(source);
    const bytes = await assemble(text);
    if (isComponent(bytes) || !validate) return bytes;

    code = 'InvalidModule';
    const { module } = validateAssembled(text, bytes);
    const rows = sourceMap && sourceMapUrl(module) === undefined ? textRows(text, module, file) : undefined;
    return rows?.rows.length ? withSourceMap(bytes, rows) : bytes;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    const { message, place, hint } = error;
    const failure = new CompileError(code, formatProblem(file, message, place, hint));
    throw Object.assign(failure, { line: place?.line, column: place?.column });
  }
}
