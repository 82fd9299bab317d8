/** The passes and the extensions that a set of options asks for, by the table. */
import type { Pass } from '@wasmport/transform';
import type { ModuleImage } from '../image.ts';
import type { ExtensionEntry, OptionRow, RewriteJob } from './row.ts';
import { combining, TABLE } from './table.ts';
import type { EngineOptions } from './types.ts';

/** One column of the rows that are on, with each entry once, at its last place. */
function column<Entry>(options: EngineOptions, read: (row: OptionRow) => readonly Entry[] | undefined): Entry[] {
  const rows = Object.entries(TABLE).filter(([name]) => options[name as keyof EngineOptions]);
  const entries = rows.flatMap(([, row]) => read(row) ?? []);
  return entries.filter((entry, index) => entries.lastIndexOf(entry) === index);
}

export const passesFor = (job: RewriteJob): Pass[] =>
  column(job.options, (row) => row.passes).flatMap((make) => make(job) ?? []);

export const extensionsFor = (options: EngineOptions): ExtensionEntry[] => [
  combining,
  ...column(options, (row) => row.extensions),
];

type Extensions = NonNullable<ModuleImage['extensions']>;

export function loadExtensions(options: EngineOptions): Promise<Extensions> {
  const loadOne = async ({ name, load }: ExtensionEntry): Promise<Extensions[number]> =>
    ((await load()) as Record<string, Extensions[number]>)[name];
  return Promise.all(extensionsFor(options).map(loadOne));
}
