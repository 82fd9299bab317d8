/** The first extension of every rewritten module. It joins the others into one, so that the core stays small. */
import { START } from '@wasmport/transform/hidden';
import { originalPlace } from '@wasmport/transform/map';
import type { Func, Hooks, JoinedHooks } from './extension.ts';
import { enter } from '../calls/guard.ts';
import { bare, type InstanceState, needsOption } from '../api/state.ts';
import type { ExportType } from '../api/types.ts';

const START_ENTRY: ExportType = { name: START, kind: 'function', type: { params: [], results: [] } };

export function joining(state: InstanceState): JoinedHooks {
  const { program, imports } = state;
  const { image } = program;
  program.place ??= originalPlace.bind(undefined, image.rewrite!.metadata.map);
  const all = image.extensions!.slice(1).map((extension) => extension(state));
  for (const hooks of all)
    for (const name in hooks.imports) imports[name] = { ...imports[name], ...hooks.imports[name] };
  const merged: Hooks = Object.assign({}, ...all);
  const each = (name: 'ready' | 'started' | 'dispose'): void => all.forEach((hooks) => hooks[name]?.());
  /** The exports that have been asked for, each with the present backend instance's function once it is called. */
  const slots = new Map<string, { current?: Func; call: Func }>();
  const forget = (): void => slots.forEach((slot) => (slot.current = undefined));
  const wrapExport = (call: Func): Func => all.reduce((inner, hooks) => hooks.wrapExport?.(inner) ?? inner, call);

  function exported(entry: ExportType): Func {
    const known = slots.get(entry.name);
    if (known) return known.call;
    const slot = {
      current: undefined as Func | undefined,
      call: (...args: unknown[]) => (slot.current ??= wrapExport(state.raw![entry.name] as Func))(...args),
    };
    slots.set(entry.name, slot);
    return slot.call;
  }

  return {
    ...merged,
    exported,
    wrapExport,
    wrapHost(host, entry) {
      const bound: Func = (...args) => host.apply(state.handle, args);
      const wrapped = all.reduce((inner, hooks) => hooks.wrapHost?.(inner, entry) ?? inner, bound);
      return wrapped === bound ? host : wrapped;
    },
    ready() {
      forget();
      each('ready');
    },
    dispose() {
      forget();
      each('dispose');
    },
    start(mayWait) {
      if (state.raw![START]) {
        if (mayWait && merged.asyncFunc)
          return merged
            .asyncFunc(START_ENTRY, state.handle)()
            .then(() => each('started'));
        enter(state, exported(START_ENTRY));
      }
      each('started');
    },
    asyncExports(handle) {
      const asyncFunc = merged.asyncFunc ?? needsOption('suspend');
      const funcs = bare();
      for (const entry of image.exports) if (entry.kind === 'function') funcs[entry.name] = asyncFunc(entry, handle);
      return Object.freeze(funcs);
    },
  };
}
