import { expandNames, opcodes } from '@wasmport/binary';
import { TransformError } from '../error.ts';
import { BULK, GROW } from './kinds.ts';

/** Wasmtime's free instructions. The clauses of a legacy `try` are free as `else` and `end` are. */
const FREE = 'nop drop block loop unreachable return else end catch catch_all delegate';

/** What each thing costs. Both arrays are indexed by `Opcode.code`. */
export interface Costs {
  readonly entry: number;
  readonly flat: Uint8Array;
  /** For each byte, element or page of a bulk operation. */
  readonly perUnit: Uint8Array;
}

/**
 * The default costs, with overrides by name: an instruction's, `entry` for a function entry, and a bulk instruction's
 * with `/unit` for each of its bytes, elements or pages.
 */
export function fuelCosts(overrides: Readonly<Record<string, number>> = {}): Costs {
  const unused = new Set(Object.keys(overrides));
  const cost = (name: string, standard: number): number => {
    if (!Object.hasOwn(overrides, name)) return standard;
    unused.delete(name);
    const value = overrides[name];
    if (Number.isInteger(value) && value >= 0 && value <= 255) return value;
    throw new TransformError(`the fuel cost of ${name} is ${String(value)}; give a whole number from 0 to 255`);
  };
  const free = new Set(expandNames(FREE));
  const sized = new Set(expandNames(`${BULK} ${GROW}`));
  const size = opcodes.at(-1)!.code + 1;
  const costs = { entry: cost('entry', 1), flat: new Uint8Array(size), perUnit: new Uint8Array(size) };
  for (const { name, code } of opcodes) {
    // The text format has one name for both encodings of these.
    costs.flat[code] = cost(name.replace(/^(select|ref\.test|ref\.cast)_.*/, '$1'), free.has(name) ? 0 : 1);
    if (sized.has(name)) costs.perUnit[code] = cost(`${name}/unit`, 1);
  }
  for (const name of unused) {
    throw new TransformError(
      `fuelCosts names ${JSON.stringify(name)}, which is no instruction; ` +
        'keys look like "i32.div_s", "memory.copy/unit" and "entry"',
    );
  }
  return costs;
}
