/** A module worker drops the events that come while its script awaits, since the script has set no listener yet. */

const TYPES = ['message', 'connect'];
const CONTENTS = ['data', 'ports', 'source'];

let waits = 0;
let release: (() => void) | undefined;

/**
 * Keeps back the events that nobody has listened to, and gives the function that sends them on. In Chromium a listener
 * that was set earlier runs first even if ours captures, and shows only in that it reads the event.
 */
function intercept(): () => void {
  const { prototype } = MessageEvent;
  const original = Object.getOwnPropertyDescriptors(prototype);
  const heard = new WeakSet<Event>();
  const missed: Event[] = [];
  const keep = (event: Event): void => {
    if (heard.has(event)) return;
    event.stopImmediatePropagation();
    missed.push(event);
  };
  for (const name of CONTENTS) {
    Object.defineProperty(prototype, name, {
      get() {
        heard.add(this);
        return original[name].get!.call(this);
      },
    });
  }
  for (const type of TYPES) addEventListener(type, keep);
  return () => {
    Object.defineProperties(prototype, original);
    for (const type of TYPES) removeEventListener(type, keep);
    // An event that was stopped stays so in Chromium.
    for (const event of missed) dispatchEvent(new MessageEvent(event.type, event as MessageEventInit));
  };
}

/** Whether this is a browser's dedicated or shared worker. */
export const inWorker = (): boolean => 'WorkerGlobalScope' in globalThis && 'XMLHttpRequest' in globalThis;

/** Waits for `work`. In a worker, what comes meanwhile is delivered once the script has gone on. */
export function holdingEvents<T>(work: Promise<T>): Promise<T> {
  if (!inWorker()) return work;
  release ??= intercept();
  waits++;
  return work.finally(() =>
    setTimeout(() => {
      if (--waits > 0) return;
      const sendOn = release!;
      release = undefined;
      sendOn();
    }),
  );
}
