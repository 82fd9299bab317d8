/** A call that can pause, of an export that has a wrapper. */
import {
  type Begun,
  type ImportWrapper,
  importWrapperOf,
  type Wrapper,
  wrapperOf,
} from '@wasmport/bindings/run/evaluate';
import type { Future, Step } from '../../api/future.ts';
import type { Instance } from '../../api/instance.ts';
import { reenter } from '../../api/reenter.ts';
import { type InstanceState, STATE, stateOf } from '../../api/state.ts';
import type { Func, ImportType } from '../../api/types.ts';
import { turnsOf } from '../../calls/turns.ts';
import { Call, type Callee } from './call.ts';

/** The wrapper of an export, for the calls of one handle. Undefined if it has none. */
export function findWrapper(handle: Instance, name: string): Wrapper | undefined {
  const { bound, program } = handle[STATE];
  return bound && wrapperOf(program.image.bindings!, name, () => bound.guestOf(handle, handle.unbound));
}

export function findImportWrapper({ program }: InstanceState, { module, name }: ImportType): ImportWrapper | undefined {
  const { bindings } = program.image;
  return bindings && importWrapperOf(bindings, module, name);
}

/** Lets the bound imports of an instance finish after a promise, unless their call was abandoned meanwhile. */
export function letImportsWait({ bound }: InstanceState): void {
  if (bound) bound.own.resume = (caller: Instance, finish) => reenter(stateOf(caller).store.handle, finish);
}

/** The arguments are copied in when the call has the store, and freed however it ends. */
export class BoundCall extends Call {
  /** Set from the first step until the end. */
  begun: Begun | undefined;
  #future: Future | undefined;
  #begin: (() => Begun) | undefined;
  readonly #isRestored: boolean;
  readonly #args: unknown[];
  #isStepping = false;
  #isOver = false;

  /** A restored call has no `target`, and `begin` takes on what the saved one had borrowed. */
  constructor(instance: InstanceState, callee: Callee, target: (() => Func) | undefined, begin: () => Begun) {
    const args: unknown[] = [];
    super(instance, callee, target, args);
    this.#args = args;
    this.#begin = begin;
    this.#isRestored = !target;
  }

  attach(future: Future): void {
    this.#future = future;
    if (this.#isRestored) this.#start();
  }

  #start(): void {
    const begin = this.#begin;
    this.#begin = undefined;
    if (!begin) return;
    this.begun = begin();
    this.#args.push(...this.begun.args);
  }

  override step(): Step<unknown> {
    this.#isStepping = true;
    let isPaused = false;
    try {
      this.#start();
      const step = super.step();
      isPaused = !step.done;
      return step.done ? { done: true, value: this.begun!.finish(step.value) } : step;
    } finally {
      this.#isStepping = false;
      if (!isPaused || this.#isOver) this.#end();
    }
  }

  override abandon(): void {
    super.abandon();
    this.#isOver = true;
    if (!this.#isStepping) turnsOf(this.instance.store).open(this.#future, () => this.#end());
  }

  #end(): void {
    const { begun } = this;
    this.begun = undefined;
    begun?.end();
  }
}
