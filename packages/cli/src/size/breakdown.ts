/** What makes a file big: its bytes by section, by function, by crate or namespace, and by source file. */
import { readNames, type WasmModule } from '@wasmport/binary';
import { decodeRecords, demangler, type LineTable, ROW_SIZE } from '@wasmport/runtime/source';

export interface Sized {
  name: string;
  /** In bytes. */
  size: number;
}

export interface SizedFunction {
  index: number;
  name?: string;
  size: number;
  /** Its Rust crate or C++ namespace. */
  crate?: string;
  /** The file in which it starts. */
  source?: string;
}

export interface Breakdown {
  sections: (Sized & { custom?: true })[];
  /** These three have the largest first. */
  functions: SizedFunction[];
  crates: Sized[];
  /** Inlined code counts for the file that it was written in. */
  sources: Sized[];
}

export const OTHER = '(other)';

export const largestFirst = <Item extends { size: number }>(items: Item[]): Item[] =>
  items.sort((a, b) => b.size - a.size);

/** The sum for each name. Empty if nothing has a name. */
export function sumByName(items: Iterable<{ name?: string; size: number }>): Sized[] {
  const sums = new Map<string, number>();
  for (const { name = OTHER, size } of items) sums.set(name, (sums.get(name) ?? 0) + size);
  const list = Array.from(sums, ([name, size]) => ({ name, size })).filter(({ size }) => size > 0);
  return list.every(({ name }) => name === OTHER) ? [] : largestFirst(list);
}

/** The first part of the first path: `core` in `<core::fmt::Error as x::Y>::f`, and in `void core::f<int>()`. */
const crateOf = (name: string): string | undefined => /^[^(]*?\b([A-Za-z_]\w*)(?:\[\w+\])?::/.exec(name)?.[1];

export function breakDown(module: WasmModule, lines: LineTable | undefined): Breakdown {
  const exported = module.exports.filter(({ kind }) => kind === 'function').reverse();
  const names = new Map([...exported.map(({ index, name }) => [index, name] as const), ...readNames(module).funcs]);
  const demangle = demangler();
  const stretches: { name?: string; size: number }[] = [];
  const functions = module.funcs.flatMap(({ body, offset }, index): SizedFunction[] => {
    if (!body) return [];
    const end = offset + body.length;
    let source: string | undefined;
    let [start, file] = [offset, source];
    for (const [at, id, line] of decodeRecords(lines?.funcs[index], ROW_SIZE)) {
      stretches.push({ name: file, size: Math.max(at, offset) - start });
      start = Math.max(at, offset);
      // Code that has no line of its own belongs to the code around it.
      if (line) file = lines!.files[id];
      source ??= file;
    }
    stretches.push({ name: file, size: end - start });
    const name = lines?.names?.[index] ?? (names.has(index) ? demangle(names.get(index)!) : undefined);
    return [{ index, name, size: body.length, crate: name && crateOf(name.slice(0, 200)), source }];
  });
  return {
    sections: module.sections.map(({ id, name, size }) => ({ name, size, ...(id === 0 && { custom: true }) })),
    functions: largestFirst(functions),
    crates: sumByName(functions.map(({ crate, size }) => ({ name: crate, size }))),
    sources: sumByName(stretches),
  };
}
