/** Walking, measuring and copying types. */
import { type ValueLayout, layoutOf, partsOf } from '../abi/layout.ts';
import type { DefinedType, Extern, ExternType, ValueType } from '../types.ts';
import { weightOfName } from './limits.ts';
import { bindersOf, type Session } from './scope.ts';

export type AnyType = DefinedType | ExternType;

export function childrenOf(type: AnyType): readonly AnyType[] {
  switch (type.kind) {
    case 'module':
    case 'resource':
      return [];
    case 'type':
      return [type.type];
    case 'own':
    case 'borrow':
      return [type.resource];
    case 'func':
      return [...type.params.map((param) => param.type), ...(type.result ? [type.result] : [])];
    case 'instance':
      return type.exports.map((extern) => extern.type);
    case 'component':
      return [...type.imports, ...type.exports].map((extern) => extern.type);
    default:
      return partsOf(type).filter((part) => !!part);
  }
}

/** The names of a type's fields, cases, parameters, imports and exports. */
export function labelsOf(type: AnyType): readonly string[] {
  const names = (members: readonly { name: string }[]): string[] => members.map(({ name }) => name);
  switch (type.kind) {
    case 'flags':
    case 'enum':
      return type.labels;
    case 'func':
      return names(type.params);
    case 'record':
      return names(type.fields);
    case 'variant':
      return names(type.cases);
    case 'instance':
      return names(type.exports);
    case 'component':
      return names([...type.imports, ...type.exports]);
    default:
      return [];
  }
}

/** The steps that it takes to look at a type, without looking into its children. */
export function breadthOf(type: AnyType): number {
  const count = type.kind === 'tuple' ? type.elements.length : 0;
  return labelsOf(type).reduce((sum, label) => sum + 1 + weightOfName(label), count);
}

/** A shallow copy with other children. */
export function mapChildren<T extends AnyType>(type: T, map: <C extends AnyType>(child: C) => C): T {
  const copy: Record<string, unknown> = { ...type };
  const member = (each: Partial<Extern>): object => (each.type ? { ...each, type: map(each.type) } : each);
  for (const key of ['type', 'resource', 'element', 'key', 'value', 'ok', 'error', 'result']) {
    if (copy[key]) copy[key] = map(copy[key] as AnyType);
  }
  if (type.kind === 'tuple') copy.elements = type.elements.map(map);
  for (const key of type.kind === 'module' ? [] : ['fields', 'cases', 'params', 'imports', 'exports']) {
    if (copy[key]) copy[key] = (copy[key] as Extern[]).map(member);
  }
  return copy as T;
}

export interface Measure {
  depth: number;
  parts: number;
  hasBorrow: boolean;
  hasResource: boolean;
  /** Lowering it allocates: it has a string, a map or a list of variable length outside any stream or future. */
  hasPointer: boolean;
  /** It has a stream, a future or an error context, or is an async function. */
  isAsync: boolean;
}

const measures = new WeakMap<AnyType, Measure>();

export function measure(session: Session, type: AnyType): Measure {
  let found = measures.get(type);
  if (found) return found;
  const breadth = breadthOf(type);
  const children = childrenOf(type);
  session.spend(breadth);
  const { kind } = type;
  const isChannel = kind === 'stream' || kind === 'future';
  found = {
    depth: 1,
    // Long names, and the cases that have no payload, count too.
    parts: 1 + Math.max(0, breadth - children.length),
    hasBorrow: kind === 'borrow',
    hasResource: kind === 'resource',
    hasPointer: kind === 'string' || kind === 'map' || (kind === 'list' && !type.length),
    isAsync: isChannel || kind === 'error-context' || (kind === 'func' && type.async),
  };
  for (const child of children.map((each) => measure(session, each))) {
    found.depth = Math.max(found.depth, child.depth + (kind === 'type' ? 0 : 1));
    found.parts += child.parts;
    found.hasBorrow ||= child.hasBorrow;
    found.hasResource ||= child.hasResource;
    found.hasPointer ||= child.hasPointer && !isChannel;
    found.isAsync ||= child.isAsync;
  }
  measures.set(type, found);
  return found;
}

/** Every new type passes through here, so that no recursion over types can go deep. */
export function bounded<T extends AnyType>(session: Session, type: T): T {
  const { depth, parts } = measure(session, type);
  session.limit('levels in a type', depth);
  session.limit('parts in a type', parts);
  return type;
}

const layouts = new WeakMap<ValueType, ValueLayout>();

/** With 64-bit pointers, for which the limit on a value's size is stated. Flattening is the same as with 32. */
export function wideLayoutOf(type: ValueType): ValueLayout {
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = layoutOf(type, wideLayoutOf, 8)));
  return layout;
}

/** The resources that a type refers to and does not itself introduce. */
export function freeResources(session: Session, root: AnyType): number[] {
  const seen = new Set<AnyType>();
  const used = new Set<number>();
  const bound = new Set<number>();
  const visit = (type: AnyType): void => {
    session.spend();
    if (seen.has(type) || !measure(session, type).hasResource) return;
    seen.add(type);
    if (type.kind === 'resource') used.add(type.id);
    if (type.kind === 'component' || type.kind === 'instance') {
      const { imported, defined } = bindersOf(type);
      session.spend(imported.size + defined.size);
      for (const id of [...imported, ...defined]) bound.add(id);
    }
    childrenOf(type).forEach(visit);
  };
  visit(root);
  return [...used].filter((id) => !bound.has(id));
}

const MAX_ALIAS_CHAIN = 8;

/** A copy that remembers what it stands for. Past a few aliases of aliases, it skips the nearest. */
export function aliasOf<T extends DefinedType>(type: T, original: DefinedType, name = type.name): T {
  let length = 0;
  for (let link = original.aliasOf; link; link = link.aliasOf) length++;
  return { ...type, name, aliasOf: length < MAX_ALIAS_CHAIN ? original : original.aliasOf };
}

/**
 * Replaces the types in `replaced`, and renumbers resources. What neither touches keeps its identity, and a type that
 * occurs twice is copied once.
 */
export function substitute<T extends AnyType>(
  session: Session,
  root: T,
  renumber: (id: number) => number,
  replaced = new Map<AnyType, AnyType>(),
): T {
  const visit = <C extends AnyType>(type: C): C => {
    session.spend();
    let result = replaced.get(type);
    if (result) return result as C;
    result = type;
    session.spend(breadthOf(type));
    if (type.kind === 'resource') {
      const id = renumber(type.id);
      if (id !== type.id) result = { ...type, id };
    } else if (childrenOf(type).some((child) => visit(child) !== child)) result = mapChildren(type, visit);
    const original = 'aliasOf' in type ? type.aliasOf : undefined;
    if (original && visit(original) !== original) result = aliasOf(result as DefinedType, visit(original));
    replaced.set(type, result);
    return result as C;
  };
  return visit(root);
}

/** A renumbering that gives each of `ids` a new number when it is first met, and records that in `made`. */
export function freshening(session: Session, ids: ReadonlySet<number>, made: Set<number>): (id: number) => number {
  const fresh = new Map<number, number>();
  return (id) => {
    if (!ids.has(id)) return id;
    if (!fresh.has(id)) fresh.set(id, session.newResourceId());
    made.add(fresh.get(id)!);
    return fresh.get(id)!;
  };
}
