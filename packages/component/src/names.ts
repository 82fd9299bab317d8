import type { Extern, ValueType } from './types.ts';

/** `get-XML` becomes `GetXml`: the name of a class or type. */
export function pascalCase(label: string): string {
  return label.toLowerCase().replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `get-XML` becomes `getXml`: the name of a function, field or flag. */
export function camelCase(label: string): string {
  return label.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * The JavaScript names of labels that share a scope. Only a hyphen before a digit can make two alike, as in `get-1` and
 * `get1`, and there it becomes an underscore, which no label has.
 */
export function keysOf(labels: readonly string[], convert = camelCase): string[] {
  const keys = labels.map((label) => convert(label));
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return keys.map((key, i) => (counts.get(key) === 1 ? key : convert(labels[i].replace(/-(?=\d)/g, '_'))));
}

/** A function's name, taken apart. `resource` and `label` are both the resource's name for a constructor. */
export interface FuncName {
  role?: 'constructor' | 'method' | 'static';
  resource?: string;
  label: string;
}

export function parseFuncName(name: string): FuncName {
  const match = /^\[(constructor|method|static)\]([^.]*)(?:\.(.*))?$/s.exec(name);
  if (!match) return { label: name };
  return { role: match[1] as FuncName['role'], resource: match[2], label: match[3] ?? match[2] };
}

const knownKeys = /* @__PURE__ */ new WeakMap<readonly Extern[], Map<string, string>>();

function keysAmong(siblings: readonly Extern[]): Map<string, string> {
  const scopes = new Map<string, { name: string; label: string }[]>();
  for (const { name, type } of siblings) {
    const { role, resource, label } = parseFuncName(name);
    const scope = type.kind === 'type' ? 'type' : role ? `${role} ${resource}` : '';
    if (!scopes.has(scope)) scopes.set(scope, []);
    scopes.get(scope)!.push({ name, label });
  }
  const keys = new Map<string, string>();
  for (const [scope, members] of scopes) {
    const labels = members.map(({ label }) => label);
    keysOf(labels, scope === 'type' ? pascalCase : camelCase).forEach((key, i) => {
      // A class's own `prototype` cannot be replaced.
      keys.set(members[i].name, key === 'prototype' && scope.startsWith('static') ? 'prototype_' : key);
    });
  }
  return keys;
}

/** The JavaScript name of one of `siblings`: of a class or type, a function, or a member within its class. */
export function keyOf(name: string, siblings: readonly Extern[]): string {
  if (!knownKeys.has(siblings)) knownKeys.set(siblings, keysAmong(siblings));
  return knownKeys.get(siblings)!.get(name)!;
}

export const withoutVersion = (name: string): string => name.split('@')[0];

const shortName = (name: string): string => camelCase(withoutVersion(name).split('/').at(-1)!);

const ABBREVIATIONS = [withoutVersion, shortName];

const knownClaims = /* @__PURE__ */ new WeakMap<readonly Extern[], Map<string, number>[]>();

/** For each way to abbreviate a name, how many of the exports want each key. */
function claimsOf(siblings: readonly Extern[]): Map<string, number>[] {
  const count = (abbreviate: (name: string) => string): Map<string, number> => {
    const counts = new Map<string, number>();
    for (const { name, type } of siblings) {
      if (type.kind !== 'type') counts.set(abbreviate(name), (counts.get(abbreviate(name)) ?? 0) + 1);
    }
    return counts;
  };
  if (!knownClaims.has(siblings)) knownClaims.set(siblings, ABBREVIATIONS.map(count));
  return knownClaims.get(siblings)!;
}

/**
 * The keys under which an export appears in JavaScript. An interface `ns:pkg/name@1.0.0` is under that whole name,
 * and under `ns:pkg/name` and `name` where no sibling wants the same key. Members of resources, and types other than
 * resources, have none.
 */
export function exportKeys({ name, type }: Extern, siblings: readonly Extern[]): string[] {
  if (type.kind === 'component' || name[0] === '[') return [];
  if (type.kind === 'type') return type.type.kind === 'resource' ? [keyOf(name, siblings)] : [];
  if (!name.includes(':')) return [keyOf(name, siblings)];
  const claims = claimsOf(siblings);
  const unique = ABBREVIATIONS.map((abbreviate) => abbreviate(name)).filter((key, i) => claims[i].get(key) === 1);
  return [...new Set([name, ...unique])];
}

/**
 * Whether `undefined` is one of the type's JavaScript values. An option of such a type is `{ tag: 'none' }` or
 * `{ tag: 'some', val }`; any other option is the value or `undefined`.
 */
export function isNullable(type: ValueType): boolean {
  return type.kind === 'option' && !isNullable(type.element);
}
