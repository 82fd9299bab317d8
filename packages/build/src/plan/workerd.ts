/** workerd compiles the .wasm files that a script imports, and no bytes. */
import { createHash } from 'node:crypto';
import { TRAP_WASM } from '@wasmport/backend/choice/trap';
import { type OutputFile, plainName, type Target } from './target.ts';

/** An imported file that needs one of these would keep the whole script from starting. */
const LACKING = new Set(['js-string', 'wideArithmetic', 'customPageSizes']);

export function importsCompiled({ workerd }: Target, features: readonly string[] = []): boolean {
  return workerd !== undefined && !features.some((feature) => LACKING.has(feature));
}

/** `origin` is what the bytes were made from. */
export function compiledFile(origin: string, bytes: Uint8Array, owner?: string): OutputFile {
  return { name: plainName(origin).replace(/(\.[^.]*)?$/, '.wasm'), bytes, origin, owner };
}

export const TRAP_FILE: OutputFile = { name: 'wasmport-trap.wasm', bytes: Buffer.from(TRAP_WASM, 'base64') };

/** How a target differs on workerd, which has no URLs for files, and never settles some awaits while a script starts. */
export function onWorkerd(importCompiled: NonNullable<Target['workerd']>['importCompiled']): Partial<Target> {
  return {
    workerd: { importCompiled },
    sync: true,
    server: true,
    anyHost: false,
    worker: false,
    loadsLater: false,
    copyUrls: true,
    emit: undefined,
    hot: undefined,
  };
}

/**
 * What glue is given to fetch in place of its file, so that the wasm is not shipped twice: a module that is empty but
 * for a custom section with a digest of the file.
 */
export function standInFor(bytes: Uint8Array): Buffer<ArrayBuffer> {
  const name = Buffer.from(`wasmport:${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}`);
  return Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 0, name.length + 1, name.length, ...name]);
}
