// The Module interface, less the validator, which `namespace.ts` supplies.
import { canonicalTypes, type TypeScope } from '@wasmport/binary/canonical';
import type { Import, WasmModule } from '@wasmport/binary/module';
import { Heap, heapOf, isRef } from '@wasmport/binary/types';
import type { Binder, Strategy } from '../backend.ts';
import { CompileError } from './errors.ts';
import { newGlobal, type FuncInstance, type GlobalInstance } from './items.ts';
import { stringBuiltin } from './string-builtins.ts';
import { Slot, defineInterface, toDictionary, toDomString, toSequence, typeError } from './webidl.ts';

export interface CompiledModule {
  module: WasmModule;
  types: TypeScope;
  /** The imports that compile options supply: builtins and string constants. */
  supplied: Map<Import, FuncInstance | GlobalInstance>;
  /** Code made at build time, which every namespace then uses. */
  precompiled: Binder | undefined;
  prepared: Map<Strategy, Binder>;
}

export interface ReadOptions {
  builtins: string[];
  stringModule: string | undefined;
}

/** Gives the module in `source`, or throws CompileError. */
export type Compile = (source: unknown, options: unknown) => CompiledModule;

export const moduleSlot: Slot<CompiledModule> = /* @__PURE__ */ new Slot('Module');

export function readOptions(options: unknown): ReadOptions {
  const { builtins = [], importedStringConstants: name } = toDictionary(options, 'the compile options');
  return {
    builtins: toSequence(builtins, '`builtins`').map(toDomString),
    stringModule: name == null ? undefined : toDomString(name),
  };
}

export const importName = ({ module, name }: Import): string => `${JSON.stringify(module)}.${JSON.stringify(name)}`;

/** Applies the compile options to a valid module. */
export function compiledModule(module: WasmModule, options: ReadOptions, precompiled?: Binder): CompiledModule {
  const { builtins, stringModule } = options;
  if (new Set(builtins).size < builtins.length) throw new CompileError('`builtins` names a set twice');
  const types = canonicalTypes(module);
  const supplied: CompiledModule['supplied'] = new Map();
  for (const entry of module.imports) {
    if (entry.module === stringModule) {
      const { type, mutable } = entry.kind === 'global' ? module.globals[entry.index] : { type: 0, mutable: true };
      if (mutable || !isRef(type) || heapOf(type) !== Heap.extern) {
        throw new CompileError(`the string constant ${importName(entry)} must be an immutable externref global`);
      }
      supplied.set(entry, newGlobal(type, types, false, [entry.name]));
    } else if (entry.module === 'wasm:js-string' && builtins.includes('js-string')) {
      const builtin = stringBuiltin(entry.name, entry.index);
      if (!builtin) continue;
      if (entry.kind !== 'function' || types[module.funcs[entry.index].typeIndex] !== builtin.type) {
        throw new CompileError(`the builtin ${importName(entry)} is imported with the wrong type`);
      }
      supplied.set(entry, builtin);
    }
  }
  return { module, types, supplied, precompiled, prepared: new Map() };
}

export function moduleInterface(compile: Compile): typeof WebAssembly.Module {
  return defineInterface(
    // oxlint-disable-next-line typescript/no-extraneous-class -- the interface has only static members
    class {
      constructor(bytes: unknown, ...[options]: unknown[]) {
        moduleSlot.set(this, compile(bytes, options));
      }

      static exports(object: unknown): WebAssembly.ModuleExportDescriptor[] {
        return moduleSlot.of(object).module.exports.map(({ name, kind }) => ({ name, kind }));
      }

      static imports(object: unknown): WebAssembly.ModuleImportDescriptor[] {
        const compiled = moduleSlot.of(object);
        const open = compiled.module.imports.filter((entry) => !compiled.supplied.has(entry));
        return open.map(({ module, name, kind }) => ({ module, name, kind }));
      }

      static customSections(object: unknown, sectionName: unknown): ArrayBuffer[] {
        const { customSections } = moduleSlot.of(object).module;
        if (arguments.length < 2) typeError('customSections needs a section name');
        const wanted = toDomString(sectionName);
        return customSections.filter(({ name }) => name === wanted).map(({ bytes }) => new Uint8Array(bytes).buffer);
      }
    },
    'Module',
  );
}
