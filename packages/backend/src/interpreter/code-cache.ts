// Keeps translated functions in the machine's one code array.
import { Walker, type WasmModule } from '@wasmport/binary';
import { trap } from '../js-api/errors.ts';
import type { FuncInstance } from '../js-api/items.ts';
import type { ControlEmitter } from './control.ts';
import { OPERATION_BITS } from './format.ts';
import { fuse } from './fusion.ts';
import { STACK_WORDS, type Machine } from './machine.ts';
import type { Step } from './steps.ts';
import { Translator } from './translate.ts';

/** A function's translation, shared by all instances of its module. */
export class FuncCode {
  epoch = 0;
  /** Positions in the machine's code. */
  start = 0;
  end = 0;
  entry = 0;
  frameSize = 0;
  steps: Step[] = [];
  regions: ControlEmitter['regions'] = [];
  loops: ControlEmitter['loops'] | undefined = undefined;
  /**
   * Where there is a compiler, it takes such a function at once. Tail calls that crossed tiers would grow the stack,
   * and a download that has the compiler need not carry the operations on vectors.
   */
  prefersCompiler = false;
  /** New calls go to the function's `run`, which another tier has set. */
  retired = false;
  /** Made on the first stack trace. */
  places: Pick<Translator, 'starts' | 'offsets'> | undefined = undefined;
}

/** The `code` of a function that was never called. */
export const UNTRANSLATED: FuncCode = /* @__PURE__ */ new FuncCode();

/** Ends the interpreting of new calls to one instance's function, and says whether that is news. Running calls go on. */
export function retire(func: FuncInstance): boolean {
  const code = func.code as FuncCode;
  if (!code.retired) func.code = Object.assign(new FuncCode(), code, { epoch: 0, retired: true });
  return !code.retired;
}

const translations = /* @__PURE__ */ new WeakMap<WasmModule, Map<number, FuncCode>>();

const translate = (module: WasmModule, index: number): Translator =>
  new Translator(new Walker(module)).translate(index);

/** How many of `count` ascending values are at most `limit`. */
export function countUpTo(count: number, valueAt: (index: number) => number, limit: number): number {
  let low = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else count = middle;
  }
  return low;
}

/** The offset in the binary of the instruction that covers a position, counted from the function's start. */
export function offsetAt(func: FuncInstance, position: number): number {
  const code = func.code as FuncCode;
  if (!code.places) {
    const { starts, offsets } = translate(func.instance!.module, func.index);
    code.places = { starts, offsets };
  }
  const { starts, offsets } = code.places;
  return offsets[countUpTo(starts.length, (i) => starts[i], position) - 1] - 1;
}

/** When the array is full, all functions but the running ones are dropped, to be translated again if they are called. */
export class CodeCache {
  readonly #machine: Machine;
  readonly #capacity: number;
  #next = STACK_WORDS;
  /** Functions that were running at the last flush and lie beyond `#next`, the nearest last. */
  #kept: { start: number; end: number }[] = [];

  constructor(machine: Machine, capacity: number = machine.ints.length) {
    this.#machine = machine;
    this.#capacity = capacity;
  }

  /** Makes sure that a defined function is in the cache. */
  load(func: FuncInstance): FuncCode {
    const machine = this.#machine;
    if ((func.code as FuncCode).epoch === machine.epoch) return func.code as FuncCode;
    const { module } = func.instance!;
    if (!translations.has(module)) translations.set(module, new Map());
    const known = translations.get(module)!;
    const code = known.get(func.index) ?? new FuncCode();
    known.set(func.index, (func.code = code));
    if (code.epoch === machine.epoch) return code;

    const translated = translate(module, func.index);
    const { words, starts, tokens, entry, frameSize, steps, regions, loops } = translated;
    if (frameSize >= 2 ** (31 - OPERATION_BITS)) trap('StackOverflow');
    code.start = this.#allocate(words.length);
    code.end = this.#next;
    code.entry = code.start + entry;
    code.frameSize = frameSize;
    code.steps = steps;
    code.regions = regions;
    code.loops = loops.size ? loops : undefined;
    code.prefersCompiler = translated.makesTailCalls || translated.usesVectors;
    machine.ints.set(words, code.start);
    fuse(machine.ints, code.start, starts, tokens);
    code.epoch = machine.epoch;
    return code;
  }

  #allocate(length: number): number {
    // Code starts on an even word, which aligns its f64 constants.
    const size = length + (length & 1);
    for (let flushed = false; this.#next + size > (this.#kept.at(-1)?.start ?? this.#capacity);) {
      if (this.#kept.length) this.#next = this.#kept.pop()!.end;
      else if (flushed) throw new RangeError('the running wasm functions are too large for the interpreter');
      else flushed = this.#flush();
    }
    return (this.#next += size) - size;
  }

  #flush(): true {
    const machine = this.#machine;
    machine.epoch++;
    const running = new Set<FuncCode>();
    for (let depth = 1; depth <= machine.depth; depth++) {
      if (machine.saved[2 * depth]) running.add(machine.active[depth].code as FuncCode);
    }
    for (const code of running) if (!code.retired) code.epoch = machine.epoch;
    this.#kept = Array.from(running, ({ start, end }) => ({ start, end })).sort((a, b) => b.start - a.start);
    this.#next = STACK_WORDS;
    return true;
  }
}
