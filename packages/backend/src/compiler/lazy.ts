// The run-time compiler. At its first call a function is compiled into a factory, which makes its closure for any
// instance. As all instances' closures come from one function literal, they share V8's feedback and optimised code.
import type { WasmModule } from '@wasmport/binary';
import type { Binder, Strategy } from '../backend.ts';
import type { FuncInstance, ModuleInstance, Run, Word } from '../js-api/items.ts';
import { f64FromBits, f64High, f64Low } from '../semantics/float.ts';
import * as helpers from '../semantics/helpers.ts';
import { compileFunction, SPLIT_AT, trampoline } from './compile.ts';
import { frameName, readFrames, register, type Traceable } from './frames.ts';
import { offsetAt } from './marks.ts';
import { bodyName, declareNames, ModuleScope, partName, runName } from './scope.ts';
import type { CompilerOptions } from './translation.ts';

type Factory = (helpers: object, instance: ModuleInstance, link: (funcIndex: number) => Run) => [run: Run, body?: Run];

/** Compiles the functions of one instance. */
export interface InstanceCompiler {
  /** Compiles a defined function if need be, sets its `run` and `body`, and gives `run`. */
  compile(funcIndex: number): Run;
  /** A `run` that starts at the `loop` with this offset: see `Variant`. */
  enter(funcIndex: number, loop: number): Run;
}

/** A module's compiled code, made as it is needed. */
export class LazyModule implements Traceable {
  readonly module: WasmModule;
  private readonly scope: ModuleScope;
  private readonly options: CompilerOptions;
  private readonly id = register(this);
  /** By function index, or by the negated offset of the loop that they start at. */
  private readonly factories = new Map<number, Factory>();
  private readonly markedSources = new Map<number, string>();

  constructor(module: WasmModule, calls: 'linked' | 'instance', splitAt: number = SPLIT_AT) {
    const signalling = f64FromBits(1, -0xf_ffff);
    this.module = module;
    this.options = { splitAt, calls, keepsNaNBits: f64Low(signalling) === 1 && f64High(signalling) === -0xf_ffff };
    this.scope = new ModuleScope(module);
  }

  /** `onCompiled` hears of each function. */
  bind(instance: ModuleInstance, onCompiled?: (func: FuncInstance) => void): InstanceCompiler {
    const { funcs } = instance;
    const isCompiled = new Uint8Array(funcs.length);
    const entries = new Map<number, Run>();
    const instantiate = (funcIndex: number, loop: number): ReturnType<Factory> =>
      this.factory(funcIndex, loop)(helpers, instance, compile);
    const compile = (funcIndex: number): Run => {
      const func = funcs[funcIndex];
      if (isCompiled[funcIndex]) return func.run;
      [func.run, func.body] = instantiate(funcIndex, 0);
      isCompiled[funcIndex] = 1;
      onCompiled?.(func);
      return func.run;
    };
    return {
      compile,
      enter: (funcIndex, loop) => entries.get(loop) ?? entries.set(loop, instantiate(funcIndex, loop)[0]).get(loop)!,
    };
  }

  locate(funcIndex: number, loop: number, column: number): number | undefined {
    const key = -loop || funcIndex;
    if (!this.markedSources.has(key)) this.markedSources.set(key, this.source(funcIndex, loop, true));
    return offsetAt(this.markedSources.get(key)!, column);
  }

  private factory(funcIndex: number, loop: number): Factory {
    const key = -loop || funcIndex;
    // Unlike `new Function`, an indirect eval adds no lines, and its columns are those of the source in every engine.
    // oxlint-disable-next-line no-eval -- this is what the backend is; the source holds no text of the module's
    if (!this.factories.has(key)) this.factories.set(key, (0, eval)(this.source(funcIndex, loop, false)) as Factory);
    return this.factories.get(key)!;
  }

  private source(funcIndex: number, loop: number, locate: boolean): string {
    const { main, parts, usesTrampoline, names } = compileFunction(this.scope, funcIndex, this.options, {
      locate,
      loop,
    });
    const run = loop ? 'entry' : runName(funcIndex);
    const body = usesTrampoline ? bodyName(funcIndex) : run;
    // Parentheses have V8 compile a function at once, and so spare it a second parse.
    return [
      `(function(helpers,instance,link){"use strict";${declareNames(names)}`,
      `var ${body}=(function ${frameName(this.id, funcIndex, false, loop)}${main});`,
      ...parts.map(
        (part, i) => `var ${partName(funcIndex, i)}=function ${frameName(this.id, funcIndex, true, loop)}${part};`,
      ),
      usesTrampoline ? `var ${run}=${trampoline(body)};return[${run},${body}]})` : `return[${run}]})`,
    ].join('');
  }
}

function compileAndRun(this: FuncInstance, ...words: Word[]): Word {
  return (this.code as InstanceCompiler).compile(this.index)(...words);
}

/** The strategy of the `js` backend. Tests lower `splitAt` so that every function is split. */
export function compilerStrategy(splitAt?: number): Strategy {
  return {
    name: 'js',
    prepare(module): Binder {
      const lazy = new LazyModule(module, 'linked', splitAt);
      return (instance) => {
        const compiler = lazy.bind(instance);
        for (const func of instance.funcs) {
          if (func.instance !== instance) continue;
          func.run = compileAndRun;
          func.code = compiler;
        }
      };
    },
    frames: readFrames,
  };
}
