/**
 * For a script that unpacks its wasm at its top level. workerd refuses streams there, even in a script that a handler
 * imports. So what is done with these classes then is only recorded, and carried out when its result is awaited.
 */
type Step = () => unknown;

const steps = /* @__PURE__ */ new WeakMap<object, Step>();

const settled = (value: unknown): unknown => (steps.has(value as object) ? steps.get(value as object)!() : value);

/** Stands for what `step` gives. Its members, and the results of calling them, are recorded in turn. */
function recorded(step: Step): object {
  let result: { value: unknown } | undefined;
  const run = (): unknown => (result ??= { value: step() }).value;
  const standIn: object = new Proxy(() => {}, {
    apply: (_, self, args) => recorded(() => Reflect.apply(run() as Step, settled(self), args.map(settled))),
    get(_, key) {
      if (key !== 'then') return recorded(() => Reflect.get(run() as object, key));
      return (...callbacks: [() => void, () => void]) =>
        Promise.resolve()
          .then(run)
          .then(...callbacks);
    },
  });
  steps.set(standIn, run);
  return standIn;
}

function isStarting(): boolean {
  try {
    return !new globalThis.Response('');
  } catch {
    return true;
  }
}

function deferring<Class extends object>(own: Class): Class {
  return new Proxy(own, {
    construct(target, args) {
      const make = (): object => Reflect.construct(target as () => void, args.map(settled));
      return isStarting() ? recorded(make) : make();
    },
  });
}

export const Blob: typeof globalThis.Blob = /* @__PURE__ */ deferring(globalThis.Blob);
export const Response: typeof globalThis.Response = /* @__PURE__ */ deferring(globalThis.Response);
export const DecompressionStream: typeof globalThis.DecompressionStream = /* @__PURE__ */ deferring(
  globalThis.DecompressionStream,
);
