/** The passes and the extensions that a set of options asks for, by the table. */
import type { Pass } from '@wasmport/transform';
import type { ExtensionEntry, OptionRow, RewriteJob } from './row.ts';
import { combining, TABLE } from './table.ts';
import type { EngineOptions } from './types.ts';

const rowsFor = (options: EngineOptions): OptionRow[] =>
  Object.entries(TABLE).flatMap(([name, row]) => (options[name as keyof EngineOptions] ? [row] : []));

export function passesFor(job: RewriteJob): Pass[] {
  const makers = rowsFor(job.options).flatMap((row) => row.passes ?? []);
  return makers.filter((make, index) => makers.lastIndexOf(make) === index).flatMap((make) => make(job) ?? []);
}

export function extensionsFor(options: EngineOptions): ExtensionEntry[] {
  const needed = new Set(rowsFor(options).flatMap((row) => row.extensions ?? []));
  const all = new Set(Object.values(TABLE).flatMap((row) => row.extensions ?? []));
  return [combining, ...[...all].filter((entry) => needed.has(entry))];
}
