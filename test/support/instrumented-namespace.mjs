// Runs every module of a script or a workload rewritten, with the runtime's own meter and fibers, all in one store.
// It stays below Instance and Linker, since the runners and real glue want the W3C API.
import { backendIn } from '../../dist/runtime/loading/native.js';
import { Engine } from '../../dist/runtime/api/engine.js';
import { Fiber, PAUSED } from '../../dist/runtime/extensions/pause/fiber.js';
import { metering } from '../../dist/runtime/extensions/meter/meter.js';
import { pausing } from '../../dist/runtime/extensions/pause/pausing.js';
import { profiling } from '../../dist/runtime/extensions/profile/profiling.js';
import { STATE } from '../../dist/runtime/api/state.js';
import { Store } from '../../dist/runtime/api/store.js';
import { HIDDEN, START } from '../../dist/transform/index.js';
import { rewrite } from './rewrite.mjs';
import { bytesOf, wrapNamespace } from './wrap-namespace.mjs';

const isVisible = (name) => !name.startsWith(HIDDEN);

/**
 * @param {object} config the Engine's options
 * @param {{ slice?: object }} pace with a slice, each call is resumed a slice at a time, and
 * the namespace's `pauses` counts how often
 */
export function instrumentedNamespace(base, config, { slice } = {}) {
  const handle = new Store(new Engine(config), config.fuel ? { fuel: Infinity } : {});
  if (config.deadline) handle.setDeadline({ ms: 1e9 });
  const store = handle[STATE];
  const programs = new WeakMap();
  /** The backend's own function for each one that was exported. */
  const rawFunctions = new WeakMap();

  const Module = new Proxy(base.Module, {
    construct(target, [source, options]) {
      if (!base.validate(source, options)) return new target(source, options);
      const { bytes, metadata } = rewrite(bytesOf(source), config);
      const module = new target(bytes, options);
      const image = { exports: [], rewrite: { options: config, metadata } };
      programs.set(module, {
        namespace: base,
        module,
        image,
        backend: { name: backendIn(base).name, trapOf: () => undefined },
      });
      return module;
    },
  });

  function inSlices(func) {
    return (...args) => {
      const fiber = new Fiber(store);
      try {
        let result = store.meter.inSlice(slice, () => fiber.call(func, args));
        for (; result === PAUSED; namespace.pauses++) result = store.meter.inSlice(slice, () => fiber.resume());
        return result;
      } catch (error) {
        throw error?.code === 'StackOverflow' ? new RangeError(error.message) : error;
      }
    };
  }

  class Instance {
    constructor(module, given) {
      const state = { store, program: programs.get(module) };
      const extensions = [metering, config.suspend && pausing, config.profile && profiling].filter(Boolean);
      const hooks = extensions.map((extension) => extension(state));
      const imports = Object.assign(Object.create(null), ...hooks.map((it) => it.imports));
      const wrapHost = (host) => hooks.reduce((inner, it) => it.wrapHost(inner, { type: { results: [] } }), host);
      for (const { module: from, name } of base.Module.imports(module).filter((it) => isVisible(it.module))) {
        const value = given[from][name];
        (imports[from] ??= Object.create(null))[name] =
          typeof value === 'function' ? (rawFunctions.get(value) ?? wrapHost(value)) : value;
      }
      state.raw = new base.Instance(module, imports).exports;
      const wrap = (value) => {
        if (typeof value !== 'function') return value;
        const func = slice ? inSlices(value) : value;
        rawFunctions.set(func, value);
        return func;
      };
      const visible = Object.entries(state.raw).filter(([name]) => isVisible(name));
      this.exports = Object.setPrototypeOf(Object.fromEntries(visible.map(([name, it]) => [name, wrap(it)])), null);
      wrap(state.raw[START])?.();
    }
  }

  const namespace = wrapNamespace(base, { Module, Instance, pauses: 0 });
  return namespace;
}
