/** Puts wrappers together, in the same way for printed code and for an evaluated plan. */
import { type Adapter, adaptImport } from './functions.ts';
import type { Func, Guest, Value } from './guest.ts';
import type { Bindings } from './plan.ts';

/** The raw exports but the hidden ones, with the wrappers over them. */
export function boundExports(g: Guest, hidden: readonly string[], wrappers: object): Record<string, Value> {
  const exports = { __proto__: null, ...g.exports, ...wrappers } as Record<string, Value>;
  for (const name of hidden) delete exports[name];
  // Deleting makes V8 look each member up in a table; a copy is fast again.
  return Object.setPrototypeOf({ ...exports }, null);
}

export type ImportRow = readonly [module: string, name: string, adapter?: Adapter, fallback?: (g: Guest) => Func];

export function importBinder(rows: readonly ImportRow[]): NonNullable<Bindings['import']> {
  return (g, module, name, host) => {
    const [, , adapter, fallback] = rows.find((row) => row[0] === module && row[1] === name) ?? [];
    const value = host ?? fallback?.(g) ?? host;
    return adapter ? adaptImport(g, adapter, value) : value;
  };
}

/** The import object of a shared instance. */
export function boundImports(g: Guest, rows: readonly ImportRow[], given: Record<string, Value>): object {
  const bind = importBinder(rows);
  const imports = { __proto__: null, ...given } as Record<string, Value>;
  for (const [module, name] of rows) {
    imports[module] = { __proto__: null, ...imports[module], [name]: bind(g, module, name, given[module]?.[name]) };
  }
  return imports;
}
