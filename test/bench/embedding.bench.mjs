// What the embedding API costs over the host's own WebAssembly, and what pools save, in CPU time.
import { createPool, Engine, Linker, Module, Store } from 'wasmport';
import { wat } from '../support/assemble.mjs';
import { duration, race, repeat } from './lib/race.mjs';
import { table } from './lib/report.mjs';

/** Each loop gets code of its own, as a call site in a program has. */
let sites = 0;
const callLoop = (func) =>
  new Function('f', `return (n) => { let s = 0; while (n--) s = f(s, 1); return s; } // ${sites++}`)(func);

const calls =
  await wat(`(module (import "env" "next" (func $next (param i32) (result i32))) (memory (export "memory") 1)
  (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
  (func (export "sub") (param i32 i32) (result i32) (i32.sub (local.get 0) (local.get 1)))
  (func (export "loop") (param i32) (loop (br_if 0 (local.tee 0 (call $next (local.get 0)))))))`);
const next = (n) => n - 1;
const engine = new Engine({ backend: 'native' });
const module = await Module.compile(engine, calls);
const prepared = new Linker(engine).func('env', 'next', next).prepare(module);
const ours = prepared.instantiateSync(new Store(engine));
const rawModule = new WebAssembly.Module(calls);
const raw = new WebAssembly.Instance(rawModule, { env: { next } });

// A program has more than one export and one import, so the shared wrappers see several.
const other = new Linker(engine).func('env', 'next', (n) => n >> 1).instantiateSync(new Store(engine), module);
repeat(() => other.exports.loop(other.exports.sub(9, 1)))(100_000);

const costs = {
  'typed call': await race(
    [5e6, callLoop(ours.getTypedFunc('add', ['i32', 'i32'], ['i32']))],
    [5e6, callLoop(raw.exports.add)],
  ),
  'host call': await race([5e6, ours.exports.loop], [5e6, raw.exports.loop]),
  'prepared instantiation': await race(
    [1000, repeat(() => prepared.instantiateSync(new Store(engine)).exports)],
    [1000, repeat(() => new WebAssembly.Instance(rawModule, { env: { next } }).exports)],
  ),
};
const costRows = Object.entries(costs).map(([name, [a, b]]) => [
  name,
  duration(a),
  duration(b),
  `${(a / b).toFixed(2)}×`,
]);
console.log(table([['on native', 'ours', 'raw', 'ratio'], ...costRows]));

/** Fills `written` whole wasm pages, spread over the memory. */
const writer = (pages, dataBytes, written) =>
  wat(`(module (memory (export "memory") ${pages}) (data (i32.const 0) "${'x'.repeat(dataBytes)}")
    (func (export "run") (result i32)
      ${written.map((page) => `(memory.fill (i32.const ${page * 65536}) (i32.const 1) (i32.const ${pages > 1 ? 65536 : 64}))`).join(' ')}
      (i32.load (i32.const 0))))`);
const subjects = [
  ['16 MiB, 8 pages written', await writer(256, 8 << 20, [3, 29, 70, 101, 133, 180, 202, 251]), 20, 1000],
  ['one page', await writer(1, 1024, [0]), 1000, 20_000],
];

const cycleOf = (pool) => () => {
  const instance = pool.acquire();
  instance.exports.run();
  instance.dispose();
};
const poolRows = [];
for (const [name, bytes, freshCount, cycles] of subjects) {
  const compiled = new WebAssembly.Module(bytes);
  const variants = [['native'], ['js'], ['interpreter'], ...(bytes.length > 1 << 20 ? [['native', false]] : [])];
  const pools = await Promise.all(
    variants.map(([backend, trackWrites]) => createPool(bytes, {}, { size: 1, backend, trackWrites })),
  );
  const [fresh, ...pooled] = await race(
    [freshCount, repeat(() => new WebAssembly.Instance(compiled).exports.run())],
    ...pools.map((pool, i) => [variants[i][1] === false ? freshCount : cycles, repeat(cycleOf(pool))]),
  );
  variants.forEach(([backend, tracked], i) => {
    const label = `${name}, ${backend}${tracked === false ? ', untracked' : ''}`;
    poolRows.push([label, duration(pooled[i]), duration(fresh), `${(fresh / pooled[i]).toFixed(1)}×`]);
  });

  const cycle = repeat(cycleOf(pools[0]));
  // The first run lets V8 size its young generation.
  cycle(Math.max(100_000, 15 * cycles));
  const before = process.memoryUsage.rss();
  cycle(100_000);
  console.log(
    `${name}: 100,000 cycles changed the process's memory by ${((process.memoryUsage.rss() - before) / 2 ** 20).toFixed(1)} MiB`,
  );
  for (const pool of pools) pool.dispose();
}
console.log(table([['acquire, call, release', 'pool', 'fresh native', 'faster by'], ...poolRows]));
