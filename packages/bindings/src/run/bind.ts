/** Puts wrappers together, in the same way for printed code and for an evaluated plan. */
import { type Adapter, adaptImport } from './functions.ts';
import type { Func, Guest, Value } from './guest.ts';
import type { ImportBinder } from './instance.ts';

/** The raw exports but the hidden ones, with the wrappers over them. A raw export may be a getter, and stays one. */
export function boundExports(g: Guest, hidden: readonly string[], wrappers: object): Record<string, Value> {
  const members = { ...Object.getOwnPropertyDescriptors(g.exports), ...Object.getOwnPropertyDescriptors(wrappers) };
  for (const name of hidden) delete members[name];
  // V8 keeps an object that is made without a prototype in a slow form.
  return Object.setPrototypeOf(Object.defineProperties({}, members), null);
}

export type ImportRow = readonly [module: string, name: string, adapter?: Adapter, fallback?: (g: Guest) => Func];

export function importBinder(rows: readonly ImportRow[]): ImportBinder {
  const absent: Func = () => {};
  const find = (module: string, name: string): ImportRow | undefined =>
    rows.find((row) => row[0] === module && row[1] === name);
  return {
    provided: (module, name) => find(module, name)?.[3] && absent,
    link(g, module, name, host) {
      const [, , adapter, fallback] = find(module, name) ?? [];
      const value = fallback && (host === absent || host === undefined) ? fallback(g) : host;
      return adapter ? adaptImport(g, adapter, value) : value;
    },
  };
}

/** The import object of a shared instance. */
export function boundImports(g: Guest, rows: readonly ImportRow[], given: Record<string, Value>): object {
  const { link } = importBinder(rows);
  const imports = { __proto__: null, ...given } as Record<string, Value>;
  for (const [module, name] of rows) {
    imports[module] = { __proto__: null, ...imports[module], [name]: link(g, module, name, given[module]?.[name]) };
  }
  return imports;
}
