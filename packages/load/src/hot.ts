/** Swaps a module's code in a running page. Only Vite's dev server imports this. */
import type { Bindings as Wrappers, BoundInstance } from '@wasmport/bindings/run/instance';
import type { ModuleImage } from '@wasmport/runtime/image';
import { asset, type Engine } from './light.ts';
import { link, type Binding } from './link.ts';

/** The namespace from which a successor imports the memories and globals of the instance before it. */
export const CARRIED = 'wasmport:carried';

/** Tells the dev server to reload the page. */
export const RELOAD_EVENT = 'wasmport:reload';

/** A memory, a mutable global or a table of host references that the module defines. */
export interface StateItem {
  kind: 'memory' | 'global' | 'table';
  /** Its name, by which the next version finds it; else its place among those of its kind. */
  label: string;
  place: number;
  /** The name under which the dev build exports it, and a successor imports it. */
  slot: string;
  /** Equal for items that can stand in for each other. */
  type: string;
  /** A memory's pages, or a global's first value if that is a constant. */
  initial?: string;
}

export interface Layout {
  /** A digest of the data segments, and of the globals by which a linker marks their bounds. */
  data: string;
  items: StateItem[];
}

export interface Started {
  exports: Exports;
}

/** State outside the module, which is WASI's. It lasts as long as the memory does. */
export interface System {
  imports: Record<string, object>;
  /** `made` is told of the instance before a fresh one is initialised, which may call its imports. */
  instantiate(
    variant: ModuleImage,
    imports: object,
    made: (instance: Started) => void,
    isFresh: boolean,
  ): Promise<Started>;
}

/** One version of a file. */
export interface Version {
  image: ModuleImage;
  /** Equal for equal files. */
  key: number;
  layout: Layout;
  bindings: Binding[];
  /** Compiles the module with all its state exported. */
  initial(): Promise<ModuleImage>;
  /** Compiles it with its state imported, and without data or a start function. Absent for `hmr: 'reset'`. */
  successor?(): Promise<ModuleImage>;
  /** Makes the world of an instance that starts fresh. */
  system?(): System;
  wrappers?: Wrappers;
  /** Who else refers to its memory, if anyone does. */
  holder?: string;
}

type Exports = Record<string, unknown>;

/** An instance of a version, with the state of its wrappers and of its system. */
interface Live extends Started {
  bound?: BoundInstance;
  world?: System;
}

type Running = Live & Pick<Version, 'key' | 'layout' | 'bindings'>;

/** The part of `import.meta.hot` that is used. `data` outlives each version. */
interface Hot {
  data: { asset?: Exports; binders?: ((asset: Exports) => void)[]; running?: Running; turn?: number };
  send(event: string, payload: unknown): void;
}

const NOTE = 'wasmport.reload';

const say = (message: string): void => console.info(`[wasmport] ${message}`);

/** Passes a message over a reload, which clears the console. A worker or a sandboxed frame has no storage. */
function note(message?: string): void {
  try {
    const earlier = sessionStorage.getItem(NOTE);
    if (earlier && !message) say(earlier);
    sessionStorage.setItem(NOTE, message ?? '');
  } catch {
    // The message was printed before the reload as well.
  }
}

function reload(hot: Hot, message: string): void {
  say(message);
  note(message);
  hot.send(RELOAD_EVENT, message);
}

/** The old item for each new one. Throws the reason if the state cannot carry over. */
function match(before: Layout, after: Layout): (StateItem | undefined)[] {
  if (before.data !== after.data) throw new Error('its data segments changed');
  return after.items.map((item) => {
    const peers = before.items.filter(({ kind }) => kind === item.kind);
    const isFree = (old: StateItem): boolean =>
      !after.items.some((it) => it.kind === old.kind && it.label === old.label);
    const old =
      peers.find(({ label }) => label === item.label) ??
      peers.find((peer) => peer.place === item.place && peer.type === item.type && isFree(peer));
    const title = `the ${item.kind} ${item.label}`;
    if (old && old.type !== item.type) throw new Error(`${title} changed from ${old.type} to ${item.type}`);
    const canBeMade = item.kind === 'table' || (item.kind === 'global' && item.initial !== undefined);
    if (!old && !canBeMade) throw new Error(`${title} is new`);
    return old;
  });
}

function newGlobal(namespace: typeof WebAssembly, { type, initial }: StateItem): WebAssembly.Global {
  const value = type === 'i64' ? BigInt(initial!) : type === 'externref' ? null : Number(initial);
  return new namespace.Global({ value: type as 'i32', mutable: true }, value as number);
}

function growMemory(memory: WebAssembly.Memory, { type, initial }: StateItem): void {
  const pages = Number(initial) - memory.buffer.byteLength / (type.includes('pagesize 1') ? 1 : 65536);
  if (pages > 0) memory.grow((type.startsWith('i64') ? BigInt(pages) : pages) as number);
}

/** Glue keeps its objects in such a table, and indices into it in the memory. */
function copyTable(from: WebAssembly.Table, to: WebAssembly.Table): void {
  if (from.length > to.length) to.grow(from.length - to.length);
  for (let index = 0; index < from.length; index++) to.set(index, from.get(index));
}

/** `carried` holds the items of the instance before it. Without them it starts fresh. */
async function instantiate(version: Version, variant: ModuleImage, world?: System, carried?: Exports): Promise<Live> {
  const { image, bindings, wrappers } = version;
  const [namespace, module] = variant.compiled! as [Engine, object];
  // What was compiled is a variant, which `instantiate(asset)` must not run. `backendOf` still has to be told.
  Object.assign(image, { backend: image.backend ?? namespace });
  const imports = link(image.name!, bindings);
  for (const [name, members] of Object.entries(world?.imports ?? {})) imports[name] ??= { ...members };
  if (carried) imports[CARRIED] = carried;
  let started: Started | undefined;
  const bound = wrappers?.attach({ rawExports: () => started?.exports as Exports, unsavable: undefined as never });
  for (const entry of bound ? image.imports : []) {
    const space = (imports[entry.module] ??= Object.create(null));
    space[entry.name] = bound!.link(entry.module, entry.name, space[entry.name]);
  }
  if (world) started = await world.instantiate(variant, imports, (instance) => (started = instance), !carried);
  // A page may refuse a large module at once, and a worker that waits misses its first message.
  else if ('document' in globalThis) started = await namespace.instantiate(module, imports);
  else started = new namespace.Instance(module, imports);
  return { exports: started.exports, bound, world };
}

async function startFresh(version: Version): Promise<Live> {
  return instantiate(version, await version.initial(), version.system?.());
}

async function carryOver(running: Running, version: Version): Promise<Live> {
  const { items } = version.layout;
  const olds = match(running.layout, version.layout).map((old) => old && running.exports[old.slot]);
  // Its libc has not been set up for it.
  if (version.system && !running.world) throw new Error('it has begun to use WASI');
  const variant = await version.successor!();
  const namespace = variant.compiled![0] as typeof WebAssembly;
  const carried: Exports = {};
  items.forEach((item, index) => {
    if (item.kind === 'memory') growMemory(olds[index] as WebAssembly.Memory, item);
    if (item.kind !== 'table') carried[item.slot] = olds[index] ?? newGlobal(namespace, item);
  });
  const next = await instantiate(version, variant, running.world, carried);
  items.forEach(({ kind, slot }, index) => {
    if (kind === 'table' && olds[index]) {
      copyTable(olds[index] as WebAssembly.Table, next.exports[slot] as WebAssembly.Table);
    }
  });
  next.bound?.own.slots.push(...(running.bound?.own.slots ?? []));
  return next;
}

/** Whether two bindings have one namespace, name and kind. */
const isSameImport = (a: Binding, b: Binding): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];

/** Instantiates a version, with the state of the one before where that fits. Gives its asset. */
export async function advance(hot: Hot, version: Version): Promise<Exports> {
  const { data } = hot;
  const { running } = data;
  const { name } = version.image;
  const turn = (data.turn = (data.turn ?? 0) + 1);
  // After an edit of the wasm, Vite loads glue that imports it a second time. The app still uses the first copy.
  const earlier = running && running.key !== version.key ? running.bindings : [];
  const bindings = version.bindings.map((next) => earlier.find((old) => isSameImport(old, next)) ?? next);
  const linked = { ...version, bindings };

  let next: Live | undefined;
  let reason = "`hmr` is 'reset'";
  if (!running && turn > 1) reload(hot, `${name} reloads the page: its last version did not start`);
  else if (!running) note();
  else if (version.successor) {
    try {
      next = await carryOver(running, linked);
      say(`${name} was updated, and kept its state`);
    } catch (error) {
      reason = (error as Error).message;
    }
  }
  if (running && !next) {
    if (version.holder) {
      reload(hot, `${name} reloads the page: ${reason}, and ${version.holder} holds pointers into its memory`);
      return data.asset!;
    }
    say(`${name} was updated, and starts fresh: ${reason}`);
  }
  next ??= await startFresh(linked);
  // A later version overtook this one.
  if (data.turn !== turn && data.asset) return data.asset;
  return adopt(hot, linked, next);
}

/** Makes an instance the running one. Gives its asset. */
function adopt(hot: Hot, version: Version, live: Live): Exports {
  const { image, wrappers } = version;
  const { exports, bound } = live;
  hot.data.running = { ...version, ...live };
  const restart = async (): Promise<void> => publish(hot, adopt(hot, version, await startFresh(version)));
  const own = Object.fromEntries(image.exports.map(({ name }) => [name, exports[name]]));
  const members = bound?.exportsOf({ hasEnded: false }, own) ?? own;
  return asset({ ...image, bindings: wrappers, restart: [restart, () => {}] }, members);
}

/**
 * Makes the first version's asset, and the named exports of every version, stand for `next`. `news` says what an
 * update means where `advance` has not.
 */
export function publish({ data }: Hot, next: Exports, bind?: (asset: Exports) => void, news?: string): void {
  const current = (data.asset ??= next);
  if (current !== next) {
    for (const name of Object.keys(current)) delete current[name];
    Object.assign(current, next);
    if (news) say(news);
  }
  if (bind) (data.binders ??= []).push(bind);
  for (const binder of data.binders ?? []) binder(current);
}

/** `publish` for an instance that cannot be swapped, and whose memory others point into. An update reloads the page. */
export function publishOrReload(hot: Hot, next: Exports, bind: (asset: Exports) => void, news: string): void {
  const first = hot.data.asset;
  if (first) reload(hot, news);
  else note();
  publish(hot, first ?? next, bind);
}
