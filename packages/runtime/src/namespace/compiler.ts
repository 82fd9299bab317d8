/**
 * Rewrites and compiles for a namespace. All of it is loaded beforehand, since `new Module` cannot wait, and none of it
 * reads the global `WebAssembly` afterwards, since the namespace may have taken its place.
 */
import { STRING_BUILTINS } from '@wasmport/backend/choice/choose';
import type { Engine } from '../api/engine.ts';
import { backendFor } from '../api/instantiate.ts';
import type { Store } from '../api/store.ts';
import { CompileError } from '../errors.ts';
import { IMAGE_VERSION, type ModuleImage } from '../image.ts';
import { lazy } from '../lazy.ts';
import { knownProgram, loadProgram } from '../loading/backends.ts';
import type { HostCompiler } from '../loading/compile.ts';
import { loadPart } from '../loading/parts.ts';
import type { FullNamespace, Program } from '../loading/program.ts';
import { readBytes } from '../loading/read.ts';
import { imageFor } from '../loading/source.ts';

export interface Compiler {
  /** The backend's own. */
  readonly namespace: FullNamespace;
  validate(bytes: Uint8Array): boolean;
  compileSync(bytes: Uint8Array): Program;
  /** Takes bytes or a Response. */
  compile(source: unknown): Promise<Program>;
}

const EMPTY_MODULE = /* @__PURE__ */ new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

export async function compilerFor(engine: Engine, store: Store | undefined): Promise<Compiler> {
  const { config } = engine;
  const rewriter = await loadPart(lazy.rewriter);
  // Glue makes memories before it compiles anything, so the backend is fixed now.
  const empty = (await imageFor(EMPTY_MODULE, config)) as ModuleImage;
  const { namespace, backend } = await loadProgram(empty, backendFor(engine, store));
  const host = namespace as unknown as HostCompiler;
  try {
    backend.trap();
  } catch {
    // The native backend has now made the module that it traps with.
  }
  const programOf = (image: ModuleImage, module: object): Program =>
    knownProgram({ ...image, compiled: [namespace, module] }, namespace)!;

  return {
    namespace,
    validate(bytes) {
      try {
        rewriter.validate(bytes, config);
      } catch (error) {
        if (error instanceof CompileError) return false;
        throw error;
      }
      // Glue asks this to learn which proposals it may use.
      return namespace.validate(bytes as Uint8Array<ArrayBuffer>);
    },
    compileSync(source) {
      const { bytes, info } = rewriter.prepareModule(source.slice(), config);
      const module = backend.compileTrusted?.(bytes, STRING_BUILTINS) ?? new host.Module(bytes, STRING_BUILTINS);
      return programOf({ ...info, version: IMAGE_VERSION, extensions: empty.extensions }, module);
    },
    async compile(source) {
      const image = await imageFor(await readBytes(source), config);
      if (ArrayBuffer.isView(image) || image.kind)
        throw new CompileError('IsComponent', 'this is a component, which the `WebAssembly` API cannot run');
      const known = knownProgram(image, namespace);
      if (known) return known;
      const bytes = image.bytes!() as Uint8Array;
      const module = backend.compileTrusted?.(bytes, STRING_BUILTINS) ?? (await host.compile(bytes, STRING_BUILTINS));
      return programOf(image, module);
    },
  };
}
