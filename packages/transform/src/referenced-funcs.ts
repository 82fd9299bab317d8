import { InstructionReader, type WasmModule } from '@wasmport/binary';

/** The functions that are exported, or that a table or a reference can hold. `ref.func` in a body needs one of those. */
export function referencedFuncs({ exports, elementSegments, globals, tables }: WasmModule): Set<number> {
  const found = new Set(exports.flatMap(({ kind, index }) => (kind === 'function' ? index : [])));
  const items = [
    ...elementSegments.flatMap((segment) => segment.items),
    ...[...globals, ...tables].flatMap(({ init }) => (init ? [init] : [])),
  ];
  for (const item of items) {
    if (typeof item === 'number') found.add(item);
    else {
      for (const reader = new InstructionReader(item); !reader.atEnd;)
        if (reader.read().name === 'ref.func') found.add(reader.index);
    }
  }
  return found;
}
