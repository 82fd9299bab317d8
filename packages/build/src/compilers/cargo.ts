/** The preset for Rust. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeModule } from '@wasmport/binary/decode';
import { is } from '@wasmport/runtime/options';
import type { Compiler, CompilerContext } from '../input/compilers.ts';
import { ancestors, isFile, isWithin } from '../paths.ts';
import {
  checkPresetOptions,
  compilerError,
  preset,
  unlessUnchanged,
  type Compilation,
  type PresetOptions,
} from './preset.ts';
import { findCommand, findIn, prerequisites, runProgram, searchPath } from './programs.ts';
import { HEAP_EXPORTS, HEAP_SOURCE } from './rust-heap.ts';

/** The options of `cargo()`. */
export interface CargoOptions extends PresetOptions {
  /**
   * Rust's name of the target. A crate that prints or reads files needs `wasm32-wasip1`.
   * @default 'wasm32-unknown-unknown'
   */
  target?: string;
  /** The program to run, by name or by path. By default it is the one on the PATH, or in `~/.cargo/bin`. */
  command?: string;
}

interface CargoTarget {
  name: string;
  kind: string[];
  src_path: string;
}

const isLibrary = ({ kind }: CargoTarget): boolean => kind.some((name) => name.endsWith('lib'));

/** What `cargo metadata` says of a workspace. */
interface Metadata {
  workspace_root: string;
  target_directory: string;
  packages: {
    manifest_path: string;
    dependencies: { name: string; kind: string | null; optional: boolean }[];
    targets: CargoTarget[];
  }[];
}

/** A line of `--message-format=json`. */
interface Message {
  reason: string;
  package_id?: string;
  manifest_path?: string;
  filenames?: string[];
  message?: {
    level: string;
    rendered: string;
    spans: { is_primary: boolean; file_name: string; line_start: number; column_start: number }[];
  };
}

const NEEDS_WASM_PACK =
  'the crate uses wasm-bindgen, whose glue only its own tool can make. ' +
  'Run `wasm-pack build`, and import the package that it writes to pkg/.';

const cargoHome = (): string => process.env.CARGO_HOME ?? join(homedir(), '.cargo');

function findCargo(command: string | undefined, root: string): string {
  const program = command ? findCommand(command, root) : findIn([...searchPath(), join(cargoHome(), 'bin')], 'cargo');
  if (program) return program;
  throw new Error(
    'cargo was not found on the PATH. Install Rust from https://rustup.rs, and run `rustup target add wasm32-unknown-unknown`.',
  );
}

function findManifest(file: string): string {
  const manifest = ancestors(dirname(file))
    .map((folder) => join(folder, 'Cargo.toml'))
    .find(isFile);
  if (!manifest) throw new Error('there is no Cargo.toml in its folder or above it. Make one with `cargo init --lib`.');
  return manifest;
}

/** The files by which cargo and rustup are configured for a crate. Most do not exist. */
function settingsFiles(crate: string): string[] {
  const names = ['.cargo/config.toml', '.cargo/config', 'rust-toolchain.toml', 'rust-toolchain'];
  const rustupHome = process.env.RUSTUP_HOME ?? join(homedir(), '.rustup');
  const local = ancestors(crate).flatMap((folder) => names.map((name) => join(folder, name)));
  return [...local, join(cargoHome(), 'config.toml'), join(rustupHome, 'settings.toml')];
}

/** The variables that the crates read with `env!`, which rustc notes in each one's list of inputs. */
function variablesRead(depsFolder: string): string[] {
  const lists = existsSync(depsFolder) ? readdirSync(depsFolder).filter((name) => name.endsWith('.d')) : [];
  return lists.flatMap((name) => readFileSync(join(depsFolder, name), 'utf8').match(/(?<=^# env-dep:)\w+/gm) ?? []);
}

/** One crate on its way through cargo. */
class CargoRun {
  readonly #cargo: string;
  readonly #rustc: string;
  readonly #manifest: string;
  readonly #target: string;
  readonly #context: CompilerContext;

  constructor(cargo: string, manifest: string, target: string, context: CompilerContext) {
    this.#cargo = cargo;
    this.#rustc = process.env.RUSTC ?? findIn([dirname(cargo), ...searchPath()], 'rustc') ?? 'rustc';
    this.#manifest = manifest;
    this.#target = target;
    this.#context = context;
  }

  async build(flags: readonly string[]): Promise<Compilation> {
    const { production, cacheDir, watch } = this.#context;
    const crate = dirname(this.#manifest);
    watch(this.#manifest);
    const workspace = await this.#metadata();
    const entry = this.#entry(workspace);
    const library = isLibrary(entry);
    // Outside node_modules, bundlers would watch it and `wasmport types` would find its .wasm files.
    const targetDir = cacheDir && !process.env.CARGO_TARGET_DIR ? join(cacheDir, 'cargo') : workspace.target_directory;
    const standardLibrary = await this.#standardLibrary();

    const split = flags.includes('--') ? flags.indexOf('--') : flags.length;
    const profile = production ? 'release' : 'dev';
    const args = [
      'rustc',
      `--target=${this.#target}`,
      `--target-dir=${targetDir}`,
      '--message-format=json',
      '--color=never',
      ...(library ? ['--lib', '--crate-type=cdylib'] : []),
      ...(flags.some((flag) => /^(--profile|--release|-r$)/.test(flag)) ? [] : ['--profile', profile]),
      // Bindings are read from the debug information, which the build then strips.
      ...['dev', 'release'].flatMap((name) => [
        '--config',
        `profile.${name}.debug=2`,
        '--config',
        `profile.${name}.strip=false`,
      ]),
      ...flags.slice(0, split),
      '--',
      // A function that is merged with its like loses its debug information, and so its types.
      '-Zmerge-functions=disabled',
      ...(library ? await this.#allocator(targetDir, standardLibrary) : []).map((arg) => `-Clink-arg=${arg}`),
      ...flags.slice(split + 1),
    ];
    // A stable rustc takes that flag only for the crates that this variable names.
    const env = { RUSTC_BOOTSTRAP: process.env.RUSTC_BOOTSTRAP ?? entry.name.replaceAll('-', '_') };
    const { ok, stdout, stderr } = await runProgram(this.#cargo, args, crate, env);
    const messages = stdout.split('\n').flatMap((line): Message[] => (line.startsWith('{') ? [JSON.parse(line)] : []));
    if (!ok) throw this.#failure(messages, stderr, workspace, dirname(entry.src_path));

    const artifacts = messages.filter(({ reason }) => reason === 'compiler-artifact');
    const output = artifacts.flatMap(({ filenames = [] }) => filenames).findLast((path) => path.endsWith('.wasm'));
    if (!output) throw new Error(`cargo made no .wasm file for the target ${this.#target}`);
    const wasm = readFileSync(output);
    if (decodeModule(wasm).imports.some(({ module }) => module.startsWith('__wbindgen')))
      throw new Error(NEEDS_WASM_PACK);

    const settings = settingsFiles(crate);
    const localManifests = artifacts
      .filter((it) => it.package_id?.includes('path+file:'))
      .map((it) => it.manifest_path!);
    const listed = prerequisites(readFileSync(output.replace(/\.wasm$/, '.d'), 'utf8')).map((path) =>
      resolve(crate, path),
    );
    const isGenerated = (path: string): boolean => isWithin(path, targetDir);
    return {
      wasm,
      sources: [
        join(workspace.workspace_root, 'Cargo.toml'),
        ...localManifests,
        ...listed.filter((path) => !isGenerated(path)),
        ...settings.filter(isFile),
      ],
      written: [join(workspace.workspace_root, 'Cargo.lock')],
      unwatched: [this.#cargo, standardLibrary, ...settings],
      variables: variablesRead(join(dirname(output), 'deps')),
    };
  }

  async #metadata(): Promise<Metadata> {
    const crate = dirname(this.#manifest);
    const args = ['metadata', '--no-deps', '--format-version=1', '--color=never'];
    const { ok, stdout, stderr } = await runProgram(this.#cargo, args, crate);
    if (ok) return JSON.parse(stdout);
    const place = /--> (.+):(\d+):(\d+)/.exec(stderr);
    throw compilerError(
      stderr,
      place ? { file: resolve(crate, place[1]), line: +place[2], column: +place[3] } : undefined,
    );
  }

  /** The crate's library, or else its program. */
  #entry({ packages }: Metadata): CargoTarget {
    const own = packages.find((it) => resolve(it.manifest_path) === this.#manifest);
    if (!own) throw new Error("it describes a workspace, and no crate. Import a member's Cargo.toml.");
    if (own.dependencies.some(({ name, kind, optional }) => name === 'wasm-bindgen' && !kind && !optional)) {
      throw new Error(NEEDS_WASM_PACK);
    }
    return own.targets.find(isLibrary) ?? own.targets[0];
  }

  /** The folder of the target's standard library, which changes with each version of Rust. */
  async #standardLibrary(): Promise<string> {
    const args = ['--print=target-libdir', '--target', this.#target];
    const { ok, stdout, stderr } = await runProgram(this.#rustc, args, dirname(this.#manifest));
    if (!ok) throw compilerError(stderr);
    if (existsSync(stdout.trim())) return stdout.trim();
    throw new Error(`Rust's target ${this.#target} is not installed. Run \`rustup target add ${this.#target}\`.`);
  }

  /** The linker's arguments that give the module an allocator. */
  async #allocator(targetDir: string, standardLibrary: string): Promise<string[]> {
    const exporting = (names: readonly string[]): string[] => names.map((name) => `--export=${name}`);
    if (this.#target.includes('wasi')) return exporting(['malloc', 'free']);

    const name = createHash('sha1')
      .update(HEAP_SOURCE + standardLibrary)
      .digest('hex');
    const object = join(targetDir, `heap-${name.slice(0, 16)}.o`);
    if (!existsSync(object)) {
      const scratch = join(targetDir, randomUUID());
      mkdirSync(scratch, { recursive: true });
      writeFileSync(join(scratch, 'heap.rs'), HEAP_SOURCE);
      const flags = ['--edition=2021', '--crate-type=lib', '--emit=obj', '-Copt-level=s', '--target', this.#target];
      const args = [...flags, '--out-dir', scratch, join(scratch, 'heap.rs')];
      const { ok, stderr } = await runProgram(this.#rustc, args, dirname(this.#manifest));
      if (ok) renameSync(join(scratch, 'heap.o'), object);
      rmSync(scratch, { recursive: true });
      if (!ok) throw compilerError(stderr);
    }
    return [object, ...exporting(HEAP_EXPORTS)];
  }

  #failure(messages: Message[], stderr: string, { workspace_root: workspace }: Metadata, sourceFolder: string): Error {
    const errors = messages.flatMap(({ message }) => (message?.level === 'error' ? [message] : []));
    const spans = errors
      .flatMap((error) => error.spans)
      .map((span) => ({ ...span, file: resolve(workspace, span.file_name) }));
    // A failed build lists no inputs.
    const nearby = readdirSync(sourceFolder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.rs'),
    );
    for (const path of [
      ...nearby.map((name) => join(sourceFolder, name)),
      ...spans.map(({ file }) => file).filter(isFile),
    ]) {
      this.#context.watch(path);
    }
    const first = spans.find((span) => span.is_primary);
    const output = errors.map(({ rendered }) => rendered).join('') || stderr;
    return compilerError(output, first && { file: first.file, line: first.line_start, column: first.column_start });
  }
}

/**
 * Builds the crate of a Cargo.toml or a .rs file, and exports its `#[no_mangle]` functions. Those of `flags` after
 * `--` go to rustc.
 */
export function cargo(options: CargoOptions = {}): Compiler {
  checkPresetOptions('cargo', options, { target: is('string'), command: is('string') });
  const { flags = [], target = 'wasm32-unknown-unknown' } = options;
  return preset((file, context) => {
    const program = findCargo(options.command, context.root);
    const manifest = basename(file) === 'Cargo.toml' ? file : findManifest(file);
    const environment = Object.entries(process.env).filter(([name]) => /^(CARGO|RUST)/.test(name));
    const settings = [program, flags, target, manifest, context.production, environment.sort()];
    return unlessUnchanged(settings, context, () => new CargoRun(program, manifest, target, context).build(flags));
  });
}
