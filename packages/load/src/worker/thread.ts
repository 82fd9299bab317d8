/** What runs on the other thread. The package build bundles this into the text of `script.ts`. */
import { Engine, type Instance, type InstantiateOptions, reenter, Snapshot } from '@wasmport/runtime';
import { CompileError, UsageError } from '@wasmport/runtime/errors';
import { assetOf, IMAGE_VERSION, type ModuleImage, type ModuleInfo } from '@wasmport/runtime/image';
import { imageFor, instantiateSource } from '@wasmport/runtime/loading';
import { extensionsOf } from '@wasmport/runtime/embedding';
import { type Message, Peer } from './protocol.ts';

/** A module on its way: bytes that are not validated yet, or the parts of an image. */
export interface Parcel {
  bytes: Uint8Array;
  original?: Uint8Array;
  info?: ModuleInfo & Pick<ModuleImage, 'name' | 'backend'>;
}

/** An import's value, or that it is a function of the main thread. */
export type Supplied = { value: unknown } | { isFunction: true };

let image: ModuleImage;
let instance: Instance;
/** The `this` of each host function that the main thread may still use, by the number that it knows it under. */
const callers = new Map<number, Instance>();
let lastCaller = 0;
/** The one on whose behalf the present message acts. */
let acting: Instance | undefined;

const current = (): Instance => acting ?? instance;
const pauses = (): boolean => Boolean(instance.store.engine.config.suspend);

function refuseComponent(): never {
  throw new CompileError('IsComponent', '`spawn` takes a core module; instantiate a component in a worker of your own');
}

const methods = {
  async load({ bytes, original, info }: Parcel): Promise<Pick<ModuleInfo, 'imports' | 'exports'>> {
    const made = info ? { ...info, version: IMAGE_VERSION, bytes: () => bytes } : await imageFor(bytes, {});
    if (ArrayBuffer.isView(made) || 'kind' in made) refuseComponent();
    image = made as ModuleImage;
    if (info?.rewrite) {
      image = {
        ...image,
        original: original && (() => original),
        extensions: extensionsOf(info.rewrite.options),
      };
    }
    return { imports: image.imports, exports: image.exports };
  },

  async instantiate(
    supplied: Supplied[],
    options: InstantiateOptions,
    clock?: Int32Array,
  ): Promise<[string, Int32Array | undefined]> {
    const imports = supplied.map((entry, index) => ('value' in entry ? entry.value : remoteFunction(index)));
    // The guest waits for the main thread by pausing, which needs no shared memory.
    const suspend = options.suspend || supplied.some((entry) => 'isFunction' in entry) || undefined;
    instance = (await instantiateSource(
      assetOf(image),
      imports,
      { ...options, suspend },
      refuseComponent,
      new Engine({}, clock && { epoch: clock }),
    )) as Instance;
    const { epoch } = instance.store.engine;
    return [instance.backend, epoch.buffer instanceof ArrayBuffer ? undefined : epoch];
  },

  /** Runs another method on a host function's `this`, which ends with its call. */
  asCaller(id: number, method: 'fuel', args: []): unknown {
    acting = callers.get(id);
    if (!acting) throw new UsageError('Disposed', 'the call that this host function served was abandoned');
    try {
      return methods[method](...args);
    } finally {
      acting = undefined;
    }
  },

  call: (name: string, args: unknown[]) => (pauses() ? instance.async : instance.exports)[name](...args),
  callBack: (name: string, args: unknown[]) =>
    reenter(current().store, () =>
      current()
        .async[name](...args)
        .toJob(),
    ),

  memory(name: string | undefined, member: 'read' | 'byteLength', args: [never, never]): unknown {
    const memory = name === undefined ? current().memory : current().getMemory(name)!;
    const result = member === 'byteLength' ? memory.byteLength : memory[member](...args);
    // A view would be cloned with the whole of its buffer.
    return result instanceof Uint8Array && result.byteLength !== result.buffer.byteLength ? result.slice() : result;
  },

  fuel: () => current().store.fuel,
  fuelConsumed: () => current().store.fuelConsumed,
  setFuel: (fuel: number) => void (current().store.fuel = fuel),
  setDeadline: (deadline: object | undefined) => current().store.setDeadline(deadline),
  incrementEpoch: () => current().store.engine.incrementEpoch(),
  snapshot: () => instance.snapshot().toBytes(),
  reset: () => instance.reset(),
  restore: (bytes: Uint8Array) => instance.restore(Snapshot.fromBytes(bytes)).call,
};

function idOf(caller: Instance): number {
  for (const [id, known] of callers) {
    if (known === caller) return id;
    if (known.hasEnded) callers.delete(id);
  }
  callers.set(++lastCaller, caller);
  return lastCaller;
}

function remoteFunction(index: number): (this: Instance, ...args: unknown[]) => unknown {
  return function (...args) {
    const id = idOf(this);
    const { signal } = this;
    const abandon = (): void => void peer.call('abandon', id);
    signal?.addEventListener('abort', abandon);
    return peer.call('host', index, args, id).finally(() => signal?.removeEventListener('abort', abandon));
  };
}

const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
const peer: Peer = new Peer({ post: (message) => (port ? port.postMessage(message) : postMessage(message)), methods });
if (port) port.on('message', (message: Message) => peer.receive(message));
else addEventListener('message', (event) => peer.receive(event.data as Message));
