import { isAbsolute } from 'node:path';

/** How long nothing may happen before the open modules are given up, by the furthest stage that one has reached. */
const PATIENCE_MS = {
  /** One that is imported and never loaded is external. */
  imported: 100,
  /** One that is loaded and never parsed has failed, or its plugin waits for the module that waits. */
  loading: 1000,
};

/** The modules that the bundler has met and not parsed yet. Any of them may turn out to `require` a wasm file's glue. */
export class Frontier {
  readonly #open = { imported: new Set<string>(), loading: new Set<string>() };
  readonly #met = new Set<string>();
  readonly #waiting: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  loading(id: string): void {
    // Vite transforms a page only once its scripts are transformed, and those may be what waits.
    this.#move(id, id.endsWith('.html') ? undefined : 'loading');
  }

  parsed(id: string, imported: readonly string[]): void {
    for (const each of imported) {
      // Any other is most likely an external package.
      if (!this.#met.has(each) && (isAbsolute(each) || each.startsWith('\0'))) this.#open.imported.add(each);
    }
    this.#move(id);
  }

  /** Waits until all are parsed, but for this module and the others that wait. */
  allBut(id: string): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#move(id);
    });
  }

  #move(id: string, stage?: 'loading'): void {
    const { imported, loading } = this.#open;
    this.#met.add(id);
    imported.delete(id);
    if (stage) loading.add(id);
    else loading.delete(id);
    if (this.#waiting.length === 0) return;
    clearTimeout(this.#timer);
    if (imported.size + loading.size === 0) return this.#release();
    // Hooks that queued up behind a busy thread get their turn first.
    const giveUp = (): unknown => setImmediate(() => this.#timer === timer && this.#release());
    const timer = (this.#timer = setTimeout(giveUp, PATIENCE_MS[loading.size > 0 ? 'loading' : 'imported']));
  }

  #release(): void {
    this.#timer = undefined;
    for (const ids of Object.values(this.#open)) ids.clear();
    for (const resume of this.#waiting.splice(0)) resume();
  }
}
