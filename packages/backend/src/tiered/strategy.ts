// For large modules, most of whose code runs once or never: interpret a function until that has cost about as much
// as compiling it would, and then compile it.
import type { WasmModule } from '@wasmport/binary';
import type { Binder, Frame, Strategy } from '../backend.ts';
import { LARGE_MODULE } from '../choice/choose.ts';
import { readFrames } from '../compiler/frames.ts';
import { LazyModule, compilerStrategy } from '../compiler/lazy.ts';
import { retire } from '../interpreter/code-cache.ts';
import type { Tier } from '../interpreter/driver.ts';
import { ENTRY_NAME, expect, interpretAll, interpretedFrames } from '../interpreter/strategy.ts';
import type { FuncInstance, Word } from '../js-api/items.ts';
import { expectDetaching } from '../js-api/memory-instance.ts';

export interface TierOptions {
  /** Modules with less code are compiled outright: V8 needs a second of CPU to optimise the interpreter itself. */
  minimumBytes: number;
  /** The branches and calls that a function may spend in the interpreter, for each of its bytes. */
  workPerByte: number;
  /** The most that run before they are counted. */
  budget: number;
}

function tieredBinder(module: WasmModule, { workPerByte, budget }: TierOptions): Binder {
  // A large program's memory soon grows.
  expectDetaching();
  const lazy = new LazyModule(module, 'instance');
  /** The work done in each function, in units of what it may spend. */
  const heat = new Float64Array(module.funcs.length);
  return (instance) => {
    const compiler = lazy.bind(instance, retire);
    function compileAndRun(this: FuncInstance, ...words: Word[]): Word {
      return compiler.compile(this.index)(...words);
    }
    const tier: Tier = {
      budget,
      promote(func) {
        if (retire(func)) func.run = compileAndRun;
      },
      charge(func, work) {
        const { index } = func;
        if ((heat[index] += work / (workPerByte * module.funcs[index].body!.length)) >= 1) tier.promote(func);
        // Only calls that began in the interpreter add more. Entering one midway is a second compilation.
        return heat[index] >= 2;
      },
      enter({ index }, loop) {
        heat[index] = 1;
        return compiler.enter(index, loop);
      },
    };
    instance.tier = tier;
    interpretAll(instance);
  };
}

/** Each entry into the interpreter that the JS stack shows stands for a run of interpreted frames. */
function frames(error?: Error): Frame[] {
  const runs = interpretedFrames(error);
  const found = readFrames(error, (line) => (line.includes(ENTRY_NAME) && runs.shift()) || []);
  return found.length ? found : (runs[0] ?? []);
}

export function tieredStrategy(
  options: TierOptions = { minimumBytes: LARGE_MODULE, workPerByte: 80, budget: 2000 },
): Strategy {
  const compiler = compilerStrategy();
  const isLarge = ({ funcs }: WasmModule): boolean =>
    funcs.reduce((sum, { body }) => sum + (body?.length ?? 0), 0) >= options.minimumBytes;
  return {
    name: 'js',
    expect: (module) => void (isLarge(module) && expect(module)),
    prepare(module) {
      return isLarge(module) ? tieredBinder(module, options) : compiler.prepare(module);
    },
    frames,
  };
}
