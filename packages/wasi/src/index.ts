export type { Contents } from './bytes.ts';
export {
  type FileAttributes,
  type FileDescription,
  type FileTree,
  type LinkDescription,
  memoryFile,
  symbolicLink,
} from './fs/file-tree.ts';
export { type MemoryDirectory, memoryDirectory, type MemoryDirectoryOptions } from './fs/memory.ts';
export type { Directory, Entry, FileEntry, FileType, Inode, LinkEntry, OpenFile, OpenMode, Stat } from './fs/types.ts';
export { zipDirectory } from './fs/zip.ts';
export { type Clock, type ManualClock, manualClock, type ManualClockOptions } from './parts/clock.ts';
export type { InputSource, ReadCallback, Stdin } from './parts/input.ts';
export type { ByteSink, LineCallback, Sink } from './parts/sinks.ts';
export { type Random, seededRandom } from './parts/random.ts';
export type { Mounted, Preopens, WasiOptions } from './parts/system.ts';
export { type Command, run, type RunOptions, type RunResult } from './run.ts';
export type { RemoteWasi } from './worker/main.ts';
export { Wasi, type WasiInstance } from './wasi.ts';
