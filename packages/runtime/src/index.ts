export { attempt, type Outcome } from './api/attempt.ts';
export { backendOf } from './api/backend-of.ts';
export type { ConcurrentScope, ConcurrentTask } from './api/concurrent.ts';
export { Engine, type EngineOptions } from './api/engine.ts';
export { CompileError, ExitError, LimitError, LinkError, Trap, UsageError } from './errors.ts';
export type { Frame, SourceLocation, TrapCode } from './errors.ts';
export { Future, type Job, type JobOptions, type Slice } from './api/future.ts';
export { framesOf } from './calls/error-frames.ts';
export type { Asset, ComponentAsset } from './image.ts';
export { type AsyncExports, type Caller, Instance } from './api/instance.ts';
export type { HostImports, InstantiateOptions, Source } from './api/instantiate.ts';
export type { Global, Memory, Table } from './api/items.ts';
export { type HostFunction, Linker, type LinkerOptions, type PreparedModule } from './api/linker.ts';
export { createNamespace, type StoreNamespace } from './namespace/create.ts';
export { Module } from './api/module.ts';
export type { DeserializeOptions } from './loading/deserialize.ts';
export type { PendingCall, Restored } from './api/parts.ts';
export { reenter } from './api/reenter.ts';
export type { PoolOptions } from './extensions/snapshot/create-pool.ts';
export type { AcquireOptions, Pool } from './extensions/snapshot/pool.ts';
export { Snapshot } from './api/snapshot.ts';
export type {
  CalledFunction,
  CallEvent,
  Deadline,
  Growth,
  StoreLimits,
  StoreOptions,
  StoreUsage,
} from './api/store.ts';
export { Store } from './api/store.ts';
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
} from './api/types.ts';
