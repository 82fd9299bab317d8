/** The `wasmport/worker` entry. */
export type { RemoteComponent, RemoteComponentExports } from './worker/component.ts';
export type { Remote, RemoteCaller, RemoteExports, RemoteMemory, RemoteStore } from './worker/remote.ts';
export { type RemoteImports, spawn, type SpawnOptions } from './worker/spawn.ts';
