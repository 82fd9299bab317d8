// The ways to run one program. Each is a `start` function for `observe`.
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createPool, instantiate, Snapshot } from 'wasmport';
import plugin from 'wasmport/esbuild';
import { WebAssembly as software } from 'wasmport/js';
import precompiledMode from '../../support/modes/precompiled.mjs';
import splitMode from '../../support/modes/split.mjs';
import tieredMode from '../../support/modes/tiered.mjs';
import { observe } from './observe.mjs';

const BACKENDS = ['native', 'js', 'interpreter'];
const MAX_HOPS = 40;

/** A tag must be the backend's own. The software backends share one class. */
const tagOf = (backend) => (backend === 'native' ? WebAssembly : software).Tag;

const direct = ({ exports }) => ({ call: (name, args) => exports[name](...args), exports: () => exports });

const throughJsApi = (namespace, bytes) => (run) =>
  direct(new namespace.Instance(new namespace.Module(bytes), run.imports(namespace.Tag)));

/** Pauses at nearly every point. Given several instances, a call moves to the next through a stored snapshot. */
function inSlices(instances, counts) {
  let at = 0;
  let hops = 0;
  const hop = (future) => {
    let stored;
    try {
      stored = instances[at].snapshot().toBytes();
    } catch (error) {
      if (error.code === 'Unsavable') return future;
      throw error;
    }
    future.dispose();
    at = (at + 1) % instances.length;
    counts.hops++;
    return instances[at].restore(Snapshot.fromBytes(stored)).call;
  };
  const call = (name, args) => {
    let future = instances[at].async[name](...args);
    for (let n = 0; future.resume({ fuel: 1 + (n % 3) * 5 + (n >> 6) }); n++) {
      counts.pauses++;
      if (instances.length > 1 && counts.pauses % 7 === 0 && hops++ < MAX_HOPS) future = hop(future);
    }
    return future.tryGetResult().value;
  };
  return { call, exports: () => instances[at].exports };
}

/** The program as the plugin compiles it to JavaScript, bundled and minified. */
async function bundled({ bytes, deterministic }, seed, scratch, run) {
  const outfile = scratch.path(`bundle-${seed}.mjs`);
  scratch.write('x.wasm', bytes);
  const contents = `export { default as asset } from './x.wasm?asset';
    export { instantiate } from 'wasmport';
    export { WebAssembly } from 'wasmport/js';`;
  await build({
    stdin: { contents, resolveDir: scratch.dir },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    outfile,
    logLevel: 'silent',
    plugins: [plugin({ backend: 'js', deterministic, types: false, cacheDir: false, inlineLimit: 1e9 })],
  });
  const app = await import(pathToFileURL(outfile));
  return direct(await app.instantiate(app.asset, run.imports(app.WebAssembly.Tag)));
}

/**
 * By name, the variants for a program; `reference` is the host's own engine. The seed picks each one's backend.
 * The metered ones add what they spent to the set `fuel`.
 */
export function variantsOf(program, { seed, module, scratch, counts, fuel }) {
  const { bytes, deterministic } = program;
  const pick = (offset) => BACKENDS[(seed + offset) % BACKENDS.length];
  const make = (run, options) => instantiate(bytes, run.imports(tagOf(options.backend)), { deterministic, ...options });
  const plain = (options) => async (run) => direct(await make(run, options));
  const metered = (backend) => async (run) => {
    const instance = await make(run, { backend, fuel: 1e12 });
    return { ...direct(instance), end: () => fuel.add(instance.store.fuelConsumed) };
  };
  const sliced = (backends, options) => async (run) => {
    const instances = [];
    for (const backend of backends) {
      run.log.length = 0;
      instances.push(await make(run, { backend, suspend: true, ...options }));
    }
    return inSlices(instances, counts);
  };
  /** The second tenant of a pool, after a first that has run everything. */
  const pooled = (backend) => async (run) => {
    const pool = await createPool(bytes, run.imports(tagOf(backend)), { size: 1, backend, deterministic });
    const atStart = [...run.log];
    const first = pool.acquire();
    await observe(module, () => direct(first));
    first.dispose();
    run.log.splice(0, Infinity, ...atStart);
    return direct(pool.acquire());
  };

  return {
    reference: deterministic ? plain({ backend: 'native' }) : throughJsApi(WebAssembly, bytes),
    js: plain({ backend: 'js' }),
    interpreter: plain({ backend: 'interpreter' }),
    tiered: plain({ backend: tieredMode() }),
    split: plain({ backend: splitMode() }),
    ...(!deterministic && { precompiled: throughJsApi(precompiledMode(software), bytes) }),
    ...(seed % 10 === 0 && { bundled: (run) => bundled(program, seed, scratch, run) }),
    'fuel-native': metered('native'),
    'fuel-software': metered(BACKENDS[1 + (seed % 2)]),
    guards: plain({ backend: pick(0), deadline: { ms: 1e6 }, maxCallDepth: 1e5, limits: { memoryBytes: 2 ** 32 } }),
    sliced: sliced([pick(1)], {}),
    hopping: sliced([pick(0), pick(1), pick(2)], seed & 8 ? { fuel: 1e12 } : {}),
    pool: pooled(pick(2)),
  };
}
