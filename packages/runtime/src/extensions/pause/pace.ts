/** The waits between a job's slices. */

/** Lets the event loop turn, without the delay that nested timers get. */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    // In Node, messages would keep timers from running.
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

export function nextFrame(): Promise<unknown> {
  return new Promise((resolve) =>
    typeof requestAnimationFrame === 'function' ? requestAnimationFrame(resolve) : setTimeout(resolve, 16),
  );
}
