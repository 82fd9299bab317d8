/** A map that does not keep its values alive. On a host without `WeakRef` it does, and is right all the same. */
export class WeakValues<Key, Value extends object> {
  readonly #entries = new Map<Key, { deref(): Value | undefined }>();
  #collected: FinalizationRegistry<Key> | undefined;

  get(key: Key): Value | undefined {
    return this.#entries.get(key)?.deref();
  }

  set(key: Key, value: Value): void {
    if (typeof WeakRef !== 'function' || typeof FinalizationRegistry !== 'function') {
      this.#entries.set(key, { deref: () => value });
      return;
    }
    this.#entries.set(key, new WeakRef(value));
    this.#collected ??= new FinalizationRegistry((stale) => this.#forget(stale));
    this.#collected.register(value, key);
  }

  /** The key may have been given a new value since. */
  #forget(key: Key): void {
    if (!this.get(key)) this.#entries.delete(key);
  }
}
