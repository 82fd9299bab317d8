/**
 * A namespace like `base`, with its own `Module`, `Instance` or other members. `compile`, `instantiate` and their
 * streaming forms are rebuilt on those, so that real glue reaches them.
 */
export function wrapNamespace(base, members) {
  const ns = Object.fromEntries(Object.getOwnPropertyNames(base).map((name) => [name, base[name]]));
  ns.compile = async (bytes, options) => new ns.Module(bytes, options);
  ns.instantiate = async (source, imports, options) => {
    if (source instanceof ns.Module) return new ns.Instance(source, imports);
    const module = await ns.compile(source, options);
    return { module, instance: await ns.instantiate(module, imports) };
  };
  const body = async (response) => (await response).arrayBuffer();
  ns.compileStreaming = async (response, options) => ns.compile(await body(response), options);
  ns.instantiateStreaming = async (response, ...rest) => ns.instantiate(await body(response), ...rest);
  return Object.assign(ns, members);
}

/** The bytes of a BufferSource. */
export function bytesOf(source) {
  if (!ArrayBuffer.isView(source)) return new Uint8Array(source);
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** A namespace that passes each valid module through `rewrite(bytes)` before `base` compiles it. */
export function rewritingNamespace(base, rewrite) {
  const Module = new Proxy(base.Module, {
    construct: (target, [source, options]) =>
      new target(base.validate(source, options) ? rewrite(bytesOf(source)) : source, options),
  });
  return wrapNamespace(base, { Module });
}
