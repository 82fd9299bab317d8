/** Runs the service on another thread, and waits for each answer: a build is asynchronous, and `registerHooks` is not. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import type { Service } from './service.ts';

interface Channel {
  port: MessagePort;
  /** Its first word counts the answers that have been posted, and the second says that the thread has ended. */
  answered: Int32Array;
}

type Question = [method: keyof Service, args: unknown[]];
type Answer = { value: unknown } | { error: unknown };

const ENDED = 'wasmport.config.js, or one of its compilers, has ended the thread that builds wasm';

/** The thread inherits `--import wasmport/register`, with the loaders that a configuration may need. */
export const isServiceThread: boolean = Boolean(workerData?.wasmport);

/** The thread's side. */
export function serve(): void {
  const { port, answered }: Channel = workerData.wasmport;
  function answer(message: Answer): void {
    port.postMessage(message);
    Atomics.add(answered, 0, 1);
    Atomics.notify(answered, 0);
  }
  const loading = import('./service.ts');
  // A fault of the configuration is the answer to the first question.
  loading.catch(() => {});
  port.on('message', async ([method, args]: Question) => {
    try {
      answer({ value: await Reflect.apply((await loading).service[method], undefined, args) });
    } catch (error) {
      // What was thrown may hold values that cannot be posted.
      const { name, message = String(error), stack } = Object(error) as Partial<Error>;
      answer({
        error: Object.assign(name === 'SyntaxError' ? new SyntaxError(message) : new Error(message), { stack }),
      });
    }
  });
  process.on('exit', () => {
    Atomics.store(answered, 1, 1);
    answer({ error: new Error(ENDED) });
  });
}

/** Each method of the result gives its value at once, and never a promise. */
export function startService(): Service {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(8));
  // Code, and not a file, since the thread also inherits `--input-type`.
  const script = `import(${JSON.stringify(import.meta.url)}).then(({ serve }) => serve());`;
  new Worker(script, {
    eval: true,
    workerData: { wasmport: { port: port2, answered } },
    transferList: [port2],
  }).unref();

  function ask(...question: Question): unknown {
    const before = Atomics.load(answered, 0);
    port.postMessage(question);
    // A late notice of the last answer can end a wait too.
    while (Atomics.load(answered, 0) === before && !Atomics.load(answered, 1)) Atomics.wait(answered, 0, before);
    const answer: Answer = receiveMessageOnPort(port)?.message ?? { error: new Error(ENDED) };
    if ('error' in answer) throw answer.error;
    return answer.value;
  }
  return new Proxy({} as Service, {
    get:
      (_, method: keyof Service) =>
      (...args: unknown[]) =>
        ask(method, args),
  });
}
