/**
 * Chromium's main thread instantiates a module of over 8 MB only asynchronously, and a reset cannot wait. So there the
 * next instance is made ahead. That has no effects: the start function is put off, and the module imports no state.
 */
import type { InstanceState } from '../../api/state.ts';
import { UsageError } from '../../errors.ts';
import { titleOf } from '../../loading/program.ts';

export class Spare {
  readonly #instance: InstanceState;
  #made: object | undefined;

  constructor(instance: InstanceState) {
    this.#instance = instance;
  }

  /** Never rejects: a host that has no room for a spare may still run the instance. */
  async make(): Promise<void> {
    const { program, imports } = this.#instance;
    if (program.image.rewrite!.snapshots!.imports) return;
    const making = program.namespace.instantiate(program.module, imports as WebAssembly.Imports);
    this.#made = await making.catch(() => undefined);
  }

  /**
   * It is of no use unless it has `sameImports` as the instance that is needed.
   * @throws UsageError `NeedsAsync`
   */
  check(sameImports: boolean): void {
    if (this.#made && sameImports) return;
    const { image } = this.#instance.program;
    const isComing = sameImports && !image.rewrite!.snapshots!.imports;
    throw new UsageError(
      'NeedsAsync',
      `${titleOf(image)} needs a new instance to undo what it did, and is too large for this thread to make one at ` +
        `once; ${isComing ? 'try again in a moment, or ' : ''}run it in a worker`,
    );
  }

  take(): object {
    this.check(true);
    const made = this.#made!;
    this.#made = undefined;
    void this.make();
    return made;
  }
}
