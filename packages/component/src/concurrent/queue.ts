/** An item's place in a queue. */
export class Place<T> {
  readonly item: T;
  /** Unset once it has left. */
  queue: Queue<T> | undefined;
  previous: Place<T> | undefined;
  next: Place<T> | undefined = undefined;

  constructor(queue: Queue<T>, item: T) {
    this.item = item;
    this.queue = queue;
    this.previous = queue.last;
  }

  leave(): void {
    const { queue, previous, next } = this;
    if (!queue) return;
    if (previous) previous.next = next;
    else queue.first = next;
    if (next) next.previous = previous;
    else queue.last = previous;
    this.queue = this.previous = this.next = undefined;
  }
}

/** First in, first out. An item can also leave from the middle, and all of it takes constant time. */
export class Queue<T> {
  first: Place<T> | undefined = undefined;
  last: Place<T> | undefined = undefined;

  get isEmpty(): boolean {
    return !this.first;
  }

  push(item: T): Place<T> {
    const place = new Place(this, item);
    if (this.last) this.last.next = place;
    else this.first = place;
    return (this.last = place);
  }

  clear(): void {
    while (this.first) this.first.leave();
  }

  shift(): T | undefined {
    const { first } = this;
    first?.leave();
    return first?.item;
  }
}
