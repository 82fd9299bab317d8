/** What the build works out from wasm that it leaves as it is. Each result is cached by the contents. */
import { createHash } from 'node:crypto';
import { type Entry, throughCache } from '../cache.ts';

export interface Wasm {
  bytes: Uint8Array;
  /** For messages. */
  name: string;
  cacheDir: string | false;
}

/** What validation found. */
export interface Checked {
  features: string[];
  checksum: number;
}

/** A module of fewer bytes compiles too quickly to be worth a word. */
const REPORTED_BYTES = 1_000_000;

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('base64');

/** Several forms of import, and a module that is printed twice, ask for the same bytes. */
const results = new WeakMap<Uint8Array, Map<string, Promise<Entry<unknown>>>>();

function derived<Data>(wasm: Wasm, job: string, make: () => Promise<Entry<Data>>): Promise<Entry<Data>> {
  const jobs = results.get(wasm.bytes) ?? new Map<string, Promise<Entry<unknown>>>();
  results.set(wasm.bytes, jobs);
  if (!jobs.has(job)) jobs.set(job, throughCache(wasm.cacheDir, [job, wasm.bytes], make));
  return jobs.get(job) as Promise<Entry<Data>>;
}

/** Undefined for bytes that are no valid core module, such as a script's test of whether a host refuses them. */
export async function check(wasm: Wasm): Promise<Checked | undefined> {
  const { data } = await derived<Checked | null>(wasm, 'check', async () => {
    const { checksum } = await import('@wasmport/binary/checksum');
    const { BinaryError, validateModule } = await import('@wasmport/binary');
    const { describeModule } = await import('@wasmport/runtime/prepare');
    try {
      const { module, features } = validateModule(wasm.bytes);
      const used = [...(describeModule(module, features).features ?? [])];
      return { data: { features: used, checksum: checksum(wasm.bytes) }, blobs: {} };
    } catch (error) {
      if (!(error instanceof BinaryError)) throw error;
      return { data: null, blobs: {} };
    }
  });
  return data ?? undefined;
}

/** Tells of a long compilation at its start and after each quarter. It is no warning, so it bypasses the bundler's log. */
function progressOf({ bytes, name }: Wasm): (done: number) => void {
  let reported = -1;
  return (done) => {
    const quarter = Math.floor(done * 4);
    if (bytes.length < REPORTED_BYTES || quarter === reported) return;
    reported = quarter;
    const size = `${(bytes.length / 1e6).toFixed(1)} MB`;
    process.stderr.write(`[wasmport] precompiling ${name} (${size}) to JavaScript: ${quarter * 25}%\n`);
  };
}

/** The expression of the JavaScript that a valid module compiles to. */
export async function precompiled(wasm: Wasm): Promise<Uint8Array> {
  const { blobs } = await derived(wasm, 'precompile', async () => {
    const { precompile } = await import('@wasmport/backend/precompile');
    return { data: null, blobs: { code: Buffer.from(precompile(wasm.bytes, undefined, progressOf(wasm)).source) } };
  });
  return blobs.code;
}
