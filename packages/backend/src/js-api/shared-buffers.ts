// What a host offers for shared memories. A policy that forbids compiling wasm still lets the host make a memory, and
// its buffer is a SharedArrayBuffer even where that global is hidden.
import type { MemoryType } from '@wasmport/binary/module';

/** Read at load, since the polyfill later puts our own class in its place. */
const HostMemory = /* @__PURE__ */ ((): typeof WebAssembly.Memory | undefined => globalThis.WebAssembly?.Memory)();
const MOST_HOST_PAGES = 2 ** 16;

export const isShared = (buffer: ArrayBufferLike): boolean => !(buffer instanceof ArrayBuffer);

/** A shared memory of the host's, whose buffers all keep showing the same bytes as it grows. */
export function hostMemory(type: Pick<MemoryType, 'minimum' | 'maximum'>): WebAssembly.Memory | undefined {
  try {
    const maximum = Math.min(type.maximum!, MOST_HOST_PAGES);
    const memory = HostMemory && new HostMemory({ initial: type.minimum, maximum, shared: true });
    return memory && isShared(memory.buffer) ? memory : undefined;
  } catch {
    return undefined;
  }
}

export function sharedBufferClass(): SharedArrayBufferConstructor | undefined {
  const hidden = (): unknown => hostMemory({ minimum: 0, maximum: 0 })?.buffer.constructor;
  return globalThis.SharedArrayBuffer ?? (hidden() as SharedArrayBufferConstructor | undefined);
}
