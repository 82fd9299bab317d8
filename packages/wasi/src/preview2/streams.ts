// The streams and pollables of a system, and how a snapshot saves them.
import { currentCall } from '@wasmport/component/call-info';
import { runningCall, untilFor } from '../component/calls.ts';
import { restoreUse, type SavedUse, saveUse, useCodec } from '../component/descriptor.ts';
import { hooksFor, savable } from '../component/resources.ts';
import type { ErrnoName } from '../errno.ts';
import { writeAll } from '../parts/output.ts';
import type { Host } from '../parts/system.ts';
import { type Blocked, blockedFor } from '../parts/wait.ts';
import { expectSound, flag, integer, oneOf, optional, record, text } from '../saving/codec.ts';
import { fileBacking } from './filesystem.ts';
import { InputStream, IoError, OutputStream, poll, Pollable, type Readable, waitingFor, type Writable } from './io.ts';

type Standard = 'stdin' | 'stdout' | 'stderr';

// A pool's tenant may bring streams of its own, so each is looked up at each use.
export function standardInput(host: Host): Readable {
  return {
    source: 'stdin',
    ready: () => host.system.stdin.ready(),
    get pending(): Promise<void> | undefined {
      return host.system.stdin.pending;
    },
    read: (max) => host.system.stdin.read(max),
  };
}

export function standardOutput(host: Host, name: 'stdout' | 'stderr'): Writable {
  return {
    source: name,
    // A guest that cannot pause cannot wait for its sink either, so its writes queue up.
    ready: () => host.system[name].ready() || !(currentCall()?.canPause ?? host.system.waiter.isPaused),
    get pending(): Promise<void> | undefined {
      return host.system[name].pending;
    },
    write(bytes, wait): void | Promise<void> {
      const call = wait === 'never' ? { store: host.store } : runningCall(host);
      return writeAll(host.system.waiter, call, host.system[name], bytes, wait === 'flushed');
    },
  };
}

/** A pollable for an instant of the monotonic clock. */
export function subscribeInstant(host: Host, when: bigint): Pollable {
  const obstacle = (): Blocked | undefined => blockedFor(when - host.system.clock.monotonicTime());
  return new Pollable(untilFor(host), obstacle, when);
}

interface SavedStream {
  standard?: Standard;
  file?: SavedUse;
  isClosed: boolean;
}

/** One that waits for neither is always ready, as a file's is. */
interface SavedPollable {
  standard?: Standard;
  instant?: bigint;
}

const standard = optional(oneOf('stdin', 'stdout', 'stderr'));
const streamCodec = record<SavedStream>({ standard, file: optional(useCodec), isClosed: flag });
const pollableCodec = record<SavedPollable>({ standard, instant: optional(integer) });

function describePollable({ waitsFor }: Pollable): SavedPollable | undefined {
  if (typeof waitsFor === 'string') return { standard: waitsFor };
  return typeof waitsFor === 'bigint' ? { instant: waitsFor } : waitsFor && {};
}

/** The interfaces of wasi:io. */
export function io(host: Host): Record<`wasi:io/${'error' | 'poll' | 'streams'}`, object> {
  const until = untilFor(host);
  const describeStream = ({ backing, isClosed }: InputStream | OutputStream): SavedStream | undefined => {
    const source = backing?.source;
    return typeof source === 'string'
      ? { standard: source, isClosed }
      : source && { file: saveUse(host, source), isClosed };
  };
  const makeInput = ({ file, isClosed }: SavedStream): InputStream => {
    const backing = file ? fileBacking(restoreUse(host, file)) : standardInput(host);
    return Object.assign(new InputStream(until, backing), { isClosed });
  };
  const makeOutput = ({ standard: name, file, isClosed }: SavedStream): OutputStream => {
    expectSound(file || (name && name !== 'stdin'), 'an output stream to nowhere');
    const backing = file ? fileBacking(restoreUse(host, file)) : standardOutput(host, name as 'stdout' | 'stderr');
    return Object.assign(new OutputStream(until, backing), { isClosed });
  };
  const makePollable = ({ standard: name, instant = 0n }: SavedPollable): Pollable => {
    if (!name) return subscribeInstant(host, instant);
    const backing = name === 'stdin' ? standardInput(host) : standardOutput(host, name);
    return new Pollable(until, () => waitingFor(backing), name);
  };
  const errorHooks = hooksFor(
    'an error',
    text,
    ({ code }: IoError) => code,
    (code) => new IoError(code as ErrnoName),
  );
  return {
    'wasi:io/error': { Error: IoError, ...savable({ Error: errorHooks }) },
    'wasi:io/poll': {
      Pollable,
      poll: (pollables: Pollable[]) => poll(until, pollables),
      ...savable({ Pollable: hooksFor('a pollable', pollableCodec, describePollable, makePollable) }),
    },
    'wasi:io/streams': {
      InputStream,
      OutputStream,
      ...savable({
        InputStream: hooksFor('an input stream', streamCodec, describeStream, makeInput),
        OutputStream: hooksFor('an output stream', streamCodec, describeStream, makeOutput),
      }),
    },
  };
}
