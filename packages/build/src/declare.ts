import { printDeclarations } from './declarations/print.ts';
import { valueGlobals } from './globals.ts';
import type { Links } from './links.ts';
import type { Built } from './project.ts';

/** The text of a file's sidecar declarations. */
export function declarationsOf({ data, options }: Built, { shared, links }: Links): string {
  const values = valueGlobals(data, options);
  return printDeclarations(data.types, { shared, supplied: links.map(({ name }) => name), values });
}
