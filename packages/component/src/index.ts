/** The `wasmport/component` entry. */
export { ComponentError } from './abi/results.ts';
export { type CallInfo, currentCall } from './call-info.ts';
export { Component, type PreparedComponent } from './component.ts';
export type { ComponentOptions } from './options.ts';
export type { ResourceHooks } from './abi/resources.ts';
export type { RestoredComponent } from './saving/saving.ts';
export type { ComponentSource, HostInterfaces } from './host-types.ts';
export type { AsyncComponentExports, ComponentFunc, ComponentInstance } from './instance.ts';
export type { ExportIndex, ExportName, TypeSpec } from './reflect.ts';
export type { ComponentStream } from './stream.ts';
export type * from './types.ts';
