// Values that a printed function keeps in variables of their own, since each use then takes fewer bytecodes. A use
// that may be reached without the value computes it, as in `(v=m0.view)`, and those that follow it name the variable.
import { jumpsOf, leaves, opens, type Step } from './steps.ts';

/** A set of kept values, as bits. */
type Values = number;

export interface KeptValue {
  bit: Values;
  name: string;
}

/** The first memory's DataView. Any call may replace it. */
export const KEPT_VIEW: KeptValue = { bit: 1, name: 'v' };
/**
 * The constants that code uses most. A callee or an argument that is in a variable needs no bytecode, and where
 * instances share optimised code, V8 checks a helper only once.
 */
export const KEPT_CONSTANTS: ReadonlyMap<string, KeptValue> = /* @__PURE__ */ new Map([
  ['!0', { bit: 2, name: 'L' }],
  ['imul', { bit: 4, name: 'M' }],
  ['fround', { bit: 8, name: 'R' }],
  ['ints', { bit: 16, name: 'I' }],
  ['floats', { bit: 32, name: 'F' }],
  ['doubles', { bit: 64, name: 'D' }],
]);
const FIRST_FREE_BIT = 128;

/** What fits in a small integer. */
const ALL: Values = 2 ** 30 - 1;

interface UnsignedLocal extends KeptValue {
  /** The position of the last step that assigns the local. */
  lastAssigned: number;
}

/** Follows a piece's steps as they are printed, and knows which values are at hand. */
export class Kept {
  atHand: Values = 0;
  /** The variables of all that were ever computed. */
  readonly names: Set<string> = new Set();
  /** `local >>> 0`, by the local's number. */
  readonly unsigned: (UnsignedLocal | undefined)[];
  private readonly unsignedLocals: UnsignedLocal[] = [];
  /** Two for each open construct: what its label is reached with, and what it was entered with. */
  private readonly open: Values[] = [];

  constructor(variableCount: number) {
    this.unsigned = Array<undefined>(variableCount).fill(undefined);
  }

  private get nextBit(): Values {
    return FIRST_FREE_BIT << this.unsignedLocals.length;
  }

  get hasRoom(): boolean {
    return this.nextBit < ALL;
  }

  keepUnsigned(local: number, name: string, lastAssigned: number): void {
    this.unsignedLocals.push((this.unsigned[local] = { bit: this.nextBit, name, lastAssigned }));
  }

  /** Whether the value is at hand. If it is not, the caller must compute it here. */
  has({ bit, name }: KeptValue): boolean {
    if (this.atHand & bit) return true;
    this.atHand |= bit;
    this.names.add(name);
    return false;
  }

  lose(value: KeptValue | undefined): void {
    if (value !== undefined) this.atHand &= ~value.bit;
  }

  /** Passes a step that directs control. */
  follow(step: Step, position: number): void {
    const { open } = this;
    const { kind, target } = step;
    if (opens(step)) step.position = open.push(ALL, kind === 'if' ? this.atHand : ALL) - 2;
    if (kind === 'loop') this.enterLoop(position);
    else if (kind === 'else') {
      open[target!.position] &= this.atHand;
      this.atHand = open.pop()!;
      open.push(ALL);
    } else if (kind === 'end') this.atHand &= open.pop()! & open.pop()!;
    const labels = jumpsOf(step);
    for (let i = 0; i < labels.length; i++)
      if (labels[i].kind !== 'loop') open[labels[i].position] &= kind === 'try' ? 0 : this.atHand;
    if (leaves(step)) this.atHand = ALL;
  }

  /** V8 would lose sight of a constant that a loop carried round, so those are computed within it. */
  private enterLoop(position: number): void {
    let unchanged = 0;
    for (const { bit, lastAssigned } of this.unsignedLocals) if (lastAssigned < position) unchanged |= bit;
    this.atHand &= unchanged;
  }
}
