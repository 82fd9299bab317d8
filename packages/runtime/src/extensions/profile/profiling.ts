/** The run-time half of `profile`: follows the calls of a store's guests, and books their fuel to call paths. */
import { PROFILE } from '@wasmport/transform/hidden';
import type { Extension, Profiling } from '../../api/extension.ts';
import type { InstanceState, StoreState } from '../../api/state.ts';
import type { Func } from '../../api/types.ts';
import type { Program } from '../../loading/program.ts';
import { type LiveMeter, meterOf } from '../meter/meter.ts';
import { tablesOf } from '../places.ts';
import { ROOT } from './paths.ts';
import { Ledger, type Reports } from './reports.ts';

export interface ProfiledModule {
  readonly program: Program;
  /** A function's number in a path is its index plus this. */
  readonly first: number;
  readonly reports: Reports;
  /** The first name that each exported function has, by its index. */
  exportNames?: Map<number, string>;
}

/** One for each store. It follows calls all the time, so that a recording can start in the middle of one. */
export class Profiler implements Profiling {
  readonly ledger: Ledger;
  readonly modules: ProfiledModule[] = [];

  readonly #meter: LiveMeter;
  /** The path that called the host function which is running. */
  #host: number = ROOT;
  /** The paths of paused frames, and those from which their fibers were started. */
  #paused = new WeakMap<object, number>();
  #nextFirst = 0;

  constructor(instance: InstanceState) {
    const meter = (this.#meter = meterOf(instance));
    this.ledger = new Ledger(instance.program, Number(meter.counter.value));
    meter.onLoad = (from, to): void => this.ledger.move(this.current, from, to);
  }

  /** The path of the function that is running. */
  get current(): number {
    return this.ledger.current;
  }

  /** Books the fuel that the guest has not reported yet, and goes on at a path. */
  moveTo(path: number): void {
    this.ledger.move(path, Number(this.#meter.counter.value));
  }

  unwind(): void {
    this.moveTo(this.#host);
  }

  start(fiber: object): number {
    if (!this.#paused.has(fiber)) this.#paused.set(fiber, this.current);
    return this.current;
  }

  resume(fiber: object, callers: Parameters<Profiling['resume']>[1]): void {
    // Only the frames that ran since the last pause are new.
    let known = callers.length;
    while (known > 0 && !this.#paused.has(callers[known - 1])) known--;
    let path = this.#paused.get(known ? callers[known - 1] : fiber) ?? ROOT;
    for (const frame of callers.slice(known)) {
      path = this.ledger.paths.step(path, this.moduleOf(frame.instance.program).first + frame.funcIndex);
      this.#paused.set(frame, path);
    }
    this.moveTo(path);
  }

  /** Makes room for new paths, unless a running function knows the old ones. */
  forget(): void {
    if (this.current !== ROOT) return;
    this.ledger.clear();
    this.#paused = new WeakMap();
  }

  /** A host function may call back into wasm, and catch what that throws. */
  wrapHost(call: Func): Func {
    return (...args) => {
      const outer = this.#host;
      this.#host = this.current;
      try {
        return call(...args);
      } finally {
        this.#host = outer;
      }
    };
  }

  moduleOf(program: Program): ProfiledModule {
    const known = this.modules.find((entry) => entry.program.module === program.module);
    if (known) return known;
    const { imported, bodies } = tablesOf(program).map;
    const first = this.#nextFirst;
    const added = { program, first, reports: this.ledger.reportsFor(program, first) };
    this.#nextFirst += imported + bodies.length;
    this.modules.push(added);
    return added;
  }
}

/** Undefined until the store has a profiled instance. */
export const profilerOf = (store: StoreState): Profiler | undefined =>
  store.extensions.profiling as Profiler | undefined;

/** The backend names an exported function by its index in the bytes that run. */
function exportNamesOf({ program, raw }: InstanceState): Map<number, string> {
  const { added } = tablesOf(program).map;
  const funcs = program.image.exports.filter(({ kind }) => kind === 'function').reverse();
  return new Map(funcs.map(({ name }) => [Number((raw![name] as Func).name) - added, name]));
}

/** For modules rewritten with `profile`. */
export const profiling: Extension = (instance) => {
  const profiler = (instance.store.extensions.profiling ??= new Profiler(instance)) as Profiler;
  const module = profiler.moduleOf(instance.program);
  return {
    imports: { [PROFILE]: module.reports },
    wrapHost: (call) => profiler.wrapHost(call),
    ready: () => void (module.exportNames ??= exportNamesOf(instance)),
  };
};
