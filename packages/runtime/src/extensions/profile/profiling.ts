/** The run-time half of `profile`: follows the calls of a store's guests, and books their fuel to call paths. */
import { PROFILE } from '@wasmport/transform/hidden';
import type { ProfileImport } from '@wasmport/transform/profile';
import type { Extension, Profiling } from '../../api/extension.ts';
import type { InstanceState, StoreState } from '../../api/state.ts';
import type { Func } from '../../api/types.ts';
import type { Program } from '../../loading/program.ts';
import { type LiveMeter, meterOf } from '../meter/meter.ts';
import { tablesOf } from '../places.ts';
import { Paths, ROOT } from './paths.ts';

type Frames = Parameters<Profiling['resume']>[1];

interface ProfiledModule {
  readonly program: Program;
  /** A function's number in a path is its index plus this. */
  readonly first: number;
  /** The first name that each exported function has, by its index. */
  exportNames?: Map<number, string>;
}

/** One for each store. It follows calls all the time, so that a recording can start in the middle of one. */
export class Profiler implements Profiling {
  paths: Paths = new Paths();
  /** The path of the function that is running. */
  current: number = ROOT;

  readonly modules: ProfiledModule[] = [];
  recordings = 0;
  /** The path that called the host function which is running. */
  #host: number = ROOT;
  /** The paths of paused frames, and those from which their fibers were started. */
  #paused = new WeakMap<object, number>();
  #meter: LiveMeter | undefined;
  #nextFirst = 0;

  /** Books the fuel that the guest has not reported yet, and goes on at another path. */
  moveTo(path: number): void {
    this.paths.fuel[this.current] += this.#meter?.takeUnreported() ?? 0;
    this.current = path;
  }

  unwind(): void {
    this.moveTo(this.#host);
  }

  start(fiber: object): number {
    if (!this.#paused.has(fiber)) this.#paused.set(fiber, this.current);
    return this.current;
  }

  resume(fiber: object, callers: Frames): void {
    // Only the frames that ran since the last pause are new.
    let known = callers.length;
    while (known > 0 && !this.#paused.has(callers[known - 1])) known--;
    let path = this.#paused.get(known ? callers[known - 1] : fiber) ?? ROOT;
    for (const frame of callers.slice(known)) {
      path = this.paths.step(path, this.moduleOf(frame.instance.program).first + frame.funcIndex);
      this.#paused.set(frame, path);
    }
    this.moveTo(path);
  }

  /** Makes room for new paths, unless a recording or a running function knows the old ones. */
  forget(): void {
    if (this.recordings > 0 || this.current !== ROOT) return;
    this.paths = new Paths();
    this.#paused = new WeakMap();
  }

  importsFor(instance: InstanceState): Record<ProfileImport, unknown> {
    const { first } = this.moduleOf(instance.program);
    const meter = (this.#meter = meterOf(instance));
    meter.mark ??= new instance.program.namespace.Global({ value: 'i64', mutable: true }, meter.counter.value);
    return {
      mark: meter.mark,
      enter: (func: number, used: number): number => {
        const { paths, current } = this;
        paths.fuel[current] += used;
        this.current = paths.step(current, first + func);
        return current;
      },
      leave: (caller: number, used: number): void => {
        this.paths.fuel[this.current] += used;
        this.current = caller;
      },
      leaf: (func: number, used: number): void => {
        const path = this.paths.step(this.current, first + func);
        this.paths.fuel[path] += used;
      },
      spend: (used: number): void => void (this.paths.fuel[this.current] += used),
    };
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
    const added = { program, first: this.#nextFirst };
    this.#nextFirst += imported + bodies.length;
    this.modules.push(added);
    return added;
  }
}

export const profilerOf = (store: StoreState): Profiler => (store.extensions.profiling ??= new Profiler()) as Profiler;

/** The backend names an exported function by its index in the bytes that run. */
function exportNamesOf({ program, raw }: InstanceState): Map<number, string> {
  const { added } = tablesOf(program).map;
  const funcs = program.image.exports.filter(({ kind }) => kind === 'function').reverse();
  return new Map(funcs.map(({ name }) => [Number((raw![name] as Func).name) - added, name]));
}

/** For modules rewritten with `profile`. */
export const profiling: Extension = (instance) => {
  const profiler = profilerOf(instance.store);
  return {
    imports: { [PROFILE]: profiler.importsFor(instance) },
    wrapHost: (call) => profiler.wrapHost(call),
    ready: () => void (profiler.moduleOf(instance.program).exportNames ??= exportNamesOf(instance)),
  };
};
