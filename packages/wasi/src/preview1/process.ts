// Arguments, the environment, clocks, randomness, polling and exit.
import { ExitError } from '@wasmport/runtime/errors';
import { toBytes } from '../bytes.ts';
import { errnoNumber, errnoOf, fail } from '../errno.ts';
import { fillRandomly } from '../parts/random.ts';
import { Blocked, blockedFor, nextTurn } from '../parts/wait.ts';
import { positionOf, Right } from './descriptors.ts';
import type { Calls, Context } from './context.ts';

const subscriptionSize = 48;
const eventSize = 32;
const EventType = { clock: 0, read: 1, write: 2 } as const;

function argumentsOf({ system }: Context): Uint8Array[] {
  return system.args.map((arg) => toBytes(`${arg}\0`));
}

function environmentOf({ system }: Context): Uint8Array[] {
  return system.env.map(([name, value]) => toBytes(`${name}=${value}\0`));
}

function writeSizes({ memory }: Context, strings: Uint8Array[], count: number, size: number): void {
  const total = strings.reduce((sum, string) => sum + string.length, 0);
  memory.setU32(count, strings.length);
  memory.setU32(size, total);
}

function writeStrings({ memory }: Context, strings: Uint8Array[], pointers: number, buffer: number): void {
  const table = memory.check(pointers, strings.length * 4);
  let at = buffer >>> 0;
  strings.forEach((string, index) => {
    memory.writable(at, string.length).set(string);
    memory.setU32(table + index * 4, at);
    at += string.length;
  });
}

/** Reads a clock. No host can tell a guest's CPU time, so the two clocks for that give the time since its start. */
function timeOn({ system }: Context, id: number): bigint {
  if (id >>> 0 > 3) fail('EINVAL');
  return id === 0 ? system.clock.wallTime() : system.clock.monotonicTime() - (id === 1 ? 0n : system.startTime);
}

/** What a subscription has come to: an event, or something to wait for. */
type Outcome = { errno?: number; bytes?: number; hangup?: boolean } | Blocked;

/** Reads a subscription into a function that checks on it. `start` gives the monotonic time when the call began. */
function subscribe(context: Context, at: number, start: () => bigint): () => Outcome {
  const { view } = context.memory;
  const type = view.getUint8(at + 8);
  const id = view.getInt32(at + 16, true);
  if (type === EventType.clock) {
    const timeout = view.getBigUint64(at + 24, true);
    const absolute = (view.getUint16(at + 40, true) & 1) !== 0;
    if (id >>> 0 > 3) fail('EINVAL');
    // A relative wait is not disturbed by a change of the wall clock.
    const [clock, end] = absolute ? [id, timeout] : [1, start() + timeout];
    return (): Outcome => blockedFor(end - timeOn(context, clock)) ?? {};
  }
  if (type > EventType.write) fail('EINVAL');
  return () => {
    const descriptor = context.fds.get(id, Right.poll | (type === EventType.read ? Right.read : Right.write));
    const { system } = context;
    if ('stream' in descriptor && !system[descriptor.stream].ready()) return new Blocked([system[descriptor.stream]]);
    if (descriptor.kind === 'input') return { bytes: system.stdin.available, hangup: !system.stdin.available };
    if (descriptor.kind !== 'file' || type === EventType.write) return {};
    return { bytes: Math.max(0, Number(descriptor.inode.stat().size) - positionOf(descriptor)) };
  };
}

/** The calls that concern no single file. */
export const processCalls = {
  args_sizes_get(this: Context, count: number, size: number): void {
    writeSizes(this, argumentsOf(this), count, size);
  },

  args_get(this: Context, pointers: number, buffer: number): void {
    writeStrings(this, argumentsOf(this), pointers, buffer);
  },

  environ_sizes_get(this: Context, count: number, size: number): void {
    writeSizes(this, environmentOf(this), count, size);
  },

  environ_get(this: Context, pointers: number, buffer: number): void {
    writeStrings(this, environmentOf(this), pointers, buffer);
  },

  clock_res_get(this: Context, id: number, result: number): void {
    this.memory.setU64(result, id >>> 0 > 3 ? fail('EINVAL') : this.system.clock.resolution);
  },

  clock_time_get(this: Context, id: number, _precision: bigint, result: number): void {
    this.memory.setU64(result, timeOn(this, id));
  },

  random_get(this: Context, pointer: number, length: number): void {
    fillRandomly(this.system.random, this.memory.writable(pointer, length), this.call);
  },

  proc_exit(this: Context, status: number): void {
    throw new ExitError(status >>> 0);
  },

  proc_raise(this: Context): void {
    fail('ENOTSUP');
  },

  sched_yield(this: Context): void | Promise<void> {
    return this.call.canPause ? nextTurn() : undefined;
  },

  poll_oneoff(this: Context, input: number, output: number, count: number, result: number): void | Promise<void> {
    const { memory } = this;
    const first = memory.check(input, (count >>> 0) * subscriptionSize);
    const events = memory.check(output, (count >>> 0) * eventSize);
    memory.check(result, 4);
    if (count === 0 || count > 65536) fail('EINVAL');
    let began = this.resume('poll_oneoff');
    const start = (): bigint => (began ??= timeOn(this, 1));
    const subscriptions = Array.from({ length: count }, (_, index) => {
      const at = first + index * subscriptionSize;
      return {
        userdata: memory.view.getBigUint64(at, true),
        type: memory.view.getUint8(at + 8),
        poll: subscribe(this, at, start),
      };
    });

    const attempt = (): void | Blocked => {
      const obstacles: Blocked[] = [];
      let ready = 0;
      for (const { userdata, type, poll } of subscriptions) {
        let outcome: Outcome;
        try {
          outcome = poll();
        } catch (error) {
          outcome = { errno: errnoNumber(errnoOf(error)) };
        }
        if (outcome instanceof Blocked) {
          obstacles.push(outcome);
        } else {
          const at = events + ready++ * eventSize;
          const words = [userdata, (outcome.errno ?? 0) | (type << 16), outcome.bytes ?? 0, outcome.hangup ? 1 : 0];
          words.forEach((word, index) => this.memory.setU64(at + index * 8, BigInt(word)));
        }
      }
      return ready > 0 ? this.memory.setU32(result, ready) : Blocked.byAll(obstacles);
    };
    return this.system.waiter.until(this.call, attempt, () => ({ call: 'poll_oneoff', value: start() }));
  },
} satisfies Calls;
