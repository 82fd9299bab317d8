// Files as an object literal: how one fills a directory in memory, and how it is made of one.
import { UsageError } from '@wasmport/runtime/errors';
import { type Contents, isContents, toBytes } from '../bytes.ts';
import { check, checkNames } from '../options.ts';
import { MemoryFolder } from './memory-folder.ts';
import { MemoryFile, MemoryLink } from './memory-inodes.ts';
import type { Directory, Entry } from './types.ts';

/**
 * Files as an object literal. Text or bytes make a file, an object makes a directory, and a `Directory` is mounted
 * there. A key may have several components, as in `'src/main.c'`.
 */
export interface FileTree {
  [name: string]: Contents | FileTree | Directory | FileDescription | LinkDescription;
}

/** What a file in a `FileTree` can be besides its contents. */
export interface FileAttributes {
  /** The guest cannot change, move or remove the file: trying gives EACCES. */
  readonly readOnly?: boolean;
  /** When the file was last modified; by default, when the file system was made. */
  readonly modified?: Date;
}

// A key that no file name can be, and that another copy of wasmport understands too.
const describes = '\0wasmport.entry';

/** A file with attributes, made by `memoryFile`. */
export interface FileDescription extends FileAttributes {
  readonly [describes]: 'file';
  readonly contents: Contents;
}

/** A symbolic link, made by `symbolicLink`. */
export interface LinkDescription {
  readonly [describes]: 'link';
  readonly target: string;
}

/** A file with attributes, for a `FileTree`. */
export function memoryFile(contents: Contents, attributes: FileAttributes = {}): FileDescription {
  check(isContents(contents), 'memoryFile() needs text or bytes.');
  checkNames('memoryFile()', attributes, ['readOnly', 'modified']);
  const { modified } = attributes;
  check(
    modified === undefined || Number.isFinite(modified?.getTime?.()),
    '`modified` of memoryFile() must be a valid Date.',
  );
  return { ...attributes, [describes]: 'file', contents };
}

/** A symbolic link, for a `FileTree`. The target is relative to the link's directory. */
export function symbolicLink(target: string): LinkDescription {
  check(typeof target === 'string', 'symbolicLink() needs the path of its target.');
  return { [describes]: 'link', target };
}

/** Tells a `Directory` from an object literal, whose members are never functions. */
export function isMountable(value: unknown): value is Directory {
  return typeof (value as Directory | undefined)?.lookup === 'function';
}

/** Whether a value is an object literal or a module namespace, from this realm or another. */
function isLiteral(value: unknown): value is FileTree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The folder at the end of some names, made where it is missing; `undefined` if something else is in the way. */
export function ensureFolder(start: MemoryFolder, names: readonly string[]): MemoryFolder | undefined {
  let folder = start;
  for (const name of names) {
    const next = folder.lookup(name) ?? folder.attach(name, new MemoryFolder(folder.volume));
    if (!(next instanceof MemoryFolder && folder.owns(next))) return undefined;
    folder = next;
  }
  return folder;
}

function refuse(path: string, problem: string): never {
  throw new UsageError('InvalidOption', `${JSON.stringify(path)} in a file tree ${problem}`);
}

/** Adds a tree to a folder. `prefix` is the folder's path, and `above` the trees that hold this one. */
export function fill(start: MemoryFolder, tree: unknown, prefix: string, above: readonly unknown[]): void {
  if (!isLiteral(tree)) {
    refuse(prefix, 'is not text, bytes, an object literal or a Directory. Read a Blob or await a promise first.');
  }
  if (above.includes(tree)) refuse(prefix, 'contains itself. Use symbolicLink() instead.');
  const { volume } = start;
  for (const [key, value] of Object.entries(tree)) {
    const path = prefix + key;
    const names = key.split('/').filter((name) => name !== '' && name !== '.');
    if (names.length === 0 || names.includes('..') || key.includes('\0')) {
      refuse(path, 'is not a name. Give a path without `..` or NUL.');
    }
    const description = (isContents(value) ? memoryFile(value) : value) as FileDescription | LinkDescription | null;
    const name = description?.[describes] || isMountable(value) ? names.pop() : undefined;
    const folder = ensureFolder(start, names);
    if (!folder || (name && folder.lookup(name))) refuse(path, 'clashes with an earlier entry. Remove one of them.');
    if (!name) {
      fill(folder, value, `${path}/`, [...above, tree]);
    } else if (description?.[describes] === 'file') {
      const file = folder.attach(name, new MemoryFile(volume, toBytes(description.contents)));
      file.readOnly = description.readOnly ?? false;
      if (description.modified) file.modified = BigInt(description.modified.getTime()) * 1_000_000n;
    } else if (description?.[describes] === 'link') {
      folder.attach(name, new MemoryLink(volume, description.target));
    } else {
      volume.mounts.set(path, folder.attach(name, value as Directory));
    }
  }
}

/** A guest decides how deep the tree is and how many names a file has, so this neither recurses nor copies one twice. */
export function describeFolder(root: MemoryFolder): FileTree {
  const copies = new Map<MemoryFile, Uint8Array>();
  const trees = new Map<MemoryFolder, FileTree>([[root, {}]]);
  const describe = (entry: Entry): FileTree[string] => {
    if (entry.kind === 'link') return symbolicLink(entry.target());
    if (entry instanceof MemoryFile) {
      const copy = copies.get(entry) ?? entry.bytes().slice();
      copies.set(entry, copy);
      return copy;
    }
    if (!(entry instanceof MemoryFolder && root.owns(entry))) return entry as Directory;
    // The loop below fills it in its turn.
    const tree: FileTree = {};
    trees.set(entry, tree);
    return tree;
  };
  for (const [folder, tree] of trees) {
    for (const name of folder.list()) {
      // Assigning would not do for a file named `__proto__`.
      const value = describe(folder.lookup(name)!);
      Object.defineProperty(tree, name, { value, enumerable: true, writable: true, configurable: true });
    }
  }
  return trees.get(root)!;
}
