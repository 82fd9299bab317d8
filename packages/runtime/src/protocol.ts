/**
 * All that two copies of wasmport share, which is what the registered symbols are for.
 *
 * Copies of any release, such as an app's and a library's, recognise each other's assets and errors. Those keys, and
 * what stands under them, never change. Copies of one release, which are the app's own and those in the parts that load
 * on demand, also share their records. Those keys carry `RECORDS_VERSION`, so that no release reads another's.
 */
/// <reference lib="esnext.disposable" preserve="true" />

/** The key under which an asset, or a Module, carries its image. */
export const IMAGE: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.image');

/** The key of an error's class name. */
export const ERROR_KIND: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.error');

/** On the global object: the wasm frames of each error that a host function threw. */
export const FRAMES: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.frames');

/** `Symbol.dispose`, or what TypeScript and esbuild use in its place where the host has none. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? /* @__PURE__ */ Symbol.for('Symbol.dispose');

/** Raise it, here and in the keys below, in each release that changes a record or the interface of extensions. */
export const RECORDS_VERSION = 2;

/** The key of the record behind a store or an instance. */
export const STATE: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.state.2');

/** The key under which an exported item says which instance it is from. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.origin.2');

const SHARED: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.shared.2');

/** The value of this name that all copies of this release have in common. The first to ask for it makes it. */
export function shared<Value>(name: string, make: () => Value): Value {
  const values = ((globalThis as { [SHARED]?: Record<string, Value> })[SHARED] ??= {});
  return (values[name] ??= make());
}
