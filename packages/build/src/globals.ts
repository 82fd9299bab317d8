import type { ImageData } from './image.ts';
import type { ResolvedOptions } from './options.ts';

/** JavaScript cannot hold these, so such a global stays an object. */
const OPAQUE = /v128|exn/;

/** The exported globals whose named exports are plain values, by the `globals` option. */
export function valueGlobals({ contents, exports }: ImageData, { globals }: ResolvedOptions): string[] {
  if (globals !== 'values' || contents.kind !== 'module') return [];
  const isShown = (name: string): boolean => exports.some((each) => each.name === name && each.kind === 'global');
  return contents.module.info.exports
    .filter((entry) => entry.kind === 'global' && !OPAQUE.test(JSON.stringify(entry.type)) && isShown(entry.name))
    .map(({ name }) => name);
}
