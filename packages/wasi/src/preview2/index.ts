// WASI preview 2 as plain host objects in jco's conventions.
import { Trap } from '@wasmport/runtime/errors';
import { commonInterfaces, type CommonName, randomBytes, randomU64, untilFor } from '../component/calls.ts';
import { toDatetime } from '../component/datetime.ts';
import { withCheckedParams } from '../component/parameters.ts';
import type { Host } from '../parts/system.ts';
import { filesystem } from './filesystem.ts';
import { InputStream, OutputStream } from './io.ts';
import { offlineInterfaces, type OfflineName } from './offline.ts';
import { io, standardInput, standardOutput, subscribeInstant } from './streams.ts';

/** The most random bytes that one call gives. The interface does not allow giving fewer than were asked for. */
const maxRandomBytes = 1 << 26;

/** The name of an interface that a Wasi provides, without its version. */
export type InterfaceName =
  | `wasi:io/${'error' | 'poll' | 'streams'}`
  | `wasi:cli/${'environment' | 'stdin' | 'stdout' | 'stderr'}`
  | `wasi:clocks/${'monotonic-clock' | 'wall-clock' | 'timezone'}`
  | `wasi:random/${'random' | 'insecure' | 'insecure-seed'}`
  | `wasi:filesystem/${'types' | 'preopens'}`
  | CommonName
  | OfflineName;

/** The interfaces of 0.2, which act on whichever system the host has at each call. */
export function preview2(host: Host): Record<InterfaceName, object> {
  const until = untilFor(host);
  const now = (): bigint => host.system.clock.monotonicTime();
  const bytes = (length: bigint): Uint8Array => {
    if (length <= maxRandomBytes) return randomBytes(host, Number(length));
    throw new Trap('InvalidArgument', `the guest asked for ${length} random bytes at once`);
  };
  const u64 = (): bigint => randomU64(host);
  return withCheckedParams({
    ...offlineInterfaces(),
    ...commonInterfaces(host),
    ...io(host),
    ...filesystem(host),
    'wasi:cli/environment': {
      getArguments: () => host.system.args,
      getEnvironment: () => host.system.env,
      initialCwd: () => undefined,
    },
    'wasi:cli/stdin': { getStdin: () => new InputStream(until, standardInput(host)) },
    'wasi:cli/stdout': { getStdout: () => new OutputStream(until, standardOutput(host, 'stdout')) },
    'wasi:cli/stderr': { getStderr: () => new OutputStream(until, standardOutput(host, 'stderr')) },
    'wasi:clocks/monotonic-clock': {
      now,
      resolution: () => host.system.clock.resolution,
      subscribeInstant: (when: bigint) => subscribeInstant(host, when),
      subscribeDuration: (duration: bigint) => subscribeInstant(host, now() + duration),
    },
    'wasi:clocks/wall-clock': {
      now: () => toDatetime(host.system.clock.wallTime()),
      resolution: () => toDatetime(host.system.clock.resolution),
    },
    // The guest is not told where the host is.
    'wasi:clocks/timezone': {
      display: () => ({ utcOffset: 0, name: 'UTC', inDaylightSavingTime: false }),
      utcOffset: () => 0,
    },
    'wasi:random/random': { getRandomBytes: bytes, getRandomU64: u64 },
    'wasi:random/insecure': { getInsecureRandomBytes: bytes, getInsecureRandomU64: u64 },
    'wasi:random/insecure-seed': { insecureSeed: () => [u64(), u64()] },
  });
}
