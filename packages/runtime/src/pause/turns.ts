import { UsageError } from '../errors.ts';
import type { Future } from '../future.ts';
import type { StoreState } from '../state.ts';

export function busy(): never {
  throw new UsageError(
    'StoreBusy',
    'another call of this store has not ended; finish it or dispose of its Future first, or await ' +
      '`instance.async`, which queues. An async host function calls back in with `reenter`',
  );
}

/** Gives a store to one Future at a time: a guest does not expect a second call in the middle of its first. */
export class Turns {
  /** The Future that has begun and not ended. */
  owner: Future | undefined;
  /** Milliseconds that the store's jobs have run since one let the event loop turn. */
  unbroken = 0;
  /** Jobs in the order of their coming, with what starts each. */
  readonly waiting = new Map<Future, () => void>();
  /** Whether the owner is at a place where the guest expects calls: in one of its host functions. */
  #isOpen = false;

  take(future: Future): void {
    if ((this.owner ??= future) !== future) busy();
  }

  /** Takes the store at once, or gives the promise of having it. */
  queue(future: Future): Promise<void> | undefined {
    if ((this.owner ??= future) !== future) return new Promise((start) => this.waiting.set(future, start));
  }

  leave(future: Future): void {
    this.waiting.delete(future);
    if (this.owner !== future) return;
    this.owner = undefined;
    for (const [next, start] of this.waiting) {
      this.waiting.delete(next);
      this.owner = next;
      return start();
    }
  }

  /** Runs `run`, under which plain calls are allowed. */
  open<T>(run: () => T): T {
    const wasOpen = this.#isOpen;
    this.#isOpen = true;
    try {
      return run();
    } finally {
      this.#isOpen = wasOpen;
    }
  }

  /** Before a plain call. A job that has the store but has not begun is no obstacle. */
  checkFree(): void {
    if (this.owner?.hasBegun && !this.#isOpen) busy();
  }
}

const KEY = /* @__PURE__ */ Symbol.for('wasmport.turns');

export function turnsOf(store: StoreState): Turns {
  const holder = store as { [KEY]?: Turns };
  return (holder[KEY] ??= new Turns());
}
