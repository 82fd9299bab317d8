import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { BuildError, displayPath, type Diagnostic } from '../diagnostics.ts';
import { isFile } from '../paths.ts';

/** What a compiler is told about the build. */
export interface CompilerContext {
  /** The project's folder. */
  root: string;
  /** False in a dev server. */
  production: boolean;
  /** The folder of the build cache, in which a compiler may keep files of its own. Absent if the cache is off. */
  cacheDir?: string;
  /** Names a file that the result depends on. Unlike `watch` in the result, it also counts if the compiler throws. */
  watch(file: string): void;
}

/** A binary, or a string in the text format. */
export type CompiledWasm = Uint8Array | ArrayBuffer | string;

/** The wasm, alone or with the other files that it was made from, whose paths are absolute or from the root. */
export type CompilerResult = CompiledWasm | { wasm: CompiledWasm; watch?: Iterable<string> };

/**
 * Turns the source file at an absolute path into wasm. What it throws fails the build, and an error with
 * `loc: { file, line, column }` is shown at that place.
 */
export type Compiler = (file: string, context: CompilerContext) => CompilerResult | Promise<CompilerResult>;

function toBytes(wasm: unknown): Uint8Array | undefined {
  if (typeof wasm === 'string') return new TextEncoder().encode(wasm);
  if (ArrayBuffer.isView(wasm)) return new Uint8Array(wasm.buffer, wasm.byteOffset, wasm.byteLength);
  return Object.prototype.toString.call(wasm) === '[object ArrayBuffer]' ? new Uint8Array(wasm as never) : undefined;
}

/** A failed child process keeps the compiler's own words in `stderr`, and does not always repeat them in its message. */
function describeFailure(error: unknown): string {
  const { message = String(error), stderr } = Object(error) as { message?: string; stderr?: Buffer | string };
  const output = stderr?.toString().trim() ?? '';
  return stripVTControlCharacters(message.includes(output) ? message.trim() : `${message}\n${output}`);
}

/** The place that an error names, with the text of its line. */
function placeOf(error: unknown, root: string): Omit<Diagnostic, 'message'> | undefined {
  const { file: path, line, column = 1 } = Object(Object(error).loc) as Partial<Diagnostic>;
  if (typeof path !== 'string' || typeof line !== 'number') return undefined;
  const file = resolve(root, path);
  const lineText = isFile(file) ? readFileSync(file, 'utf8').split(/\r?\n/)[line - 1] : undefined;
  return lineText === undefined ? undefined : { file, line, column, lineText };
}

/** Runs a user's compiler. Its `contents` go to `readSource`. */
export async function runCompiler(
  compiler: Compiler,
  file: string,
  { root, production, cacheDir }: Omit<CompilerContext, 'watch'>,
): Promise<{ contents: Uint8Array; watchFiles: string[] }> {
  const watched = new Set<string>();
  const watch = (path: string): void => void watched.add(resolve(root, path));
  const fail = (message: string, hint?: string, cause?: unknown): BuildError =>
    new BuildError({ file, message, hint, watchFiles: [...watched] }, root, { cause });

  let result: CompilerResult;
  try {
    result = await compiler(file, { root, production, cacheDir, watch });
  } catch (error) {
    const place = placeOf(error, root);
    if (place) {
      const message = `${place.file === file ? 'its' : `${displayPath(file, root)}'s`} compiler failed`;
      const diagnostic = {
        ...place,
        message,
        hint: describeFailure(error),
        watchFiles: [file, place.file, ...watched],
      };
      throw new BuildError(diagnostic, root, { cause: error });
    }
    throw fail(`its compiler failed: ${describeFailure(error)}`, undefined, error);
  }

  const record = Object(result) as Record<string, unknown>;
  const contents = toBytes(result) ?? toBytes(record.wasm);
  const extra =
    contents && record.wasm ? Object.keys(record).find((key) => key !== 'wasm' && key !== 'watch') : undefined;
  const paths = typeof record.watch === 'string' ? [record.watch] : Array.from((record.watch ?? []) as unknown[]);
  const hint = 'Return the bytes, or { wasm: bytes, watch: [paths] }.';
  if (!contents) throw fail('its compiler returned no wasm', hint);
  if (extra) throw fail(`its compiler returned the unknown field \`${extra}\``, hint);
  for (const path of paths) {
    if (typeof path !== 'string') throw fail('its compiler returned a `watch` that is not a list of paths', hint);
    watch(path);
  }
  return { contents, watchFiles: [...watched] };
}
