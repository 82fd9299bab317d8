// WASI preview 2 as plain host objects in jco's conventions. Only a host that runs a component loads this.
import { currentCall } from '@wasmport/component/call-info';
import { ExitError, Trap } from '@wasmport/runtime/errors';
import type { Output } from '../parts/output.ts';
import { fillRandomly } from '../parts/random.ts';
import type { System } from '../parts/system.ts';
import { Blocked, type Call, unfinished } from '../parts/wait.ts';
import { toDatetime } from './datetime.ts';
import { Descriptor, DirectoryEntryStream, filesystemErrorCode } from './filesystem.ts';
import { InputStream, IoError, OutputStream, poll, Pollable, type Until, type Writable } from './io.ts';
import { offlineInterfaces, type OfflineName } from './offline.ts';

/** The most random bytes that one call gives. The interface does not allow giving fewer than were asked for. */
const maxRandomBytes = 1 << 26;

class TerminalInput {}
class TerminalOutput {}

/** The name of an interface that a Wasi provides, without its version. */
export type InterfaceName =
  | `wasi:io/${'error' | 'poll' | 'streams'}`
  | `wasi:cli/${'environment' | 'exit' | 'terminal-input' | 'terminal-output'}`
  | `wasi:cli/${'' | 'terminal-'}${'stdin' | 'stdout' | 'stderr'}`
  | `wasi:clocks/${'monotonic-clock' | 'wall-clock' | 'timezone'}`
  | `wasi:random/${'random' | 'insecure' | 'insecure-seed'}`
  | `wasi:filesystem/${'types' | 'preopens'}`
  | OfflineName;

/** The interfaces for a system. The deadline of `host.store`, which may be set later, interrupts a wait. */
export function preview2(system: System, host: Pick<Call, 'store'>): Record<InterfaceName, object> {
  const { clock, stdin, stdout, stderr } = system;
  const runningCall = (): Call => {
    const call = currentCall();
    return {
      canPause: call?.canPause,
      store: host.store,
      // A signal is made when it is first asked for, which most calls need not pay for.
      get signal(): AbortSignal | undefined {
        return call?.signal;
      },
    };
  };
  const until: Until = (attempt) => {
    const outcome = attempt();
    return outcome instanceof Blocked ? system.waiter.until(runningCall(), attempt) : outcome;
  };

  // A guest that cannot pause cannot wait for its sink either, so its writes queue up.
  const writable = (output: Output): Writable => ({
    ready: () => output.ready() || !currentCall()?.canPause,
    get pending(): Promise<void> | undefined {
      return output.pending;
    },
    write(bytes): void | Promise<void> {
      const call = runningCall();
      let done = 0;
      return system.waiter.inSteps(call, () => {
        if (bytes.length > 0 && call.canPause && !output.ready()) return new Blocked([output]);
        done += output.writeSome(bytes.subarray(done));
        return done < bytes.length ? unfinished : undefined;
      });
    },
  });
  const terminalOf = ({ isTerminal }: Output): TerminalOutput | undefined =>
    isTerminal ? new TerminalOutput() : undefined;

  const subscribeInstant = (when: bigint): Pollable =>
    new Pollable(until, () => {
      const left = when - clock.monotonicTime();
      return left > 0n ? new Blocked([], left) : undefined;
    });

  const randomBytes = (length: bigint): Uint8Array => {
    if (length > maxRandomBytes)
      throw new Trap('InvalidArgument', `the guest asked for ${length} random bytes at once`);
    const bytes = new Uint8Array(Number(length));
    fillRandomly(system.random, bytes, runningCall());
    return bytes;
  };
  const randomU64 = (): bigint => new DataView(randomBytes(8n).buffer).getBigUint64(0, true);

  const exitWithCode = (status: number): never => {
    throw new ExitError(status);
  };

  return {
    ...offlineInterfaces(),
    'wasi:io/error': { Error: IoError },
    'wasi:io/poll': { Pollable, poll: (pollables: Pollable[]) => poll(until, pollables) },
    'wasi:io/streams': { InputStream, OutputStream },
    'wasi:cli/environment': {
      getArguments: () => system.args,
      getEnvironment: () => system.env,
      initialCwd: () => undefined,
    },
    'wasi:cli/exit': { exit: (status: { tag: string }) => exitWithCode(status.tag === 'ok' ? 0 : 1), exitWithCode },
    'wasi:cli/stdin': { getStdin: () => new InputStream(until, stdin) },
    'wasi:cli/stdout': { getStdout: () => new OutputStream(until, writable(stdout)) },
    'wasi:cli/stderr': { getStderr: () => new OutputStream(until, writable(stderr)) },
    'wasi:cli/terminal-input': { TerminalInput },
    'wasi:cli/terminal-output': { TerminalOutput },
    'wasi:cli/terminal-stdin': { getTerminalStdin: () => (stdin.isTerminal ? new TerminalInput() : undefined) },
    'wasi:cli/terminal-stdout': { getTerminalStdout: () => terminalOf(stdout) },
    'wasi:cli/terminal-stderr': { getTerminalStderr: () => terminalOf(stderr) },
    'wasi:clocks/monotonic-clock': {
      now: () => clock.monotonicTime(),
      resolution: () => clock.resolution,
      subscribeInstant,
      subscribeDuration: (duration: bigint) => subscribeInstant(clock.monotonicTime() + duration),
    },
    'wasi:clocks/wall-clock': {
      now: () => toDatetime(clock.wallTime()),
      resolution: () => toDatetime(clock.resolution),
    },
    // The guest is not told where the host is.
    'wasi:clocks/timezone': {
      display: () => ({ utcOffset: 0, name: 'UTC', inDaylightSavingTime: false }),
      utcOffset: () => 0,
    },
    'wasi:random/random': { getRandomBytes: randomBytes, getRandomU64: randomU64 },
    'wasi:random/insecure': { getInsecureRandomBytes: randomBytes, getInsecureRandomU64: randomU64 },
    'wasi:random/insecure-seed': { insecureSeed: () => [randomU64(), randomU64()] },
    'wasi:filesystem/types': { Descriptor, DirectoryEntryStream, filesystemErrorCode },
    'wasi:filesystem/preopens': {
      getDirectories: () => system.preopens.map(([path, root]) => [new Descriptor(system, until, root, {}), path]),
    },
  };
}
