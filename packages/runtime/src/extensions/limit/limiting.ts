/** The run-time half of the `limit` transform: a store's `limits` and `limiter`. */
import { exposed, LIMITS } from '@wasmport/transform/hidden';
import { checkOptions, invalidOption } from '../../api/engine.ts';
import { LimitError, Trap } from '../../errors.ts';
import type { Hooks } from '../extension.ts';
import { hostFailure } from '../../calls/guard.ts';
import type { ModuleImage } from '../../image.ts';
import { inCallback, type InstanceState, type StoreState } from '../../api/state.ts';
import { amount, type Growth } from '../../api/store.ts';
import type { ExternType, MemoryType, RawMemory, RawTable } from '../../api/types.ts';

type Kind = Growth['kind'];

const UNITS = { memory: 'bytes', table: 'elements' };
const LIMIT_NAMES = { memory: 'memoryBytes', table: 'tableElements' } as const;

const request = ({ kind, desired }: Growth): string => `a ${kind} of ${desired} ${UNITS[kind]}`;

/** The request to add `delta` pages or elements to `item`, or to make it if it is absent. */
function growthOf(kind: Kind, type: MemoryType, item: unknown, delta: number): Growth {
  const unit = kind === 'memory' ? (type.pageSize ?? 65536) : 1;
  const current = !item
    ? 0
    : kind === 'memory'
      ? (item as RawMemory).buffer.byteLength
      : Number((item as RawTable).length);
  return {
    kind,
    current,
    desired: current + delta * unit,
    ...(type.maximum !== undefined && { maximum: type.maximum * unit }),
  };
}

/** Why the store refuses a growth; undefined if it allows it. */
function refusal({ options, handle }: StoreState, growth: Growth): string | undefined {
  const name = LIMIT_NAMES[growth.kind];
  const most = options.limits?.[name];
  if (growth.desired > most!) return `${request(growth)} is over the limit \`${name}\` of ${most}`;
  const verdict = options.limiter ? options.limiter(growth, handle) : true;
  if (verdict === 'trap') throw new Trap('GrowthDenied', `the limiter refused ${request(growth)}`);
  // Anything but true denies, so that a forgotten return or an async limiter allows nothing.
  return verdict === true ? undefined : `the limiter refused ${request(growth)}`;
}

function demand(store: StoreState, growth: Growth, context = ''): void {
  const reason = refusal(store, growth);
  if (reason) throw new LimitError(growth.kind === 'memory' ? 'MemoryLimit' : 'TableLimit', context + reason);
}

const definedIn = ({ rewrite }: ModuleImage, what: 'memories' | 'tables'): readonly MemoryType[] =>
  rewrite?.items?.[what].slice(rewrite.items.imported[what]) ?? [];

/** Refuses a module that cannot fit, before anything is allocated. */
function admit(store: StoreState, image: ModuleImage): void {
  const { limits = {}, limiter } = store.options;
  if (typeof limits !== 'object') invalidOption(limits, 'an object of limits, such as `{ memoryBytes: 1 << 20 }`');
  if (limiter && typeof limiter !== 'function') invalidOption(limiter, 'a function, as `limiter` must be');
  checkOptions(limits, ['memoryBytes', 'tableElements', 'instances', 'memories', 'tables']);
  for (const limit of Object.values(limits)) amount(limit ?? 0);
  const context = `cannot instantiate ${image.name ?? 'the module'}: `;
  const count = (what: 'instances' | 'memories' | 'tables', code: string, of: (image: ModuleImage) => number): void => {
    const most = store.options.limits?.[what];
    if (most === undefined) return;
    const total = store.instances.reduce((sum, { program }) => sum + of(program.image), of(image));
    if (total > most)
      throw new LimitError(code, `${context}the store would have ${total} ${what}, over its limit of ${most}`);
  };
  count('instances', 'InstanceLimit', () => 1);
  count('memories', 'MemoryLimit', (it) => definedIn(it, 'memories').length);
  count('tables', 'TableLimit', (it) => definedIn(it, 'tables').length);
  for (const type of definedIn(image, 'memories'))
    demand(store, growthOf('memory', type, undefined, type.minimum), context);
  for (const type of definedIn(image, 'tables'))
    demand(store, growthOf('table', type, undefined, type.minimum), context);
}

/** Makes the backend's own `grow` ask too. An Emscripten program grows its memory that way, through a host function. */
function limitGrow(store: StoreState, item: RawMemory | RawTable, type: ExternType): void {
  const { grow } = item as RawTable;
  item.grow = (delta: number, ...fill: unknown[]): number => {
    store.checkGrowth!(item, type, Math.trunc(Number(delta)), true);
    return grow.call(item, delta, ...fill);
  };
}

export function limiting(state: InstanceState): Hooks {
  const { store } = state;
  const { image } = state.program;
  admit(store, image);
  store.checkGrowth ??= (item, { kind, type }: ExternType, delta, always): void => {
    if (delta > 0 && (always || !Object.hasOwn(item, 'grow')))
      demand(store, growthOf(kind as Kind, type as MemoryType, item, delta));
  };
  // Kept here, since a guest may run on after its instance is disposed of, and must stay limited.
  let raw: Record<string, unknown>;
  const ask = (kind: Kind, types: readonly MemoryType[]) => (delta: number, index: number) => {
    try {
      const growth = growthOf(kind, types[index], raw[exposed(kind, index)], delta);
      return +(!delta || !inCallback(store, () => refusal(store, growth)));
    } catch (error) {
      return hostFailure(state, error, true);
    }
  };
  const { memories, tables, imported } = image.rewrite!.items!;
  return {
    imports: { [LIMITS]: { memory: ask('memory', memories), table: ask('table', tables) } },
    ready() {
      raw = state.raw!;
      for (let i = imported.memories; i < memories.length; i++)
        limitGrow(store, raw[exposed('memory', i)] as RawMemory, { kind: 'memory', type: memories[i] });
      for (let i = imported.tables; i < tables.length; i++)
        limitGrow(store, raw[exposed('table', i)] as RawTable, { kind: 'table', type: tables[i] });
    },
  };
}
