import { type Future, type Instance, instantiate, Snapshot } from 'wasmport';

export interface Plugin {
  instance: Instance;
  call: Future<unknown>;
}

export async function start(text: string, fuel: number, saved?: Uint8Array): Promise<Plugin> {
  const { parseWat } = await import('wasmport/wat'); // 1 MB, so only when it is needed
  const bytes = await parseWat(text, { file: 'plugin.wat' });
  const instance = await instantiate(bytes, {}, { fuel, suspend: true, limits: { memoryBytes: 1 << 20 } });
  if (!instance.getFunc('main')) throw new Error('The plugin must export a function named "main".');
  return { instance, call: saved ? instance.restore(Snapshot.fromBytes(saved)).call! : instance.async.main() };
}

/** Runs one slice, and says whether there is more to do. */
export const step = ({ call }: Plugin): boolean => call.resume({ fuel: 10_000 });

/** The memory and the paused call, as bytes that any backend can resume. */
export const save = ({ instance }: Plugin): Uint8Array => instance.snapshot().toBytes();
