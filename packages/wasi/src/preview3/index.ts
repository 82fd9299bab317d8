// WASI 0.3 as plain host objects in jco's conventions. Its waits are async calls and streams, which need no `suspend`.
import type { ComponentStream } from '@wasmport/component';
import { commonInterfaces, randomBytes, randomU64, runningCall } from '../component/calls.ts';
import { toInstant } from '../component/datetime.ts';
import { withCheckedParams } from '../component/parameters.ts';
import { writeAll } from '../parts/output.ts';
import type { Host } from '../parts/system.ts';
import { Blocked, blockedFor } from '../parts/wait.ts';
import { unreachableMember } from '../preview2/offline.ts';
import { type ErrorCode, type Outcome, streamFrom, streamTo } from './channels.ts';
import { filesystem } from './filesystem.ts';

/** The most random bytes that one call gives. A guest that wants more asks again. */
const maxRandomBytes = 1 << 20;

const streamError: ErrorCode = (errno) =>
  errno === 'EPIPE' ? 'pipe' : errno === 'EILSEQ' ? 'illegal-byte-sequence' : 'io';

function readInput(host: Host): unknown {
  const { store } = runningCall(host);
  const { stdin, waiter } = host.system;
  const take = (room: number): Uint8Array | undefined | Blocked => {
    if (!stdin.ready()) return new Blocked([stdin]);
    const bytes = stdin.read(room);
    return bytes.length > 0 ? bytes : undefined;
  };
  return streamTo<Uint8Array>(host, streamError, () => ({
    next: (room, signal) => waiter.until({ canPause: true, signal, store }, () => take(room)),
  }));
}

function writeOutput(host: Host, name: 'stdout' | 'stderr', data: ComponentStream<Uint8Array>): Promise<Outcome> {
  const call = { canPause: true, store: runningCall(host).store };
  const { system } = host;
  return streamFrom(host, streamError, data, () => ({
    write: (bytes) => system.waiter.inBackground(writeAll(system.waiter, call, system[name], bytes, true)),
  }));
}

function waitUntil(host: Host, when: bigint): void | Promise<void> {
  const { clock, waiter } = host.system;
  return waiter.until(runningCall(host), () => blockedFor(when - clock.monotonicTime()));
}

/** A class of which no object can be made, so that its methods are never called. */
function socketClass(): object {
  const create = (): never => {
    throw { tag: 'access-denied' };
  };
  return Object.assign(unreachableMember('wasi:sockets/types'), { create });
}

function resolveAddresses(): never {
  throw { tag: 'permanent-resolver-failure' };
}

/** The interfaces of 0.3, without their version. They act on whichever system the host has at each call. */
export function preview3(host: Host): Record<string, object> {
  const now = (): bigint => host.system.clock.monotonicTime();
  const getResolution = (): bigint => host.system.clock.resolution;
  const bytes = (most: bigint): Uint8Array => randomBytes(host, most > maxRandomBytes ? maxRandomBytes : Number(most));
  const u64 = (): bigint => randomU64(host);
  const output = (name: 'stdout' | 'stderr'): object => ({
    writeViaStream: (data: ComponentStream<Uint8Array>) => writeOutput(host, name, data),
  });
  return withCheckedParams({
    ...commonInterfaces(host),
    ...filesystem(host),
    'wasi:cli/types': {},
    'wasi:cli/environment': {
      getArguments: () => host.system.args,
      getEnvironment: () => host.system.env,
      getInitialCwd: () => undefined,
    },
    'wasi:cli/stdin': { readViaStream: () => readInput(host) },
    'wasi:cli/stdout': output('stdout'),
    'wasi:cli/stderr': output('stderr'),
    'wasi:clocks/types': {},
    'wasi:clocks/monotonic-clock': {
      now,
      getResolution,
      waitUntil: (when: bigint) => waitUntil(host, when),
      waitFor: (duration: bigint) => waitUntil(host, now() + duration),
    },
    'wasi:clocks/system-clock': { now: () => toInstant(host.system.clock.wallTime()), getResolution },
    // The guest is not told where the host is.
    'wasi:clocks/timezone': { ianaId: () => 'UTC', utcOffset: () => 0n, toDebugString: () => 'UTC' },
    'wasi:random/random': { getRandomBytes: bytes, getRandomU64: u64 },
    'wasi:random/insecure': { getInsecureRandomBytes: bytes, getInsecureRandomU64: u64 },
    'wasi:random/insecure-seed': { getInsecureSeed: () => (host.system.insecureSeed ??= [u64(), u64()]) },
    'wasi:sockets/types': { TcpSocket: socketClass(), UdpSocket: socketClass() },
    'wasi:sockets/ip-name-lookup': { resolveAddresses },
  });
}
