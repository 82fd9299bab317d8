// What a pool's tenant costs on real work, against one that does less and against starting afresh, in CPU time.
import { createPool, Engine, instantiate, Module } from 'wasmport';
import { boot, evaluate, rubyFile, rubyImports } from '../../examples/ruby/ruby.js';
import { wat } from '../support/assemble.mjs';
import { duration, race, repeat } from './lib/race.mjs';
import { table } from './lib/report.mjs';

const rows = [];
const ratio = (times) => (times < 0.5 ? `${(1 / times).toFixed(0)}× faster` : `${times.toFixed(2)}×`);
const compare = (name, ours, peerName, peer) =>
  rows.push([name, duration(ours), peerName, duration(peer), ratio(ours / peer)]);

const cycle = (pool, use) =>
  repeat(() => {
    const tenant = pool.acquire();
    use(tenant);
    tenant.dispose();
  });

/** The least CPU time of some runs of an async action, in nanoseconds. */
async function fastest(runs, action) {
  let best = Infinity;
  while (runs--) {
    const before = process.cpuUsage();
    await action();
    const { user, system } = process.cpuUsage(before);
    best = Math.min(best, (user + system) * 1000);
  }
  return best;
}

const printer = await wat(`(module
  (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
  (memory (export "memory") 1024) (data (i32.const 0) "\\08\\00\\00\\00\\03\\00\\00\\00hi\\n")
  (func (export "store") (i32.store (i32.const 100) (i32.const 1)))
  (func (export "print") (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 16))))
  (func (export "grow") (drop (memory.grow (i32.const 1)))))`);
const printers = await createPool(printer, {}, { size: 1, wasi: true });
const compiled = new WebAssembly.Module(printer);
const fresh = () => new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: { fd_write: () => 0 } });
const [stores, prints, grows, growsFresh, afterGrowth] = await race(
  [2000, cycle(printers, (tenant) => tenant.exports.store())],
  [2000, cycle(printers, (tenant) => tenant.exports.print())],
  [20, cycle(printers, (tenant) => tenant.exports.grow())],
  [20, repeat(() => fresh().exports.grow())],
  [2000, cycle(printers, (tenant) => tenant.exports.store())],
);
compare('64 MiB, prints', prints, 'stores a word', stores);
compare('64 MiB, grows', grows, 'a fresh native instance', growsFresh);

// With time between tenants, as on a server that is not saturated, the new instance is made then.
let inTenant = Infinity;
for (let round = 0; round < 20; round++) {
  await new Promise(setImmediate);
  const start = process.hrtime.bigint();
  cycle(printers, (tenant) => tenant.exports.grow())(1);
  inTenant = Math.min(inTenant, Number(process.hrtime.bigint() - start));
}
compare('64 MiB, grows, with time between', inTenant, 'a fresh native instance', growsFresh);
compare('64 MiB, after one that grew', afterGrowth, 'before', stores);

// The peer is as fast as booting gets: compiled already, not rewritten, and run before.
const ruby = await Module.compile(new Engine(), rubyFile);
const booting = await fastest(3, async () => {
  const instance = await instantiate(ruby, rubyImports, { wasi: true });
  boot(instance);
  evaluate(instance, '1 + 1');
  instance.dispose();
});
const rubies = await createPool(ruby, rubyImports, { size: 1, wasi: true, init: boot });
const [sums] = await race([50, cycle(rubies, (tenant) => evaluate(tenant, '1 + 1'))]);
compare('warm Ruby, `1 + 1`', sums, 'booting it', booting);

console.log(table([['acquire, call, release', 'pool', 'against', '', 'ratio'], ...rows]));
