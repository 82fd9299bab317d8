import { I64 } from '@wasmport/binary';
import type { Body } from '../body.ts';

/** Where the count stands at some point in the code: it is the local's or the global's value, less `debt`. */
export interface Balance {
  readonly debt: number;
  readonly inLocal: boolean;
}

export const IN_GLOBAL: Balance = { debt: 0, inLocal: false };
export const IN_LOCAL: Balance = { debt: 0, inLocal: true };

/**
 * Follows the count through a function. Costs pile up as a debt at no cost in code; a label takes the balance of the
 * first branch to it, so code is needed only where another branch arrives with a different one.
 */
export class Account {
  debt = 0;
  inLocal = false;
  private readonly body: Body;
  private readonly counter: number;
  private index = -1;

  constructor(body: Body, counter: number) {
    this.body = body;
    this.counter = counter;
  }

  get local(): number {
    return this.index < 0 ? (this.index = this.body.addLocal(I64)) : this.index;
  }

  get balance(): Balance {
    return { debt: this.debt, inLocal: this.inLocal };
  }

  /** For code that control reaches from elsewhere. */
  assume({ debt, inLocal }: Balance): void {
    this.debt = debt;
    this.inLocal = inLocal;
  }

  is({ debt, inLocal }: Balance): boolean {
    return this.debt === debt && this.inLocal === inLocal;
  }

  /** Emits what leads to another balance. It leaves the operand stack as it is. */
  settle(to: Balance): void {
    if (this.is(to)) return;
    this.read();
    if (this.debt !== to.debt) this.body.emit('i64.const', this.debt - to.debt).emit('i64.sub');
    if (to.inLocal) this.body.emit('local.set', this.local);
    else this.body.emit('global.set', this.counter);
    this.assume(to);
  }

  /** Pays the debt, wherever the count is. */
  pay(): void {
    this.settle(this.inLocal ? IN_LOCAL : IN_GLOBAL);
  }

  /** Pushes whether the count has run out. */
  isSpent(): void {
    this.read();
    this.body.emit('i64.const', this.debt).emit('i64.le_s');
  }

  private read(): void {
    if (this.inLocal) this.body.emit('local.get', this.local);
    else this.body.emit('global.get', this.counter);
  }
}
