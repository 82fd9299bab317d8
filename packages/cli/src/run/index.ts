import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import type { Source } from '@wasmport/build/input/read';
import { linksOf, mappedOnly } from '@wasmport/build/links';
import type { Project } from '@wasmport/build/project';
import { FROM_ROOT } from '@wasmport/build/request';
import { instantiate } from '@wasmport/load';
import type { BackendName } from '@wasmport/runtime';
import { Store } from '@wasmport/runtime/embedding';
import { ExitError, type Frame, printable, Trap } from '@wasmport/runtime/errors';
import { type Asset, IMAGE, IMAGE_VERSION, imageOf, type ModuleImage } from '@wasmport/runtime/image';
import { splitOptions } from '@wasmport/runtime/loading';
import { describeModule } from '@wasmport/runtime/prepare';
import { locator, withoutRepeats } from '@wasmport/runtime/source';
import { run as runCommand, Wasi, type Command, type WasiOptions } from '@wasmport/wasi';
import { hostDirectory, hostStdio } from '@wasmport/wasi/node/index';
import { missingFile, Misuse, type Arguments } from '../command.ts';
import { openProject, readInput, workOn } from '../input.ts';
import { printResult, report } from '../output.ts';
import { invokeComponent } from './invoke-component.ts';
import { invokeCore } from './invoke-core.ts';
import { parseDuration, parseFuel } from './numbers.ts';
import { RunProfile } from './profile.ts';

/** Wasmtime's, which is that of a process killed by `abort`. */
const EXIT_TRAP = process.platform === 'win32' ? 3 : 134;

/** The library's own messages for these name its API as the remedy. */
const LIMIT_MESSAGES: Record<string, string | undefined> = {
  OutOfFuel: 'all fuel was consumed; raise --fuel',
  Interrupt: 'the time ran out; raise --timeout',
};

/** A process has one byte for its status, and a failure must not wrap round to success. */
const processStatus = (exitCode: number): number => exitCode % 256 || Math.min(exitCode, 1);

/** Splits at the first separator. */
function cut(text: string, separator: string): [before: string, after?: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

function wasiOptions(args: Arguments, commandLine: string[]): WasiOptions {
  const preopens = args.all('dir').map((word) => {
    const [host, guest = host] = cut(word, '::');
    if (!statSync(host, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`--dir ${host} is not a folder`);
    return [guest, hostDirectory(host)];
  });
  const env = args.all('env').map((word) => {
    const [name, value = process.env[name]] = cut(word, '=');
    if (!name) throw new Misuse(`--env needs NAME or NAME=VALUE, but got "${word}"`);
    return [name, value];
  });
  return { args: commandLine, env: Object.fromEntries(env), preopens: Object.fromEntries(preopens), ...hostStdio() };
}

/** The ES modules that the file is linked to, by namespace. Only one that is `trusted` may name them itself. */
async function linkedImports(
  project: Project,
  file: string,
  source: Source,
  trusted: boolean,
): Promise<Record<string, object> | undefined> {
  const names =
    source.kind === 'module'
      ? source.module.imports.map(({ module }) => module)
      : source.component.type.imports.map(({ name }) => name);
  if (names.every((name) => name.startsWith('wasi'))) return undefined;
  const built = await project.build(file, { debug: true, production: false });
  const found = await linksOf(built);
  const { links } = trusted ? found : mappedOnly(built, found);
  const refused = found.links.find((link) => !links.includes(link));
  if (refused) {
    const message = `it imports from ${JSON.stringify(refused.name)}, which would run outside the sandbox`;
    const hint = 'If you trust the file, add --link, or map the namespace with the `imports` option.';
    throw new BuildError({ file, message, hint }, project.root);
  }
  if (links.length > 0) await import('@wasmport/plugin/register');
  const imports: Record<string, object> = {};
  for (const { name, specifier, file: path } of links) {
    // The hooks resolve a package from the root.
    const bare = specifier.startsWith(FROM_ROOT) ? specifier : FROM_ROOT + specifier;
    imports[name] = await import(/* @vite-ignore */ path ? pathToFileURL(path).href : bare).catch((cause) => {
      const message = `its imports from ${JSON.stringify(name)} cannot be loaded: ${cause?.message ?? cause}`;
      const isTypeScript = cause?.code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?tsx?$/.test(path ?? '');
      const hint = isTypeScript
        ? 'For TypeScript, use Node 22.18 or later, or NODE_OPTIONS="--import tsx".'
        : undefined;
      throw new BuildError({ file, message, hint }, project.root, { cause });
    });
  }
  return imports;
}

/** A core module is an asset, so that it keeps its source lines and is not validated again. */
function runnable(source: Source, name: string): Uint8Array | (Asset & Command) {
  if (source.kind === 'component') return source.bytes;
  const image: ModuleImage = {
    version: IMAGE_VERSION,
    name,
    ...describeModule(source.module),
    features: [...source.features],
    bytes: () => source.bytes,
    locate: source.lines && locator(source.lines),
  };
  return { [IMAGE]: image } as never;
}

/** A component runs from its bytes, which lack the lines of its text. A frame does not say which module it is in. */
function withTextLines(frames: readonly Frame[], source: Source): readonly Frame[] {
  const lines = source.kind === 'component' && source.component.modules.length === 1 && source.lines?.[0];
  if (!lines) return frames;
  return frames.map((frame) => ({ ...frame, source: frame.source ?? locator(lines)(frame.funcIndex, frame.offset) }));
}

function printFrame({ funcIndex, funcName, offset, source, inlined }: Frame): string {
  const place = source
    ? [source.file, source.line, source.column].filter(Boolean).join(':')
    : offset !== undefined && `offset 0x${offset.toString(16)}`;
  const notes = [place, inlined && 'inlined'].filter(Boolean).join(', ');
  return `\n    at ${printable(`${funcName ?? `function ${funcIndex}`}${notes && ` (${notes})`}`)}`;
}

function checkIsCommand(source: Source, file: string): void {
  const names =
    source.kind === 'module'
      ? source.module.exports.filter(({ kind }) => kind === 'function').map(({ name }) => name)
      : source.component.type.exports.map(({ name }) => name);
  if (names.some((name) => name === '_start' || name.startsWith('wasi:cli/run'))) return;
  const entry = source.kind === 'module' ? '_start' : 'wasi:cli/run';
  const choices = names.length > 0 ? `: ${printable(names.slice(0, 20).join(', '))}` : '';
  const hint = `Name an export with --invoke${choices}.`;
  throw new BuildError({ file, message: `this is no program: it does not export \`${entry}\``, hint });
}

export default async function run(args: Arguments): Promise<number> {
  const [path = missingFile(), ...words] = args.positionals;
  const [name, fuel, timeout] = ['invoke', 'fuel', 'timeout'].map((flag) => args.get(flag));
  const limits = {
    fuel: fuel === undefined ? undefined : parseFuel(fuel),
    deadline: timeout === undefined ? undefined : { ms: parseDuration(timeout) },
  };
  const world = wasiOptions(args, [basename(path), ...(name === undefined ? words : [])]);

  const file = resolve(path);
  const profiling = args.has('profile') ? new RunProfile(args.get('profile')!, file) : undefined;
  const project = await openProject({ cacheDir: false });
  const { backend, features, deterministic } = project.config.optionsFor(file);
  const read = (): Promise<Source> => readInput(project, file, features);
  // Standard error is the guest's, so progress goes only where it can be erased.
  const source = await (process.stderr.isTTY ? workOn('Reading', file, read) : read());
  const invocation =
    name === undefined
      ? checkIsCommand(source, file)
      : source.kind === 'module'
        ? invokeCore(describeModule(source.module).exports, name, words)
        : invokeComponent(source.component.type.exports, name, words);

  const program = runnable(source, displayPath(file, project.root));
  // A plain --invoke is like an import of the file. A program, or a call with limits, is promised a sandbox.
  const trusted = args.has('link') || (name !== undefined && fuel === undefined && timeout === undefined);
  const imports = await linkedImports(project, file, source, trusted);
  const options = {
    ...limits,
    ...profiling?.options,
    deterministic,
    backend: (args.get('backend') ?? backend) as BackendName,
  };
  try {
    if (!invocation) return processStatus((await runCommand(program, { ...world, ...options, imports })).exitCode);
    const wasi = new Wasi(world);
    const store = new Store(...splitOptions(imageOf(program) as ModuleImage | undefined, options));
    const supplied = source.kind === 'module' ? wasi.imports : await wasi.preview2(store);
    const instance = await instantiate(program, { ...supplied, ...imports }, { store });
    if (name !== '_initialize') wasi.initialize(instance);
    for (const line of await invocation.call(instance.exports)) printResult(line);
    return 0;
  } catch (error) {
    if (error instanceof ExitError) return processStatus(error.exitCode);
    if (Object.prototype.toString.call(error) === '[object WebAssembly.Exception]') {
      report(`error: uncaught ${(error as { message?: string }).message ?? 'wasm exception'}`);
      return 1;
    }
    if (!(error instanceof Trap)) throw error;
    const frames = withTextLines(error.frames, source).map(printFrame).join('');
    const cause = LIMIT_MESSAGES[error.code] ?? error.message.replace(`${error.code}: `, '');
    report(`error: wasm trap (${error.code}): ${printable(cause)}${withoutRepeats(frames)}`);
    return EXIT_TRAP;
  } finally {
    profiling?.finish();
  }
}
