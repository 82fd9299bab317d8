import type { Extern, ValueType } from './types.ts';

/** `get-XML` becomes `GetXml`: the name of a class or type. */
export function pascalCase(label: string): string {
  return label.toLowerCase().replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `get-XML` becomes `getXml`: the name of a function, field or flag. */
export function camelCase(label: string): string {
  return label.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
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

export const withoutVersion = (name: string): string => name.split('@')[0];

/**
 * The keys under which an export appears in JavaScript. An interface `ns:pkg/name@1.0.0` is under that whole name,
 * and under `ns:pkg/name` and `name` where no sibling wants the same key. Members of resources, and types other than
 * resources, have none.
 */
export function exportKeys({ name, type }: Extern, siblings: readonly Extern[]): string[] {
  if (type.kind === 'component' || name[0] === '[') return [];
  if (type.kind === 'type') return type.type.kind === 'resource' ? [pascalCase(name)] : [];
  if (!name.includes(':')) return [camelCase(name)];
  const short = (full: string): string => camelCase(withoutVersion(full).replace(/.*\//, ''));
  const unique = [withoutVersion, short].filter((key) =>
    siblings.every((other) => other.name === name || other.type.kind === 'type' || key(other.name) !== key(name)),
  );
  return [...new Set([name, ...unique.map((key) => key(name))])];
}

/**
 * Whether `undefined` is one of the type's JavaScript values. An option of such a type is `{ tag: 'none' }` or
 * `{ tag: 'some', val }`; any other option is the value or `undefined`.
 */
export function isNullable(type: ValueType): boolean {
  return type.kind === 'option' && !isNullable(type.element);
}
