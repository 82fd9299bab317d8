// A guest that forwards every preview 1 call, so that a test can make the calls of a program one at a time.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { errnoNames } from '../src/errno.ts';
import { memoryDirectory, Wasi } from '../src/index.ts';
import { hostDirectory } from '../src/node/index.ts';
import { signatures } from '../src/preview1/signatures.ts';

export { signatures };

/** The text of a module that imports every call as `$name`, with `body` added. */
export function wasiText(body: string): string {
  const imports = Object.keys(signatures).map(
    (name) => `(import "wasi_snapshot_preview1" "${name}" (func $${name} ${typeOf(name)}))`,
  );
  return `(module ${imports.join('\n')} (memory (export "memory") 2) ${body})`;
}

function typeOf(name) {
  const params = signatures[name].replaceAll('i', 'i32 ').replaceAll('I', 'i64 ');
  return `(param ${params}) ${name === 'proc_exit' ? '' : '(result i32)'}`;
}

const forwarders = Object.entries(signatures).map(([name, params]) => {
  const args = params.replace(/./g, (_, index) => `(local.get ${index})`);
  return `(func (export "${name}") ${typeOf(name)} (call $${name} ${args}))`;
});
export const forwarder = await wat(wasiText(forwarders.join('\n')));
const compiled = new WebAssembly.Module(forwarder);

/** Where results go, where the iovecs are, and where their data is. */
export const [OUT, IOVS, DATA] = [0, 256, 16384];
export const [READ, WRITE] = [0x2, 0x40];
export const [CREATE, DIRECTORY, EXCLUSIVE, TRUNCATE] = [1, 2, 4, 8];
const errnoName = (number) => errnoNames[number];
export const text = (bytes) => new TextDecoder().decode(bytes);

export class TestGuest {
  wasi;
  exports;
  instance;

  /** Takes the options of a Wasi, or an instance of `forwarder` that has its own. */
  constructor(given = {}) {
    if (given.exports) {
      ({ wasi: this.wasi, exports: this.exports } = this.instance = given);
      return;
    }
    this.wasi = new Wasi(given);
    const instance = new WebAssembly.Instance(compiled, this.wasi.imports);
    this.wasi.initialize(instance);
    this.exports = instance.exports;
    onTestFinished(() => this.wasi.dispose());
  }

  get view() {
    return new DataView(this.exports.memory.buffer);
  }

  bytes(at, length) {
    return new Uint8Array(this.exports.memory.buffer, at, length);
  }

  u32(at = OUT) {
    return this.view.getUint32(at, true);
  }

  u64(at = OUT) {
    return this.view.getBigUint64(at, true);
  }

  /** Makes a call and gives the name of its errno. A string or bytes stand for a pointer and a length. */
  call(name, ...args) {
    let free = 1024;
    const flat = args.flatMap((arg) => {
      if (typeof arg !== 'string' && !(arg instanceof Uint8Array)) return [arg];
      const bytes = Buffer.from(arg);
      this.bytes(free, bytes.length).set(bytes);
      return [(free += bytes.length) - bytes.length, bytes.length];
    });
    return errnoName(this.exports[name](...flat.map((arg, i) => (signatures[name][i] === 'I' ? BigInt(arg) : arg))));
  }

  /** Makes a call that has a result at OUT, and gives what `read` makes of it, or the errno. */
  get(read, name, ...args) {
    const errno = this.call(name, ...args, OUT);
    return errno === 'SUCCESS' ? read() : errno;
  }

  /** Lays out adjacent buffers of these lengths, and gives the iovec arguments. */
  iovs(...lengths) {
    let at = DATA;
    lengths.forEach((length, index) => {
      this.view.setUint32(IOVS + index * 8, (at += length) - length, true);
      this.view.setUint32(IOVS + index * 8 + 4, length, true);
    });
    return [IOVS, lengths.length];
  }

  /** Lays out these pieces of ASCII, and gives the iovec arguments. */
  filled(...pieces) {
    this.bytes(DATA).set(Buffer.from(pieces.join('')));
    return this.iovs(...pieces.map((piece) => piece.length));
  }

  open(path, how = 0, rights = READ, { fd = 3, flags = 0, follow = 1 } = {}) {
    return this.get(() => this.u32(), 'path_open', fd, follow, path, how, rights, 0, flags);
  }

  write(fd, ...pieces) {
    return this.get(() => this.u32(), 'fd_write', fd, ...this.filled(...pieces));
  }

  read(fd, ...lengths) {
    return this.get(
      () => text(this.bytes(DATA, this.u32())),
      'fd_read',
      fd,
      ...this.iovs(...(lengths.length ? lengths : [100])),
    );
  }

  /** A file's contents, or the errno of opening or reading it. */
  cat(path, options?) {
    const fd = this.open(path, 0, READ, options);
    if (typeof fd === 'string') return fd;
    const contents = this.read(fd);
    this.call('fd_close', fd);
    return contents;
  }

  seek(fd, offset, whence = 0) {
    return this.get(() => Number(this.u64()), 'fd_seek', fd, offset, whence);
  }

  /** The status of a path or a descriptor. */
  stat(target, follow = 1) {
    const read = () => {
      const [device, inode, type, links, size, accessed, modified] = new BigUint64Array(
        this.bytes(OUT, 56).slice().buffer,
      );
      return { device, inode, type: Number(type), links: Number(links), size: Number(size), accessed, modified };
    };
    return typeof target === 'string'
      ? this.get(read, 'path_filestat_get', 3, follow, target)
      : this.get(read, 'fd_filestat_get', target);
  }

  /** The entries that one `fd_readdir` gives whole. */
  list(fd, size = 4096, cookie = 0) {
    const read = () => {
      const entries = [];
      for (
        let at = DATA, end = DATA + this.u32();
        at + 24 <= end && at + 24 + this.u32(at + 16) <= end;
        at += 24 + this.u32(at + 16)
      ) {
        const name = text(this.bytes(at + 24, this.u32(at + 16)));
        entries.push({ name, next: this.u64(at), inode: this.u64(at + 8), type: this.view.getUint8(at + 20) });
      }
      return entries;
    };
    return this.get(read, 'fd_readdir', fd, DATA, size, cookie);
  }

  /** Lays out subscriptions, each `{ ms, clock?, absolute? }`, `{ read }` or `{ write }`, and gives the arguments. */
  subscriptions(...list) {
    this.bytes(DATA, list.length * 48).fill(0);
    list.forEach(({ ms, clock = 1, absolute, read, write }, index) => {
      const at = DATA + index * 48;
      this.view.setBigUint64(at, BigInt(index), true);
      this.view.setUint8(at + 8, ms !== undefined ? 0 : read !== undefined ? 1 : 2);
      this.view.setUint32(at + 16, read ?? write ?? clock, true);
      this.view.setBigUint64(at + 24, BigInt(ms ?? 0) * 1_000_000n, true);
      this.view.setUint8(at + 40, absolute ? 1 : 0);
    });
    return [DATA, IOVS, list.length, OUT];
  }

  /** The events of the last poll. */
  events() {
    return Array.from({ length: this.u32() }, (_, index) => {
      const at = IOVS + index * 32;
      const errno = errnoName(this.view.getUint16(at + 8, true));
      return { index: this.u32(at), errno, bytes: this.u32(at + 16), hangup: this.u32(at + 24) === 1 };
    });
  }
}

/** A folder of the host with these files, by path, that is removed after the test. `null` makes a directory. */
export function hostFolder(files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'wasmport-wasi-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [path, contents] of Object.entries(files)) {
    fs.mkdirSync(join(folder, contents === null ? path : dirname(path)), { recursive: true });
    if (contents !== null) fs.writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Each kind of writable file system, made from files by path. */
export const fileSystems = {
  memory: (files, options?) =>
    memoryDirectory(
      Object.fromEntries(Object.entries(files).map(([path, contents]) => [path, contents ?? {}])),
      options,
    ),
  host: (files, options?) => hostDirectory(hostFolder(files), options),
};
