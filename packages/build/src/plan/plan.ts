/** A plan is a plain value that says all that a generated module does. The printers in `virtual` decide nothing. */
import type { Layout } from '@wasmport/load/hot';
import type { ComponentData, ModuleData } from '../image.ts';
import type { Link } from '../links.ts';
import type { TextTree, WasiSettings } from '../options.ts';
import type { Form } from '../request.ts';
import type { OutputFile } from './target.ts';

/** How a byte string reaches the host. */
export interface Delivery {
  /** `inline` is base64 in the script. */
  place: 'inline' | 'file';
  /** The bytes as they are shipped. */
  file: OutputFile;
  compression?: 'gzip' | 'deflate';
}

/** The JavaScript that the build compiled a module to: a file to fetch, or an expression. */
export type CodePlan = { file: OutputFile } | { text: string };

/** How the software backends come to a host that refuses a module. */
export type FallbackPlan =
  /** They do not, and the error names the option that would add them. */
  | { kind: 'none'; remedy: string }
  /** In the bundle. */
  | { kind: 'inline'; code?: CodePlan }
  /** By an `import()` that the bundler sees. */
  | { kind: 'chunk'; specifier: string; code?: CodePlan }
  /** As prebuilt files, of which a host fetches one. */
  | { kind: 'files'; js: OutputFile; interpreter: OutputFile; code?: CodePlan };

/** How the generated module compiles a core module. */
export type CompilePlan =
  | { kind: 'precompiled' }
  | { kind: 'interpreter' }
  /** By workerd, from a file that the module imports. */
  | { kind: 'imported'; file: OutputFile }
  /** Natively, within one turn of the event loop. */
  | { kind: 'at-once'; fallback: FallbackPlan }
  /** Natively, while the bytes arrive. */
  | { kind: 'streaming'; fallback: FallbackPlan };

/** One core module. */
export interface ImagePlan {
  /** For messages. */
  name: string;
  data: ModuleData;
  backend: 'auto' | 'native' | 'js' | 'interpreter';
  bytes: Delivery;
  /** The bytes before the baked transforms. */
  original?: Delivery;
  /** The map back to their offsets, which is never compressed, since a trap cannot wait. */
  offsets?: Delivery;
  /** The JavaScript that `backend: 'js'` compiled. */
  code?: string;
  usesStringBuiltins: boolean;
  /** The proposals that choose its backend, where they are more than its own. */
  needs?: string[];
  /** The host imports the module compiled, and the bytes are left out. */
  omitsBytes?: boolean;
  /** With `fallback: 'precompiled'`, the fallback that has this module's code. */
  precompiled?: Exclude<FallbackPlan, { kind: 'none' }>;
  /** The size of the bytes, where that decides which compiler is fetched. */
  largeSize?: number;
  /** Absent where only `instantiate` compiles it. */
  compile?: CompilePlan;
}

export interface ComponentPlan {
  kind: 'component';
  data: ComponentData;
  features: string[];
  modules: ImagePlan[];
  /** Its backend is the one that the options name. */
  hasFixedBackend: boolean;
  development: boolean;
}

/** The options of a shared instance's `Wasi`. */
export type WasiPlan =
  | { kind: 'module'; specifier: string }
  | {
      kind: 'settings';
      settings: Omit<WasiSettings, 'preopens'>;
      preopens: ({ path: string; archive: Delivery } | { path: string; tree: TextTree })[];
    };

/** The parts of WASI beyond preview 2, which only a component that imports them is given. */
export type WasiExtra = 'preview3' | 'http2' | 'http3';

/** An instance that hot reload can replace by one that takes over its state. */
export interface SwappedInstance {
  kind: 'swapped';
  /** Equal for equal files. */
  key: number;
  layout: Layout;
  /** Absent when the module itself exports all its state. */
  initial?: ImagePlan;
  successor?: ImagePlan;
  wasi?: WasiPlan;
}

/** Where the exports come from. */
export type InstancePlan =
  | { kind: 'none' }
  /** There is no shared instance, and each export says why when it is used. */
  | { kind: 'stand-ins'; reason: string }
  /** The backend's own instance, with no store. */
  | { kind: 'light'; waits: boolean; checksBackend: boolean }
  /** One of the embedding API, which rewritten modules and WASI need. */
  | { kind: 'store'; wasi?: WasiPlan; wasiExtras?: WasiExtra[] }
  | SwappedInstance;

/** How the module takes its own updates. */
export interface UpdatePlan {
  /** What the console says of one, unless the instance is swapped. */
  news?: string;
  /** Who would be left with stale pointers if the instance started fresh. */
  holder?: string;
}

/** What every generated module has to heed. */
export interface Timing {
  /** No top-level await may be printed. */
  sync: boolean;
  /** A worker must miss no event while the module waits. */
  holdsEvents: boolean;
}

/** The ES module that stands for a wasm file. */
export interface ModulePlan extends Timing {
  name: string;
  form: Form;
  contents: { kind: 'module'; image: ImagePlan } | ComponentPlan;
  /** The namespaces that ES imports supply. `isWasm` says that the module is a generated one too, and
   * `hasValues` that only its asset has its globals as objects. */
  links: (Link & { isWasm: boolean; hasValues: boolean })[];
  instance: InstancePlan;
  /** The members of the asset. */
  exports: { name: string; kind: string }[];
  /** The globals among them whose named exports are plain values. */
  values: string[];
  updates?: UpdatePlan;
}

/** The module from which glue imports the name `WebAssembly`. */
export interface HostPlan extends Timing {
  namespace:
    | { kind: 'global' | 'precompiled' | 'interpreter' }
    | { kind: 'chosen'; features: string[]; fallback: FallbackPlan; installs: boolean };
}
