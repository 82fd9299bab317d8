/** Builds the object of an instance's exports. */
import { UsageError } from '@wasmport/runtime/errors';
import type { Resource } from '../abi/resources.ts';
import type { Callable, Root, Value } from '../abi/state.ts';
import { camelCase, exportKeys, parseFuncName, pascalCase } from '../names.ts';
import type { Port } from '../plan.ts';
import type { GuestFunc, HostFunc } from './driver.ts';

/** On the class of a guest's resource: the exported constructor. */
export const CONSTRUCT: unique symbol = /* @__PURE__ */ Symbol('constructor');

export function noConstructor({ name }: Resource): never {
  throw new UsageError('NoConstructor', `the resource ${name} has no constructor`);
}

export const define = (target: object, key: PropertyKey, value: unknown): boolean =>
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });

/** The name of an exported function in messages. */
export function displayName(name: string): string {
  const { role, resource, label } = parseFuncName(name);
  if (!role) return name.includes(':') ? name : camelCase(name);
  return role === 'constructor' ? `new ${pascalCase(label)}` : `${pascalCase(resource!)}.${camelCase(label)}`;
}

/** Gives a function's JavaScript form, with the resource as the first argument of a method. */
export type FuncBinder = (func: GuestFunc, port: Port) => Callable;

export function bindFunc(root: Root, port: Port, bind: FuncBinder): Callable {
  const func: GuestFunc | HostFunc = root.slots[port.slot!];
  return 'host' in func ? func.host : bind(func, port);
}

/** Gives the class on which a resource's functions are to be installed, if any. */
export type ClassBinder = (resource: Resource) => Value;

export function buildExports(root: Root, ports: readonly Port[], bind: FuncBinder, classOf: ClassBinder): Value {
  const exports = Object.create(null);
  const resources = new Map<string, Resource>();
  for (const port of ports) {
    const { name, type } = port;
    let value;
    if (type.kind === 'instance') value = buildExports(root, type.exports, bind, classOf);
    else if (type.kind === 'module') value = root.slots[port.slot!];
    else if (type.kind === 'type' && type.type.kind === 'resource') {
      const resource: Resource = root.slots[type.type.id];
      resources.set(name, resource);
      if (!resource.name) define(resource.class, 'name', (resource.name = pascalCase(name)));
      value = classOf(resource);
    } else if (type.kind === 'func') {
      const func = (value = bindFunc(root, port, bind));
      const { role, resource, label } = parseFuncName(name);
      // A host's class that is exported again stays as the host wrote it.
      const owner = role && resources.get(resource!)!.owner && classOf(resources.get(resource!)!);
      if (owner && role === 'method') {
        const method = function (this: unknown, ...args: Value[]): Value {
          return func(this, ...args);
        };
        // A generated binding brings its own.
        define(owner.prototype, camelCase(label), Object.assign((func as Value).method ?? method, func));
      } else if (owner) define(owner, role === 'static' ? camelCase(label) : CONSTRUCT, func);
    }
    for (const key of exportKeys(port, ports)) exports[key] = value;
  }
  return Object.freeze(exports);
}
