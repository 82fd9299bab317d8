/**
 * A serialised module. After the header come the original wasm and, if it was rewritten, the result. That is used
 * again only by the release and the options that made it; otherwise it is made afresh from the original.
 */
import { type Format, pack } from './container.ts';
import { CompileError } from '../errors.ts';
import type { ModuleImage, Rewrite } from '../image.ts';

export const MODULE_FORMAT: Format = { magic: '\0wpm', version: 1, title: 'serialised module', Error: CompileError };

/** The package build puts a digest of all the code here, so that any change to it makes rewritten parts stale. */
export const RELEASE: string = 'unbuilt';

export interface ModuleHeader {
  release?: string;
  hash?: string;
  rewrite?: Rewrite;
}

/** `blobs` are the original bytes, then any rewritten ones. */
export const serialize = ({ hash, rewrite }: ModuleImage, blobs: readonly Uint8Array[]): Uint8Array<ArrayBuffer> =>
  pack(MODULE_FORMAT, { release: RELEASE, hash, rewrite } satisfies ModuleHeader, blobs);
