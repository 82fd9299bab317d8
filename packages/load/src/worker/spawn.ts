import type { ComponentOptions, HostInterfaces } from '@wasmport/component';
import type { PlannedImage } from '@wasmport/component/image';
import type { BackendName, ComponentAsset, Frame, InstantiateOptions, Source } from '@wasmport/runtime';
import { importValues } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { imageOf, type ModuleImage, type ModuleInfo } from '@wasmport/runtime/image';
import { backendIn, engineOf, loadPart, readBytes, titleOf } from '@wasmport/runtime/loading';
import { DISPOSE } from '@wasmport/runtime/protocol';
import { withSource } from '@wasmport/runtime/source';
import type { RemoteWasi } from '@wasmport/wasi';
import { loadWasi } from '../lazy.ts';
import type { IfWasi, ImportsBesideWasi, WasiOption, WithWasiOption } from '../wasi-option.ts';
import { BoundCaller, type HostFacts, type Reply, replyOf } from './bound.ts';
import { type RemoteComponent, SpawnedComponent } from './component.ts';
import { Peer } from './protocol.ts';
import { type Remote, type RemoteCaller, remoteCaller, RemoteCallers, remoteImages, remoteStore } from './remote.ts';
import { startThread } from './start.ts';
import type { BoundTarget, ComponentParcel, Loaded, Parcel, Supplied } from './thread.ts';

/** The options of `instantiate` that can be sent to another thread. */
export interface SpawnOptions extends Omit<InstantiateOptions, 'backend' | 'data' | 'limiter' | 'callHook' | 'store'> {
  /** By name only. */
  backend?: 'auto' | BackendName;
}

type RemoteValue<Value, Exports> = Value extends (...args: infer Args) => infer Result
  ? (this: RemoteCaller<Exports>, ...args: Args) => Result | PromiseLike<Result>
  : Value;

// oxlint-disable-next-line typescript/no-explicit-any -- nothing is known of an untyped module's imports
type AnyRemoteValue = ((this: RemoteCaller, ...args: any[]) => unknown) | object | number | bigint | string | null;

/** Functions, which run on this thread and may be async; and values that can be cloned, such as a shared memory. */
export type RemoteImports<Imports, Exports> =
  | readonly AnyRemoteValue[]
  | (string extends keyof Imports
      ? Record<string, Record<string, AnyRemoteValue>>
      : { [Space in keyof Imports]: { [Name in keyof Imports[Space]]: RemoteValue<Imports[Space][Name], Exports> } });

type Rest<Imports, Exports, More> = {} extends Imports
  ? [imports?: NoInfer<RemoteImports<Imports, Exports>>, options?: SpawnOptions & More]
  : [imports: NoInfer<RemoteImports<Imports, Exports>>, options?: SpawnOptions & More];

type ComponentRest<Imports, More> = {} extends Imports
  ? [imports?: NoInfer<HostInterfaces<Imports>>, options?: SpawnOptions & ComponentOptions & More]
  : [imports: NoInfer<HostInterfaces<Imports>>, options?: SpawnOptions & ComponentOptions & More];

/** What the option `wasi` adds to a remote. */
type HasRemoteWasi<Keys> = IfWasi<Keys, { readonly wasi: RemoteWasi }>;

const nameOf = (backend: ModuleImage['backend'] | 'auto'): 'auto' | BackendName | undefined =>
  typeof backend === 'object' ? backendIn(backend).name : backend;

async function pack(source: unknown): Promise<Parcel | ComponentParcel> {
  const image = imageOf(source);
  if (!image) return { bytes: (await readBytes(source)).slice() };
  if (!image.kind) return packModule(image);
  const { name, features, plan, modules } = image as PlannedImage;
  return { name, features, componentPlan: plan, modules: await Promise.all(modules.map(packModule)) };
}

async function packModule(image: ModuleImage): Promise<Parcel> {
  if (!image.bytes) {
    throw new UsageError(
      'Precompiled',
      `${titleOf(image)} holds only precompiled JavaScript, which cannot be sent to a thread; ` +
        "import it in a worker of your own, or change the plugin's option `backend`",
    );
  }
  const { imports, exports, features, hash, rewrite, name } = image;
  const read = async (get: ModuleImage['bytes']): Promise<Uint8Array | undefined> => get && readBytes(get(), name);
  const [bytes, original] = await Promise.all([read(image.bytes), read(image.original)]);
  const info = { imports, exports, features, hash, rewrite, name, backend: nameOf(image.backend) as BackendName };
  const { url, text } = image.offsets ?? {};
  // The thread's script has another address than the page.
  const offsets = image.offsets && { url: url && new URL(String(url), globalThis.location?.href).href, text };
  return { bytes: bytes!, original, offsets, info, plan: image.bindings?.plan };
}

/**
 * Makes an instance of a component on a thread of its own, as for a core module.
 *
 * @throws what `instantiate` throws; UsageError `NotTransferable`, `Precompiled` or `WorkerFailed`
 */
export function spawn<Exports, Imports, Keys extends PropertyKey = never>(
  source: ComponentAsset<Exports, Imports> | PromiseLike<ComponentAsset<Exports, Imports>>,
  ...rest: ComponentRest<ImportsBesideWasi<Imports, NoInfer<Keys>>, WithWasiOption<Keys>>
): Promise<RemoteComponent<Exports> & HasRemoteWasi<Keys>>;
/**
 * Makes an instance on a thread of its own, in a browser or in Node. Host functions run on this thread while the
 * guest waits. In Node the thread keeps the process alive only during a call.
 *
 * @throws what `instantiate` throws; UsageError `NotTransferable`, `Precompiled` or `WorkerFailed`
 */
export function spawn<
  Exports = Record<string, unknown>,
  Imports = Record<string, object>,
  Keys extends PropertyKey = never,
>(
  source: Source<Exports, Imports>,
  ...rest: Rest<ImportsBesideWasi<Imports, NoInfer<Keys>>, Exports, WithWasiOption<Keys>>
): Promise<Remote<Exports> & HasRemoteWasi<Keys>>;
export async function spawn(
  given: unknown,
  imports: object = {},
  { wasi, ...options }: SpawnOptions & ComponentOptions & WasiOption = {},
): Promise<unknown> {
  const source: unknown = imageOf(given) ? given : await given;
  const image = imageOf(source) as ModuleImage | undefined;
  const parcel = await pack(source);
  const link = wasi ? (await loadPart(loadWasi)).linkWasi(wasi, () => peer.call('wasiPreopens')) : undefined;
  function locate(frame: Frame): Frame[] {
    if (!image?.locate) return [frame];
    // The asset's own table gives the inlined calls again.
    return frame.inlined ? [] : withSource(frame, image.locate);
  }
  let values: unknown[] = [];
  let epoch: Int32Array | undefined;
  let types: Pick<ModuleInfo, 'imports' | 'exports'>;
  async function host(index: number, args: unknown[], id: number): Promise<unknown> {
    const result = await callers.serve(id, (caller) => Reflect.apply(values[index] as () => unknown, caller, args));
    const entry = types.imports[index];
    // What a function without results returns need not be fit to send.
    return entry.kind === 'function' && entry.type.results.length ? result : undefined;
  }
  let component: SpawnedComponent | undefined;
  const bound = 'plan' in parcel && parcel.plan !== undefined ? new BoundCaller(parcel.plan) : undefined;
  /** An import or a callback that has a wrapper on the other thread. */
  async function boundHost(target: BoundTarget, facts: HostFacts, args: unknown[], id: number): Promise<Reply> {
    const func = ('callback' in target ? bound!.callback(target.callback) : values[target.import]) as () => unknown;
    const result = await callers.serve(id, (caller) => Reflect.apply(func, caller, args));
    return replyOf(facts.hasResult ? result : undefined, args, facts);
  }
  const peer: Peer = new Peer({
    post: (message) => thread.post(message),
    onBusy: (busy) => thread.keepAlive(busy),
    methods: {
      host,
      boundHost,
      ...link?.methods,
      abandon: (id: number) => callers.abandon(id),
      component: (method: string, args: unknown[]) => component!.serve(method, args),
    },
    locate,
  });
  const callers: RemoteCallers = new RemoteCallers(
    peer,
    () => types.exports,
    () => epoch,
    bound,
  );
  const thread = startThread(
    (message) => peer.receive(message),
    (error) => peer.close(error),
  );
  function terminate(): void {
    peer.close(
      new UsageError('Terminated', 'the worker was terminated during the call'),
      new UsageError('Disposed', 'this worker was terminated; spawn another'),
    );
    thread.stop();
    callers.abandon();
    component?.close();
    link?.close();
  }
  try {
    const loaded = await peer.call<Loaded>('load', parcel);
    if (link) await peer.call('prepareWasi', link.sent);
    const store = remoteStore(peer, () => epoch);
    // As for `instantiate`, a Module brings its engine's configuration and clock.
    const engine = engineOf(source);
    const config = engine?.config ?? {};
    const all = {
      ...config,
      ...(config.fuel && { fuel: Infinity }),
      ...options,
      ...(link?.waits && { suspend: true }),
      backend: nameOf(options.backend ?? config.backend),
    };
    const common = { terminate, dispose: terminate, [DISPOSE]: terminate, ...(link && { wasi: link.wasi }) };
    let backend: BackendName;
    if ('steps' in loaded) {
      component = new SpawnedComponent(
        peer,
        loaded,
        imageOf(source) as PlannedImage | undefined,
        imports,
        options,
        link?.provides,
      );
      [backend, epoch] = await component.instantiate({ ...all, resources: undefined }, engine?.epoch);
      return { ...component.members(store), backend, ...common };
    }
    types = loaded;
    values = importValues({ imports: types.imports, supplied: image?.supplied }, imports);
    if (values.some((value) => (value as { needsMemory?: boolean } | undefined)?.needsMemory)) {
      throw new UsageError(
        'NotTransferable',
        "a Wasi's functions cannot reach the memory of a guest on another thread; give `spawn` the option `wasi` instead",
      );
    }
    const sent = values.map((value, i): Supplied =>
      types.imports[i].kind === 'function' && typeof value === 'function' ? { isFunction: true } : { value },
    );
    [backend, epoch] = await peer.call<[BackendName, Int32Array | undefined]>('instantiate', sent, all, engine?.epoch);
    if (bound) bound.members = await peer.call('members');
    const remote = { ...remoteCaller(peer, types.exports, store, 'call', bound), ...remoteImages(peer) };
    return { ...remote, backend, ...common };
  } catch (error) {
    terminate();
    throw error;
  }
}
