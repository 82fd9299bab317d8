// What is left without a JIT, as in a hardened browser: one run under --jitless, against native with its JIT.
import { host, publish, table, times } from './lib/report.mjs';
import { interpreter, js, measureAll, polywasm, ratioOf, wasm2js } from './lib/subjects.mjs';

const workloads = ['quickjs', 'sqlite'];
const nodeFlags = ['--jitless', ...(host === 'node20' ? ['--no-expose-wasm'] : [])];
/** Translated before the run, as wasm2js is. */
const precompiled = { ...js, name: 'js, precompiled', modes: ['precompiled'] };
const subjects = [js, precompiled, wasm2js, polywasm, interpreter].map((subject) => ({ ...subject, nodeFlags }));
const results = await measureAll(workloads, subjects, { budget: 0, timeout: 900 });

const time = (result) => (result.steady ?? result.first).cpu;
const row = (name) => [
  name,
  ...subjects.map((subject) => times(ratioOf(time, results[name][subject.name], results[name].native))),
];
publish(`jitless ${host}`, table([['workload', ...subjects.map((subject) => subject.name)], ...workloads.map(row)]));
