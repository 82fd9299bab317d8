import { IMAGE_VERSION } from '@wasmport/runtime/image';
import { loadProgram } from '@wasmport/runtime/loading';
import { toolsBinary } from './tools-binary.ts';

type Namespace = typeof WebAssembly;
type ToolName = 'parse' | 'component-embed' | 'component-new';

/** The few WASI preview 1 functions that wasm-tools imports, for a caller that shows it files. */
export interface ToolsSystem {
  imports: WebAssembly.ModuleImports;
  initialize(instance: WebAssembly.Instance): void;
}

/** An error that wasm-tools returned, in Rust's debug notation. */
export class ToolError extends Error {}

const INTERFACE = 'local:wasm-tools/tools#';
const ERRNO_BADF = 8;
/** An instance whose memory has outgrown this is not kept for the next call. */
const KEPT_BYTES = 64 << 20;

/** An instance of wasm-tools, called through the canonical ABI of the three functions that we use. */
export class Tools {
  readonly #exports: Record<string, (...args: number[]) => number>;
  readonly #memory: WebAssembly.Memory;
  #crashed = false;

  constructor(instance: WebAssembly.Instance) {
    this.#exports = instance.exports as never;
    this.#memory = instance.exports.memory as WebAssembly.Memory;
  }

  get isReusable(): boolean {
    return !this.#crashed && this.#memory.buffer.byteLength <= KEPT_BYTES;
  }

  /** Copies a string or bytes in, and returns their address and length. The callee frees them. */
  lower(value: string | Uint8Array): [number, number] {
    const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : value;
    const address = this.#exports.cabi_realloc(0, 0, 1, bytes.length) >>> 0;
    new Uint8Array(this.#memory.buffer).set(bytes, address);
    return [address, bytes.length];
  }

  /** Copies a record of 32-bit words in, and returns its address. */
  lowerWords(words: number[]): number {
    const address = this.#exports.cabi_realloc(0, 0, 4, words.length * 4) >>> 0;
    const view = new DataView(this.#memory.buffer);
    words.forEach((word, index) => view.setUint32(address + index * 4, word, true));
    return address;
  }

  /** Calls a function that returns `result<list<u8>, string>`. */
  call(name: ToolName, ...args: number[]): Uint8Array<ArrayBuffer> {
    this.#crashed = true;
    const result = this.#exports[INTERFACE + name](...args) >>> 0;
    const view = new DataView(this.#memory.buffer);
    const failed = view.getUint8(result) === 1;
    const bytes = new Uint8Array(
      this.#memory.buffer,
      view.getUint32(result + 4, true),
      view.getUint32(result + 8, true),
    ).slice();
    this.#exports[`cabi_post_${INTERFACE}${name}`](result);
    this.#crashed = false;
    if (failed) throw new ToolError(new TextDecoder().decode(bytes));
    return bytes;
  }
}

/** A system with no environment and no files. */
function emptySystem(): ToolsSystem {
  let memory: WebAssembly.Memory;
  const provided: WebAssembly.ModuleImports = {
    // Seeds hash maps, which need no entropy here.
    random_get: (): number => 0,
    environ_sizes_get(count: number, size: number): number {
      for (const address of [count, size]) new DataView(memory.buffer).setUint32(address, 0);
      return 0;
    },
  };
  return {
    imports: new Proxy(provided, { get: (_, name: string) => provided[name] ?? ((): number => ERRNO_BADF) }),
    initialize({ exports }: WebAssembly.Instance): void {
      memory = exports.memory as WebAssembly.Memory;
      (exports._initialize as () => void)();
    },
  };
}

let compiled: Promise<[Namespace, WebAssembly.Module]> | undefined;
let idle: Tools | undefined;

/** Compiles on the fastest backend that this host allows. */
async function compileTools(): Promise<[Namespace, WebAssembly.Module]> {
  try {
    const bytes = await toolsBinary();
    const image = {
      version: IMAGE_VERSION,
      name: 'the text parser',
      imports: [],
      exports: [],
      bytes: () => bytes,
    } as const;
    const { namespace, module } = await loadProgram(image, 'auto');
    return [namespace as Namespace, module as WebAssembly.Module];
  } catch (error) {
    compiled = undefined;
    throw error;
  }
}

/** A fresh instance of wasm-tools that sees `system`. */
export async function createTools(system: ToolsSystem): Promise<Tools> {
  const [namespace, module] = await (compiled ??= compileTools());
  const instance = await namespace.instantiate(module, { wasi_snapshot_preview1: system.imports });
  system.initialize(instance);
  return new Tools(instance);
}

/** Lends an instance of wasm-tools that sees no files. */
export async function withTools<T>(use: (tools: Tools) => T): Promise<T> {
  const tools = idle ?? (await createTools(emptySystem()));
  try {
    return use(tools);
  } finally {
    idle = tools.isReusable ? tools : undefined;
  }
}
