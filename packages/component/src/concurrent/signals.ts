/**
 * The calls that each AbortSignal cancels. They share one listener: Node warns of a leak from the eleventh on, and
 * searches all of them whenever one is added or removed.
 */

interface Cancellable {
  cancel(reason: unknown): void;
}

const callsBySignal = new WeakMap<AbortSignal, Set<Cancellable>>();

function cancelAll(this: AbortSignal): void {
  for (const call of callsBySignal.get(this) ?? []) call.cancel(this.reason);
}

export function watchSignal(signal: AbortSignal, call: Cancellable): void {
  if (!callsBySignal.has(signal)) {
    callsBySignal.set(signal, new Set());
    signal.addEventListener('abort', cancelAll);
  }
  callsBySignal.get(signal)!.add(call);
}

export function unwatchSignal(signal: AbortSignal, call: Cancellable): void {
  const calls = callsBySignal.get(signal);
  if (!calls?.delete(call) || calls.size > 0) return;
  callsBySignal.delete(signal);
  signal.removeEventListener('abort', cancelAll);
}
