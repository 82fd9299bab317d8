/** Says why an image could not be compiled. */
import { CompileError } from '../errors.ts';
import type { ModuleImage } from '../image.ts';
import { withoutBytes } from './check-image.ts';
import { titleOf } from './program.ts';
import { readImage } from './read.ts';

/** What compiling had got to: finding the bytes, the host's compiler, the check for eval, or a software backend. */
export type Stage = 'bytes' | 'native' | 'eval' | 'software';

export async function explainCompile(
  image: ModuleImage,
  backend: string | undefined,
  stage: Stage,
  cause: unknown,
): Promise<Error> {
  const title = titleOf(image);
  const { message } = Object(cause) as Error;
  if (stage === 'bytes') return withoutBytes(image, `run on \`${backend}\``);
  if (stage === 'eval') {
    return new CompileError(
      'BackendUnavailable',
      `\`backend: 'js'\` needs eval to compile ${title} at run time, and this host forbids it; ` +
        "set it in the plugin's options, or use `backend: 'auto'`",
    );
  }
  // The file may be no wasm at all, and then this says what it is.
  await readImage(image.bytes!, image.name);
  if (stage === 'software') return notAsBuilt(image, cause);
  const refusal = `this host's WebAssembly cannot compile ${title} (${message})`;
  return new CompileError('BackendUnavailable', `${refusal}; use \`backend: 'auto'\``, { cause });
}

export const notAsBuilt = (image: ModuleImage, cause: unknown): CompileError =>
  new CompileError('InvalidModule', `${titleOf(image)} is not the file that was built: ${(cause as Error).message}`, {
    cause,
  });
