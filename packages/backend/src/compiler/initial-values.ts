// Finds the locals that may be read before they are set. The others need no initial value, which would cost every call.
import { jumpsOf, leaves, opens, type Step } from './steps.ts';

/** The work for each branch grows with the number of locals followed, so any beyond these count as read too early. */
const MAX_WORDS = 8;

/** Walks forwards, with the set of locals that every way to this point has set. */
export class SetLocals {
  private readonly words: number;
  /**
   * The present set, and then two for each open construct: what its label is reached with, and what it was entered
   * with. A construct's `position` is the place of the first.
   */
  private readonly sets: Int32Array;
  private top: number;

  constructor(variableCount: number, stepCount: number) {
    this.top = this.words = Math.min((variableCount + 31) >> 5, MAX_WORDS);
    this.sets = new Int32Array(this.words * (stepCount + 1));
  }

  has(local: number): boolean {
    return local >> 5 < this.words && (this.sets[local >> 5] & (1 << local)) !== 0;
  }

  add(local: number): void {
    if (local >> 5 < this.words) this.sets[local >> 5] |= 1 << local;
  }

  /** Passes a step that directs control. */
  follow(step: Step): void {
    const { words, sets } = this;
    const { kind, target } = step;
    if (opens(step)) {
      step.position = this.top;
      this.top += 2 * words;
      for (let i = 0; i < words; i++) {
        sets[step.position + i] = -1;
        sets[step.position + words + i] = kind === 'if' ? sets[i] : -1;
      }
    } else if (kind === 'else') {
      this.reach(target!);
      for (let i = 0; i < words; i++) {
        sets[i] = sets[target!.position + words + i];
        sets[target!.position + words + i] = -1;
      }
    } else if (kind === 'end') {
      this.top = target!.position;
      for (let i = 0; i < words; i++) sets[i] &= sets[this.top + i] & sets[this.top + words + i];
    }
    const labels = jumpsOf(step);
    for (let i = 0; i < labels.length; i++) if (labels[i].kind !== 'loop') this.reach(labels[i]);
    if (leaves(step)) for (let i = 0; i < words; i++) sets[i] = -1;
  }

  private reach({ position }: Step): void {
    for (let i = 0; i < this.words; i++) this.sets[position + i] &= this.sets[i];
  }
}
