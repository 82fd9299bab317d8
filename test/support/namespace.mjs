// Chooses what the spec runner and the corpus test. Both see it only as a W3C `WebAssembly` namespace.
import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The files of ./modes. Each one's default export is `(namespace, backend) => namespace`, and may be async. */
export const modeNames = readdirSync(new URL('modes', import.meta.url)).map((file) => basename(file, '.mjs'));

/** The options that choose a subject, for `parseArgs`. */
export const subjectOptions = {
  backend: { type: 'string' },
  mode: { type: 'string' },
  'node-flag': { type: 'string', multiple: true, default: [] },
};

export const subjectUsage = `  --backend NAME[,NAME]  js, interpreter, native, or any namespace as PACKAGE_OR_FILE[#EXPORT]
  --mode NAME[,NAME]     wrap the backend, in this order: ${modeNames.join(', ')}
  --node-flag=FLAG       a flag for the backend's process, such as --jitless (repeatable)`;

/** Turns those options into one subject for each backend. */
export function subjectsOf(options, defaultBackends) {
  const modes = options.mode?.split(',') ?? [];
  const unknown = modes.find((mode) => !modeNames.includes(mode));
  if (unknown) throw new Error(`there is no mode "${unknown}"`);
  return (options.backend?.split(',') ?? defaultBackends).map((backend) => ({
    name: [backend, ...modes].join('+'),
    backend,
    modes,
    nodeFlags: options['node-flag'],
  }));
}

async function loadBackend(backend) {
  if (backend === 'native') return WebAssembly;
  if (backend === 'js' || backend === 'interpreter') return (await import(`wasmport/${backend}`)).WebAssembly;
  const [specifier, exportName] = backend.split('#');
  const module = await import(existsSync(specifier) ? pathToFileURL(specifier).href : specifier);
  const namespace = exportName ? module[exportName] : (module.WebAssembly ?? module.default ?? module);
  if (typeof namespace?.Instance !== 'function') throw new Error(`${backend} exports no WebAssembly namespace`);
  return namespace;
}

export async function loadNamespace({ backend, modes = [] }) {
  let namespace = await loadBackend(backend);
  for (const mode of modes) namespace = await (await import(`./modes/${mode}.mjs`)).default(namespace, backend);
  return namespace;
}
