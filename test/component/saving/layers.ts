import { instantiate } from 'wasmport';
import { fixture } from '../fixtures/index.mjs';

export const never = () => new Promise(() => {});

/** The layers fixture, with a host that records its calls and the files that are closed. */
export async function layers(answer, options = {}) {
  const [asked, closed] = [[], []];
  class File {
    constructor(name) {
      this.name = name;
    }
    [Symbol.dispose]() {
      closed.push(this.name);
    }
  }
  const ask = (lent, given, n) => {
    asked.push([lent.name, given.name, n]);
    return answer();
  };
  const resources = { File: { save: (file) => file.name, restore: (name) => new File(name) } };
  const instance = await instantiate(await fixture('layers'), { File, ask }, { suspend: true, resources, ...options });
  const start = () => instance.async.run(new File('lent'), new File('given'), 10n);
  return { instance, asked, closed, File, start };
}

/** The same, with a call that waits for the host. */
export async function waitingLayers(options = {}) {
  const made = await layers(never, options);
  const call = made.start();
  call.resume();
  return { ...made, call };
}
