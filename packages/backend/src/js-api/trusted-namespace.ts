import { decodeModule } from '@wasmport/binary/decode';
import type { WasmModule } from '@wasmport/binary/module';
import { BACKEND, type BackendHooks, type Namespace, type Strategy } from '../backend.ts';
import { CompileError, LinkError, RuntimeError, failures, trap } from './errors.ts';
import { Global, Memory, Table, Tag } from './externs.ts';
import { instantiate } from './instantiate.ts';
import { checkImportObject, readImports } from './linking.ts';
import { compiledModule, moduleInterface, moduleSlot, readOptions, type CompiledModule } from './module.ts';
import { responseBytes } from './responses.ts';
import { Exception, jsTag, tagSlot } from './values.ts';
import { Slot, copyBytes, defineInterface } from './webidl.ts';

/** Decodes and validates, or throws CompileError. */
export type Validator = (bytes: Uint8Array) => WasmModule;

const exportsSlot = /* @__PURE__ */ new Slot<WebAssembly.Exports>('Instance');

/** What a namespace for precompiled modules does when it is asked to compile. */
export function refuseToCompile(): never {
  throw new CompileError('this namespace runs only precompiled modules; `wasmport/js` compiles bytes');
}

/** A namespace without a validator of its own, for code that was compiled at build time. */
export function createTrustedNamespace(strategy: Strategy, validator: Validator = refuseToCompile): Namespace {
  const compileBytes = (source: unknown, options: unknown): CompiledModule => {
    const bytes = copyBytes(source);
    const read = readOptions(options);
    return compiledModule(validator(bytes), read);
  };
  const Module = moduleInterface(compileBytes);
  const wrapModule = (compiled: CompiledModule): WebAssembly.Module => moduleSlot.wrap(compiled, Module);

  const Instance = defineInterface(
    class {
      constructor(module: unknown, ...[importObject]: unknown[]) {
        const compiled = moduleSlot.of(module);
        exportsSlot.set(this, instantiate(compiled, readImports(compiled, importObject), strategy));
      }

      get exports(): WebAssembly.Exports {
        return exportsSlot.of(this);
      }
    },
    'Instance',
  );

  async function instantiateModule(module: unknown, importObject: unknown): Promise<object> {
    const compiled = moduleSlot.of(module);
    const externs = readImports(compiled, importObject);
    await Promise.resolve();
    const instance = Object.create(Instance.prototype);
    exportsSlot.set(instance, instantiate(compiled, externs, strategy));
    return instance;
  }

  async function instantiateLater(pending: Promise<WebAssembly.Module>, importObject: unknown): Promise<object> {
    const module = await pending;
    return { module, instance: await instantiateModule(module, importObject) };
  }

  const compile = async (bytes: unknown, options: unknown): Promise<WebAssembly.Module> =>
    wrapModule(compileBytes(bytes, options));

  const namespace = {
    validate(bytes: unknown, ...[options]: unknown[]): boolean {
      try {
        return Boolean(compileBytes(bytes, options));
      } catch (error) {
        if (error instanceof CompileError) return false;
        throw error;
      }
    },
    compile: (bytes: unknown, ...[options]: unknown[]): Promise<WebAssembly.Module> => compile(bytes, options),
    async instantiate(source: unknown, ...[importObject, options]: unknown[]): Promise<object> {
      if (moduleSlot.has(source as object)) return instantiateModule(source, importObject);
      checkImportObject(importObject);
      return instantiateLater(compile(source, options), importObject);
    },
    async compileStreaming(source: unknown, ...[options]: unknown[]): Promise<WebAssembly.Module> {
      return compile(await responseBytes(source), options);
    },
    async instantiateStreaming(source: unknown, ...[importObject, options]: unknown[]): Promise<object> {
      checkImportObject(importObject);
      return instantiateLater(compile(await responseBytes(source), options), importObject);
    },
    get JSTag(): object {
      return tagSlot.wrap(jsTag(), Tag);
    },
  };

  const hooks: BackendHooks = {
    name: strategy.name,
    compileTrusted(source, options, precompiled) {
      const module = ArrayBuffer.isView(source) ? decodeModule(source) : source;
      return wrapModule(compiledModule(module, readOptions(options), precompiled));
    },
    trapOf(error) {
      const failure = failures.get(error as object);
      return failure && { code: failure.code, frames: strategy.frames(failure.origin) };
    },
    callStack: () => strategy.frames(),
    decoded: (module) => moduleSlot.of(module).module,
    trap: () => trap('UnreachableCodeReached'),
  };

  const classes = { Module, Instance, Memory, Table, Global, Tag, Exception, CompileError, LinkError, RuntimeError };
  for (const [name, value] of Object.entries(classes)) {
    Object.defineProperty(namespace, name, { value, writable: true, configurable: true });
  }
  return Object.defineProperties(namespace, {
    [Symbol.toStringTag]: { value: 'WebAssembly', configurable: true },
    [BACKEND]: { value: hooks },
  }) as unknown as Namespace;
}
