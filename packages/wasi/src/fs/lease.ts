// A lease is a stretch of time in which no code of the host runs, so that only another process or thread can change the
// host's files unseen, and a host directory may reuse what it has just learnt. Each call of a guest is one. So is up to
// 50 ms of a command that runs under `run` without pausing, until it waits or uses a stream.

const leaseMilliseconds = 50;

let scope: 'none' | 'call' | 'run' = 'none';
let lease = 0;
let expiry = 0;

/** Runs a guest with leases that span its calls. */
export function withLeases<T>(action: () => T): T {
  return during('run', action);
}

/** Runs one call of a guest under a lease. */
export function asOneCall<T>(action: () => T): T {
  return scope === 'none' ? during('call', action) : action();
}

/** Runs code of the host, which may do anything, from inside a guest's call. */
export function withoutLeases<T>(action: () => T): T {
  return during('none', action);
}

function during<T>(inner: typeof scope, action: () => T): T {
  const outer = scope;
  scope = inner;
  try {
    return action();
  } finally {
    scope = outer;
    expiry = 0;
  }
}

/** A number that stays the same for as long as what was learnt under it may be reused. NaN, which equals none, if off. */
export function currentLease(): number {
  if (scope === 'none') return NaN;
  const now = performance.now();
  if (now >= expiry) {
    lease++;
    expiry = now + leaseMilliseconds;
  }
  return lease;
}

/** The same, but NaN unless the lease outlasts this call. */
export function lastingLease(): number {
  return scope === 'run' ? currentLease() : NaN;
}
