/** The calls that a compiler inlined, from `.debug_info`. */
import type { WasmModule } from '@wasmport/binary';
import { At, type Entry, readDwarf, Tag, type Unit } from '@wasmport/bindings/dwarf';
import { unlessDamaged } from './dwarf.ts';
import type { InlinedCalls } from './locator.ts';
import { encodeRecords, lastAtMost, Paths } from './rows.ts';

/** Reads what it can of each unit: a trap must be reported whatever they hold. */
function forEachUnit(module: WasmModule, read: (unit: Unit) => void): void {
  const dwarf = unlessDamaged(() => readDwarf(module.customSections));
  for (const unit of dwarf?.units ?? []) unlessDamaged(() => read(unit));
}

/** The folders in which the module's parts were compiled, which relative paths start from. */
export function compileFolders(module: WasmModule): string[] {
  const folders = new Set<string>();
  forEachUnit(module, ({ root }) => folders.add(root.string(At.compDir) ?? ''));
  return [...folders].filter(Boolean);
}

/** The path as the line table spells it, which before DWARF 5 lacks the folder of the compilation. */
function callFile(call: Entry): string {
  const path = call.file(At.callFile) ?? '';
  const folder = call.unit.version < 5 && `${call.unit.root.string(At.compDir)}/`;
  return (folder && path.startsWith(folder) ? path.slice(folder.length) : path).replace(/(?<=^|\/)\.\//g, '');
}

/** The files of the calls are added to `files`. */
export function readInlinedCalls(
  module: WasmModule,
  files: string[],
  demangle: (symbol: string) => string,
): InlinedCalls | undefined {
  const code = module.sections.find(({ name }) => name === 'code');
  const size = module.customSections.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const starts = module.funcs.map(({ offset }) => offset);
  const [names, paths] = [new Paths(size), new Paths(size, files)];
  const records = new Map<number, number[][]>();
  // Many entries can share one long list of ranges.
  let room = size;

  const readable = new Map<string, string>();
  function nameOf(call: Entry): string {
    const symbol = call.string(At.linkageName) ?? '';
    if (!readable.has(symbol)) readable.set(symbol, demangle(symbol));
    return readable.get(symbol) === symbol ? (call.string(At.name) ?? symbol) : readable.get(symbol)!;
  }

  forEachUnit(module, (unit) => {
    for (const call of unit.find(Tag.inlinedSubroutine)) {
      const ranges = code && room > 0 ? call.ranges() : [];
      room -= ranges.length;
      // A linker leaves the ranges of a function that it dropped at address 0 or -1.
      const kept = ranges.filter(([start, end]) => start > 0 && start < end && end <= code!.size);
      if (kept.length === 0) continue;
      const [name, file] = [names.add(() => nameOf(call)), paths.add(() => callFile(call))];
      if (name < 0 || file < 0) return;
      const site = [file, call.number(At.callLine)! >>> 0, call.number(At.callColumn)! >>> 0];
      for (const [start, end] of kept) {
        const funcIndex = lastAtMost(starts, code!.offset + start);
        if (!records.has(funcIndex)) records.set(funcIndex, []);
        records.get(funcIndex)!.push([code!.offset + start, code!.offset + end, name, ...site]);
      }
    }
  });
  if (records.size === 0) return undefined;
  for (const path of paths.files.slice(files.length)) files.push(path);
  const funcs = Array.from(records, ([funcIndex, calls]) => [funcIndex, encodeRecords(calls)]);
  return { names: names.files, funcs: Object.fromEntries(funcs) };
}
