import type { WasmModule } from '@wasmport/binary';
import { TransformError } from '../error.ts';

/** The steps that planning a module's pauses may take: so many, and so many more for each byte of its code. */
export const EFFORT = { base: 4_000_000, perByte: 100 } as const;

/** What each thing counts, which is about the bytes of memory that it takes. */
export const Steps = { word: 1, storedWord: 4, local: 8, operand: 32 } as const;

/**
 * Keeps planning linear. The work grows with a function's pause points times the values that are alive at them, so a
 * small file could otherwise take gigabytes.
 */
export class Effort {
  /** The function that is being planned. */
  funcIndex = 0;
  private readonly limit: number;
  private spent = 0;

  constructor({ funcs }: WasmModule) {
    this.limit = funcs.reduce((sum: number, { body }) => sum + EFFORT.perByte * (body?.length ?? 0), EFFORT.base);
  }

  /** Call it before the work. */
  spend(steps: number): void {
    if ((this.spent += steps) <= this.limit) return;
    throw new TransformError(
      `function ${this.funcIndex} keeps too many values alive across its calls and loops to be made pausable within ` +
        `${this.limit} steps; optimise the module, or split the function`,
    );
  }
}
