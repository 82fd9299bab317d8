/**
 * The image is what build time hands to run time. Libraries ship it inside their bundles, so its shape is a format:
 * within a version, fields are only ever added, and they are optional.
 */
import type { Bindings } from '@wasmport/bindings/run/instance';
import type { Metadata } from '@wasmport/transform';
import type { StateLayout } from '@wasmport/transform/expose';
import type { TrackShifts } from '@wasmport/transform/track';
import type { EngineOptions } from './options/types.ts';
import type { Locate } from './source/locator.ts';
import { IMAGE } from './protocol.ts';
import type { BackendName, ExportType, ImportType, MemoryType, Namespace, TableType } from './api/types.ts';

export { IMAGE };

export const IMAGE_VERSION = 1;

/** What was done to a module's bytes. All of it is JSON. */
export interface Rewrite {
  /** The options that are baked in, by their names in the Engine's configuration. */
  readonly options: Readonly<EngineOptions>;
  readonly metadata: Metadata;
  /** Whether `metadata` lacks its tables, which a custom section of the bytes holds. */
  readonly tablesInSection?: boolean;
  /** Whether that section lacks the offsets within functions, which the image's `offsets` then has. */
  readonly offsetsApart?: boolean;
  /** With `limits` or `snapshots`: all memories and tables, each of which is exported, and how many are imported. */
  readonly items?: {
    readonly memories: readonly DefinedMemory[];
    readonly tables: readonly TableType[];
    readonly imported: { readonly memories: number; readonly tables: number };
  };
  /** With `snapshots`. */
  readonly snapshots?: StateLayout & { readonly hash: string; readonly shifts?: TrackShifts };
}

/** The `bodies` of a rewritten module's `PlaceMap`, as JSON in a file or at hand. */
export interface OffsetMap {
  readonly url?: string | { readonly href: string };
  /** Set once the file has been read. */
  text?: string;
}

export interface DefinedMemory extends MemoryType {
  /** Where its active data segments end; absent if their places depend on imports. */
  readonly dataEnd?: number;
}

/** What is known of a module without its bytes: `prepareModule` makes it, and all of it is JSON. */
export interface ModuleInfo {
  /** The author's imports and exports, without any that a rewrite added. */
  readonly imports: readonly ImportType[];
  readonly exports: readonly ExportType[];
  /** What names the module in snapshots, where the build changed the bytes that it is worked out from. */
  readonly hash?: string;
  /** The proposals that the module uses. */
  readonly features?: readonly string[];
  /** Absent when the bytes are the author's own. */
  readonly rewrite?: Rewrite;
}

/** A compiled `WebAssembly.Module` and the namespace that it belongs to. */
export type Compiled = readonly [namespace: Namespace, module: object];

/** Makes a software backend's module of bytes, which it validates unless they are `trusted`. */
export interface ModuleMaker {
  moduleOf(bytes: Uint8Array, options: object | undefined, trusted: boolean): Compiled;
}

/**
 * Of a file that has a shared instance. `start` makes another, or the promise of one. `publish` sets the named exports
 * to it, and gives the asset's new members.
 */
export type Restart = readonly [start: () => unknown, publish: (started: unknown) => object | void];

/** Bytes at hand, or on their way. A Response is compiled while it streams. */
export type Bytes = Uint8Array | Promise<Uint8Array | Response>;

/** A core module. Its bytes were validated when the image was made, and never are again. */
export interface ModuleImage extends ModuleInfo {
  readonly version: typeof IMAGE_VERSION;
  /** Absent, to tell it from a component. */
  readonly kind?: undefined;
  /** The file, for messages. */
  readonly name?: string;
  /** The plugin's `backend` option, unless that is `auto`. A namespace, where nothing may load asynchronously. */
  readonly backend?: BackendName | Namespace;
  /** The bytes to run. Absent when the image holds only precompiled JavaScript. May be called more than once. */
  readonly bytes?: () => Bytes;
  /** Of `bytes`, where they are a file of their own: it tells a damaged download from a module that the host lacks a feature for. */
  readonly checksum?: number;
  /** Of `bytes`. It may be absent where they are few. */
  readonly size?: number;
  /** With `fallback: 'precompiled'`: loads the JavaScript that stands in for `bytes` where the host refuses them. */
  readonly fallback?: () => ModuleMaker | Promise<ModuleMaker>;
  /** The bytes before the rewrite, for rewriting with other options and for serialising. Only beside `rewrite`. */
  readonly original?: () => Bytes;
  /** Beside `rewrite.offsetsApart`. Build-time JavaScript knows no offsets, and has none. */
  readonly offsets?: OffsetMap;
  /** Loads the JavaScript that the module was compiled to at build time. */
  readonly precompiled?: () => Compiled | Promise<Compiled>;
  /** Set by whoever first compiles `bytes`, such as the shared instance's loader; `backendOf` reads it. */
  compiled?: Compiled;
  /** The namespaces that the plugin can supply, for a caller that leaves them out. */
  readonly supplied?: () => UntypedImports;
  /** The run-time halves of `rewrite`. Only the release that built the image uses them; the first has its `version`. */
  readonly extensions?: readonly object[];
  /** The wrappers that the `bindings` option made. */
  readonly bindings?: Bindings;
  readonly restart?: Restart;
  /** Maps a place in the author's module to its source. Absent when debug information was stripped. */
  readonly locate?: Locate;
}

/** A component. The component package defines the rest of it, and is loaded only when one is instantiated. */
export interface ComponentImage {
  readonly version: typeof IMAGE_VERSION;
  readonly kind: 'component';
  readonly name?: string;
  readonly backend?: BackendName | Namespace;
  readonly features?: readonly string[];
  /** Whether its modules have a `fallback`. */
  readonly fallback?: boolean;
  readonly restart?: Restart;
  /** The backend of the shared instance, if there is one. */
  compiled?: Compiled;
  /** The `RECORDS_VERSION` of the code behind the two methods below. The first release has none. */
  readonly records?: number;
  /** Takes the arguments of `instantiate`. Gives nothing if they ask for code that the image lacks. */
  instantiate?(imports: object | undefined, options: object): Promise<unknown> | undefined;
  /** Takes the arguments of `instantiateSync`. Present where the code for that has been loaded. */
  instantiateSync?(imports?: object, options?: object): unknown;
}

export type Image = ModuleImage | ComponentImage;

/**
 * An imported core module, which everything that takes a module accepts. The default export of a file that has a
 * shared instance is `Exports & Asset<Exports, Imports>`.
 */
export interface Asset<Exports = UntypedExports, Imports = UntypedImports> {
  /** Only a type, so that generated declarations need import nothing. No value stands under this key. */
  readonly '~wasmport': { readonly kind: 'module'; readonly exports: Exports; readonly imports: Imports };
}

/** An imported component. */
export interface ComponentAsset<Exports = UntypedExports, Imports = UntypedImports> {
  /** Only a type, so that generated declarations need import nothing. No value stands under this key. */
  readonly '~wasmport': { readonly kind: 'component'; readonly exports: Exports; readonly imports: Imports };
}

/** The image of an asset or a Module; undefined for any other value. */
export const imageOf = (source: unknown): Image | undefined => (source as { [IMAGE]?: Image } | undefined)?.[IMAGE];

/** An asset with no exports of its own. */
export const assetOf = (image: Image): object => ({ [IMAGE]: image });

/** The exports of a module whose types are not known at build time. */
// oxlint-disable-next-line typescript/no-explicit-any -- callers must be able to call them without a cast
export type UntypedExports = Record<string, any>;

/** The imports of a module whose types are not known at build time, by namespace. */
export type UntypedImports = Record<string, object>;
