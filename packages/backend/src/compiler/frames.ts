// Wasm frames are read from JS stack traces, in which a compiled function's name says what it is.
import type { WasmModule } from '@wasmport/binary/module';
import { WeakValues } from '@wasmport/binary/weak-values';
import type { Frame } from '../backend.ts';

export interface Traceable {
  module: WasmModule;
  /** The offset of the instruction at a column of a function's source. */
  locate?(funcIndex: number, loop: number, column: number): number | undefined;
}

// Copies of this library in one page see each other's frames, so each numbers its modules from a place of its own.
let nextId = /* @__PURE__ */ (() => Math.floor(Math.random() * 900) * 1000)();
const traceables = /* @__PURE__ */ new WeakValues<number, Traceable>();

/** Gives the id that a module's functions carry in their names. The caller keeps `traceable` alive. */
export function register(traceable: Traceable): number {
  const id = nextId++;
  traceables.set(id, traceable);
  return id;
}

/** `loop` is the offset at which this form of the function starts, or 0. */
export function frameName(moduleId: number, funcIndex: number, isPart: boolean, loop = 0): string {
  return `wasm$${moduleId}$${funcIndex}${loop ? `$${loop}` : ''}${isPart ? '$part' : ''}`;
}

/** `others` gives the frames that a line of no compiled function stands for. */
export function readFrames(error: Error = new Error('the current stack'), others?: (line: string) => Frame[]): Frame[] {
  const frames: Frame[] = [];
  let inPart = false;
  for (const line of String(error.stack).split('\n')) {
    // Only the frame's own name counts: an eval's origin, later on the line, may name another function.
    const [, id, index, loop = 0, part] = /^[^(@]*wasm\$(\d+)\$(\d+)(?:\$(\d+))?(\$part)?/.exec(line) ?? [];
    const traceable = traceables.get(Number(id));
    if (!traceable) {
      frames.push(...(others?.(line) ?? []));
      continue;
    }
    const funcIndex = Number(index);
    // A part's callers, up to its function's main piece, are the same wasm frame.
    if (!inPart) {
      const column = /:1:(\d+)\)?$/.exec(line)?.[1];
      frames.push({
        funcIndex,
        offset: column ? traceable.locate?.(funcIndex, Number(loop), Number(column) - 1) : undefined,
        module: traceable.module,
      });
    }
    inPart = Boolean(part);
  }
  return frames;
}
