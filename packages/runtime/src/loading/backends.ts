/** The programs of an image: one for each backend that it has been compiled on. */
import { chooseBackend, featuresOf } from '@wasmport/backend/choice/choose';
import type { Compiled, ModuleImage } from '../image.ts';
import type { EngineOptions } from '../options/types.ts';
import { compile, compileSync, nameOf, type Wanted } from './compile.ts';
import { backendIn } from './native.ts';
import { noteProgram, type Program } from './program.ts';

type Choice = EngineOptions['backend'];

/** By the backend's name; the one that `auto` took is under that name too. */
const programs = /* @__PURE__ */ new WeakMap<ModuleImage, Record<string, Program>>();

/** An engine that names no backend leaves the choice to the plugin's option. */
const wantedFor = (image: ModuleImage, choice: Choice = 'auto'): Wanted => (choice === 'auto' ? image.backend : choice);

function remember(image: ModuleImage, wanted: Wanted, compiled: Compiled): Program {
  const [namespace, module] = compiled;
  const backend = backendIn(namespace);
  const program = { image, namespace, module, backend } as Program;
  programs.set(image, { ...programs.get(image), [nameOf(wanted) ?? 'auto']: program, [backend.name]: program });
  if (wanted === image.backend) image.compiled ??= compiled;
  // A software backend's frames name the decoded module.
  if (backend.decoded) noteProgram(backend.decoded(module), program);
  return program;
}

/** The program, if getting it takes no compiling. */
export function knownProgram(image: ModuleImage, choice: Choice): Program | undefined {
  const wanted = wantedFor(image, choice);
  const name = nameOf(wanted);
  const known = programs.get(image)?.[name ?? 'auto'];
  if (known) return known;
  const { compiled } = image;
  if (compiled && (!name || name === nameOf(compiled[0]))) return remember(image, wanted, compiled);
  return undefined;
}

/** Compiles on the chosen backend, or for `auto` on the fastest that can run the module here. */
export async function loadProgram(image: ModuleImage, choice: Choice): Promise<Program> {
  const wanted = wantedFor(image, choice);
  return knownProgram(image, choice) ?? remember(image, wanted, await compile(image, wanted));
}

/** Like `loadProgram`, where nothing has to be fetched or imported. */
export function loadProgramSync(image: ModuleImage, choice: Choice): Program {
  const wanted = wantedFor(image, choice);
  return knownProgram(image, choice) ?? remember(image, wanted, compileSync(image, wanted));
}

/** The programs of modules that share memories and tables, as a component's do, all on one backend. */
export async function loadPrograms(images: readonly ModuleImage[], choice: Choice): Promise<Program[]> {
  const loadAll = (on: Choice): Promise<Program[]> => Promise.all(images.map((image) => loadProgram(image, on)));
  const features = images.flatMap(featuresOf);
  const isOpen = (image: ModuleImage): boolean => !wantedFor(image, choice) && !knownProgram(image, choice);
  const chosen = images.every(isOpen) ? chooseBackend({ features }) : 'native';
  const softwareName = images.every((image) => image.fallback) ? 'js' : chosen;
  const loaded = await loadAll(chosen === 'native' ? choice : softwareName);
  // The host may still refuse one of them, for its size.
  const software = loaded.find(({ backend }) => backend.name !== 'native');
  return software ? loadAll(software.namespace) : loaded;
}
