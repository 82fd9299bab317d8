/** What runs on the other thread. The package build bundles this into the text of `script.ts`. */
import { evaluatePlan } from '@wasmport/bindings/run/evaluate';
import { CALLBACKS } from '@wasmport/bindings/run/plan';
import { imageOfComponent } from '@wasmport/component/compile';
import type { PlannedImage } from '@wasmport/component/image';
import { instantiateComponent } from '@wasmport/component/on-demand';
import type { Plan } from '@wasmport/component/plan';
import { GuestHalf } from '@wasmport/component/remote/guest-half';
import { Engine, type Instance, type InstantiateOptions, reenter, Snapshot } from '@wasmport/runtime';
import { UsageError } from '@wasmport/runtime/errors';
import { assetOf, IMAGE_VERSION, type ModuleImage, type ModuleInfo } from '@wasmport/runtime/image';
import { imageFor, instantiateSource } from '@wasmport/runtime/loading';
import { extensionsOf, importValues } from '@wasmport/runtime/embedding';
import type { Wasi, WasiOptions } from '@wasmport/wasi';
import type { SentOptions } from '@wasmport/wasi/worker/messages';
import { type CallMain, receiveOptions, reportOutput, sendPreopens, withWasi } from '@wasmport/wasi/worker/thread';
import { BoundCallee, type HostFacts, type Member, type Reply, replyOf, takeReply } from './bound.ts';
import { type Message, Peer } from './protocol.ts';

/** A module on its way: bytes that are not validated yet, or the parts of an image. */
export interface Parcel {
  bytes: Uint8Array;
  original?: Uint8Array;
  offsets?: ModuleImage['offsets'];
  info?: ModuleInfo & Pick<ModuleImage, 'name' | 'backend'>;
  /** Of the image's bindings. */
  plan?: string;
}

/** A component's image on its way. */
export interface ComponentParcel extends Pick<PlannedImage, 'name' | 'features'> {
  componentPlan: Plan;
  modules: Parcel[];
}

/** What the main thread must know to link a module or a component. */
export type Loaded = Pick<ModuleInfo, 'imports' | 'exports'> | Plan;

/** A function of the main thread: an import by its place, or a callback by its number. */
export type BoundTarget = { import: number } | { callback: number };

/** An import's value, or that it is a function of the main thread. */
export type Supplied = { value: unknown } | { isFunction: true };

let image: ModuleImage;
let instance: Instance;
let componentImage: PlannedImage;
let component: GuestHalf | undefined;
let bound: BoundCallee | undefined;
let wasiOptions: WasiOptions | undefined;
/** The `this` of each host function that the main thread may still use, by the number that it knows it under. */
const callers = new Map<number, Instance>();
let lastCaller = 0;
/** The one on whose behalf the present message acts. */
let acting: Instance | undefined;

const current = (): Instance => acting ?? instance;
const wasiOf = (): Wasi | undefined => (instance as { wasi?: Wasi } | undefined)?.wasi;
const callForWasi: CallMain = (name, ...args) => peer.call(name, ...args);
const pauses = (): boolean => Boolean(instance.store.engine.config.suspend);

async function imageIn({ bytes, original, offsets, info, plan }: Parcel): Promise<ModuleImage | Uint8Array> {
  if (!info) return (await imageFor(bytes, {})) as ModuleImage | Uint8Array;
  return {
    ...info,
    version: IMAGE_VERSION,
    bytes: () => bytes,
    offsets,
    ...(info.rewrite && { original: original && (() => original), extensions: extensionsOf(info.rewrite.options) }),
    ...(plan !== undefined && { bindings: evaluatePlan(plan) }),
  };
}

async function loadComponent(parcel: ComponentParcel | Uint8Array): Promise<Plan> {
  if (ArrayBuffer.isView(parcel)) [componentImage] = await imageOfComponent(parcel, {});
  else {
    const { componentPlan: plan, modules, ...rest } = parcel;
    const images = (await Promise.all(modules.map(imageIn))) as ModuleImage[];
    componentImage = { ...rest, version: IMAGE_VERSION, kind: 'component', plan, modules: images };
  }
  return componentImage.plan;
}

const engineWith = (clock: Int32Array | undefined): Engine => new Engine({}, clock && { epoch: clock });

/** The instance's backend, and its engine's clock if that can be shared. */
function started(): [string, Int32Array | undefined] {
  const { epoch } = instance.store.engine;
  return [instance.backend, epoch.buffer instanceof ArrayBuffer ? undefined : epoch];
}

const methods = {
  async load(parcel: Parcel | ComponentParcel): Promise<Loaded> {
    if ('componentPlan' in parcel) return loadComponent(parcel);
    const made = await imageIn(parcel);
    if (ArrayBuffer.isView(made)) return loadComponent(made);
    image = made;
    if (parcel.plan !== undefined) bound = new BoundCallee(parcel.plan);
    return { imports: image.imports, exports: image.exports };
  },

  async prepareWasi(sent: SentOptions): Promise<void> {
    wasiOptions = await receiveOptions(sent, callForWasi);
  },

  wasiPreopens: () => sendPreopens(wasiOf()!),

  /** `supplied` names the imports that the main thread has, and `savable` are the slots of the resources with hooks. */
  async instantiateComponent(
    supplied: string[],
    savable: number[],
    options: InstantiateOptions,
    clock?: Int32Array,
  ): Promise<[string, Int32Array | undefined]> {
    const { plan } = componentImage;
    const ports = plan.imports.filter(({ name }) => supplied.includes(name));
    const half = new GuestHalf((method, ...args) => peer.call('component', method, args), plan, ports, savable);
    const all = { ...options, resources: half.resources, suspend: options.suspend || ports.length > 0 || undefined };
    const source = { ...componentImage, engine: engineWith(clock) } as PlannedImage;
    const make = (imports: object): Promise<unknown> => instantiateComponent(source, imports, all);
    half.instance = (await (wasiOptions
      ? withWasi(wasiOptions, half.imports, async (_, ofComponent) => make(await ofComponent(source)))
      : make(half.imports))) as GuestHalf['instance'];
    component = half;
    // The methods for the store, `snapshot` and `reset` use only what both kinds of instance have.
    instance = half.instance as unknown as Instance;
    return started();
  },

  component: (method: 'cancel', args: [never]): unknown => component![method](...args),

  snapshotComponent(savedObjects: Map<number, unknown>): Uint8Array {
    component!.savedObjects = savedObjects;
    return instance.snapshot().toBytes();
  },

  async instantiate(
    supplied: Supplied[],
    options: InstantiateOptions,
    clock?: Int32Array,
  ): Promise<[string, Int32Array | undefined]> {
    const imports = supplied.map((entry, index) => ('value' in entry ? entry.value : remoteImport(index)));
    // The guest waits for the main thread by pausing, which needs no shared memory.
    const callsBack =
      supplied.some((entry) => 'isFunction' in entry) || image.imports.some(({ module }) => module === CALLBACKS);
    const suspend = options.suspend || callsBack || undefined;
    const make = (ofWasi: object = {}): Promise<unknown> => {
      const others = importValues({ imports: image.imports }, ofWasi);
      const values = imports.map((value, index) => (value === undefined ? others[index] : value));
      return instantiateSource(assetOf(image), values, { ...options, suspend }, () => undefined, engineWith(clock));
    };
    instance = (await (wasiOptions ? withWasi(wasiOptions, undefined, make) : make())) as Instance;
    return started();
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

  members: (): Member[] => BoundCallee.members(instance.exports),

  /** As `call`, or with `isInner` as `callBack`, for a member of bound exports. */
  async callBound(path: string[], args: unknown[], isInner: boolean): Promise<Reply> {
    const handle = current();
    const [name, key] = path;
    bound!.receive(path, args, (callback, facts) => remoteBound({ callback }, facts));
    const canPause = pauses() && key === undefined && name in handle.async;
    const call = (): unknown =>
      canPause
        ? handle.async[name](...args).toJob()
        : (key === undefined ? handle.exports[name] : handle.exports[name][key])(...args);
    return replyOf(await (isInner ? reenter(handle.store, call) : call()), args, bound!.exported(path));
  },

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
  restore(bytes: Uint8Array): unknown {
    const snapshot = Snapshot.fromBytes(bytes);
    return component ? component.restore(snapshot) : instance.restore(snapshot).call;
  },
};

function idOf(caller: Instance): number {
  for (const [id, known] of callers) {
    if (known === caller) return id;
    if (known.hasEnded) callers.delete(id);
  }
  callers.set(++lastCaller, caller);
  return lastCaller;
}

type HostFunction = (this: Instance, ...args: unknown[]) => unknown;

/** Calls a method of the main thread for a host function, and tells that thread if the guest's call is abandoned. */
function callMain<T>(caller: Instance, method: string, ...args: unknown[]): Promise<T> {
  const id = idOf(caller);
  const { signal } = caller;
  const abandon = (): void => void peer.call('abandon', id);
  signal?.addEventListener('abort', abandon);
  return peer.call<T>(method, ...args, id).finally(() => signal?.removeEventListener('abort', abandon));
}

function remoteBound(target: BoundTarget, { changes, hasResult }: HostFacts): HostFunction {
  return async function (...args) {
    return takeReply(await callMain(this, 'boundHost', target, { changes, hasResult }, args), args, { changes });
  };
}

function remoteImport(index: number): HostFunction {
  const { module, name } = image.imports[index];
  const facts = bound?.imported(module, name);
  if (facts) return remoteBound({ import: index }, facts);
  return function (...args) {
    return callMain(this, 'host', index, args);
  };
}

const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;

function post(message: Message): void {
  const wasi = wasiOf();
  // Before each answer, so that whoever awaits a call finds its output there.
  if (wasi && !('method' in message)) reportOutput(wasi, callForWasi);
  if (port) port.postMessage(message);
  else postMessage(message);
}

const peer: Peer = new Peer({ post, methods });
if (port) port.on('message', (message: Message) => peer.receive(message));
else addEventListener('message', (event) => peer.receive(event.data as Message));
