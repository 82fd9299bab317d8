import { CompileError } from '../errors.ts';

/** Loads one of the scripts that the runtime fetches on demand. */
export async function loadPart<Part>(load: () => Part | Promise<Part>): Promise<Part> {
  try {
    return await load();
  } catch (cause) {
    if (cause instanceof CompileError) throw cause;
    const message = `cannot load a script of wasmport: ${(cause as Error)?.message}; check that all of the build was deployed`;
    throw new CompileError('LoadFailed', message, { cause });
  }
}
