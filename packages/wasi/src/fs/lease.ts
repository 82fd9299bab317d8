// While a command runs under `run` without pausing, no code of the host runs except behind its streams, so only another
// process or thread can change the host's files unseen. A lease is a short stretch of that time, without a wait, in which
// a host directory may reuse what it has just learnt.

const leaseMilliseconds = 50;

let enabled = false;
let lease = 0;
let expiry = 0;

/** Runs a guest with leases on. */
export function withLeases<T>(action: () => T): T {
  return during(true, action);
}

/** Runs code of the host, which may do anything, from inside a guest's call. */
export function withoutLeases<T>(action: () => T): T {
  return during(false, action);
}

function during<T>(state: boolean, action: () => T): T {
  const before = enabled;
  enabled = state;
  try {
    return action();
  } finally {
    enabled = before;
    endLease();
  }
}

/** Makes everything that was learnt so far stale. */
export function endLease(): void {
  expiry = 0;
}

/** A number that stays the same for as long as what was learnt under it may be reused. NaN, which equals none, if off. */
export function currentLease(): number {
  if (!enabled) return NaN;
  const now = performance.now();
  if (now >= expiry) {
    lease++;
    expiry = now + leaseMilliseconds;
  }
  return lease;
}
