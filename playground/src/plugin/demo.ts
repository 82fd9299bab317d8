import { Engine, type Future, type Instance, Linker, type Memory, Module, Snapshot, Store } from 'wasmport';

export interface Plugin {
  instance: Instance;
  call: Future<unknown>;
  /** The memory that it exports, under any name. */
  screen: Memory | undefined;
}

const engine = new Engine({
  fuel: true,
  deadline: true,
  limits: true,
  suspend: true,
  profile: true,
  maxCallDepth: 500,
  // What these allocate is on the host's heap, where no limit sees it.
  features: { gc: false, exceptions: false, threads: false, 'js-string': false },
});

export const makeStore = (fuel: number): Store =>
  new Store(engine, { fuel, limits: { memoryBytes: 1 << 20, memories: 1, tableElements: 10_000, tables: 1 } });

export async function start(store: Store, text: string, saved?: Uint8Array): Promise<Plugin> {
  // No fuel bounds the work of compiling, but the size does.
  if (text.length > 100_000) throw new Error('A plugin may have at most 100,000 characters.');
  const { parseWat } = await import('wasmport/wat'); // 1 MB, so only when it is needed
  const module = await Module.compile(engine, await parseWat(text, { file: 'plugin.wat' }));
  const main = module.exports.find(({ name }) => name === 'main');
  if (main?.kind !== 'function') throw new Error('The plugin must export a function named "main".');
  if (main.type.params.length > 0 || main.type.results.some((type) => !/^[if]\d+$/.test(type)))
    throw new Error('"main" must take no parameters, and return only numbers.');

  store.setDeadline({ ms: 500 }); // A start function runs in one piece, and the page waits for it.
  const instance = await new Linker(engine).instantiate(store, module);
  store.setDeadline();
  const memory = module.exports.find(({ kind }) => kind === 'memory');
  const call = saved ? instance.restore(Snapshot.fromBytes(saved)).call! : instance.async.main();
  return { instance, call, screen: memory && instance.getMemory(memory.name) };
}

/** Runs one slice, and says whether there is more to do. */
export const step = ({ call }: Plugin): boolean => call.resume({ fuel: 10_000 });

/** The memory and the paused call, as bytes that any backend can resume. */
export const save = ({ instance }: Plugin): Uint8Array => instance.snapshot().toBytes();
