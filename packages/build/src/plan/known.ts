/**
 * Plans the module that tells the run time which wasm a script loads by itself. Those bytes are then matched by their
 * contents, so the script stays as it is, and nothing here knows any package.
 */
import { checksum } from '@wasmport/binary/checksum';
import { displayPath } from '../diagnostics.ts';
import { check, sha256Of, type Wasm } from '../known/derived.ts';
import { findWasm, type Found } from '../known/find.ts';
import { inDependency } from '../paths.ts';
import type { Project } from '../project.ts';
import type { Script } from '../scripts/analyse.ts';
import { planCode } from './delivery.ts';
import type { CodePlan, Timing } from './plan.ts';
import { canEmit, type OutputFile, type Settled, settle, type Target } from './target.ts';
import { compiledFile, importsCompiled, standInFor } from './workerd.ts';

/** Validating fewer bytes takes less time than looking them up. */
const WORTH_TRUSTING = 1 << 16;

export interface KnownWasm {
  size: number;
  checksum: number;
  sha256?: string;
  /** For workerd to import. */
  compiled?: OutputFile;
  code?: CodePlan;
  /** The script may compile it synchronously, so a host that needs the code fetches that first. */
  isEager?: boolean;
}

export interface KnownPlan extends Timing {
  wasm: KnownWasm[];
  /** On workerd, the global `WebAssembly` is replaced by one that looks bytes up. */
  hybrid?: { interprets: boolean };
  /** The files that were read. */
  inputs: string[];
}

/** What the build can do for wasm that a script loads. */
type Service = 'compiled' | 'precompiled' | 'validated';

function serviceFor(project: Project, script: Script, found: Found, target: Target): Service | undefined {
  if (target.workerd) return 'compiled';
  const { backend, fallback, precompiles, sync } = settle(project.config.optionsFor(found.file ?? script.file), target);
  if (target.dev || backend === 'native' || !fallback) return undefined;
  if (precompiles) return 'precompiled';
  const isDependency = inDependency(script.file) || inDependency(found.file ?? '');
  return isDependency && !target.server && !sync && found.bytes.length >= WORTH_TRUSTING ? 'validated' : undefined;
}

/** Whether the script may compile bytes, and not only instantiate modules. */
const needsHybrid = ({ facts }: Script, { workerd }: Target): boolean => !!workerd && facts.namespace.compiles;

/** Whether the script has to import the module that `planKnown` plans. */
export async function needsKnown(project: Project, script: Script, target: Target): Promise<boolean> {
  if (needsHybrid(script, target)) return true;
  if (target.dev && !target.workerd) return false;
  return (await findWasm(script, target)).some((found) => serviceFor(project, script, found, target));
}

/** Whether a file that glue names by URL reaches workerd as a compiled module. */
export async function isImportedOnWorkerd({ config }: Project, file: OutputFile, target: Target): Promise<boolean> {
  if (!target.workerd || !/\.wasm$/i.test(file.name)) return false;
  const checked = await check({ ...file, cacheDir: config.optionsFor(file.origin!).cacheDir });
  return checked !== undefined && importsCompiled(target, checked.features);
}

const ASYNC_COMPILE = ['compile', 'compileStreaming', 'instantiate', 'instantiateStreaming'];

async function planPrecompiled(
  wasm: Wasm,
  script: Script,
  found: Found,
  options: Settled,
  target: Target,
): Promise<Partial<KnownWasm>> {
  const { words, namespace } = script.facts;
  const canWait = namespace.compiles && !words.has('Module') && ASYNC_COMPILE.some((name) => words.has(name));
  // A file has to be fetched, so its glue waits for that anyway.
  const isEager = found.file === undefined && !canWait;
  const isFetched = canEmit(target, {}) && !target.bundleFallback && !(isEager && options.sync);
  return { code: await planCode(wasm, isFetched), isEager: isEager && isFetched };
}

/** Glue often names a file that its package or the app imports too. Both then get the one that the import emits. */
async function fileOfImport(project: Project, file: string, target: Target): Promise<OutputFile | undefined> {
  // Options that the file cannot be built under are reported where it is imported.
  const built = await project.build(file, { ...target, unbound: true }).catch(() => undefined);
  const contents = built?.data.contents;
  if (!built || contents?.kind !== 'module' || contents.module.info.rewrite || contents.module.code) return undefined;
  return compiledFile(file, built.blobs[contents.module.bytes], built.name);
}

async function planWasm(project: Project, script: Script, found: Found, target: Target): Promise<KnownWasm[]> {
  const service = serviceFor(project, script, found, target);
  const origin = found.file ?? script.file;
  const { bytes } = found;
  const options = settle(project.config.optionsFor(origin), target);
  const wasm = { bytes, name: displayPath(origin, project.root), cacheDir: options.cacheDir };
  const checked = service && (await check(wasm));
  if (!checked) return [];
  const identity = { size: bytes.length, checksum: checked.checksum };
  if (service === 'validated') return [{ ...identity, sha256: sha256Of(bytes) }];
  if (service === 'precompiled')
    return [{ ...identity, ...(await planPrecompiled(wasm, script, found, options, target)) }];
  if (!importsCompiled(target, checked.features)) return [];
  const compiled = (found.file && (await fileOfImport(project, found.file, target))) || compiledFile(origin, bytes);
  const standIn = found.file && standInFor(bytes);
  const others = standIn ? [{ size: standIn.length, checksum: checksum(standIn), compiled }] : [];
  return [{ ...identity, compiled }, ...others];
}

export async function planKnown(project: Project, script: Script, target: Target): Promise<KnownPlan> {
  const found = await findWasm(script, target);
  const planned: KnownWasm[][] = [];
  for (const each of found) planned.push(await planWasm(project, script, each, target));
  const { fallback, backend, sync } = settle(project.config.optionsFor(script.file), target);
  // A dependency whose wasm is all compiled is spared the interpreter.
  const isCovered = inDependency(script.file) && found.length > 0 && planned.every((entries) => entries.length > 0);
  return {
    sync,
    holdsEvents: target.worker ?? false,
    wasm: planned.flat(),
    hybrid: target.workerd && { interprets: fallback !== false && backend !== 'native' && !isCovered },
    inputs: [script.file, ...found.flatMap(({ file }) => file ?? [])],
  };
}
