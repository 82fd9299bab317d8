export { attempt, type Outcome } from './attempt.ts';
export { backendOf } from './backend-of.ts';
export type { ConcurrentScope, ConcurrentTask } from './concurrent.ts';
export { Engine, type EngineOptions } from './engine.ts';
export { CompileError, ExitError, LimitError, LinkError, Trap, UsageError } from './errors.ts';
export type { Frame, SourceLocation, TrapCode } from './errors.ts';
export { Future, type Job, type JobOptions, reenter } from './future.ts';
export { framesOf } from './guard.ts';
export type { Asset, ComponentAsset } from './image.ts';
export { type AsyncExports, type Caller, Instance } from './instance.ts';
export type { HostImports, InstantiateOptions, Source } from './instantiate.ts';
export type { Global, Memory, Table } from './items.ts';
export { type HostFunction, Linker, type LinkerOptions, type PreparedModule } from './linker.ts';
export type { Slice } from './meter.ts';
export { Module } from './module.ts';
export { type AcquireOptions, createPool, type Pool, type PoolOptions } from './pool.ts';
export { Snapshot } from './snapshot/snapshot.ts';
export type { CallEvent, Deadline, Growth, StoreLimits, StoreOptions, StoreUsage } from './store.ts';
export { Store } from './store.ts';
export type {
  BackendName,
  ExportType,
  ExternType,
  FunctionType,
  GlobalType,
  ImportType,
  MemoryType,
  RawGlobal,
  RawMemory,
  RawTable,
  RawTag,
  TableType,
  ValueType,
} from './types.ts';
