/** A namespace's `Instance`. */
import type { Instance as OwnInstance } from '../api/instance.ts';
import { originOf, stateOf, type StoreState } from '../api/state.ts';
import type { Func, FunctionType, RawTable } from '../api/types.ts';
import { mayBeFunc } from '../calls/exports.ts';
import { launchLinked } from '../linking/launch.ts';
import { importValues } from '../linking/link.ts';
import type { Program } from '../loading/program.ts';
import { guardTable } from './items.ts';

interface Instances {
  Instance: new (module: unknown, imports?: object) => object;
  instantiateProgram(program: Program, imports: object | undefined): Promise<object>;
}

/** A function of the glue as the W3C API calls it, which cannot hide from its caller that the store stopped a guest. */
function asImport(store: StoreState, func: Func, { results }: FunctionType): Func {
  const takesObjects = results.length > 1 || results[0]?.includes('ref');
  return (...args) => {
    const { lastStop } = store;
    let result: unknown;
    try {
      result = func(...args);
    } catch (error) {
      if (store.lastStop === lastStop) throw error;
    }
    if (store.lastStop !== lastStop) throw store.lastStop;
    // Glue does not expect its caller to wait, so a promise is a value that is no number.
    return !takesObjects && result instanceof Promise ? NaN : result;
  };
}

function exportsOf(store: StoreState, instance: OwnInstance): object {
  const { exports } = instance;
  for (const { name, kind, type } of stateOf(instance).program.image.exports) {
    // Some glue makes its wrappers from a function's length.
    if (kind === 'function') Object.defineProperty(exports[name], 'length', { value: type.params.length });
    else if (kind === 'table' && mayBeFunc(type.element)) guardTable(store, exports[name] as RawTable);
  }
  return exports;
}

export function instancesIn(store: StoreState, programOf: (module: unknown) => Program): Instances {
  const allExports = new WeakMap<object, object>();
  const { handle } = store;

  function launch(
    program: Program,
    imports: object | undefined,
    mayWait?: boolean,
  ): OwnInstance | PromiseLike<OwnInstance> {
    const values = importValues(program.image, imports).map((value, index) => {
      const entry = program.image.imports[index];
      const isGlue = entry.kind === 'function' && typeof value === 'function' && !originOf(value);
      return isGlue ? asImport(store, value as Func, entry.type) : value;
    });
    return launchLinked(stateOf(handle), program, values, mayWait);
  }

  class Instance {
    constructor(module: unknown, imports?: object) {
      allExports.set(this, exportsOf(store, launch(programOf(module), imports) as OwnInstance));
    }

    get exports(): object | undefined {
      return allExports.get(this);
    }

    get [Symbol.toStringTag](): string {
      return 'WebAssembly.Instance';
    }
  }

  async function instantiateProgram(program: Program, imports: object | undefined): Promise<object> {
    const made: object = Object.create(Instance.prototype);
    allExports.set(made, exportsOf(store, await launch(program, imports, true)));
    return made;
  }

  return { Instance, instantiateProgram };
}
