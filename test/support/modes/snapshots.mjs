// Every module runs with the transforms of limits, write tracking and snapshots, none of which may change what it does.
import { prepareModule } from '../../../dist/runtime/loading/prepare.js';
import { HIDDEN, LIMITS, START } from '../../../dist/transform/hidden.js';
import { rewritingNamespace, wrapNamespace } from '../wrap-namespace.mjs';

const allow = { memory: () => 1, table: () => 1 };

export default function snapshots(base) {
  const options = { limits: true, snapshots: true, trackWrites: true };
  const { Module } = rewritingNamespace(base, (bytes) => prepareModule(bytes, options).bytes);
  class Instance {
    constructor(module, given) {
      const imports = new Proxy({}, { get: (_, name) => (name === LIMITS ? allow : given[name]) });
      const { exports } = new base.Instance(module, imports);
      const visible = Object.entries(exports).filter(([name]) => !name.startsWith(HIDDEN));
      this.exports = Object.setPrototypeOf(Object.fromEntries(visible), null);
      exports[START]?.();
    }
  }
  return wrapNamespace(base, { Module, Instance });
}
