/** The run-time half of the `limit` transform: a store's `limits` and `limiter`. */
import { exposed, LIMITS } from '@wasmport/transform/hidden';
import type { Hooks } from '../../api/extension.ts';
import { inCallback, type InstanceState, type Limiting, type StoreState } from '../../api/state.ts';
import { amount, type Growth } from '../../api/store.ts';
import type { ExternType, MemoryType, RawMemory, RawTable } from '../../api/types.ts';
import { hostFailure } from '../../calls/guard.ts';
import { LimitError, Trap } from '../../errors.ts';
import type { ModuleImage } from '../../image.ts';
import { titleOf } from '../../loading/program.ts';
import { checkOptions, refuseOption } from '../../options/check.ts';

type Kind = Growth['kind'];

const UNITS = { memory: 'bytes', table: 'elements' };
const CODES = { memory: 'MemoryLimit', table: 'TableLimit' };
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

function overLimit({ options }: StoreState, growth: Growth): string | undefined {
  const name = LIMIT_NAMES[growth.kind];
  const most = options.limits?.[name];
  return growth.desired > most! ? `${request(growth)} is over the limit \`${name}\` of ${most}` : undefined;
}

/** Why the store refuses a growth; undefined if it allows it. */
function refusal(store: StoreState, growth: Growth): string | undefined {
  const { options, handle } = store;
  const reason = overLimit(store, growth);
  if (reason) return reason;
  const verdict = options.limiter ? options.limiter(growth, handle) : true;
  if (verdict === 'trap') throw new Trap('GrowthDenied', `the limiter refused ${request(growth)}`);
  // Anything but true denies, so that a forgotten return or an async limiter allows nothing.
  return verdict === true ? undefined : `the limiter refused ${request(growth)}`;
}

function demand(store: StoreState, growth: Growth, context = ''): void {
  const reason = refusal(store, growth);
  if (reason) throw new LimitError(CODES[growth.kind], context + reason);
}

const definedIn = ({ rewrite }: ModuleImage, what: 'memories' | 'tables'): readonly MemoryType[] =>
  rewrite?.items?.[what].slice(rewrite.items.imported[what]) ?? [];

const COUNTS = [
  ['instances', 'InstanceLimit', (): number => 1],
  ['memories', 'MemoryLimit', (image: ModuleImage): number => definedIn(image, 'memories').length],
  ['tables', 'TableLimit', (image: ModuleImage): number => definedIn(image, 'tables').length],
] as const;

function checkLimits({ options }: StoreState): void {
  const { limits = {}, limiter } = options;
  if (typeof limits !== 'object') refuseOption('limits', 'an object, such as `{ memoryBytes: 1 << 20 }`', limits);
  if (limiter && typeof limiter !== 'function') refuseOption('limiter', 'a function', limiter);
  checkOptions(limits, ['memoryBytes', 'tableElements', 'instances', 'memories', 'tables'], 'limits.');
  for (const [name, limit] of Object.entries(limits)) amount(`limits.${name}`, limit ?? 0);
}

/** How many items the host has made in the store with `makeLimited`. */
const madeByHost = (store: StoreState): Record<string, number> =>
  (store.extensions.madeByHost ??= { instances: 0, memories: 0, tables: 0 }) as Record<string, number>;

/** Refuses a store that would hold too many items with instances of these images, beside those that it has. */
function checkCounts(store: StoreState, added: readonly ModuleImage[], context: string): void {
  const { options, instances } = store;
  for (const [what, code, countIn] of COUNTS) {
    const most = options.limits?.[what];
    if (most === undefined) continue;
    const images = [...instances.map(({ program }) => program.image), ...added];
    const total = images.reduce((sum, image) => sum + countIn(image), madeByHost(store)[what]);
    if (total > most)
      throw new LimitError(code, `${context}the store would have ${total} ${what}, over its limit of ${most}`);
  }
}

/** Refuses an instance that holds a memory or a table over the limits. The limiter is asked only about growth. */
function checkSizes({ store, program, raw }: InstanceState, context: string): void {
  const { memories = [], tables = [] } = program.image.rewrite?.items ?? {};
  const check = (kind: Kind, type: MemoryType, index: number): void => {
    const reason = overLimit(store, growthOf(kind, type, raw![exposed(kind, index)], 0));
    if (reason) throw new LimitError(CODES[kind], context + reason);
  };
  memories.forEach((type, index) => check('memory', type, index));
  tables.forEach((type, index) => check('table', type, index));
}

const limitingOf = (store: StoreState): Limiting => ({
  checkGrowth(item, { kind, type }, delta, always) {
    if (delta > 0 && (always || !Object.hasOwn(item, 'grow')))
      demand(store, growthOf(kind as Kind, type as MemoryType, item, delta));
  },
  checkUsage() {
    const context = 'the instance does not fit these limits: ';
    checkLimits(store);
    checkCounts(store, [], context);
    for (const instance of store.instances) checkSizes(instance, context);
  },
});

/** Refuses a module that cannot fit, before anything is allocated. */
function admit(store: StoreState, image: ModuleImage): void {
  const context = `cannot instantiate ${titleOf(image)}: `;
  checkLimits(store);
  checkCounts(store, [image], context);
  for (const type of definedIn(image, 'memories'))
    demand(store, growthOf('memory', type, undefined, type.minimum), context);
  for (const type of definedIn(image, 'tables'))
    demand(store, growthOf('table', type, undefined, type.minimum), context);
}

/** Makes the backend's own `grow` ask too. An Emscripten program grows its memory that way, through a host function. */
function limitGrow(store: StoreState, item: RawMemory | RawTable, type: ExternType): void {
  const { grow } = item as RawTable;
  item.grow = (delta: number, ...fill: unknown[]): number => {
    store.limiting!.checkGrowth(item, type, Math.trunc(Number(delta)), true);
    return grow.call(item, delta, ...fill);
  };
}

/** Makes a memory or a table for the host, which counts against the store's limits as a guest's own would. */
export function makeLimited<Item extends RawMemory | RawTable>(
  store: StoreState,
  kind: Kind,
  type: MemoryType,
  make: () => Item,
): Item {
  const context = `cannot make the ${kind}: `;
  const counts = madeByHost(store);
  const what = kind === 'memory' ? 'memories' : 'tables';
  store.limiting ??= limitingOf(store);
  checkLimits(store);
  counts[what]++;
  try {
    checkCounts(store, [], context);
    demand(store, growthOf(kind, type, undefined, type.minimum), context);
    const item = make();
    limitGrow(store, item, { kind, type } as ExternType);
    return item;
  } catch (error) {
    counts[what]--;
    throw error;
  }
}

export function limiting(state: InstanceState): Hooks {
  const { store } = state;
  const { image } = state.program;
  admit(store, image);
  store.limiting ??= limitingOf(store);
  // Kept here, since a guest may run on after its instance is disposed of, and must stay limited.
  let raw: Record<string, unknown>;
  const ask = (kind: Kind, types: readonly MemoryType[]) => (delta: number, index: number) => {
    try {
      const growth = growthOf(kind, types[index], raw[exposed(kind, index)], delta);
      return +(!delta || !inCallback(store, () => refusal(store, growth)));
    } catch (error) {
      store.lastStop = error as Error;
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
