/** A namespace's `Memory` and `Table`: the backend's own, within the store's limits. */
import { type StoreState, unwrap } from '../api/state.ts';
import type { Func, MemoryType, RawMemory, RawTable } from '../api/types.ts';
import { funcFor } from '../calls/exports.ts';
import { makeLimited } from '../extensions/limit/limiting.ts';
import type { FullNamespace } from '../loading/program.ts';

interface Descriptor {
  initial?: number | bigint;
  minimum?: number | bigint;
  maximum?: number | bigint;
  element?: string;
}

/**
 * Makes a table of functions give and take guarded ones, as `exports` has them. Glue calls function pointers that way,
 * and would otherwise see the end of the fuel as the backend's `unreachable`.
 */
export function guardTable(store: StoreState, table: RawTable): void {
  if (Object.hasOwn(table, 'get')) return;
  const { get, set, grow } = table;
  const guards = new WeakMap<Func, unknown>();
  const exportOf = (func: Func): unknown => {
    const owner = store.instances.find(({ raw }) => Object.values(raw ?? {}).includes(func)) ?? store.instances[0];
    return owner ? funcFor(owner.handle, func, 'funcref') : func;
  };
  table.get = (index) => {
    const func = get.call(table, index) as Func | null;
    if (func && !guards.has(func)) guards.set(func, exportOf(func));
    return func && guards.get(func);
  };
  table.set = (index, ...value) => set.call(table, index, ...(value.map(unwrap) as []));
  table.grow = (delta, ...fill) => grow.call(table, delta, ...(fill.map(unwrap) as []));
}

export function itemClasses(store: StoreState, { Memory, Table }: FullNamespace): Record<'Memory' | 'Table', unknown> {
  function make<Item extends RawMemory | RawTable>(
    kind: 'memory' | 'table',
    sizes: Descriptor,
    create: () => Item,
  ): Item {
    if (!store.engine.config.limits) return create();
    const { initial, minimum, maximum } = sizes;
    const type: MemoryType = {
      minimum: Number(initial ?? minimum),
      maximum: maximum === undefined ? maximum : Number(maximum),
    };
    return makeLimited(store, kind, type, create);
  }

  return {
    Memory: new Proxy(Memory, {
      construct: (Class, [descriptor]) => make('memory', descriptor, () => new Class(descriptor) as RawMemory),
    }),
    Table: new Proxy(Table, {
      construct(Class, [descriptor, ...fill]) {
        const table = make('table', descriptor, () => new Class(descriptor, ...fill.map(unwrap)) as RawTable);
        if (/func/.test(descriptor.element)) guardTable(store, table);
        return table;
      },
    }),
  };
}
