import { printDeclarations } from './declarations/print.ts';
import type { Links } from './links.ts';
import type { Built } from './project.ts';

/** The text of a file's sidecar declarations. */
export function declarationsOf({ data }: Built, { shared, links }: Links): string {
  return printDeclarations(data.types, { shared, supplied: links.map(({ name }) => name) });
}
