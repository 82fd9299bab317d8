/** What runs on the other thread. The package build bundles this into the text of `script.ts`. */
import { Engine, type Instance, type InstantiateOptions, reenter, Snapshot } from '@wasmport/runtime';
import { CompileError } from '@wasmport/runtime/errors';
import { assetOf, IMAGE_VERSION, type ModuleImage, type ModuleInfo } from '@wasmport/runtime/image';
import { imageFor, instantiateSource } from '@wasmport/runtime/loading';
import { loadExtensions } from '@wasmport/runtime/prepare';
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
/** The instance that called the running host function, which a start function does before `instance` is set. */
let caller: Instance | undefined;

const current = (): Instance => instance ?? caller;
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
        extensions: await loadExtensions(info.rewrite.options),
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

function remoteFunction(index: number): (this: Instance, ...args: unknown[]) => unknown {
  return function (...args) {
    // oxlint-disable-next-line typescript/no-this-alias -- later messages act on it
    caller = this;
    return peer.call('host', index, args);
  };
}

const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
const peer: Peer = new Peer({ post: (message) => (port ? port.postMessage(message) : postMessage(message)), methods });
if (port) port.on('message', (message: Message) => peer.receive(message));
else addEventListener('message', (event) => peer.receive(event.data as Message));
