// What the interfaces of 0.2 and 0.3 know of the call that they are serving, and what they do alike.
import { currentCall } from '@wasmport/component/call-info';
import { ExitError } from '@wasmport/runtime/errors';
import { fillRandomly } from '../parts/random.ts';
import type { Host } from '../parts/system.ts';
import { Blocked, type Call } from '../parts/wait.ts';
import { savable, stateless } from './resources.ts';

/** Repeats an attempt until it is not blocked, pausing the running call if it can pause. */
export type Until = <T>(attempt: () => T | Blocked) => T | Promise<T>;

/** The call that a component is making now. */
export function runningCall(host: Host): Call {
  const call = currentCall() as Call | undefined;
  return {
    canPause: call?.canPause,
    isRepeat: call?.isRepeat,
    store: host.store ?? call?.store,
    // A signal is made when it is first asked for, which most calls need not pay for.
    get signal(): AbortSignal | undefined {
      return call?.signal;
    },
  };
}

export function untilFor(host: Host): Until {
  return (attempt) => {
    const outcome = attempt();
    return outcome instanceof Blocked ? host.system.waiter.until(runningCall(host), attempt) : outcome;
  };
}

export function randomBytes(host: Host, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  fillRandomly(host.system.random, bytes, runningCall(host));
  return bytes;
}

export function randomU64(host: Host): bigint {
  return new DataView(randomBytes(host, 8).buffer).getBigUint64(0, true);
}

class TerminalInput {}
class TerminalOutput {}

function exitWithCode(status: number): never {
  throw new ExitError(status);
}

/** The names of the interfaces that both previews have alike. */
export type CommonName = `wasi:cli/${'exit' | `terminal-${'input' | 'output' | 'stdin' | 'stdout' | 'stderr'}`}`;

export function commonInterfaces(host: Host): Record<CommonName, object> {
  const terminal = (name: 'stdout' | 'stderr') => (): TerminalOutput | undefined =>
    host.system[name].isTerminal ? new TerminalOutput() : undefined;
  return {
    'wasi:cli/exit': { exit: (status: { tag: string }) => exitWithCode(status.tag === 'ok' ? 0 : 1), exitWithCode },
    'wasi:cli/terminal-input': { TerminalInput, ...savable({ TerminalInput: stateless(TerminalInput) }) },
    'wasi:cli/terminal-output': { TerminalOutput, ...savable({ TerminalOutput: stateless(TerminalOutput) }) },
    'wasi:cli/terminal-stdin': {
      getTerminalStdin: () => (host.system.stdin.isTerminal ? new TerminalInput() : undefined),
    },
    'wasi:cli/terminal-stdout': { getTerminalStdout: terminal('stdout') },
    'wasi:cli/terminal-stderr': { getTerminalStderr: terminal('stderr') },
  };
}
