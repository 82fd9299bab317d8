/**
 * A serialised module. After the header come the original wasm and, if it was rewritten, the result. That is used
 * again only by the release and the options that made it; otherwise it is made afresh from the original.
 */
import { type Format, pack } from './container.ts';
import { CompileError } from '../errors.ts';
import { textOf } from '../extensions/offsets.ts';
import type { ModuleImage, Rewrite } from '../image.ts';

export const MODULE_FORMAT: Format = { magic: '\0wpm', version: 2, title: 'serialised module', Error: CompileError };

/** The package build puts a digest of all the code here, so that any change to it makes rewritten parts stale. */
export const RELEASE: string = 'unbuilt';

export interface ModuleHeader {
  release?: string;
  hash?: string;
  rewrite?: Rewrite;
  /** Since version 2: the text of the image's `offsets`. */
  offsets?: string;
  /** Since version 2: the plan of its bindings. */
  plan?: string;
}

/** `blobs` are the original bytes, then any rewritten ones. */
export function serialize(image: ModuleImage, blobs: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const { hash, rewrite, offsets, bindings } = image;
  const header: ModuleHeader = {
    release: RELEASE,
    hash,
    rewrite,
    offsets: offsets && textOf(offsets),
    plan: bindings?.plan,
  };
  return pack(MODULE_FORMAT, header, blobs);
}
