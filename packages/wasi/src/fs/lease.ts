// A lease is a stretch of time in which no code of the host runs, so that only another process or thread can change the
// host's files unseen, and a host directory may reuse what it has just learnt. Each call of a guest is one. So is up to
// 50 ms of a command that runs under `run` without pausing, until it waits or uses a stream.
import { shared } from '@wasmport/runtime/protocol';

const leaseMilliseconds = 50;

type Scope = 'none' | 'call' | 'run';

/** Shared, since a host directory and the guest's calls may come from two copies of this file. */
const state = /* @__PURE__ */ shared('wasi.lease', () => ({ scope: 'none' as Scope, lease: 0, expiry: 0 }));

/** Runs a guest with leases that span its calls. */
export function withLeases<T>(action: () => T): T {
  return during('run', action);
}

/** Runs one call of a guest under a lease. */
export function asOneCall<T>(action: () => T): T {
  return state.scope === 'none' ? during('call', action) : action();
}

/** Runs code of the host, which may do anything, from inside a guest's call. */
export function withoutLeases<T>(action: () => T): T {
  return during('none', action);
}

function during<T>(inner: Scope, action: () => T): T {
  const outer = state.scope;
  state.scope = inner;
  try {
    return action();
  } finally {
    state.scope = outer;
    state.expiry = 0;
  }
}

/** A number that stays the same for as long as what was learnt under it may be reused. NaN, which equals none, if off. */
export function currentLease(): number {
  if (state.scope === 'none') return NaN;
  const now = performance.now();
  if (now >= state.expiry) {
    state.lease++;
    state.expiry = now + leaseMilliseconds;
  }
  return state.lease;
}

/** The same, but NaN unless the lease outlasts this call. */
export function lastingLease(): number {
  return state.scope === 'run' ? currentLease() : NaN;
}
