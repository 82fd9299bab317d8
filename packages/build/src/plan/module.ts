/** Decides what the ES module that stands for a wasm file does. */
import { featuresOf } from '@wasmport/backend/choice/choose';
import { PROBES } from '@wasmport/backend/choice/probes';
import { checksum } from '@wasmport/binary/checksum';
import { REWRITE_OPTIONS } from '@wasmport/runtime/options';
import { BuildError } from '../diagnostics.ts';
import { valueGlobals } from '../globals.ts';
import type { ComponentData, ModuleData } from '../image.ts';
import { checkCycles, linksOf, mappedOnly, type Links } from '../links.ts';
import type { Built, Project } from '../project.ts';
import type { Form } from '../request.ts';
import { mustWait, planImage } from './delivery.ts';
import { planWasi, type Archiving } from './folder.ts';
import type { ComponentPlan, ImagePlan, InstancePlan, ModulePlan, UpdatePlan, WasiExtra } from './plan.ts';
import { settle, type Target } from './target.ts';

export interface Planned {
  plan: ModulePlan;
  /** Its `watchFiles` are all the files and folders that the plan was made from. */
  built: Built;
  links: Links;
}

interface Facts extends Archiving {
  built: Built;
  links: Links;
  form: Form;
}

/** Exports that show that a module has a heap, in which others may keep things. */
const ALLOCATORS = /^(__wb(g|indgen)_.*|__new|__heap_base|_initialize|_*free)$|alloc/i;

function whyUnshared({ name, options, data }: Built, { missing }: Links): string {
  const call = "`instantiate(asset, imports)` from 'wasmport'";
  const list = missing.map((namespace) => JSON.stringify(namespace)).join(', ');
  const baked = (['fuel', 'deadline', 'limits'] as const).find((option) => options[option]);
  if (data.types.wasi === 'command' && missing.length > 0) {
    return (
      `${name} has no shared instance, because it is a WASI command, which imports from ${list}. Pass its default ` +
      `export to \`run\` from 'wasmport/wasi' or to ${call}, or map each namespace with the plugin's \`imports\` option.`
    );
  }
  if (missing.length > 0 && options.shared) {
    const wasi = missing.some((namespace) => namespace.startsWith('wasi')) ? ' (for WASI, set `wasi: true`)' : '';
    return (
      `${name} has no shared instance, because nothing supplies its imports from ${list}. Pass its default export ` +
      `to ${call}, or map each namespace to a module with the plugin's \`imports\` option${wasi}.`
    );
  }
  const cause = baked ? `\`${baked}\` is baked in` : '`shared` is false';
  return `${name} has no shared instance, because ${cause}. Pass its default export to ${call}, or set \`shared: true\`.`;
}

/** Throws if the file cannot be imported in that form. */
function checkForm({ project, built, form }: Facts): void {
  const { contents } = built.data;
  const refuse = (message: string): never => {
    const hint = 'Import it with `?asset`, for `instantiate`.';
    throw new BuildError({ file: built.file, message, hint }, project.root);
  };
  if (contents.kind === 'component' && (form === 'module' || form === 'init')) {
    const how = form === 'init' ? 'with `?init`' : 'as one';
    refuse(`a component is not a WebAssembly.Module, so it cannot be imported ${how}`);
  }
  if (form === 'module' && contents.kind === 'module' && contents.module.extensions.length > 0) {
    const baked = REWRITE_OPTIONS.filter((option) => built.options[option]).map((option) => `\`${option}\``);
    refuse(`a module with ${baked.join(' and ')} baked in cannot be imported as a WebAssembly.Module`);
  }
}

function wasiExtras(names: string[]): WasiExtra[] {
  const extras = names.flatMap((name): WasiExtra[] => {
    const isHttp = name.startsWith('wasi:http/');
    if (name.includes('@0.3.')) return isHttp ? ['preview3', 'http3'] : ['preview3'];
    return isHttp ? ['http2'] : [];
  });
  return [...new Set(extras)];
}

async function planInstance(facts: Facts): Promise<InstancePlan> {
  const { built, links, form, options, target } = facts;
  const { contents } = built.data;
  if (form !== 'default') return { kind: 'none' };
  if (!links.shared) return { kind: 'stand-ins', reason: whyUnshared(built, links) };
  const wasi = links.wasi.length > 0 ? await planWasi(facts) : undefined;
  if (contents.kind === 'component') {
    if (wasi || contents.needsStore) return { kind: 'store', wasi, wasiExtras: wasiExtras(links.wasi) };
    const waits = contents.modules.some((module) => mustWait(built, module, options));
    return { kind: 'light', waits, checksBackend: false };
  }
  if (contents.hot) {
    const variant = (data?: ModuleData): Promise<ImagePlan> | undefined =>
      data && planImage(built, data, true, options, target);
    const { layout, initial, successor } = contents.hot;
    const key = checksum(built.contents);
    const variants = { initial: await variant(initial), successor: await variant(successor) };
    return { kind: 'swapped', key, layout, ...variants, wasi };
  }
  if (wasi || contents.module.extensions.length > 0) return { kind: 'store', wasi };
  const checksBackend = links.links.some(({ members }) => members.some(({ kind }) => kind !== 'function'));
  return { kind: 'light', waits: mustWait(built, contents.module, options), checksBackend };
}

async function planComponent(data: ComponentData, compiles: boolean, facts: Facts): Promise<ComponentPlan> {
  const { built, options, target } = facts;
  // Its modules share memories and tables, so the backend is chosen by what they need together.
  const features = data.modules.map(({ info }) => featuresOf(info).filter((name) => name in PROBES));
  const together = new Set(features.map(String)).size > 1 ? [...new Set(features.flat())] : undefined;
  const modules = await Promise.all(
    data.modules.map((module) => planImage(built, module, compiles, options, target, together)),
  );
  return {
    kind: 'component',
    data,
    features: built.data.features,
    modules,
    hasFixedBackend: options.backend !== 'auto' && modules.length > 0,
    development: target.dev ?? false,
  };
}

async function planContents(facts: Facts, instance: InstancePlan): Promise<ModulePlan['contents']> {
  const { built, form, links, options, target } = facts;
  const { contents } = built.data;
  const isEmbedded = form === 'asset' || (form === 'default' && !links.shared);
  // `instantiateSync` cannot load a backend, so the one in the bundle is chosen for it.
  const choosesBackend = options.sync && options.fallback === 'inline';
  const runsVariant = instance.kind === 'swapped' && instance.initial !== undefined;
  const compiles = isEmbedded ? choosesBackend : !runsVariant;
  if (contents.kind === 'component') return planComponent(contents, compiles, facts);
  return { kind: 'module', image: await planImage(built, contents.module, compiles, options, target) };
}

function holderOf({ built: { data }, links, target }: Facts): string | undefined {
  if (data.contents.kind === 'component') return undefined;
  const { bindings } = data.contents.module;
  // Wrappers keep nothing in the memory between calls.
  if (bindings) return target.hot?.holder ?? (bindings.hasPointers ? 'the app' : undefined);
  // A linker's stack pointer shows compiled code, whose functions may hand out the address of anything.
  const hasHeap =
    data.exports.some(({ name }) => ALLOCATORS.test(name)) ||
    data.contents.hot?.layout.items.some(({ label }) => label.includes('__stack_pointer'));
  const hasGlue = links.links.some(({ specifier }) => specifier.endsWith('_bg.js'));
  const sharesMemory = data.exports.some(({ kind }) => kind === 'memory');
  return (sharesMemory ? target.hot?.holder : undefined) ?? (hasGlue ? 'its glue' : hasHeap ? 'the app' : undefined);
}

function planUpdates(facts: Facts, { kind }: InstancePlan): UpdatePlan | undefined {
  const { name } = facts.built;
  if (!facts.target.hot || facts.options.hmr === 'reload') return undefined;
  if (kind === 'none' || kind === 'stand-ins') {
    return { news: `${name} was updated; instances that were made from it keep their code` };
  }
  const holder = holderOf(facts);
  if (kind === 'swapped') return { holder };
  const reason =
    'a component, or a module with a baked-in rewrite or a start function that uses WASI, cannot keep its state';
  if (holder)
    return { news: `${name} reloads the page: ${reason}, and ${holder} holds pointers into its memory`, holder };
  return { news: `${name} was updated, and starts fresh: ${reason}` };
}

/** Whether an import's wrapper may need the memory before the backend has given the exports. */
function readsWhileStarting({ data: { contents } }: Built): boolean {
  const imports = contents.kind === 'module' ? (contents.module.bindings?.plan.imports ?? []) : [];
  // An `abort` ends the start either way, and nearly all of AssemblyScript imports it.
  return imports.some(({ name, adapter }) => adapter && name !== 'abort');
}

/** The target as one form of import sees it. */
function targetFor(form: Form, target: Target): Target {
  if (form === 'default') return target;
  // These forms take no imports by the file's own names, so those are not shown to the bundler.
  if (form === 'asset') return { ...target, resolves: undefined };
  // A compiled module or an `init` function is passed on by value, so its update goes to whoever imports it.
  const sync = target.sync && !(form === 'init' && target.loadsLater);
  return { ...target, resolves: undefined, hot: undefined, sync, unbound: true };
}

/** Builds a file, and plans the module that an import of the given form gets. Throws BuildError. */
export async function planModule(project: Project, file: string, form: Form, given: Target): Promise<Planned> {
  const target = targetFor(form, given);
  let built = await project.build(file, target);
  const links = await linksOf(built, target.resolves);
  const isShared = form === 'default' && links.shared;
  const startsInStore =
    form === 'asset' || (form === 'default' && (!isShared || links.wasi.length > 0 || readsWhileStarting(built)));
  if (startsInStore && built.data.startCallsHost) {
    built = await project.build(file, { ...target, hot: undefined, deferStart: true });
  }
  const options = settle(built.options, target);
  const facts: Facts = { project, built, links, form, options, target, inputs: [...built.watchFiles] };
  checkForm(facts);
  if (isShared) await checkCycles(project, built, links, target);
  if (options.sync && options.compress && !target.dev) {
    project.warn(`${built.name} is not compressed, because this output is synchronous and decompression is not`);
  }

  const instance = await planInstance(facts);
  const updates = planUpdates(facts, instance);
  const supplied = form === 'default' ? links.links : form === 'asset' ? mappedOnly(built, links).links : [];
  const plan: ModulePlan = {
    name: built.name,
    form,
    sync: options.sync,
    holdsEvents: target.worker ?? false,
    contents: await planContents(facts, instance),
    links: supplied.map((link) => {
      const isWasm = link.file !== undefined && project.config.handles(link.file);
      return { ...link, isWasm, hasValues: isWasm && project.config.optionsFor(link.file!).globals === 'values' };
    }),
    instance,
    exports: form === 'default' ? built.data.exports : [],
    values: isShared ? valueGlobals(built.data, options) : [],
    updates,
  };
  return { plan, built: { ...built, watchFiles: facts.inputs }, links };
}
