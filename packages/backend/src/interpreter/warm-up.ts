// V8 compiles a case that has never run, or a sum that has never overflowed, as a trap door: reaching it throws the
// whole optimised switch away, and building that again takes a second or more. So every case runs here, on all kinds
// of values, before V8 starts.
import { I32, FUNCREF, canonicalTypes, emptyModule, opcode, type FuncType } from '@wasmport/binary';
import { loosen } from '../compiler/warm-up.ts';
import { allocate } from '../js-api/instantiate.ts';
import { FuncInstance, newGlobal, type ModuleInstance } from '../js-api/items.ts';
import { FuncCode } from './code-cache.ts';
import { LAYOUTS, SEQUENCES } from './execute.generated.ts';
import { COLD, OPERATION_BITS } from './format.ts';
import { RESERVED_WORDS, type Machine } from './machine.ts';

/** The first trials give all operands one value, and the rest mix them. These overflow, are signed and are floats. */
const VALUES = [0x7fff_ffff, 0x6000_0000, -0x8000_0000, -2e9, 0, 0x4020_0000, 1, -1, 34];
const UNIFORM_TRIALS = 7;
const TRIALS = 18;
/** Two in three of the mixed trials take these, since a difference overflows only between opposite extremes. */
const EXTREMES = [0x7fff_ffff, 0x7fff_ffff, -0x8000_0000, -0x8000_0000, -1];
const REPEATED_CASES = 150;
/** Each is harmless as a count, a slot and an index. */
const IMMEDIATES = [0, 0, 2, 34];
/** The memory holds zeros below this address, and a value from it on. */
const VALUE_ADDRESS = 32;
/** Each entry counts towards V8's decision to optimise, which a program would otherwise have to wait for. */
const IDLE_ENTRIES = 2000;
/** The slots and frames that it needs. */
export const WARM_UP_SLOTS = 80;
export const WARM_UP_DEPTH = 4;

/** An instance with an item for each of `IMMEDIATES`, of the same shape as a real one. */
function sandbox(epoch: number): ModuleInstance {
  const many = <T>(item: T): T[] => Array.from({ length: 35 }, () => item);
  const type: FuncType = { kind: 'func', params: [], results: [], final: true, groupStart: 0, groupSize: 1 };
  const module = emptyModule();
  module.types = many(type).map((each, groupStart) => ({ ...each, groupStart }));
  module.funcs = many({ typeIndex: 0, offset: 0 });
  module.tables = many({ element: FUNCREF, minimum: 9, addressType: I32 });
  module.memories = [{ minimum: 1, addressType: I32, shared: false, pageSizeLog2: 16 }];
  const instance = allocate(module, canonicalTypes(module), []);
  const { funcs, globals, tables, types } = instance;
  for (const func of funcs) func.code = Object.assign(new FuncCode(), { epoch, frameSize: 2 });
  funcs[2] = new FuncInstance(funcs[0].type, 2);
  for (const { elements } of tables) elements.fill(funcs[0], 1);
  globals.push(...many(newGlobal(I32, types, true, [0])));
  // Until a field has changed once, V8 compiles it as a constant, and until then it takes its type for certain too.
  loosen(new FuncCode());
  loosen(new FuncInstance(funcs[0].type, 0));
  loosen(allocate(emptyModule(), [], []));
  loosen(newGlobal(I32, types, true, [0]));
  instance.memories[0].grow(0);
  return instance;
}

/** An instruction of a case: its entry in `LAYOUTS`, and whether its result goes into an address. */
interface Element {
  layout: string;
  makesAddress: boolean;
}

/** The instructions of a case, after one without words that stands for the accumulator. */
function elementsOf(operation: number): Element[] {
  const tokens = SEQUENCES[operation - LAYOUTS.length] ?? [operation << 3];
  const elements = ['', ...tokens.map((token) => LAYOUTS[token >> 3])].map((layout) => ({
    layout,
    makesAddress: false,
  }));
  for (let i = tokens.length; i > 0; i--) {
    const forwarded = (tokens[i - 1] >> 1) & 3;
    const { layout, makesAddress } = elements[i];
    elements[i - 1].makesAddress = forwarded > 0 && (makesAddress || (forwarded === 1 && layout.includes('o')));
  }
  return elements;
}

/** Writes cases' words from position 1 on, and their operands. */
class Trial {
  /** What the operands are picked from. */
  values: readonly number[] = VALUES;
  readonly #machine: Machine;
  readonly #fp: number;
  readonly #addresses: readonly number[];
  #seed = 1;

  constructor(machine: Machine, fp: number, addresses: readonly number[]) {
    this.#machine = machine;
    this.#fp = fp;
    this.#addresses = addresses;
  }

  value(isAddress: boolean): number {
    return this.#pick(isAddress ? this.#addresses : this.values);
  }

  write(operation: number, elements: readonly Element[]): void {
    const { ints } = this.#machine;
    let at = 1;
    ints.fill(0, 0, RESERVED_WORDS);
    ints[this.#fp] = this.value(elements[0].makesAddress);
    for (const { layout, makesAddress } of elements) {
      for (let i = 0; i < layout.length; i++, at++) {
        const word = this.#word(layout[i], makesAddress, 2 * at);
        ints[at] = i ? word : word << OPERATION_BITS;
      }
    }
    ints[1] |= operation;
  }

  #word(role: string, makesAddress: boolean, slot: number): number {
    if (role === '0') return 0;
    if (role === 'i') return this.#pick(IMMEDIATES);
    if (role === 'o') return makesAddress ? 0 : VALUE_ADDRESS;
    const value = this.value(makesAddress || role === 'a' || role === 'k');
    if (role === 'c' || role === 'k') return value;
    // As many words as a vector has, of which the next operand takes over two.
    const { ints } = this.#machine;
    const at = this.#fp + slot;
    ints[at] = ints[at + 3] = value;
    ints[at + 1] = ints[at + 2] = this.value(false);
    return slot;
  }

  #pick(choices: readonly number[]): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) | 0;
    return choices[(this.#seed >>> 16) % choices.length];
  }
}

/**
 * Leaves the frames up to `machine.depth` and the slots below `fp` as they were. Only with `high` do addresses pass
 * 2 GiB, since V8's first optimiser then adds them as floats.
 */
export function warmUp(machine: Machine, execute: (budget: number) => number, fp: number, high: boolean): void {
  const { active, saved, ints, refs, depth } = machine;
  const { funcs, memories } = sandbox(machine.epoch);
  const { view } = memories[0];
  const trial = new Trial(machine, fp, high ? [0, -8] : [0]);
  const run = (budget: number): void => {
    active[depth + 1] = active[depth + 2] = funcs[0];
    saved[2 * depth + 2] = 0;
    saved[2 * depth + 3] = saved[2 * depth + 5] = fp;
    saved[2 * depth + 4] = 1;
    machine.depth = depth + 2;
    try {
      execute(budget);
    } catch {
      // Traps are among the paths to warm.
    }
  };

  const exercise = (operation: number): void => {
    const elements = elementsOf(operation);
    for (let i = 0; i < TRIALS; i++) {
      trial.values = i < UNIFORM_TRIALS ? [VALUES[i]] : i % 3 ? EXTREMES : VALUES;
      trial.write(operation, elements);
      refs.fill(funcs[0], fp >> 1, (fp >> 1) + WARM_UP_SLOTS / 2);
      view.setInt32(VALUE_ADDRESS, trial.value(false), true);
      view.setInt32(VALUE_ADDRESS + 4, trial.value(false), true);
      run(i % 4);
    }
  };

  // V8 records nothing of a function's first calls, so the first cases come again. It waits with optimising while it
  // meets new code, so they do that between the last ones.
  const count = LAYOUTS.length + SEQUENCES.length;
  for (let operation = 0; operation < count; operation++) {
    if (operation >= count - REPEATED_CASES) exercise(operation - count + REPEATED_CASES);
    exercise(operation);
    // The call of a cold operation must have seen more than one target.
    if (operation >= count - 2) {
      trial.write(COLD + opcode(operation & 1 ? 'i64.popcnt' : 'i32.popcnt').code, elementsOf(0));
      run(0);
    }
  }
  ints.fill(0, 0, RESERVED_WORDS);
  for (let i = 0; i < IDLE_ENTRIES; i++) run(0);
  machine.depth = depth;
}
