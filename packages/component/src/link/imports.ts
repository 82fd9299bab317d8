/** Finds what a component imports in the host's object, and checks it. */
import { LinkError } from '@wasmport/runtime/errors';
import { shared } from '@wasmport/runtime/protocol';
import { isObject, propertyOf } from '../abi/codec.ts';
import type { Resource, ResourceClass, ResourceHooks } from '../abi/resources.ts';
import type { JsFunc } from '../abi/state.ts';
import { keyOf, parseFuncName, withoutVersion } from '../names.ts';
import type { Port } from '../plan.ts';
import type { FuncType, ModuleType, ResourceType, ValueType } from '../types.ts';
import type { HostFunc } from './executor.ts';

/** On a component's exported function: its `ExportInfo`. */
export const EXPORTED: symbol = /* @__PURE__ */ shared('component.func', Symbol);

export interface ExportInfo {
  type: FuncType;
  waiting?: JsFunc;
}

/** On an interface of ours, such as WASI's: the hooks of its resources, by the names of their classes. */
const RESOURCE_HOOKS = 'wasmport:resources';

/** On a function or a class of ours: its `ParamsCheck`. */
export const PARAMS_CHECK = 'wasmport:params';

/** Whether a function takes these parameters, which for a method are those after `self`. */
export type ParamsCheck = (name: string, types: ValueType[], nameOf: (resourceId: number) => string) => boolean;

/** The part of a version that compatible versions share: `1`, `0.2` or `0.0.3`. A pre-release matches only itself. */
function track(name: string): string {
  return name.replace(/@((?:0\.){0,2}\d+)(?:\.[\d.]*)?(?:\+.*)?$/, '@$1');
}

/** The member, unless it is just what every object has. */
function member(holder: unknown, key: string): unknown {
  const value = propertyOf(holder, key);
  if (key === 'constructor' && typeof value === 'function' && value.prototype) {
    const isItsClass = value.prototype === holder || holder instanceof value;
    return isItsClass ? undefined : value;
  }
  return value === propertyOf(Object.prototype, key) ? undefined : value;
}

/** The same for a class, whose `caller` and `arguments` throw where it only inherits them. */
function staticMember(hostClass: ResourceClass, key: string): unknown {
  for (let base = hostClass; base && base !== Function.prototype; base = Object.getPrototypeOf(base)) {
    if (Object.hasOwn(base, key)) return propertyOf(hostClass, key);
  }
  return key in Function.prototype ? undefined : propertyOf(hostClass, key);
}

const keysIn = (holder: unknown): string[] => Object.keys(holder ?? {});

const versionsOf = (holder: unknown, name: string): string[] =>
  keysIn(holder).filter((key) => key !== name && withoutVersion(key) === name);

/** The exact name; else the newest compatible version; else the name without a version. */
function findVersion(holder: unknown, name: string): unknown {
  if (member(holder, name) || !name.includes(':')) return member(holder, name);
  const compatible = keysIn(holder)
    .filter((key) => name.includes('@') && track(key) === track(name))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...compatible, withoutVersion(name), ...versionsOf(holder, name)]
    .map((key) => member(holder, key))
    .find(Boolean);
}

function findPort(holder: unknown, { name, externalId, implements: implemented }: Port, key: string): unknown {
  return [key, name, externalId, implemented].map((each) => each && findVersion(holder, each)).find(Boolean);
}

/** jco takes a function or class outside any interface as the default export of a module; a named one will do too. */
function findCallable(holder: unknown, port: Port, key: string): unknown {
  const value = findPort(holder, port, key);
  return typeof value === 'function' ? value : (propertyOf(value, 'default') ?? member(value, key) ?? value);
}

/** Resources are compared when they are passed, by their class. */
const shapeOf = (type: FuncType): string =>
  JSON.stringify([type.params.map((param) => param.type), type.result], (key, value) =>
    key === 'resource' ? 0 : value,
  );

/** Whether objects of the class have the method: on its prototype, or as a field that it or a base class assigns. */
function hasMethod(hostClass: ResourceClass, key: string): boolean {
  if (typeof member(hostClass.prototype, key) === 'function') return true;
  const assigns = new RegExp(`\\b${key}\\s*=[^=]|["']${key}["'],`);
  for (let base = hostClass; base?.prototype; base = Object.getPrototypeOf(base)) {
    if (assigns.test(Function.prototype.toString.call(base))) return true;
  }
  return false;
}

/** Gives a core module in the form that instantiation takes, or throws what is wrong with it. */
export type ModuleLinker = (value: unknown, type: ModuleType) => unknown;

/** The imports of one instance, or of the component itself, and the host's object for them. */
interface ImportScope {
  ports: readonly Port[];
  holder: unknown;
  prefix: string;
  /** The resources among them, by name. */
  resources: Map<string, Partial<Resource>>;
}

class Resolver {
  readonly slots: unknown[] = [];
  readonly missing: string[] = [];
  readonly wrong: string[] = [];
  private readonly linkModule: ModuleLinker | undefined;

  constructor(linkModule: ModuleLinker | undefined) {
    this.linkModule = linkModule;
  }

  resolve(ports: readonly Port[], holder: unknown, prefix: string): void {
    const scope: ImportScope = { ports, holder, prefix, resources: new Map() };
    for (const port of ports) {
      const { name, type } = port;
      if (type.kind === 'instance') this.instance(scope, port, type.exports);
      else if (type.kind === 'func') this.func(scope, port, type);
      else if (type.kind === 'module' && this.linkModule) this.module(scope, port, type);
      else if (type.kind !== 'type')
        this.wrong.push(`${prefix}${name} is a ${type.kind}, which cannot be supplied here`);
      else if (type.type.kind === 'resource') this.resource(scope, port, type.type);
    }
  }

  private expectFunction(value: unknown, path: string, what: string): value is JsFunc & ResourceClass {
    if (value === undefined) this.missing.push(`${path} (${what})`);
    else if (typeof value !== 'function') this.wrong.push(`${path} is not ${what}`);
    return typeof value === 'function';
  }

  private instance({ ports, holder, prefix }: ImportScope, port: Port, members: readonly Port[]): void {
    const { name } = port;
    const { missing, wrong } = this;
    const value = findPort(holder, port, name.includes(':') ? name : keyOf(name, ports));
    if (value !== undefined && !isObject(value) && members.length === 0)
      wrong.push(`${prefix}${name} is not an object`);
    const known = missing.length;
    this.resolve(members, value, `${prefix}${name}.`);
    if (value !== undefined || missing.length === known) return;
    missing.splice(known, Infinity, prefix + name);
    for (const key of versionsOf(holder, withoutVersion(name))) {
      wrong.push(`${key} was given, but its version is not compatible`);
    }
  }

  private resource({ ports, holder, prefix, resources }: ImportScope, port: Port, { id }: ResourceType): void {
    const key = keyOf(port.name, ports);
    const value = findCallable(holder, port, key);
    // An interface that only uses a resource need not supply it.
    let resource = this.slots[id] as Partial<Resource> | undefined;
    if (!resource) {
      const found = this.expectFunction(value, prefix + key, 'a class') ? value : undefined;
      const hooks = propertyOf(propertyOf(holder, RESOURCE_HOOKS), key) as ResourceHooks | undefined;
      this.slots[id] = resource = { name: key, class: found, hooks, ambient: prefix.startsWith('wasi:') };
    } else if (resource.class && !resource.ambient && value && value !== resource.class) {
      this.wrong.push(`${prefix}${key} is not the class given for ${resource.name}`);
    }
    resources.set(port.name, resource);
  }

  private func({ ports, holder, prefix, resources }: ImportScope, port: Port, type: FuncType): void {
    const { role, resource, label } = parseFuncName(port.name);
    const key = role === 'constructor' ? role : keyOf(port.name, ports);
    const path = prefix + (resource ? `${keyOf(resource, ports)}.` : '') + key;
    const owner = role && resources.get(resource!)!.class;
    if (role && !owner) return;
    let value;
    let host: JsFunc;
    if (role === 'constructor') host = (...args) => new owner!(...args);
    else if (role === 'method') {
      value = member(owner!.prototype, key);
      if (!hasMethod(owner!, key) && !this.expectFunction(value, path, 'a method')) return;
      host = (self, ...args) => (self as Record<string, JsFunc>)[key](...args);
    } else {
      value = owner ? staticMember(owner, key) : findCallable(holder, port, key);
      if (!this.expectFunction(value, path, owner ? 'a static method' : 'a function')) return;
      host = Function.prototype.bind.call(value, owner ?? holder);
    }
    const fits = propertyOf(owner ?? value, PARAMS_CHECK) as ParamsCheck | undefined;
    const params = type.params.slice(role === 'method' ? 1 : 0).map((param) => param.type);
    if (fits && !fits(role === 'constructor' ? role : label, params, (id) => (this.slots[id] as Resource).name)) {
      this.wrong.push(`${path} is imported with parameters that it does not take`);
    }
    const exported = propertyOf(value, EXPORTED) as ExportInfo | undefined;
    if (exported && shapeOf(exported.type) !== shapeOf(type)) this.wrong.push(`${path} is an export of another type`);
    this.slots[port.slot!] = {
      name: path,
      port: { module: prefix.slice(0, -1) || undefined, name: port.name },
      host,
      waiting: exported?.waiting,
    } satisfies HostFunc;
  }

  private module({ ports, holder, prefix }: ImportScope, port: Port, type: ModuleType): void {
    const value = findPort(holder, port, keyOf(port.name, ports));
    try {
      if (value === undefined) this.missing.push(`${prefix}${port.name} (a core module)`);
      else this.slots[port.slot!] = this.linkModule!(value, type);
    } catch (error) {
      this.wrong.push(`${prefix}${port.name} ${(error as Error).message}`);
    }
  }
}

/** Gives the value of each imported slot. Throws one LinkError that lists every problem. */
export function resolveImports(
  ports: readonly Port[],
  imports: object | undefined,
  linkModule?: ModuleLinker,
): unknown[] {
  const resolver = new Resolver(linkModule);
  resolver.resolve(ports, imports, '');
  const { slots, missing, wrong } = resolver;
  const problems = [...missing.map((path) => `${path} is missing`), ...wrong];
  if (problems.length === 0) return slots;
  throw new LinkError(
    missing.length > 0 ? 'MissingImport' : 'IncompatibleImport',
    `cannot link the component's imports:\n  ${problems.join('\n  ')}`,
  );
}
