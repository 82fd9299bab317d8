// Counts how often the value of each assignment is read, and drops those that never are. Toolchains reuse a local for
// many values, so a count for the whole variable would say little.
import { ANYTHING, type Expr, isDroppable } from './expression.ts';
import { Step } from './steps.ts';

/** The count of a value that may be read beyond a label. */
export const UNCOUNTED = 1 << 29;

/** Whether control may arrive after this step from elsewhere. */
const isJoin = ({ kind }: Step): boolean => kind === 'end' || kind === 'else' || kind === 'loop';

export class DeadStores {
  private readonly reads: Int32Array;
  /** Whether some read of the variable is parted from its assignment by a label. */
  private readonly crosses: Int32Array;
  /** The last stretch of steps in which the variable was assigned. */
  private readonly assignedIn: Int32Array;
  /** Walking backwards: the reads since the last assignment that was passed. */
  private readonly later: Int32Array;
  private stretch = 1;
  private hasTry = false;

  constructor(variableCount: number) {
    // One allocation: a typed array of over 64 bytes is slow to make.
    this.reads = new Int32Array(4 * variableCount);
    this.crosses = this.reads.subarray(variableCount);
    this.assignedIn = this.reads.subarray(2 * variableCount);
    this.later = this.reads.subarray(3 * variableCount);
  }

  /** Leaves holes where steps go, and each assignment's count in its `uses`. */
  drop(steps: (Step | undefined)[]): void {
    for (let i = 0; i < steps.length; i++) this.survey(steps[i]!);
    this.stretch++;
    for (let i = steps.length - 1; i >= 0; i--) steps[i] = this.keep(steps[i]!);
  }

  private survey(step: Step): void {
    const { reads, variable } = step;
    for (let i = 0; i < reads.length; i++) {
      const id = reads[i].value;
      this.reads[id]++;
      if (this.assignedIn[id] !== this.stretch) this.crosses[id] = 1;
    }
    if (step.kind === 'assign') this.assignedIn[variable!.value] = this.stretch;
    else if (step.kind === 'try') this.hasTry = true;
    else if (isJoin(step)) this.stretch++;
  }

  private countOf({ value: id }: Expr): number {
    const isExact = this.crosses[id] === 0 || this.assignedIn[id] === this.stretch || this.reads[id] === 0;
    const count = isExact ? this.later[id] : UNCOUNTED;
    this.assignedIn[id] = this.stretch;
    this.later[id] = 0;
    return count;
  }

  private keep(step: Step): Step | undefined {
    const { kind, expr, reads } = step;
    if (kind === 'assign' && (step.uses = this.countOf(step.variable!)) === 0) {
      if (isDroppable(expr!)) {
        for (let i = 0; i < reads.length; i++) this.reads[reads[i].value]--;
        return undefined;
      }
      step = new Step('run', expr);
    }
    for (let i = 0; i < reads.length; i++) this.later[reads[i].value]++;
    // Control may leave here, before the next assignment: by a branch, or to a handler.
    if ((kind !== 'assign' && kind !== 'run') || (this.hasTry && expr!.effects === ANYTHING)) this.stretch++;
    return step;
  }
}
