import type { Store } from 'wasmport';
import { profile } from 'wasmport/profile';
import { element } from '../ui.ts';

const SHOWN = 5;

/** A table of the functions that have burnt the most fuel so far. */
export class FuelProfile {
  readonly #table: HTMLElement;
  readonly #fuel = new Map<string, number>();

  constructor(table: HTMLElement) {
    this.#table = table;
  }

  clear(): void {
    this.#fuel.clear();
    this.#table.replaceChildren();
  }

  /** Runs a slice, and adds what it burnt. */
  record<Result>(store: Store, slice: () => Result): Result {
    const recording = profile(store);
    try {
      return slice();
    } finally {
      for (const { name, self } of recording.stop().functions) this.#fuel.set(name, (this.#fuel.get(name) ?? 0) + self);
      this.#draw();
    }
  }

  #draw(): void {
    const ranked = [...this.#fuel].sort(([, a], [, b]) => b - a);
    const total = ranked.reduce((sum, [, fuel]) => sum + fuel, 0) || 1;
    const row = (tag: 'th' | 'td', ...cells: string[]): HTMLElement =>
      element('tr', '', ...cells.map((cell) => element(tag, '', cell)));
    this.#table.replaceChildren(
      row('th', 'Function', 'Its own fuel', 'Share'),
      ...ranked
        .slice(0, SHOWN)
        .map(([name, fuel]) => row('td', name, fuel.toLocaleString('en'), `${Math.round((100 * fuel) / total)}%`)),
    );
  }
}
