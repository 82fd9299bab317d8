/** The preset for C and C++. */
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { is } from '@wasmport/runtime/options';
import type { Compiler, CompilerContext } from '../input/compilers.ts';
import { findClang, findLibc, HOW_TO_INSTALL, type Libc } from './clang-toolchain.ts';
import { hasOnlyNumbers, publicFunctions } from './object-file.ts';
import {
  checkPresetOptions,
  compilerError,
  preset,
  unlessUnchanged,
  WORDS,
  type Compilation,
  type PresetOptions,
} from './preset.ts';
import { prerequisites, runProgram, type Outcome } from './programs.ts';

/** The options of `clang()`. */
export interface ClangOptions extends PresetOptions {
  /** More files to compile and link in, from the project's folder. Their functions are not exported. */
  sources?: readonly string[];
  /** The program to run, by name or by path. By default it is the one in `WASI_SDK_PATH`, or else on the PATH. */
  command?: string;
}

const isCpp = (file: string): boolean => /\.(cc|cpp|cxx|c\+\+|hh|hpp|hxx)$/i.test(file);

/** The names under which clang's versions define `main`. */
const MAIN = /^(main|__main_void|__main_argc_argv|__original_main)$/;

/** A library never exits, so what libc buffers for a stream that is no terminal would never be written. */
const LINE_BUFFERING = `#include <stdio.h>
__attribute__((constructor(101))) static void buffer_by_line(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);
}
`;

/** With the stack first, an overflow traps. Otherwise it would overwrite the program's data. */
const LAYOUT = '-Wl,--stack-first,-z,stack-size=1048576';

/** One file on its way through clang. */
class ClangRun {
  readonly #read: string[] = [];
  readonly #program: string;
  readonly #flags: readonly string[];
  readonly #libc: Libc;
  readonly #scratch: string;
  readonly #context: CompilerContext;

  constructor(program: string, flags: readonly string[], libc: Libc, scratch: string, context: CompilerContext) {
    this.#program = program;
    this.#flags = flags;
    this.#libc = libc;
    this.#scratch = scratch;
    this.#context = context;
  }

  async build(file: string, others: readonly string[]): Promise<Compilation> {
    const sources = [file, ...others];
    const objects: string[] = [];
    for (const [index, source] of sources.entries()) objects.push(await this.#compile(source, `${index}.o`));

    const contents = await Promise.all(objects.map((object) => readFile(object)));
    const functions = publicFunctions(contents[0]);
    // A name that starts with _Z is mangled: in C++, only `extern "C"` functions are exported.
    const exported = functions.filter((name) => !MAIN.test(name) && !/^_Z|^__clang_/.test(name));
    const isMainAlone = exported.length === 0 && functions.some((name) => MAIN.test(name));
    const isCommand = isMainAlone || this.#flags.includes('-mexec-model=command');

    if (!contents.every(hasOnlyNumbers)) exported.push('malloc', 'free');
    const library = ['-mexec-model=reactor', ...exported.map((name) => `-Wl,--export=${name}`)];
    const hasLibcxx = sources.some(isCpp) && existsSync(join(this.#libc.libraries, 'libc++.a'));
    const args = [...(isCommand ? [] : library), ...objects, ...(hasLibcxx ? ['-lc++', '-lc++abi'] : [])];
    const first = await this.#link(args);
    const { wasm } = first.prints && !isCommand ? await this.#link([...args, await this.#lineBuffering()]) : first;

    const isSystem = (path: string): boolean =>
      this.#libc.systemFolders.some((folder) => path.startsWith(folder + sep));
    const read = this.#read.filter((path) => !path.startsWith(this.#scratch));
    return {
      wasm,
      sources: read.filter((path) => !isSystem(path)),
      unwatched: [this.#program, ...read.filter(isSystem)],
      variables: ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'LIBRARY_PATH'],
    };
  }

  #clang(before: readonly string[], after: readonly string[]): Promise<Outcome> {
    const always = [this.#libc.target, '-Qunused-arguments', '-fno-color-diagnostics'];
    return runProgram(this.#program, [...always, ...before, ...this.#flags, ...after], this.#context.root);
  }

  async #compile(source: string, name: string): Promise<string> {
    const { root, production } = this.#context;
    const object = join(this.#scratch, name);
    // Without optimisation, clang describes no imported function in DWARF.
    const defaults = ['-g', production ? '-O2' : '-O1', '-fvisibility=default'];
    // Otherwise DWARF has a class's fields only where its constructor is compiled.
    if (isCpp(source)) defaults.push('-fno-exceptions', '-fstandalone-debug');
    // A path from the root keeps this machine's folders out of `__FILE__`.
    const input = ['-x', isCpp(source) ? 'c++' : 'c', `.${sep}${relative(root, source)}`];
    const { ok, stderr } = await this.#clang(defaults, [
      '-fno-lto',
      '-MD',
      '-MF',
      `${object}.d`,
      '-c',
      ...input,
      '-o',
      object,
    ]);
    if (ok) {
      this.#read.push(...prerequisites(await readFile(`${object}.d`, 'utf8')).map((path) => resolve(root, path)));
      return object;
    }
    // The fix may come in any header, or be a header that does not exist yet.
    const listed = prerequisites((await this.#clang(defaults, ['-MM', '-MG', ...input])).stdout);
    for (const path of [source, ...listed]) {
      this.#context.watch(existsSync(resolve(root, path)) ? path : resolve(dirname(source), path));
    }
    const place = /^(.+?):(\d+):(\d+): (?:fatal )?error: /m.exec(stderr);
    throw compilerError(
      stderr,
      place ? { file: resolve(root, place[1]), line: +place[2], column: +place[3] } : undefined,
    );
  }

  async #lineBuffering(): Promise<string> {
    const source = join(this.#scratch, 'line-buffering.c');
    await writeFile(source, LINE_BUFFERING);
    const sysroot = this.#flags.filter((flag, i) => flag.startsWith('--sysroot') || this.#flags[i - 1] === '--sysroot');
    const args = [this.#libc.target, ...sysroot, '-O1', '-w', '-c', source, '-o', `${source}.o`];
    const { ok, stderr } = await runProgram(this.#program, args, this.#context.root);
    if (!ok) throw compilerError(stderr);
    return `${source}.o`;
  }

  /** `prints` says whether libc's standard output was linked in. */
  async #link(args: readonly string[]): Promise<{ wasm: Uint8Array; prints: boolean }> {
    const output = join(this.#scratch, 'module.wasm');
    // At any other level clang runs a wasm-opt that it finds on the PATH, which drops the debug information.
    const { ok, stdout, stderr } = await this.#clang(
      [LAYOUT, '-Wl,--import-undefined,--trace', ...args],
      ['-O0', '-o', output],
    );
    const traced = stdout.split(/\r?\n/).map((line) => resolve(this.#context.root, line.replace(/\([^()]*\)$/, '')));
    this.#read.push(...traced.filter((path) => path !== this.#context.root && existsSync(path)));
    if (ok) return { wasm: await readFile(output), prints: /\(stdout\.[\w.]+\)/.test(stdout) };
    for (const path of this.#read) if (!path.startsWith(this.#scratch)) this.#context.watch(path);
    const isIncomplete = /wasm-ld.* doesn't exist|libclang_rt|posix_spawn failed/.test(stderr);
    throw compilerError(isIncomplete ? `${stderr}\nThe toolchain is incomplete. ${HOW_TO_INSTALL}` : stderr);
  }
}

/**
 * Compiles C or C++ with clang and wasi-libc, and exports the file's functions that are not static. A file with
 * `main` alone becomes a WASI command.
 */
export function clang(options: ClangOptions = {}): Compiler {
  checkPresetOptions('clang', options, { sources: WORDS, command: is('string') });
  return preset((file, context) => {
    const { root, production } = context;
    const { program, flags: own } = findClang(options.command, root);
    const flags = [...own, ...(options.flags ?? [])];
    const others = (options.sources ?? []).map((path) => resolve(root, path)).filter((path) => path !== file);
    return unlessUnchanged([program, flags, file, others, production], context, async () => {
      const libc = await findLibc(program, flags, root);
      const scratch = await mkdtemp(join(tmpdir(), 'wasmport-clang-'));
      try {
        return await new ClangRun(program, flags, libc, scratch, context).build(file, others);
      } finally {
        await rm(scratch, { recursive: true, force: true });
      }
    });
  });
}
