/** Builds the object of an instance's exports. */
import { UsageError } from '@wasmport/runtime/errors';
import type { Members } from '../abi/codec.ts';
import { type Resource, resourceAt } from '../abi/resources.ts';
import type { JsFunc, Root } from '../abi/state.ts';
import { camelCase, exportKeys, keyOf, parseFuncName, pascalCase } from '../names.ts';
import type { Port } from '../plan.ts';
import { funcAt, type GuestFunc } from './executor.ts';

/** On the class of a guest's resource: the exported constructor. */
const CONSTRUCT: unique symbol = /* @__PURE__ */ Symbol('constructor');

/** What a resource's functions are installed on. */
export interface GuestClass {
  readonly prototype: object;
  [CONSTRUCT]?: JsFunc;
}

export function construct(guestClass: GuestClass, { name }: Pick<Resource, 'name'>, args: unknown[]): unknown {
  const make = guestClass[CONSTRUCT];
  if (make) return make(...args);
  throw new UsageError('NoConstructor', `the resource ${name} has no constructor`);
}

export const define = (target: object, key: PropertyKey, value: unknown): boolean =>
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });

/**
 * A promise calls the `then` of whatever it is resolved with. No argument of a component's is a function, so that call
 * is known by its callback, and answered with the object itself, whose `then` is hidden meanwhile.
 */
export function defineThen(target: object, func: JsFunc, enumerable: boolean): void {
  let isHidden = false;
  function then(this: unknown, ...args: unknown[]): unknown {
    const [resolve] = args;
    if (typeof resolve !== 'function') return func.apply(this, args);
    isHidden = true;
    try {
      return resolve(this);
    } finally {
      isHidden = false;
    }
  }
  Object.assign(then, func);
  Object.defineProperty(target, 'then', { get: () => (isHidden ? undefined : then), enumerable, configurable: true });
}

function defineMember(target: object, key: string, func: JsFunc): void {
  if (key === 'then') defineThen(target, func, false);
  else define(target, key, func);
}

/** The name of an exported function in messages. */
export function displayName(name: string): string {
  const { role, resource, label } = parseFuncName(name);
  if (!role) return name.includes(':') ? name : camelCase(name);
  return role === 'constructor' ? `new ${pascalCase(label)}` : `${pascalCase(resource!)}.${camelCase(label)}`;
}

/** A method takes its resource first. A generated binding also brings the form that takes it as `this`. */
export type BoundFunc = JsFunc & { method?: JsFunc };

export type FuncBinder = (func: GuestFunc, port: Port) => BoundFunc;

export function bindFunc(root: Root, port: Port, bind: FuncBinder): BoundFunc {
  const func = funcAt(root, port.slot!);
  return 'host' in func ? func.host : bind(func, port);
}

export type ClassBinder = (resource: Resource) => GuestClass;

export function install(guestClass: GuestClass, role: string, key: string, func: BoundFunc): void {
  function method(this: unknown, ...args: unknown[]): unknown {
    return func(this, ...args);
  }
  if (role === 'method') defineMember(guestClass.prototype, key, Object.assign(func.method ?? method, func));
  else if (role === 'static') defineMember(guestClass, key, func);
  else define(guestClass, CONSTRUCT, func);
}

export function buildExports(root: Root, ports: readonly Port[], bind: FuncBinder, classOf: ClassBinder): Members {
  const exports: Members = Object.create(null);
  const resources = new Map<string, Resource>();
  for (const port of ports) {
    const { name, type } = port;
    let value;
    if (type.kind === 'instance') value = buildExports(root, type.exports, bind, classOf);
    else if (type.kind === 'module') value = root.slots[port.slot!];
    else if (type.kind === 'type' && type.type.kind === 'resource') {
      const resource = resourceAt(root, type.type.id);
      resources.set(name, resource);
      if (!resource.name) define(resource.class, 'name', (resource.name = keyOf(name, ports)));
      value = classOf(resource);
    } else if (type.kind === 'func') {
      value = bindFunc(root, port, bind);
      const { role, resource: resourceName } = parseFuncName(name);
      const resource = resources.get(resourceName!);
      // A host's class that is exported again stays as the host wrote it.
      if (role && resource!.owner) install(classOf(resource!), role, keyOf(name, ports), value);
    }
    for (const key of exportKeys(port, ports)) {
      if (key === 'then' && type.kind === 'func') defineThen(exports, value as JsFunc, true);
      else exports[key] = value;
    }
  }
  return Object.freeze(exports);
}
