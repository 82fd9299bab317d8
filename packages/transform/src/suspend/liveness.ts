import { type Effort, Steps } from './effort.ts';

const Event = { get: 0, set: 1, branch: 2, stop: 3, label: 4, loop: 5, mark: 6 } as const;

/** The locals in each of `count` bit sets. Neighbours are often equal, and then share their list. */
function listsOf(sets: Int32Array, count: number, locals: readonly number[], effort: Effort): number[][] {
  const words = (locals.length + 31) >> 5;
  const lists: number[][] = [];
  for (let set = 0, at = 0; set < count; set++, at += words) {
    let same = set > 0;
    for (let w = 0; same && w < words; w++) same = sets[at + w] === sets[at + w - words];
    const members = same ? lists[set - 1] : [];
    for (let w = 0; !same && w < words; w++) {
      for (let bits = sets[at + w]; bits; bits &= bits - 1)
        members.push(locals[w * 32 + 31 - Math.clz32(bits & -bits)]);
    }
    effort.spend(members.length * (same ? Steps.word : Steps.local));
    lists.push(members);
  }
  return lists;
}

/** Records a function's uses of locals and its control flow, in order, and then finds the locals live at marks. */
export class Liveness {
  /** An `Event` in the low three bits, and its argument above them. */
  private readonly events: number[] = [];
  private labels = 0;
  private marks = 0;
  /** How many events concern all locals. */
  private flows = 0;
  /** Counts the stretches of code between labels and marks. */
  private stretch = 1;
  /**
   * For each local, the last stretch that set it; or -1 once a stretch has read it without that. Only those can be
   * live at a mark, which leaves out most of the thousands that unoptimised code has.
   */
  private readonly setIn: Int32Array;

  constructor(localCount: number) {
    this.setIn = new Int32Array(localCount);
  }

  newLabel(): number {
    return this.labels++;
  }

  get(local: number): void {
    if (this.setIn[local] !== this.stretch) this.setIn[local] = -1;
    this.add(Event.get, local);
  }

  set(local: number): void {
    if (this.setIn[local] >= 0) this.setIn[local] = this.stretch;
    this.add(Event.set, local);
  }

  /** Control may go to the label, or on. */
  branch(label: number): void {
    this.add(Event.branch, label);
  }

  /** Control does not go on. */
  stop(): void {
    this.add(Event.stop, 0);
  }

  /** A label may be placed more than once: a branch then goes to any of those places. */
  place(label: number, isLoop = false): void {
    this.stretch++;
    this.add(isLoop ? Event.loop : Event.label, label);
  }

  mark(): void {
    this.stretch++;
    this.add(Event.mark, this.marks++);
  }

  /** For each mark in order, the locals that may be read before they are set. */
  solve(effort: Effort): number[][] {
    const { events, setIn } = this;
    const locals: number[] = [];
    const bitOf = setIn.map((stretch, local) => (stretch < 0 ? locals.push(local) - 1 : -1));
    const words = (locals.length + 31) >> 5;
    effort.spend((this.labels + this.marks) * words * Steps.storedWord);
    const atLabels = new Int32Array(this.labels * words);
    const atMarks = new Int32Array(this.marks * words);
    const live = new Int32Array(words);
    // Going backwards, only a loop's label is read before it is written, so only a change there calls for a rerun.
    for (let again = true; again;) {
      again = false;
      live.fill(0);
      effort.spend((events.length + this.flows * words) * Steps.word);
      for (let i = events.length - 1; i >= 0; i--) {
        const event = events[i] & 7;
        const argument = events[i] >> 3;
        const at = argument * words;
        if (event <= Event.set) {
          const bit = bitOf[argument];
          if (bit < 0) continue;
          if (event === Event.get) live[bit >> 5] |= 1 << bit;
          else live[bit >> 5] &= ~(1 << bit);
        } else if (event === Event.branch) for (let w = 0; w < words; w++) live[w] |= atLabels[at + w];
        else if (event === Event.stop) for (let w = 0; w < words; w++) live[w] = 0;
        else if (event === Event.mark) for (let w = 0; w < words; w++) atMarks[at + w] = live[w];
        else {
          for (let w = 0; w < words; w++) {
            if (event === Event.loop && live[w] & ~atLabels[at + w]) again = true;
            atLabels[at + w] |= live[w];
          }
        }
      }
    }
    return listsOf(atMarks, this.marks, locals, effort);
  }

  private add(event: number, argument: number): void {
    if (event > Event.set) this.flows++;
    this.events.push((argument << 3) | event);
  }
}
