import { basename, resolve } from 'node:path';
import { evaluatePlan } from '@wasmport/bindings/run/evaluate';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { bindSource } from '@wasmport/build/input/bindings';
import type { Source } from '@wasmport/build/input/read';
import type { Project } from '@wasmport/build/project';
import { instantiate } from '@wasmport/load';
import { Store } from '@wasmport/runtime/embedding';
import { ExitError, printable, Trap } from '@wasmport/runtime/errors';
import { type Asset, IMAGE, IMAGE_VERSION, imageOf, type ModuleImage } from '@wasmport/runtime/image';
import { splitOptions } from '@wasmport/runtime/loading';
import { describeModule } from '@wasmport/runtime/prepare';
import { locator } from '@wasmport/runtime/source';
import { run as runCommand, Wasi, type Command } from '@wasmport/wasi';
import { missingFile, type Arguments } from '../command.ts';
import { openProject, readInput, workOn } from '../input.ts';
import { printResult, report } from '../output.ts';
import { guestOptions, linkedImports, wasiOptions } from './guest.ts';
import { invokeComponent } from './invoke-component.ts';
import { invokeCore } from './invoke-core.ts';
import { RunProfile } from './profile.ts';
import { describeTrap } from './trap.ts';

/** Wasmtime's, which is that of a process killed by `abort`. */
const EXIT_TRAP = process.platform === 'win32' ? 3 : 134;

/** A process has one byte for its status, and a failure must not wrap round to success. */
const processStatus = (exitCode: number): number => exitCode % 256 || Math.min(exitCode, 1);

/**
 * A core module is an asset, so that it keeps its source lines and is not validated again. It has its bindings, since
 * its imports are written for those, and AssemblyScript's come with them.
 */
function runnable({ config, root }: Project, file: string, source: Source): Uint8Array | (Asset & Command) {
  if (source.kind === 'component') return source.bytes;
  const { bindings } = config.optionsFor(file);
  const declarations = typeof bindings === 'object' ? bindings : {};
  const adapted = bindings
    ? bindSource(source, { file, root, declarations, keepsInitializer: true, watchFiles: [] })
    : undefined;
  const { module, bytes, lines } = adapted ?? source;
  const image: ModuleImage = {
    version: IMAGE_VERSION,
    name: displayPath(file, root),
    ...describeModule(module),
    features: [...source.features],
    bytes: () => bytes,
    locate: lines && locator(lines),
    bindings: adapted && evaluatePlan(JSON.stringify(adapted.bound.plan)),
  };
  return { [IMAGE]: image } as never;
}

function checkIsCommand(source: Source, file: string): void {
  const names =
    source.kind === 'module'
      ? source.module.exports.filter(({ kind }) => kind === 'function').map(({ name }) => name)
      : source.component.type.exports.map(({ name }) => name);
  if (names.some((name) => name === '_start' || name.startsWith('wasi:cli/run'))) return;
  const entry = source.kind === 'module' ? '_start' : 'wasi:cli/run';
  const choices = names.length > 0 ? `: ${printable(names.slice(0, 20).join(', '))}` : '';
  const serves = names.some((name) => name.startsWith('wasi:http/'));
  const hint = serves ? 'It serves HTTP: use `wasmport serve`.' : `Name an export with --invoke${choices}.`;
  throw new BuildError({ file, message: `this is no program: it does not export \`${entry}\``, hint });
}

export default async function run(args: Arguments): Promise<number> {
  const [path = missingFile(), ...words] = args.positionals;
  const name = args.get('invoke');
  const world = wasiOptions(args, [basename(path), ...(name === undefined ? words : [])]);

  const file = resolve(path);
  const profiling = args.has('profile') ? new RunProfile(args.get('profile')!, file) : undefined;
  const project = await openProject({ cacheDir: false });
  const { features } = project.config.optionsFor(file);
  const options = { ...guestOptions(args, project, file), ...profiling?.options };
  const read = (): Promise<Source> => readInput(project, file, features);
  // Standard error is the guest's, so progress goes only where it can be erased.
  const source = await (process.stderr.isTTY ? workOn('Reading', file, read) : read());
  const invocation =
    name === undefined
      ? checkIsCommand(source, file)
      : source.kind === 'module'
        ? invokeCore(describeModule(source.module).exports, name, words)
        : invokeComponent(source.component.type.exports, name, words);

  const program = runnable(project, file, source);
  // A plain --invoke is like an import of the file. A program, or a call with limits, is promised a sandbox.
  const trusted = args.has('link') || (name !== undefined && !args.has('fuel') && !args.has('timeout'));
  const imports = await linkedImports(project, file, source, trusted);
  try {
    if (!invocation) return processStatus((await runCommand(program, { ...world, ...options, imports })).exitCode);
    const wasi = new Wasi(world);
    const image = imageOf(program) as ModuleImage | undefined;
    const store = new Store(...splitOptions(image, options));
    const supplied = source.kind === 'module' ? wasi.imports : await wasi.preview3(store);
    const instance = await instantiate(program, { ...supplied, ...imports }, { store });
    if (name !== '_initialize') wasi.initialize(instance);
    const raw = image?.bindings ? instance.exports.$raw : instance.exports;
    for (const line of await invocation.call(raw)) printResult(line);
    return 0;
  } catch (error) {
    if (error instanceof ExitError) return processStatus(error.exitCode);
    if (Object.prototype.toString.call(error) === '[object WebAssembly.Exception]') {
      report(`error: uncaught ${(error as { message?: string }).message ?? 'wasm exception'}`);
      return 1;
    }
    if (!(error instanceof Trap)) throw error;
    report(`error: ${describeTrap(error, source)}`);
    return EXIT_TRAP;
  } finally {
    profiling?.finish();
  }
}
