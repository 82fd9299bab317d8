/** The first extension of every rewritten module. It combines the hooks of the others, so that the core stays small. */
import { START } from '@wasmport/transform/hidden';
import type { CombinedHooks, Extension } from '../api/extension.ts';
import type { InstanceState } from '../api/state.ts';
import type { ExportType, Func } from '../api/types.ts';
import { enter } from '../calls/guard.ts';
import { RECORDS_VERSION } from '../protocol.ts';
import { rewrittenFrames } from './places.ts';

const START_ENTRY: ExportType = { name: START, kind: 'function', type: { params: [], results: [] } };

function combine(instance: InstanceState): CombinedHooks {
  const { program, imports } = instance;
  program.framesAt ??= rewrittenFrames.bind(undefined, program);
  const all = (program.image.extensions as readonly Extension[]).slice(1).map((extension) => extension(instance));
  for (const hooks of all) {
    for (const name in hooks.imports) imports[name] = { ...imports[name], ...hooks.imports[name] };
  }
  const tell = (event: 'ready' | 'started' | 'dispose'): void => all.forEach((hooks) => hooks[event]?.());
  /** The exports that have been asked for, each with the present backend instance's function once it is called. */
  const slots = new Map<string, { current?: Func; call: Func }>();
  const forgetFuncs = (): void => slots.forEach((slot) => (slot.current = undefined));
  const wrapExport = (func: Func): Func => all.reduce((inner, hooks) => hooks.wrapExport?.(inner) ?? inner, func);

  function exported({ name }: ExportType): Func {
    const known = slots.get(name);
    if (known) return known.call;
    const slot = {
      current: undefined as Func | undefined,
      call: (...args: unknown[]) => (slot.current ??= wrapExport(instance.raw![name] as Func))(...args),
    };
    slots.set(name, slot);
    return slot.call;
  }

  return {
    exported,
    wrapExport,
    wrapHost(host, entry) {
      const bound: Func = (...args) => host.apply(instance.caller ?? instance.handle, args);
      const wrapped = all.reduce((inner, hooks) => hooks.wrapHost?.(inner, entry) ?? inner, bound);
      return wrapped === bound ? host : wrapped;
    },
    ready() {
      forgetFuncs();
      tell('ready');
    },
    dispose() {
      forgetFuncs();
      tell('dispose');
    },
    start(mayWait) {
      const { raw, pausing, handle } = instance;
      if (raw![START] && mayWait && pausing) {
        const start = pausing.asyncFunc(START_ENTRY, handle);
        return start().then(() => tell('started'));
      }
      if (raw![START]) enter(instance, exported(START_ENTRY));
      tell('started');
    },
  };
}

/** Its `version` tells the runtime whether an image's extensions are of its own release. */
export const combining: typeof combine = /* @__PURE__ */ Object.assign(combine, { version: RECORDS_VERSION });
