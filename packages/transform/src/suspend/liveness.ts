const Event = { get: 0, set: 1, branch: 2, stop: 3, label: 4, loop: 5, mark: 6 } as const;

/** The members of each of `count` bit sets. Neighbours are often equal, and then share their list. */
function listsOf(sets: Int32Array, count: number, words: number): number[][] {
  const lists: number[][] = [];
  for (let set = 0, at = 0; set < count; set++, at += words) {
    let same = set > 0;
    for (let w = 0; same && w < words; w++) same = sets[at + w] === sets[at + w - words];
    const members = same ? lists[set - 1] : [];
    for (let w = 0; !same && w < words; w++) {
      for (let bits = sets[at + w]; bits; bits &= bits - 1) members.push(w * 32 + 31 - Math.clz32(bits & -bits));
    }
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

  newLabel(): number {
    return this.labels++;
  }

  get(local: number): void {
    this.add(Event.get, local);
  }

  set(local: number): void {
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
    this.add(isLoop ? Event.loop : Event.label, label);
  }

  mark(): void {
    this.add(Event.mark, this.marks++);
  }

  /** For each mark in order, the locals that may be read before they are set. */
  solve(localCount: number): number[][] {
    const { events } = this;
    const words = (localCount + 31) >> 5;
    const atLabels = new Int32Array(this.labels * words);
    const atMarks = new Int32Array(this.marks * words);
    const live = new Int32Array(words);
    // Going backwards, only a loop's label is read before it is written, so only a change there calls for a rerun.
    for (let again = true; again;) {
      again = false;
      live.fill(0);
      for (let i = events.length - 1; i >= 0; i--) {
        const event = events[i] & 7;
        const argument = events[i] >> 3;
        const at = argument * words;
        if (event === Event.get) live[argument >> 5] |= 1 << argument;
        else if (event === Event.set) live[argument >> 5] &= ~(1 << argument);
        else if (event === Event.branch) for (let w = 0; w < words; w++) live[w] |= atLabels[at + w];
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
    return listsOf(atMarks, this.marks, words);
  }

  private add(event: number, argument: number): void {
    this.events.push((argument << 3) | event);
  }
}
