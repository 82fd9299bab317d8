import { UsageError } from '@wasmport/runtime/errors';
import { shared } from '@wasmport/runtime/protocol';
import { type Call, checkDeadline } from './wait.ts';

/** A source of randomness: fills the bytes that it is given. */
export type Random = (bytes: Uint8Array) => void;

/** The most that `getRandomValues` gives at once. */
const maxRequest = 65536;

/** Fills a guest's bytes a piece at a time, so that its deadline ends a large request. */
export function fillRandomly(random: Random, bytes: Uint8Array, call: Call): void {
  for (let at = 0; at < bytes.length; at += maxRequest) {
    random(bytes.subarray(at, at + maxRequest));
    if (at > 0) checkDeadline(call);
  }
}

/** The host's secure randomness. It goes through a copy, since the guest's memory may be shared. */
export function cryptoRandom(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += maxRequest) {
    bytes.set(crypto.getRandomValues(new Uint8Array(Math.min(maxRequest, bytes.length - at))), at);
  }
}

/**
 * A repeatable source for tests and replays: SplitMix64, each output as eight little-endian bytes. A seed gives the
 * same bytes in every release, however they are asked for. It is not secure.
 */
export function seededRandom(seed: number | bigint): Random {
  if (typeof seed !== 'bigint' && !Number.isInteger(seed)) {
    throw new UsageError('InvalidOption', 'The seed of seededRandom() must be an integer.');
  }
  return resumedRandom({ counter: BigInt(seed), used: 8 });
}

/** Where a seeded source stands: its counter, and how many bytes of that counter's output it has given. */
export interface RandomState {
  counter: bigint;
  used: number;
}

const states = (): WeakMap<Random, RandomState> => shared('wasi.random', () => new WeakMap());

/** Where a source from `seededRandom` stands; `undefined` for any other. */
export function stateOfRandom(random: Random | undefined): RandomState | undefined {
  const state = states().get(random!);
  return state && { ...state };
}

/** A seeded source that goes on from a state. */
export function resumedRandom({ counter, used }: RandomState): Random {
  const state = { counter: BigInt.asUintN(64, counter), used };
  const output = new DataView(new ArrayBuffer(8));
  const mix = (): void => {
    let z = state.counter;
    z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    output.setBigUint64(0, z ^ (z >> 31n), true);
  };
  const random: Random = (bytes) => {
    for (let i = 0; i < bytes.length; i++) {
      if (state.used === 8) {
        state.counter = BigInt.asUintN(64, state.counter + 0x9e3779b97f4a7c15n);
        state.used = 0;
        mix();
      }
      bytes[i] = output.getUint8(state.used++);
    }
  };
  mix();
  states().set(random, state);
  return random;
}
