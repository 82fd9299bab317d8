// Every module runs as the JavaScript that `backend: 'js'` emits at build time.
import { runInThisContext } from 'node:vm';
import { precompile } from '../../../dist/backend/precompile.js';
import { loadPrecompiled } from '../../../dist/backend/precompiled.js';
import { bytesOf, wrapNamespace } from '../wrap-namespace.mjs';

export default (namespace) => {
  const Module = new Proxy(namespace.Module, {
    construct(target, [bytes, options]) {
      if (!namespace.validate(bytes, options)) return new target(bytes, options);
      const { source, skeleton } = precompile(bytesOf(bytes));
      return Object.setPrototypeOf(
        loadPrecompiled(skeleton, runInThisContext(`(${source})`), options),
        target.prototype,
      );
    },
  });
  return wrapNamespace(namespace, { Module });
};
