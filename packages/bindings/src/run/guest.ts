/**
 * One instance as its wrappers see it: its memory, its allocator, and what the calls under way have borrowed. An app
 * with one string function carries this file, so all that is not always needed lives in others.
 */

// oxlint-disable-next-line typescript/no-explicit-any -- wrappers take any JavaScript value, and check it
export type Value = any;

export type Func = (this: Value, ...args: Value[]) => Value;

/** The exports that are the memory, the allocator's two functions, the stack's function and its pointer. */
export type Names = readonly (string | null)[];

export interface Guest {
  readonly names: Names;
  /** The raw exports. Absent while the module starts. */
  exports: Record<string, Value>;
  memory: { readonly buffer: ArrayBufferLike };
  alloc(size: number, align: number): number;
  free(pointer: number, size: number, align: number): void;
  /** Sets the stack pointer to `from`, unless that is 0, less `size`. Gives its new value. */
  stack?(from: number, size: number): number;
  /** Views of the memory, which `memory` keeps current. */
  bytes: Uint8Array;
  view: DataView;
  /** The buffer of those views, and more views of it by their kind. */
  buffer: ArrayBufferLike;
  typed: Value[];
  /** For each call under way: the stack pointer to go back to, then a pointer and a size for each thing to release. */
  readonly held: number[];
  top: number;
  /** The free part of the innermost call's frame. */
  next: number;
  end: number;
  /** The length in bytes of the last string that was lowered or lifted. */
  length: number;
  /** The callbacks, by their index in the function table. */
  slots: (Func | undefined)[];
  /** Present where the guest may be unable to run: `defer` takes over from a `leave` that failed, and `enter` settles. */
  defer?(stackPointer: number, mark: number): void;
  settle?(): void;
  /** Connects it, where an import may be called before that is done. */
  connect?(): void;
  /** Present where writes are tracked. It has been told already of what `alloc` and `stack` gave. */
  wrote?(start: number, end: number): void;
  /** Runs the end of a host function after its promise. Present where calls can pause. */
  resume?(caller: Value, finish: () => Value): Value;
}

/** The alignment that is asked for a borrowed block. */
export const ALIGN = 8;

/** Elsewhere, a software backend's growing memory leaves its old buffer attached, and stale. */
const DETACHES = /* @__PURE__ */ (() => 'transfer' in ArrayBuffer.prototype || 'structuredClone' in globalThis)();

export function guest(names: Names): Guest {
  return { names, bytes: new Uint8Array(), held: [], top: 0, next: 0, end: 0, length: 0, slots: [] } as never;
}

export function connect(g: Guest, exports: Record<string, Value>): Guest {
  [g.memory, g.alloc, g.free, g.stack] = g.names.map((name) => name && exports[name]);
  g.exports = exports;
  return g;
}

function refresh(g: Guest, end: number): Uint8Array {
  const bytes = new Uint8Array((g.buffer = g.memory.buffer));
  if (!(end <= bytes.length)) throw new RangeError(`address ${end} is out of the module's memory`);
  g.view = new DataView(g.buffer);
  g.typed = [];
  if (DETACHES) g.bytes = bytes;
  return bytes;
}

/** The memory's bytes, which reach to `end` at least. They hold until the guest runs again. */
export const memory = (g: Guest, end: number): Uint8Array => (end < g.bytes.length ? g.bytes : refresh(g, end));

export const dataView = (g: Guest, end: number): DataView => (memory(g, end), g.view);

/** Before a write to a place that the guest or the user chose. */
export const willWrite = (g: Guest, at: number, size: number): void => g.wrote?.(at, at + size);

/** Notes a block for `leave` to free. A size of 0 stands for the slot of a callback. */
export function hold(g: Guest, pointer: number, size: number): number {
  g.held[g.top++] = pointer;
  g.held[g.top++] = size;
  return pointer;
}

export function release(g: Guest, pointer: number, size: number): void {
  if (size) g.free?.(pointer, size, ALIGN);
  else g.slots[pointer] = undefined;
}

/** Memory that lasts until `leave`. With `keep`, which is then its alignment, it is the guest's to free. */
export function reserve(g: Guest, size: number, keep?: number): number {
  const { next } = g;
  if (!keep && size < g.end - next) {
    g.next += (size + 15) & -16;
    return next;
  }
  const pointer = size < 2 ** 32 && g.alloc(size || 1, keep || ALIGN) >>> 0;
  if (!pointer) throw new RangeError(`the module is out of memory for ${size} bytes`);
  return keep ? pointer : hold(g, pointer, size || 1);
}

/**
 * Begins a call, with room on the stack for `size` bytes, and gives what `leave` takes. The outermost call takes
 * `scratch` more, which spares short strings and arrays the allocator. Both are multiples of 16.
 */
export function enter(g: Guest, size: number, scratch = 0): number {
  g.settle?.();
  g.next = g.stack ? g.stack(0, (size += (g.top ? 0 : scratch) + 16)) >>> 0 : (size = 0);
  g.held[g.top] = g.end = g.next + size;
  return g.top++;
}

/** Ends a call, however it went: puts the stack pointer back, which a trap does not, and frees what was borrowed. */
export function leave(g: Guest, mark: number): void {
  const { held } = g;
  try {
    g.stack?.(held[mark], 0);
    for (; g.top > mark + 1; g.top -= 2) release(g, held[g.top - 2], held[g.top - 1]);
  } catch {
    g.defer?.(held[mark], mark + 1);
  }
  g.top = mark;
  g.end = 0;
}
