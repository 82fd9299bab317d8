/** A namespace's `Module`, and the functions that make one. They show the author's module, not the rewritten one. */
import type { Program } from '../loading/program.ts';
import { asBytes } from '../loading/read.ts';
import type { Compiler } from './compiler.ts';

interface Modules {
  Module: new (bytes: unknown) => object;
  validate(bytes: unknown): boolean;
  compile(bytes: unknown): Promise<object>;
  compileStreaming(source: unknown): Promise<object>;
  programOf(module: unknown): Program;
}

const FOREIGN = "a module of another `WebAssembly` would escape the store's bounds, so pass its bytes";

function bytesOf(source: unknown): Uint8Array {
  const bytes = asBytes(source);
  if (bytes) return bytes;
  throw new TypeError(`expected bytes, or a Module of this namespace; ${FOREIGN}`);
}

export function modulesOf(compiler: Compiler): Modules {
  const programs = new WeakMap<object, Program>();

  function programOf(module: unknown): Program {
    const program = programs.get(module as object);
    if (program) return program;
    throw new TypeError(`expected a Module of this namespace; ${FOREIGN}`);
  }

  class Module {
    constructor(bytes: unknown) {
      programs.set(this, compiler.compileSync(bytesOf(bytes)));
    }

    get [Symbol.toStringTag](): string {
      return 'WebAssembly.Module';
    }

    static imports(source: unknown): object[] {
      return programOf(source).image.imports.map(({ module, name, kind }) => ({ module, name, kind }));
    }

    static exports(source: unknown): object[] {
      return programOf(source).image.exports.map(({ name, kind }) => ({ name, kind }));
    }

    static customSections(source: unknown, name: string): ArrayBuffer[] {
      return compiler.namespace.Module.customSections(programOf(source).module, name);
    }
  }

  async function compileStreaming(source: unknown): Promise<object> {
    const program = await compiler.compile(source);
    const module: object = Object.create(Module.prototype);
    programs.set(module, program);
    return module;
  }

  return {
    Module,
    programOf,
    compileStreaming,
    validate: (bytes) => compiler.validate(bytesOf(bytes)),
    // Glue may use its buffer again as soon as this returns.
    compile: async (bytes) => compileStreaming(bytesOf(bytes).slice()),
  };
}
