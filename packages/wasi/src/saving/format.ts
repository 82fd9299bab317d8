// What a snapshot holds of WASI. Released snapshots must always open, so fields are only ever added, as optional ones.
import type { Mark } from '../fs/listing.ts';
import type { SavedEntry, SavedInode, SavedVolume } from '../fs/memory-image.ts';
import type { SavedInput } from '../parts/input.ts';
import type { SavedOutput } from '../parts/output.ts';
import type { RandomState } from '../parts/random.ts';
import type { Progress } from '../parts/wait.ts';
import type { SavedDescriptor } from '../preview1/descriptors.ts';
import { bytes, type Codec, count, countOrText, flag, integer, list, oneOf, optional, record, text } from './codec.ts';

/** A preopened directory, or one mounted in it. Without a volume, the restoring side gives it, under that name. */
export interface SavedMount {
  name: string;
  volume?: SavedVolume;
}

/** Something open: an inode of a mount's volume, or a path in a mount that has none. */
export interface SavedOpened {
  id: number;
  mount: number;
  inode?: number;
  path?: string;
  isDirectory: boolean;
  read: boolean;
  write: boolean;
  append: boolean;
}

export interface SavedState {
  args: readonly string[];
  env: readonly { name: string; value: string }[];
  mounts: readonly SavedMount[];
  preopens: readonly { path: string; mount: number }[];
  opened: readonly SavedOpened[];
  /** Preview 1's table, once the guest has used it. */
  descriptors?: readonly (SavedDescriptor | undefined)[];
  stdin: SavedInput;
  stdout: SavedOutput;
  stderr: SavedOutput;
  monotonicTime: bigint;
  startTime: bigint;
  random?: RandomState;
  insecureSeed?: readonly bigint[];
  progress?: Progress;
}

export const markCodec: Codec<Mark> = record<Mark>({ position: count, name: optional(text) });

const volume = record<SavedVolume>({
  device: integer,
  lastInode: integer,
  readOnly: flag,
  quota: count,
  maxEntries: count,
  inodes: list(
    record<SavedInode>({
      inode: integer,
      accessed: integer,
      modified: integer,
      changed: integer,
      bytes: optional(bytes),
      readOnly: optional(flag),
      target: optional(text),
    }),
  ),
  entries: list(record<SavedEntry>({ folder: count, name: text, inode: optional(count), mount: optional(count) })),
});

const opened = record<SavedOpened>({
  id: count,
  mount: count,
  inode: optional(count),
  path: optional(text),
  isDirectory: flag,
  read: flag,
  write: flag,
  append: flag,
});

const descriptor = record<SavedDescriptor>({
  stream: optional(oneOf('stdin', 'stdout', 'stderr')),
  opened: optional(countOrText),
  rights: count,
  inheriting: count,
  flags: count,
  position: optional(count),
  mark: optional(markCodec),
});

const output = record<SavedOutput>({ kept: optional(bytes), held: optional(bytes) });

export const stateCodec: Codec<SavedState> = record<SavedState>({
  args: list(text),
  env: list(record({ name: text, value: text })),
  mounts: list(record<SavedMount>({ name: text, volume: optional(volume) })),
  preopens: list(record({ path: text, mount: count })),
  opened: list(opened),
  descriptors: optional(list(optional(descriptor))),
  stdin: record<SavedInput>({ unread: list(bytes), rest: oneOf('none', 'needed', 'optional') }),
  stdout: output,
  stderr: output,
  monotonicTime: integer,
  startTime: integer,
  random: optional(record<RandomState>({ counter: integer, used: count })),
  insecureSeed: optional(list(integer)),
  progress: optional(record<Progress>({ call: text, value: integer })),
});
