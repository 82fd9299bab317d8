/** A component's handle tables as JSON. This is part of the snapshot format. */
import { damaged, SNAPSHOT_FORMAT, unsavable } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { Handle, type Held, hooksOf, type Resource, type ResourceHooks } from '../abi/resources.ts';
import type { BorrowScope, NestedInstance, Root, TableEntry } from '../abi/state.ts';
import type { CallsInFlight, SavedCalls } from '../link/executor.ts';

/** A resource type is named by its place among the component's: first those that it imports, then its own. */
interface SavedResource {
  readonly type: number;
  /** A guest's representation, or the place of a host's object in `objects`. */
  readonly rep: number;
}

interface SavedHandle extends Partial<SavedResource> {
  /** Its place in `tables`. */
  readonly table: number;
  readonly index: number;
  /** Of a borrowed handle: which task of the paused call has it. */
  readonly scope?: number;
  /** Of anything but a resource. */
  readonly other?: unknown;
}

export interface SavedHandles {
  /** For each nested instance that has a table, in order: the free indices. */
  readonly tables: readonly (readonly number[])[];
  /** Resources come oldest first. */
  readonly handles: readonly SavedHandle[];
  /** What the hooks gave for the host's objects. */
  readonly objects: readonly { readonly type: number; readonly saved?: unknown }[];
  /** The guest's resources that JavaScript held. */
  readonly held: readonly SavedResource[];
}

/** What the handles of one instance are saved and restored with. */
export interface HandleSetting {
  readonly root: Root;
  readonly resources: readonly Resource[];
  readonly hooks: Readonly<Record<string, ResourceHooks>>;
  readonly calls: CallsInFlight | undefined;
}

const tablesOf = (root: Root): NestedInstance[] => root.instances.filter(Boolean);

const remedy = ({ name }: Resource): string => `pass the option \`resources: { ${name}: { save, restore } }\``;

export const heldIn = ({ resources }: HandleSetting): Held[] => resources.flatMap(({ held = [] }) => [...held]);

export const holdsHostObjects = ({ root }: HandleSetting): boolean =>
  tablesOf(root).some(({ handles }) =>
    handles.entries.some((entry) => entry instanceof Handle && !entry.resource.owner),
  );

function saveObject(setting: HandleSetting, { resource, rep }: Handle): unknown {
  const hooks =
    hooksOf(resource, setting.hooks) ??
    unsavable(`the guest holds a ${resource.name} of the host's; ${remedy(resource)}`);
  const saved = hooks.save(rep as object);
  try {
    // A copy, so that a snapshot is the same before and after it is stored.
    return JSON.parse(JSON.stringify({ saved })).saved;
  } catch (error) {
    return unsavable(`\`save\` gave no JSON for a ${resource.name}: ${(error as Error).message}`);
  }
}

export function saveHandles(setting: HandleSetting, { scopes, taken }: Omit<SavedCalls, 'call'>): SavedHandles {
  const instances = tablesOf(setting.root);
  const takenFrom = (instance: NestedInstance): ReadonlyMap<number, TableEntry> =>
    taken?.instance === instance ? taken.handles : new Map();
  const serialOf = (entry: TableEntry): number => (entry instanceof Handle ? entry.serial : -1);
  const entries = instances
    .flatMap((instance, table) =>
      [...instance.handles.entries.entries(), ...takenFrom(instance)].flatMap(([index, entry]) =>
        entry ? { table, index, entry } : [],
      ),
    )
    .sort((a, b) => serialOf(a.entry) - serialOf(b.entry));

  const types = new Map(setting.resources.map((resource, type) => [resource, type]));
  const objects: SavedHandles['objects'][number][] = [];
  const places = new Map<unknown, number>();
  const handles = entries.map(({ table, index, entry }): SavedHandle => {
    if (!(entry instanceof Handle)) return { table, index, other: setting.calls!.saveEntry(entry) };
    const { resource, rep, scope } = entry;
    const type = types.get(resource)!;
    if (!resource.owner && !places.has(rep))
      places.set(rep, objects.push({ type, saved: saveObject(setting, entry) }) - 1);
    const saved = { table, index, type, rep: resource.owner ? (rep as number) : places.get(rep) };
    return scope ? { ...saved, scope: scopes.indexOf(scope) } : saved;
  });
  return {
    tables: instances.map((instance) => {
      const back = takenFrom(instance);
      return instance.handles.free.filter((index) => !back.has(index));
    }),
    handles,
    objects,
    held: heldIn(setting).map(({ resource, rep }) => ({ type: types.get(resource)!, rep })),
  };
}

function expect(isSound: unknown): asserts isSound {
  if (!isSound) damaged(SNAPSHOT_FORMAT, 'its handles do not fit the component');
}

const isList = (value: unknown): boolean => Array.isArray(value) && value.every((item) => Object(item) === item);

const isInt32 = (value: unknown): boolean => value === (value as number) >> 0 || value === (value as number) >>> 0;

/** Checks what `saveHandles` gave, which may have been forged. */
export function checkHandles(setting: HandleSetting, saved: unknown): SavedHandles {
  const { tables, handles, objects, held } = Object(saved) as SavedHandles;
  const typeAt = (type: unknown): Resource | undefined =>
    Number.isInteger(type) ? setting.resources[type as number] : undefined;
  expect([tables, handles, objects, held].every(isList) && tables.every(Array.isArray));
  expect(tables.length === tablesOf(setting.root).length);
  for (const { type } of objects) {
    const resource = typeAt(type);
    expect(resource && !resource.owner);
    if (!hooksOf(resource, setting.hooks)) {
      throw new UsageError('OptionMissing', `the snapshot holds a ${resource.name} of the host's; ${remedy(resource)}`);
    }
  }
  const indices = tables.map((free) => [...free]);
  for (const { table, index, type, rep, other } of handles) {
    expect(Number.isInteger(table) && indices[table]);
    indices[table].push(index);
    if (other !== undefined) expect(setting.calls?.loadEntry(other));
    else expect(typeof rep === 'number' && isInt32(rep) && typeAt(type) && (typeAt(type)!.owner || objects[rep]));
  }
  // Each index of a table is in use or free, and only once.
  for (const all of indices) expect(all.sort((a, b) => a - b).every((index, i) => index === i + 1));
  expect(held.every(({ type, rep }) => typeAt(type)?.owner && typeof rep === 'number' && isInt32(rep)));
  return { tables, handles, objects, held };
}

/** Fills the tables, which must be empty. */
export function restoreHandles(setting: HandleSetting, saved: SavedHandles, scopes: readonly BorrowScope[]): void {
  const { root, resources, calls } = setting;
  const instances = tablesOf(root);
  const objects: object[] = [];
  const objectAt = (place: number, resource: Resource): object => {
    const { type, saved: json } = saved.objects[place];
    const hooks = hooksOf(resources[type], setting.hooks)!;
    objects[place] ??= hooks.restore(json === undefined ? json : JSON.parse(JSON.stringify(json)));
    if (objects[place] instanceof resource.class) return objects[place];
    throw new UsageError('TypeMismatch', `\`restore\` must give a ${resource.name}`);
  };
  saved.tables.forEach((free, table) => {
    const { handles } = instances[table];
    root.quota.keep(free.length);
    for (const index of free) {
      handles.free.push(index);
      handles.entries[index] = undefined;
    }
  });
  for (const { table, index, type, rep, scope: level, other } of saved.handles) {
    const resource = resources[type!];
    const scope = level === undefined ? undefined : scopes[level];
    expect(level === undefined || (Number.isInteger(level) && scope));
    if (scope) scope.borrows++;
    const entry: TableEntry =
      other === undefined
        ? new Handle(resource, resource.owner ? rep! : objectAt(rep!, resource), scope)
        : calls!.loadEntry(other)!;
    instances[table].handles.entries[index] = entry;
    root.quota.keep(entry.weight, entry.keptBytes);
  }
}
