// What a tenant of a component that componentize-js made costs: a fresh instance, beside one from a pool.
import { strictEqual } from 'node:assert';
import { createPool, Engine, instantiate } from 'wasmport';
import { Component } from 'wasmport/component';
import { dialogueComponent } from '../component/saving/dialogue.mjs';
import { table, times } from './lib/report.mjs';

const bytes = await dialogueComponent();
const imports = { 'example:dialogue/stage': { say() {}, choose: () => 0 } };
const component = await Component.compile(new Engine(), bytes);
const cold = await createPool(bytes, imports, { size: 1, wasi: true });
const warm = await createPool(bytes, imports, { size: 1, wasi: true, init: ({ exports }) => exports.play('nobody') });

const SUBJECTS = {
  fresh: () => instantiate(component, imports, { wasi: true }),
  pooled: () => cold.acquire(),
  'pooled after `init`': () => warm.acquire(),
};

const WORK = {
  'a getter': ({ visits }) => strictEqual(typeof visits(), 'number'),
  'the whole dialogue': ({ play }) => strictEqual(play('Ann'), 'Ann the friend pays'),
};

/** Microseconds of CPU time for one tenant, from its start to its disposal. */
async function cost(start, work, count) {
  const before = process.cpuUsage();
  for (let i = 0; i < count; i++) {
    const tenant = await start();
    work(tenant.exports);
    tenant.dispose();
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / count;
}

const rows = [];
for (const [name, work] of Object.entries(WORK)) {
  const best = Object.keys(SUBJECTS).map(() => Infinity);
  for (let round = 0; round < 6; round++) {
    for (const [i, start] of Object.values(SUBJECTS).entries()) {
      best[i] = Math.min(best[i], await cost(start, work, i === 0 ? 20 : 200));
    }
  }
  rows.push([name, ...best.map((each, i) => each.toFixed(0) + (i > 0 ? ` (${times(best[0] / each)})` : ''))]);
}
console.log(table([['µs per tenant', ...Object.keys(SUBJECTS)], ...rows]));
