/**
 * The types of the component model, as plain data. A type that is used twice is one object. Every import or export of
 * a type makes a copy that carries its `name`, so a named type in a signature is `===` the one that declares it.
 */
import type { ExportType, ImportType } from '@wasmport/runtime';

/** The value types that have no parts. */
export type PrimitiveKind =
  | 'bool'
  | 's8'
  | 'u8'
  | 's16'
  | 'u16'
  | 's32'
  | 'u32'
  | 's64'
  | 'u64'
  | 'f32'
  | 'f64'
  | 'char'
  | 'string'
  | 'error-context';

/** What a type gains by being imported or exported. */
export interface Named {
  /** The name of that import or export. */
  readonly name?: string;
  /** The type that was given the name. If that has a name too, this is a WIT `use` or alias of it. */
  readonly aliasOf?: DefinedType;
}

/** A record's field or a function's parameter. */
export interface Field {
  readonly name: string;
  readonly type: ValueType;
}

/** A variant's case. */
export interface Case {
  readonly name: string;
  readonly type?: ValueType;
}

/** The type of a value that crosses a component's boundary. A list with a `length` has that fixed length. */
export type ValueType = Named &
  (
    | { readonly kind: PrimitiveKind }
    | { readonly kind: 'record'; readonly fields: readonly Field[] }
    | { readonly kind: 'variant'; readonly cases: readonly Case[] }
    | { readonly kind: 'list'; readonly element: ValueType; readonly length?: number }
    | { readonly kind: 'tuple'; readonly elements: readonly ValueType[] }
    | { readonly kind: 'flags' | 'enum'; readonly labels: readonly string[] }
    | { readonly kind: 'option'; readonly element: ValueType }
    | { readonly kind: 'result'; readonly ok?: ValueType; readonly error?: ValueType }
    | { readonly kind: 'map'; readonly key: ValueType; readonly value: ValueType }
    | { readonly kind: 'own' | 'borrow'; readonly resource: ResourceType }
    | { readonly kind: 'stream' | 'future'; readonly element?: ValueType }
  );

/** A resource. Within one component's imports and exports, those with the same `id` are the same resource. */
export interface ResourceType extends Named {
  readonly kind: 'resource';
  readonly id: number;
}

/** A component function. Its result is absent when it returns nothing. */
export interface FuncType extends Named {
  readonly kind: 'func';
  readonly async: boolean;
  readonly params: readonly Field[];
  readonly result?: ValueType;
}

/** An instance: in WIT, an interface. */
export interface InstanceType extends Named {
  readonly kind: 'instance';
  readonly exports: readonly Extern[];
}

/** A component: in WIT, a world. */
export interface ComponentType extends Named {
  readonly kind: 'component';
  readonly imports: readonly Extern[];
  readonly exports: readonly Extern[];
}

/** A core module. */
export interface ModuleType {
  readonly kind: 'module';
  readonly imports: readonly ImportType[];
  readonly exports: readonly ExportType[];
}

/** Whatever a type definition can be. */
export type DefinedType = ValueType | ResourceType | FuncType | InstanceType | ComponentType;

/** Whatever can be imported or exported. */
export type ExternType =
  | FuncType
  | InstanceType
  | ComponentType
  | ModuleType
  | { readonly kind: 'type'; readonly type: DefinedType };

/** An import or export, under its name in the binary: `get-name`, `[method]file.read`, `wasi:io/poll@0.2.0`. */
export interface Extern {
  readonly name: string;
  readonly type: ExternType;
  /** The interface that an instance with a plain name implements. */
  readonly implements?: string;
  /** The host's own identifier for it. */
  readonly externalId?: string;
}
