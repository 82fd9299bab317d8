/** The cold path: from a file's contents to its image. It is loaded only when the cache misses. */
import { decodeModule } from '@wasmport/binary/decode';
import type { WasmModule } from '@wasmport/binary/module';
import type { Plan } from '@wasmport/bindings/run/plan';
import { checksum } from '@wasmport/binary/checksum';
import type { ModuleInfo } from '@wasmport/runtime/image';
import { rewriteOptions } from '@wasmport/runtime/options';
import { describeModule, moduleHash } from '@wasmport/runtime/prepare';
import { type DebugInfo, moveLines } from '@wasmport/runtime/source';
import { flattenData } from '@wasmport/transform/flatten';
import { describeTypes } from './declarations/index.ts';
import type { BuiltImage, HotData, ImageData, ImportedNamespace, ModuleData, Recipe } from './image.ts';
import { codePlacesOf, withOwnSourceMap } from './input/debug-info.ts';
import { readSource } from './input/read.ts';
import type { SourceFinder } from './input/sources.ts';
import { readWitComments } from './input/wit-comments.ts';

export interface MakeContext extends Recipe {
  file: string;
  root: string;
  /** Collects the image's byte strings, by key. */
  blobs: Record<string, Uint8Array>;
  /** Collects the other files that the image depends on. */
  watchFiles: string[];
  /** Set to false by a step whose result depends on more than files and options. The image is then not cached. */
  repeatable: boolean;
  findSources: SourceFinder;
}

/** A core module that passed validation. */
export interface ValidModule {
  bytes: Uint8Array;
  module: WasmModule;
  features: Iterable<string>;
  lines?: DebugInfo;
}

function addBlob({ blobs }: MakeContext, bytes: Uint8Array): string {
  const key = String(Object.keys(blobs).length);
  blobs[key] = bytes;
  return key;
}

/** Applies the baked transforms and the backend's build step to one core module. */
export async function makeModule(source: ValidModule, context: MakeContext): Promise<ModuleData> {
  const { options } = context;
  const lines = source.lines && { ...source.lines, texts: undefined, folders: undefined };
  const flattened = flattenData(source.bytes, source.module);
  const hash = flattened === source.bytes ? undefined : moduleHash(source.bytes, source.module);
  const isMapped = source.lines && context.namesMap;
  const mapped = isMapped ? withOwnSourceMap(flattened, source.module, source.lines!, context.findSources) : flattened;
  let bytes = mapped;
  let info: ModuleInfo = { ...describeModule(source.module, source.features), hash };
  let extensions: ModuleData['extensions'] = [];
  let map: string | undefined;
  const baked = rewriteOptions(options);
  const { deferStart } = context;
  if (Object.keys(baked).length > 0 || deferStart) {
    const { moveTables, prepareModule } = await import('@wasmport/runtime/prepare');
    ({ bytes, info, extensions } = prepareModule(bytes, { ...baked, deferStart, hash }));
    // A source line is found by the offset, which build-time JavaScript never knows.
    const needsOffsets = options.backend !== 'js' && lines?.funcs.some(Boolean);
    ({ bytes, info, offsets: map } = moveTables(bytes, info, needsOffsets));
  }
  if (options.backend === 'js') {
    const { precompile } = await import('@wasmport/backend/precompile');
    const {
      source: text,
      skeleton,
      positions,
    } = precompile(bytes, undefined, undefined, { positions: Boolean(isMapped) });
    const places = isMapped ? codePlacesOf(bytes, positions!) : undefined;
    const codePlaces = places && addBlob(context, Buffer.from(JSON.stringify(places)));
    const code = addBlob(context, Buffer.from(text));
    return {
      info,
      extensions,
      bytes: addBlob(context, skeleton),
      checksum: checksum(skeleton),
      code,
      codePlaces,
      lines,
    };
  }
  const original = info.rewrite && addBlob(context, mapped);
  const offsets = map && addBlob(context, Buffer.from(map));
  return { info, extensions, bytes: addBlob(context, bytes), checksum: checksum(bytes), original, offsets, lines };
}

async function makeHot(source: ValidModule, context: MakeContext): Promise<HotData> {
  const { initialVariant, layoutOf, successorVariant } = await import('./hot.ts');
  const variant = async (bytes: Uint8Array): Promise<ModuleData> => {
    const module = decodeModule(bytes);
    const lines = source.lines && moveLines(source.lines, source.module, module);
    const data = await makeModule({ bytes, module, features: source.features, lines }, context);
    return { ...data, original: undefined };
  };
  const layout = layoutOf(source.module);
  const initial = initialVariant(source.module, layout.items);
  return {
    layout,
    initial: initial && (await variant(initial)),
    successor: context.hot === 'both' ? await variant(successorVariant(source.module, layout.items)) : undefined,
  };
}

function exportsOf({ exports }: ModuleInfo, plan?: Plan): ImageData['exports'] {
  const kinds = new Map<string, string>(exports.map(({ name, kind }) => [name, kind]));
  for (const name of plan?.hidden ?? []) kinds.delete(name);
  for (const [name, value] of plan?.exports ?? []) {
    const isFunction = Array.isArray(value) && (value[0] === 'export' || value[0] === 'function');
    kinds.set(name, isFunction ? 'function' : 'value');
  }
  return [...kinds].map(([name, kind]) => ({ name, kind }));
}

function namespacesOf({ imports }: ModuleInfo, plan?: Plan): ImportedNamespace[] {
  const namespaces = new Map<string, Map<string, string>>();
  for (const { module, name, kind } of imports) {
    if (plan?.imports.some((entry) => entry.fallback && entry.module === module && entry.name === name)) continue;
    namespaces.set(module, (namespaces.get(module) ?? new Map()).set(name, kind));
  }
  return [...namespaces].map(([name, members]) => ({
    name,
    members: [...members].map(([member, kind]) => ({ name: member, kind })),
  }));
}

/** Throws BuildError if the contents are not valid. */
export async function makeImage(contents: Uint8Array, context: MakeContext): Promise<BuiltImage> {
  const { file, root, debug, compiled, blobs } = context;
  const { features, optimize, wit, bindings, preinit, deterministic } = context.options;
  let source = await readSource(file, contents, {
    root,
    features,
    debug,
    optimize,
    wit,
    compiled,
    bindings,
    keepsInitializer: !!preinit,
  });
  context.watchFiles.push(...source.watchFiles);
  if (preinit) {
    const { preinitialise } = await import('./preinit.ts');
    const { watchFiles } = context;
    const onHostValue = (): void => void (context.repeatable = false);
    const given = preinit === true ? {} : preinit;
    source = await preinitialise(source, given, { file, root, watchFiles, deterministic, onHostValue });
  }
  const world = typeof wit === 'string' ? { path: wit } : wit;
  if (world) context.watchFiles.push(world.path);
  const types = describeTypes(source, world && readWitComments(world.path, world.world));
  if (source.kind === 'component') {
    const { makeComponent } = await import('./make-component.ts');
    return { blobs, data: { types, ...(await makeComponent(source, context, makeModule)) } };
  }
  const { bound } = source;
  const module = await makeModule(source, context);
  if (bound) module.bindings = { plan: bound.plan, hasPointers: bound.members.hasPointers };
  const { info } = module;
  const hot = context.hot && module.extensions.length === 0 ? await makeHot(source, context) : undefined;
  return {
    blobs,
    data: {
      types,
      namespaces: namespacesOf(info, bound?.plan),
      exports: exportsOf(info, bound?.plan),
      features: [...source.features],
      startCallsHost: source.module.start !== undefined && info.imports.some(({ kind }) => kind === 'function'),
      contents: { kind: 'module', module, hot },
    },
  };
}
