import type { ExportType, ImportType, MemoryType } from '@wasmport/runtime';
import { typeText } from '@wasmport/runtime/embedding';
import { imageOf } from '@wasmport/runtime/image';
import type { ModuleType } from '../types.ts';

function fits(actual: ExportType | undefined, expected: ExportType): boolean {
  if (!actual) return false;
  const [a, b] = [actual.type, expected.type] as Partial<MemoryType>[];
  // The index in a reference type means nothing outside its module, so the backend has the last word on those.
  const text = (entry: ExportType): string =>
    typeText({ ...entry, type: { ...entry.type, minimum: undefined, maximum: undefined } }).replace(
      /(\(ref (null )?)\d+/g,
      '$1',
    );
  return (
    text(actual) === text(expected) &&
    (a.minimum ?? 0) >= (b.minimum ?? 0) &&
    (a.maximum ?? Infinity) <= (b.maximum ?? Infinity)
  );
}

/** Checks a core module that the host supplies: it may import less than its type, and export more. */
export function checkModule(value: unknown, type: ModuleType): unknown {
  const image = imageOf(value);
  if (!image || image.kind) throw new Error('is not a core module: pass a Module, or an imported .wasm file');
  const label = (entry: ExportType | ImportType): string =>
    ['module' in entry ? entry.module : [], entry.name]
      .flat()
      .map((name) => JSON.stringify(name))
      .join('.');
  const compare = (what: string, given: readonly ExportType[], needed: readonly ExportType[]): void => {
    const byLabel = new Map(given.map((entry) => [label(entry), entry]));
    for (const entry of needed) {
      const found = byLabel.get(label(entry));
      if (fits(found, entry)) continue;
      throw new Error(
        `does not fit its type: the ${what} ${label(entry)} must be ${typeText(entry)}, not ${found ? typeText(found) : 'absent'}`,
      );
    }
  };
  compare('import', type.imports, image.imports);
  compare('export', image.exports, type.exports);
  return value;
}
