/** The types of what a host passes to a component. */
import type { ComponentAsset } from '@wasmport/runtime/image';
import type { ByteSource } from '@wasmport/runtime/loading';

/** An imported component, a Component, bytes, a URL or a Response. */
export type ComponentSource<Exports, Imports> = ComponentAsset<Exports, Imports> | ByteSource;

type Leaf = ArrayBufferView | Iterable<unknown> | AsyncIterable<unknown> | PromiseLike<unknown> | Error;

/** Declared as a method, so that a host may name its own class where a parameter is one of its resources. */
type Method<Args extends unknown[], Result> = { method(...args: Args): Result }['method'];

/** The same shape, in which any function may return a promise. */
type Waiting<T> = T extends (...args: infer Args) => infer Result
  ? Method<Args, [Result] extends [void] ? void : Waiting<Result> | PromiseLike<Waiting<Result>>>
  : T extends { prototype: object }
    ? (T extends new (...args: infer Args) => infer Made ? new (...args: Args) => Waiting<Made> : unknown) & {
        [Key in keyof T]: Waiting<T[Key]>;
      }
    : T extends Leaf
      ? T
      : T extends object
        ? { [Key in keyof T]: Waiting<T[Key]> }
        : T;

/** What to pass for a component's imports. With `suspend`, any function in it may be async. */
export type HostInterfaces<Imports> = string extends keyof Imports ? object : Imports | Waiting<Imports>;
