import { UsageError } from '@wasmport/runtime/errors';
import type { Message } from './protocol.ts';
import { script } from './script.ts';

export interface Thread {
  post(message: Message): void;
  /** In Node, whether the thread keeps the process alive. */
  keepAlive(alive: boolean): void;
  stop(): void;
}

function failed(cause: unknown, advice = ''): UsageError {
  const detail = (cause as Error | undefined)?.message ?? 'its script could not be loaded';
  return new UsageError('WorkerFailed', `the worker stopped: ${detail}${advice}`, { cause });
}

/** Starts the other thread, in Node or in a browser. */
export function startThread(receive: (message: Message) => void, fail: (error: UsageError) => void): Thread {
  const node = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (node) {
    const worker = new node.Worker(script.text ?? new URL(script.url!), { eval: !script.url });
    worker.on('message', receive);
    worker.on('error', (error) => fail(failed(error)));
    worker.on('exit', (code) => fail(failed({ message: `it exited with status ${code}` })));
    return {
      post: (message) => worker.postMessage(message),
      keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  }
  if (typeof Worker !== 'function') {
    throw new UsageError('WorkerFailed', 'this host has no workers; use `instantiate` with the option `suspend`');
  }
  // A worker's own script must be of the page's origin, but it may import one that is not.
  const url = script.url && new URL(script.url, globalThis.document?.baseURI ?? location.href);
  const text = url && url.origin !== location.origin ? `importScripts(${JSON.stringify(url)})` : script.text;
  const blob = text && URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  const worker = new Worker(blob ?? url!);
  worker.onmessage = (event) => receive(event.data as Message);
  worker.onerror = (event) => {
    event.preventDefault();
    fail(failed(event, blob && '; a Content-Security-Policy must allow `worker-src blob:`'));
  };
  return {
    post: (message) => worker.postMessage(message),
    keepAlive() {},
    stop() {
      worker.terminate();
      if (blob) URL.revokeObjectURL(blob);
    },
  };
}
