/** The main thread's part in a component on another: it serves the imports. */
import type { HostFunc } from '@wasmport/component/link/executor';
import { resolveImports } from '@wasmport/component/link/imports';
import { withoutVersion } from '@wasmport/component/names';
import type { Plan, Port } from '@wasmport/component/plan';
import { type Bridge, type Class, eachPort, resourceIdOf } from './bridge.ts';
import type { Remote } from './remote.ts';

type Plain = ArrayBufferView | Map<unknown, unknown> | readonly unknown[];

/** A value as it arrives: each resource in it has become one whose methods give promises. */
type Arrived<T> = T extends Disposable
  ? RemoteComponentExports<Omit<T, keyof Disposable>> & Disposable
  : T extends readonly (infer Element)[]
    ? Element extends Disposable
      ? Arrived<Element>[]
      : T
    : T extends Plain
      ? T
      : T extends object
        ? { [Key in keyof T]: Arrived<T[Key]> }
        : T;

type Sent<Args> = { [Key in keyof Args]: Args[Key] | Arrived<Args[Key]> };

/** A component's exports on another thread: each function, method and constructor gives a promise. */
export type RemoteComponentExports<Exports> = 0 extends 1 & Exports
  ? // oxlint-disable-next-line typescript/no-explicit-any -- an untyped export must be usable without a cast
    any
  : Exports extends (...args: infer Args) => infer Result
    ? (...args: Sent<Args>) => Promise<Arrived<Awaited<Result>>>
    : (Exports extends new (...args: infer Args) => infer Made
        ? new (...args: Sent<Args>) => Promise<Arrived<Made>>
        : unknown) & {
        readonly [Key in Exclude<keyof Exports, 'prototype'>]: RemoteComponentExports<Exports[Key]>;
      };

/** A component's instance on another thread. */
export interface RemoteComponent<Exports> extends Omit<Remote, 'exports' | 'memory' | 'getMemory'> {
  /** Its functions, interfaces and resource classes, under their JavaScript names. */
  readonly exports: RemoteComponentExports<Exports>;
}

/** What the two sides know of a component's type. */
export type Ports = Pick<Plan, 'imports' | 'exports'>;

/**
 * Offers the host's functions and classes to the other thread, and gives the names of the imports that they stand for.
 * With `hasWasi`, that thread supplies the WASI interfaces that the host leaves out.
 * @throws LinkError
 */
export function serveImports(bridge: Bridge, ports: readonly Port[], imports: object, hasWasi: boolean): string[] {
  const given = new Set(Object.keys(imports).map(withoutVersion));
  const served = ports.filter(({ name }) => !hasWasi || !name.startsWith('wasi:') || given.has(withoutVersion(name)));
  const slots = resolveImports(served, imports);
  eachPort(served, (port, path) => {
    const id = resourceIdOf(port);
    if (id !== undefined) bridge.offerClass(id, (slots[id] as { class: Class }).class);
    else if (port.type.kind === 'func') bridge.offerFunc(path, port.type, (slots[port.slot!] as HostFunc).host);
  });
  return served.map(({ name }) => name);
}
