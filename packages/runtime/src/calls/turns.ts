import { UsageError } from '../errors.ts';

export function storeBusy(): never {
  throw new UsageError(
    'StoreBusy',
    'another call of this store has not ended; finish it or dispose of its Future first, or await ' +
      '`instance.async`, which queues. An async host function calls back in with `reenter`',
  );
}

/** As much of a Future as taking turns needs. */
export interface Contender {
  readonly task: { hostToken?: object; madeIn?: object };
  readonly hasBegun: boolean;
  readonly isWaiting: boolean;
  dispose(): void;
}

/**
 * Gives a store to one Future at a time: a guest does not expect a second call in the middle of its first. It does
 * expect one from its host functions, so a Future that one of those made runs while the guest waits for that function.
 */
export class Turns<Future extends Contender> {
  /** The Future that has begun and not ended, or is about to begin. */
  owner: Future | undefined;
  /** Earlier owners, each of which waits for the host function that made the next. */
  readonly outer: Future[] = [];
  /** The Future whose guest or host function is running now. */
  inside: Future | undefined;
  /** Jobs in the order of their coming, with what starts each. */
  readonly #waiting = new Map<Future, () => void>();
  /** Those of them that a host function made. */
  readonly #inner = new Set<Future>();

  /** Every Future that has the store or waits for it. */
  get all(): Future[] {
    return [...this.#waiting.keys(), ...this.outer, ...(this.owner ? [this.owner] : [])];
  }

  take(future: Future): void {
    if (!this.#tryTake(future)) storeBusy();
  }

  /** Takes the store at once, or gives the promise of having it. */
  queue(future: Future): Promise<void> | undefined {
    if (this.#tryTake(future)) return;
    if (future.task.madeIn) this.#inner.add(future);
    return new Promise((start) => this.#waiting.set(future, start));
  }

  /** Once the owner waits for a host function: starts a job that this function made. */
  admitInner(): void {
    for (const future of this.#inner) if (this.#tryTake(future)) return this.#start(future);
  }

  /** Frees the store of `future`. If that `wasWaiting` for a host function, the calls that this made end with it. */
  leave(future: Future, wasWaiting = false): void {
    if (wasWaiting) for (const inner of this.#inner) if (inner.task.madeIn === future.task.hostToken) inner.dispose();
    if (this.owner !== future) {
      this.#forget(future);
      const place = this.outer.indexOf(future);
      if (place < 0) return;
      this.outer.splice(place, 1);
      return (this.outer[place] ?? this.owner)!.dispose();
    }
    this.owner = this.outer.pop() ?? (this.#waiting.size ? this.#waiting.keys().next().value : undefined);
    if (!this.owner) return;
    this.#start(this.owner);
    this.admitInner();
  }

  /** Runs `run` as a part of `future`. If that is the owner, plain calls are allowed. */
  open<T>(future: Future | undefined, run: () => T): T {
    const { inside } = this;
    this.inside = future;
    try {
      return run();
    } finally {
      this.inside = inside;
    }
  }

  /** Before a plain call. A job that has the store but has not begun is no obstacle. */
  checkFree(): void {
    const begun = this.owner?.hasBegun ? this.owner : this.owner && this.outer.at(-1);
    if (begun && this.inside !== begun) storeBusy();
  }

  #tryTake(future: Future): boolean {
    const { owner } = this;
    if (owner && owner !== future) {
      const { madeIn } = future.task;
      if (!madeIn || madeIn !== owner.task.hostToken || !owner.isWaiting) return false;
      this.outer.push(owner);
    }
    this.owner = future;
    return true;
  }

  #start(future: Future): void {
    this.#waiting.get(future)?.();
    this.#forget(future);
  }

  #forget(future: Future): void {
    if (this.#waiting.size && this.#waiting.delete(future)) this.#inner.delete(future);
  }
}

export const turnsOf = <Future extends Contender>(store: { turns?: Turns<Future> }): Turns<Future> =>
  (store.turns ??= new Turns());
