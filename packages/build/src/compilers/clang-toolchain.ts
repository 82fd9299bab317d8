/** Finds a clang that can make wasm, and its libc. */
import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { findCommand, findIn, runProgram, searchPath } from './programs.ts';

export const HOW_TO_INSTALL: string =
  'On Debian or Ubuntu: `apt install clang lld wasi-libc libclang-rt-dev-wasm32`. ' +
  'Elsewhere, unpack https://github.com/WebAssembly/wasi-sdk and set WASI_SDK_PATH to its folder.';

/** Debian names each version `clang-N`, and has a plain `clang` only with one more package. */
function newestNumbered(): string | undefined {
  const names = searchPath()
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).filter((name) => /^clang-\d+$/.test(name)))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return names[0] && findIn(searchPath(), names[0]);
}

/** The program, and the flags that it needs to find its libc. Nothing is run. */
export function findClang(command: string | undefined, root: string): { program: string; flags: string[] } {
  if (command) return { program: findCommand(command, root), flags: [] };
  const sdk = process.env.WASI_SDK_PATH;
  if (sdk) {
    const program = findIn([resolve(sdk, 'bin')], 'clang');
    if (!program) throw new Error(`WASI_SDK_PATH is ${sdk}, which has no bin/clang. Set it to wasi-sdk's folder.`);
    const sysroot = resolve(sdk, 'share/wasi-sysroot');
    return { program, flags: existsSync(sysroot) ? [`--sysroot=${sysroot}`] : [] };
  }
  const program = findIn(searchPath(), 'clang') ?? newestNumbered();
  if (!program) throw new Error(`clang was not found on the PATH, and WASI_SDK_PATH is not set. ${HOW_TO_INSTALL}`);
  return { program, flags: [] };
}

export interface Libc {
  /** The flag that selects it. */
  target: string;
  /** The folder of its archives. */
  libraries: string;
  /** The folders of the system's headers and archives, which no edit of the user's changes. */
  systemFolders: string[];
}

/** Toolchains name WASI preview 1 in two ways, and some have a libc under only one. */
export async function findLibc(program: string, flags: readonly string[], root: string): Promise<Libc> {
  for (const target of ['--target=wasm32-wasip1', '--target=wasm32-wasi']) {
    const { stdout } = await runProgram(program, [target, ...flags, '-print-file-name=libc.a'], root);
    const libraries = resolve(stdout.trim(), '..');
    if (!isAbsolute(stdout.trim()) || !/wasm32-wasi/.test(libraries)) continue;
    const systemFolders = ['include', 'lib'].map((name) => join(libraries, '../..', name));
    return { target, libraries, systemFolders };
  }
  throw new Error(`${program} has no libc for WebAssembly. ${HOW_TO_INSTALL}`);
}
