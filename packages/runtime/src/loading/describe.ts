/** A decoded module's imports and exports, as the plain data that images and `module.imports` hold. */
import { type ExternKind, funcTypeOf, type Limits, tagTypeOf, type WasmModule } from '@wasmport/binary/module';
import { I64, type Signature, typeName } from '@wasmport/binary/types';
import type { ModuleInfo } from '../image.ts';
import type { ExternType, FunctionType, MemoryType } from '../api/types.ts';

const signature = ({ params, results }: Signature): FunctionType => ({
  params: params.map(typeName),
  results: results.map(typeName),
});

const sizes = ({ minimum, maximum, addressType }: Limits): MemoryType => ({
  minimum,
  ...(maximum !== undefined && { maximum }),
  ...(addressType === I64 && { address: 'i64' }),
});

/** The type of an item, by its index among those of its kind. */
export function externType(module: WasmModule, kind: ExternKind, index: number): ExternType {
  switch (kind) {
    case 'function':
      return { kind, type: signature(funcTypeOf(module, index)) };
    case 'tag':
      return { kind, type: signature(tagTypeOf(module, index)) };
    case 'table':
      return { kind, type: { ...sizes(module.tables[index]), element: typeName(module.tables[index].element) } };
    case 'global':
      return { kind, type: { value: typeName(module.globals[index].type), mutable: module.globals[index].mutable } };
    case 'memory': {
      const memory = module.memories[index];
      const pageSize = 2 ** memory.pageSizeLog2;
      return {
        kind,
        type: { ...sizes(memory), ...(memory.shared && { shared: true }), ...(pageSize !== 65536 && { pageSize }) },
      };
    }
  }
}

/** The engine itself supplies these. */
export const isBuiltin = (namespace: string): boolean =>
  namespace === 'wasm:js-string' || namespace === 'wasm:js/string-constants';

/** `features` are the proposals that validation found. */
export function describeModule(module: WasmModule, features: Iterable<string> = []): ModuleInfo {
  const imports = module.imports.filter((entry) => !isBuiltin(entry.module));
  const used = [...features, ...(imports.length < module.imports.length ? ['js-string'] : [])];
  return {
    imports: imports.map((entry) => ({
      module: entry.module,
      name: entry.name,
      ...externType(module, entry.kind, entry.index),
    })),
    exports: module.exports.map(({ name, kind, index }) => ({ name, ...externType(module, kind, index) })),
    ...(used.length > 0 && { features: used }),
  };
}
