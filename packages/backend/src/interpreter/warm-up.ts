// V8 compiles a case that has never run as a trap door: reaching it throws the whole optimised switch away, and
// building that again takes a large part of a second. So every case runs here, on all kinds of values, before V8 starts.
import { I32, FUNCREF, canonicalTypes, emptyModule, opcode, type FuncType } from '@wasmport/binary';
import { allocate } from '../js-api/instantiate.ts';
import { FuncInstance, newGlobal, type ModuleInstance } from '../js-api/items.ts';
import { FuncCode } from './code-cache.ts';
import { FORMS, SEQUENCES } from './execute.generated.ts';
import { COLD } from './format.ts';
import { RESERVED_WORDS, type Machine } from './machine.ts';

const TRIALS = 20;
/** Each is harmless as a slot, an index, a branch target and an operation, and they differ as shift counts. */
const FIELDS = [0, 0, 2, 34];
const VALUES = [0, 0, 1, 2, 8, 34, -1, -2e9, 0x4020_0000];

/** The slots and frames that it needs. */
export const WARM_UP_SLOTS = 80;
export const WARM_UP_DEPTH = 4;

/** An instance with an item for each of `FIELDS`, of the same shape as a real one. */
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
  for (const func of funcs) func.code = Object.assign(new FuncCode(), { epoch });
  funcs[2] = new FuncInstance(funcs[0].type, 2);
  for (const { elements } of tables) elements.fill(funcs[0], 1);
  globals.push(...many(newGlobal(I32, types, true, [0])));
  // Until a field has changed once, V8 compiles it as a constant.
  instance.memories[0].grow(0);
  return instance;
}

/** Leaves the frames up to `machine.depth` and the slots below `fp` as they were. */
export function warmUp(machine: Machine, execute: (budget: number) => number, fp: number): void {
  const { active, saved, ints, refs, depth } = machine;
  const { funcs, memories } = sandbox(machine.epoch);
  const operations = Array.from({ length: FORMS.length + SEQUENCES.length }, (_, operation) => operation);
  operations.push(COLD + opcode('i32.popcnt').code, COLD + opcode('i32.ctz').code);
  let seed = 1;
  const pick = (choices: number[]): number =>
    choices[((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 16) % choices.length];
  for (let trial = 0; trial < TRIALS; trial++) {
    for (const operation of operations) {
      ints[1] = operation;
      for (let i = 2; i < 16; i++) ints[i] = pick(FIELDS);
      for (const field of FIELDS) {
        // The first trials keep addresses in bounds, so that all of a sequence runs.
        ints[fp + field] = pick(trial < TRIALS / 2 ? FIELDS : VALUES);
        ints[fp + field + 1] = pick(VALUES);
        refs[(fp + field) >> 1] = funcs[0];
        memories[0].view.setInt32(field, ints[fp + field], true);
      }
      active[depth + 1] = active[depth + 2] = funcs[0];
      saved.set([0, fp, 1, fp], 2 * depth + 2);
      machine.depth = depth + 2;
      try {
        execute(trial % 4);
      } catch {
        // Traps are among the paths to warm.
      }
    }
  }
  ints.fill(0, 0, RESERVED_WORDS);
  machine.depth = depth;
}
