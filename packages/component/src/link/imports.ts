/** Finds what a component imports in the host's object, and checks it. */
import { LinkError } from '@wasmport/runtime/errors';
import type { Resource } from '../abi/resources.ts';
import type { Callable, Value } from '../abi/state.ts';
import { camelCase, parseFuncName, pascalCase, withoutVersion } from '../names.ts';
import type { Port } from '../plan.ts';
import type { FuncType, ModuleType } from '../types.ts';
import type { HostFunc } from './driver.ts';

/** On a component's exported function: its `Origin`. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.component.func');

export interface Origin {
  type: FuncType;
  waiting?: Callable;
}

/** The part of a version that compatible versions share: `1`, `0.2` or `0.0.3`. A pre-release matches only itself. */
function track(name: string): string {
  return name.replace(/@((?:0\.){0,2}\d+)(?:\.[\d.]*)?(?:\+.*)?$/, '@$1');
}

/** The member, unless it is just what every object inherits. */
function member(holder: Value, key: string): Value {
  const value = holder?.[key];
  return value === (Object.prototype as Value)[key] ? undefined : value;
}

const versionsOf = (holder: Value, name: string): string[] =>
  Object.keys(holder ?? {}).filter((key) => key !== name && withoutVersion(key) === name);

/** The exact name; else the newest compatible version; else the name without a version. */
function findVersion(holder: Value, name: string): Value {
  if (member(holder, name) || !name.includes(':')) return member(holder, name);
  const compatible = Object.keys(holder ?? {})
    .filter((key) => name.includes('@') && track(key) === track(name))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...compatible, withoutVersion(name), ...versionsOf(holder, name)]
    .map((key) => member(holder, key))
    .find(Boolean);
}

/** Resources are compared when they are passed, by their class. */
const shapeOf = (type: FuncType): string =>
  JSON.stringify([type.params.map((param) => param.type), type.result], (key, value) =>
    key === 'resource' ? 0 : value,
  );

/** Whether objects of the class have the method: on its prototype, or as a field that it or a base class assigns. */
function hasMethod(hostClass: Value, key: string): boolean {
  if (typeof member(hostClass.prototype, key) === 'function') return true;
  const assigns = new RegExp(`\\b${key}\\s*=[^=]|["']${key}["'],`);
  for (let base = hostClass; base?.prototype; base = Object.getPrototypeOf(base)) {
    if (assigns.test(Function.prototype.toString.call(base))) return true;
  }
  return false;
}

/** Gives a core module in the form that instantiation takes, or throws what is wrong with it. */
export type ModuleLinker = (value: unknown, type: ModuleType) => unknown;

/** Gives the value of each imported slot. Throws one LinkError that lists every problem. */
export function resolveImports(
  ports: readonly Port[],
  imports: object | undefined,
  linkModule?: ModuleLinker,
): Value[] {
  const slots: Value[] = [];
  const missing: string[] = [];
  const wrong: string[] = [];

  function resolve(siblings: readonly Port[], holder: Value, prefix: string): void {
    const find = ({ name, externalId, implements: implemented }: Port, key = camelCase(name)): Value =>
      [key, name, externalId, implemented].map((each) => each && findVersion(holder, each)).find(Boolean);
    // jco takes a function or class outside any interface as the default export of a module; a named one will do too.
    const unwrap = (value: Value, key: string): Value =>
      typeof value === 'function' ? value : (value?.default ?? member(value, key) ?? value);
    const expectFunction = (value: Value, path: string, what: string): boolean => {
      if (value === undefined) missing.push(`${path} (${what})`);
      else if (typeof value !== 'function') wrong.push(`${path} is not ${what}`);
      return typeof value === 'function';
    };

    const typesByName = new Map(siblings.map(({ name, type }) => [name, type]));
    for (const port of siblings) {
      const { name, type, slot } = port;
      if (type.kind === 'instance') {
        const value = find(port, name.includes(':') ? name : undefined);
        if (value !== undefined && typeof value !== 'object' && type.exports.length === 0)
          wrong.push(`${prefix}${name} is not an object`);
        const known = missing.length;
        resolve(type.exports, value, `${prefix}${name}.`);
        if (value === undefined && missing.length > known) {
          missing.splice(known, Infinity, prefix + name);
          const others = versionsOf(holder, withoutVersion(name));
          wrong.push(...others.map((key) => `${key} was given, but its version is not compatible`));
        }
      } else if (type.kind === 'type') {
        if (type.type.kind !== 'resource') continue;
        const key = pascalCase(name);
        const value = unwrap(find(port, key), key);
        // An interface that only uses a resource need not supply it.
        const known: Resource | undefined = slots[type.type.id];
        if (known?.class && !known.ambient && value && value !== known.class)
          wrong.push(`${prefix}${key} is not the class given for ${known.name}`);
        if (known) continue;
        const found = expectFunction(value, prefix + key, 'a class');
        slots[type.type.id] = {
          name: key,
          class: found ? value : undefined,
          ambient: prefix.startsWith('wasi:'),
        } satisfies Resource;
      } else if (type.kind === 'func') {
        const { role, resource, label } = parseFuncName(name);
        const key = camelCase(label);
        const path = prefix + (resource ? `${pascalCase(resource)}.` : '') + (role === 'constructor' ? role : key);
        const sibling: Value = resource && typesByName.get(resource);
        const owner = role ? slots[sibling.type.id].class : holder;
        if (role && !owner) continue;
        const value = role ? member(role === 'method' ? owner.prototype : owner, key) : unwrap(find(port), key);
        const origin: Origin | undefined = role === 'constructor' ? undefined : value?.[ORIGIN];
        let host: Callable;
        if (role === 'constructor') host = (...args) => new owner(...args);
        else if (role === 'method' && hasMethod(owner, key)) host = (self, ...args) => self[key](...args);
        else if (expectFunction(value, path, `a ${role ?? 'function'}${role === 'static' ? ' method' : ''}`)) {
          host = value.bind(owner);
        } else continue;
        if (origin && shapeOf(origin.type) !== shapeOf(type)) wrong.push(`${path} is an export of another type`);
        slots[slot!] = { name: path, host, waiting: origin?.waiting } satisfies HostFunc;
      } else if (type.kind === 'module' && linkModule) {
        const value = find(port);
        try {
          if (value === undefined) missing.push(`${prefix}${name} (a core module)`);
          else slots[slot!] = linkModule(value, type);
        } catch (error) {
          wrong.push(`${prefix}${name} ${(error as Error).message}`);
        }
      } else wrong.push(`${prefix}${name} is a ${type.kind}, which cannot be supplied here`);
    }
  }

  resolve(ports, imports, '');
  const problems = [...missing.map((path) => `${path} is missing`), ...wrong];
  if (problems.length > 0) {
    throw new LinkError(
      missing.length > 0 ? 'MissingImport' : 'IncompatibleImport',
      `cannot link the component's imports:\n  ${problems.join('\n  ')}`,
    );
  }
  return slots;
}
