/** What a build makes of a file. All of it can be cached: JSON and bytes, with no absolute path. */
import type { Plan } from '@wasmport/bindings/run/plan';
import type { Layout } from '@wasmport/load/hot';
import type { ModuleInfo } from '@wasmport/runtime/image';
import type { LineTable } from '@wasmport/runtime/source';
import type { Entry } from './cache.ts';
import type { ModuleTypes } from './declarations/index.ts';
import type { ImageOptions } from './options.ts';

/** All that shapes an image, apart from the files that are read. */
export interface Recipe {
  options: ImageOptions;
  /** Keeps what maps wasm to its source. */
  debug: boolean;
  /** The module holds a source map, with the text of its sources. */
  namesMap: boolean;
  /** The variants that hot reload needs. */
  hot?: 'initial' | 'both';
  /** Lets `instantiate` call the start function, once the host can reach the exports. */
  deferStart?: boolean;
  /** The contents came from the `compilers` option. */
  compiled: boolean;
}

/** A core module, ready to be printed as a run-time `ModuleImage`. Fields that name a blob hold its key. */
export interface ModuleData {
  info: ModuleInfo;
  /** The modules and names of the run-time halves of the baked transforms. */
  extensions: { specifier: string; name: string }[];
  /** The blob with the bytes to run. With `code`, they lack function bodies. */
  bytes: string;
  /** Tells the bytes from a damaged copy at run time. */
  checksum: number;
  /** The blob with the bytes before the baked transforms. */
  original?: string;
  /** The blob with the map back to their offsets, as JSON, where `bytes` lack it. */
  offsets?: string;
  /** The blob with the JavaScript that `backend: 'js'` compiled. */
  code?: string;
  /** The blob with the `CodePlaces` of that, as JSON. */
  codePlaces?: string;
  /** Maps code to its source, in a debug build. */
  lines?: LineTable;
  /** Its wrappers. With `hasPointers`, an app may hold addresses in its memory. */
  bindings?: { plan: Plan; hasPointers: boolean };
}

/** One namespace that a file imports, and the members of it that are wanted. */
export interface ImportedNamespace {
  name: string;
  members: { name: string; kind: string }[];
  /** For a component's import, which only the `imports` option can supply: the keys that it may have there. */
  keys?: string[];
}

/** What hot reload runs in place of the module itself. */
export interface HotData {
  layout: Layout;
  /** Absent when the module already exports all its state. */
  initial?: ModuleData;
  /** Present once the file has been updated. */
  successor?: ModuleData;
}

export interface ComponentData {
  kind: 'component';
  modules: ModuleData[];
  /** JavaScript expressions. */
  plan: string;
  bindings?: string;
  /** The parts of the canonical ABI that it uses, as exports of `component/parts`. */
  installers: string[];
  hasImports: boolean;
  /** It needs the concurrent driver. */
  concurrent: boolean;
  /** Its shared instance cannot take the light path. */
  needsStore: boolean;
}

export interface ImageData {
  /** For the declarations. */
  types: ModuleTypes;
  /** What the shared instance has to be given. */
  namespaces: ImportedNamespace[];
  /** The named exports of the ES module. */
  exports: { name: string; kind: string }[];
  /** The proposals that the file uses. */
  features: string[];
  /** A host function may run while the module starts. */
  startCallsHost?: boolean;
  contents: { kind: 'module'; module: ModuleData; hot?: HotData } | ComponentData;
}

export type BuiltImage = Entry<ImageData>;
