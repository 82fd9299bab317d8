/** What happens when native WebAssembly is not asked for, or fails. A page that stays native never loads this. */
import { backendIn, COMPILE_OPTIONS, compileNative, type Host, lacksBuiltins, titleOf } from './backends.ts';
import type { EngineOptions } from '../options/types.ts';
import { CompileError, UsageError } from '../errors.ts';
import { hostCompiles, hostEvaluates } from './host.ts';
import type { Compiled, ModuleImage } from '../image.ts';
import type { lazy } from '../lazy.ts';
import { readImage } from './read.ts';

/** Compiles on a software backend, unless native works after all. `refusal` is what native threw, if it was tried. */
export async function fallBack(
  image: ModuleImage,
  choice: EngineOptions['backend'],
  refusal: unknown,
  host: Host,
  load: typeof lazy,
): Promise<Compiled> {
  const title = titleOf(image);
  if (!image.bytes) {
    throw new UsageError(
      'Precompiled',
      `${title} holds only precompiled JavaScript, so it runs only on \`js\`; change the plugin's option \`backend\``,
    );
  }
  const [bytes, downloaded] = await readImage(image.bytes, title);
  const onlyNative = choice === 'native' || (typeof choice === 'object' && backendIn(choice).name === 'native');
  if (onlyNative || !choice) host.noWasm ??= !hostCompiles();
  // What failed may have been the download, and a module with builtins has not been tried.
  if (onlyNative || (!choice && !host.noWasm && (refusal as Error | undefined)?.name !== 'CompileError')) {
    try {
      const module = await compileNative(bytes);
      if (!lacksBuiltins(image, module)) return [WebAssembly, module];
      refusal = new Error('it lacks the js-string builtins');
    } catch (error) {
      refusal = error;
    }
  }
  if (onlyNative) {
    throw new CompileError(
      'BackendUnavailable',
      `this host's WebAssembly cannot compile ${title} (${(refusal as Error).message}); use \`backend: 'auto'\``,
      { cause: refusal },
    );
  }
  if (choice === 'js' && !hostEvaluates()) {
    throw new CompileError(
      'BackendUnavailable',
      `\`backend: 'js'\` needs eval to compile ${title} at run time, and this host forbids it; ` +
        "set it in the plugin's options, or use `backend: 'auto'`",
    );
  }
  const name =
    choice === 'interpreter' || (choice !== 'js' && typeof choice !== 'object' && !hostEvaluates())
      ? 'interpreter'
      : 'js';
  const namespace = typeof choice === 'object' ? choice : (host[name] ??= (await load[name]()).WebAssembly);
  try {
    // Native may have refused a download because it was damaged, so that is validated again.
    const Module = namespace.Module as new (bytes: Uint8Array, options: object) => object;
    const suspect = refusal && !host.noWasm && downloaded;
    return [
      namespace,
      suspect ? new Module(bytes, COMPILE_OPTIONS) : backendIn(namespace).compileTrusted!(bytes, COMPILE_OPTIONS),
    ];
  } catch (cause) {
    throw new CompileError('InvalidModule', `${title} is not the file that was built: ${(cause as Error).message}`, {
      cause,
    });
  }
}
