/** The wasm that scripts load by themselves, as the build found it. It is recognised by its contents. */
import { BACKEND } from '@wasmport/backend/backend';
import { host } from '@wasmport/backend/choice/host';
import type { PrecompiledCode } from '@wasmport/backend/precompiled';
import { checksum } from '@wasmport/binary/checksum';
import { CompileError } from '@wasmport/runtime/errors';
import { shared } from '@wasmport/runtime/protocol';

export interface Known {
  readonly size: number;
  readonly checksum: number;
  /** In base64. Unlike the checksum it cannot be forged, so bytes that have it need no validation. */
  readonly sha256?: string;
  /** What the host compiled from an imported file. */
  readonly module?: WebAssembly.Module;
  /** Fetches the JavaScript that the build compiled it to. */
  readonly load?: () => Promise<{ default: PrecompiledCode }>;
  /** That JavaScript, once it is at hand. */
  code?: PrecompiledCode;
}

const all = (): Known[] => shared('known-wasm', () => []);

export function know(entry: Known): void {
  all().push(entry);
}

/** Sets an entry's `code`. */
export async function fetchCode(entry: Known | undefined): Promise<void> {
  if (!entry?.load || entry.code) return;
  try {
    entry.code = (await entry.load()).default;
  } catch (cause) {
    const message = `precompiled JavaScript could not be loaded: ${cause}. Check that all of the build was deployed.`;
    throw new CompileError('LoadFailed', message, { cause });
  }
}

/** A view of a BufferSource. Anything else is left for the namespace to refuse. */
export function viewOf(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return source instanceof ArrayBuffer ? new Uint8Array(source) : undefined;
}

/** Several scripts may have registered the same bytes, under different options. */
export function findKnown(source: unknown): Known[] {
  const bytes = viewOf(source);
  const candidates = all().filter(({ size }) => size === bytes?.length);
  if (candidates.length === 0) return [];
  const sum = checksum(bytes!);
  return candidates.filter((entry) => entry.checksum === sum);
}

/** Whether glue will get a software backend: the host compiles nothing, or the polyfill has taken its place. */
export function isBlocked(): boolean {
  try {
    return BACKEND in host();
  } catch {
    return true;
  }
}
