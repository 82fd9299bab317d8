// What a wrapper costs over the raw export, and over glue written by hand for the same function, in CPU time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import wasm from 'wasmport/esbuild';
import { decodeModule } from '../../dist/binary/decode.js';
import { bindModule } from '../../dist/bindings/index.js';
import { root } from '../../scripts/paths.mjs';
import { findClang } from '../support/host.mjs';
import { tempProject } from '../support/project.mjs';
import { host, publish, table } from './lib/report.mjs';

const ROUNDS = 15;

const SOURCE = `
  #include <stdint.h>
  #include <stdlib.h>
  #include <string.h>
  typedef struct { float x, y; } Point;
  int32_t add(int32_t a, int32_t b) { return a + b; }
  uint32_t mix(uint32_t a, uint8_t b) { return a * 31 + b; }
  size_t first(const char *text) { return text[0]; }
  char *copy(const char *text) { return strdup(text); }
  uint32_t last(const uint8_t *data, size_t len) { return data[len - 1]; }
  void bump(float *values, size_t len) { values[0]++; }
  Point mid(Point a, Point b) { return (Point){(a.x + b.x) / 2, (a.y + b.y) / 2}; }`;

/** It keeps its views, encodes in place, allocates once for a call, and frees also after a trap. It checks nothing. */
const GLUE = `
  import { $raw } from './bench.c';
  const { memory, malloc, free, first: rawFirst, copy: rawCopy, last: rawLast, bump: rawBump, mid: rawMid } = $raw;
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  let bytes = new Uint8Array(), floats, view;
  function refresh() {
    if (bytes.length > 0) return;
    bytes = new Uint8Array(memory.buffer);
    floats = new Float32Array(memory.buffer);
    view = new DataView(memory.buffer);
  }
  function pass(text) {
    const at = malloc(3 * text.length + 1);
    refresh();
    bytes[at + encoder.encodeInto(text, bytes.subarray(at, at + 3 * text.length)).written] = 0;
    return at;
  }
  function midAt(at, a, b) {
    refresh();
    view.setFloat32(at, a.x, true);
    view.setFloat32(at + 4, a.y, true);
    view.setFloat32(at + 8, b.x, true);
    view.setFloat32(at + 12, b.y, true);
    rawMid(at + 16, at, at + 8);
    refresh();
    return { x: view.getFloat32(at + 16, true), y: view.getFloat32(at + 20, true) };
  }
  const kept = malloc(24);
  export const glue = {
    first(text) {
      const at = pass(text);
      try { return rawFirst(at) >>> 0; } finally { free(at); }
    },
    copy(text) {
      const at = pass(text);
      try {
        const result = rawCopy(at);
        refresh();
        const copy = decoder.decode(bytes.subarray(result, bytes.indexOf(0, result)));
        free(result);
        return copy;
      } finally { free(at); }
    },
    last(data) {
      const at = malloc(data.length);
      try { refresh(); bytes.set(data, at); return rawLast(at, data.length) >>> 0; } finally { free(at); }
    },
    bump(values) {
      const at = malloc(4 * values.length);
      try {
        refresh();
        floats.set(values, at / 4);
        rawBump(at, values.length);
        refresh();
        values.set(floats.subarray(at / 4, at / 4 + values.length));
      } finally { free(at); }
    },
    mid(a, b) {
      const at = malloc(24);
      try { return midAt(at, a, b); } finally { free(at); }
    },
    midInKeptBlock: (a, b) => midAt(kept, a, b),
  };
  export * as bound from './bench.c';`;

async function load() {
  const project = tempProject({
    'bench.c': SOURCE,
    'main.js': GLUE,
    'wasmport.config.js': `import { clang } from 'wasmport/compilers';
      export default { compilers: { '*.c': clang() }, bindings: { copy: '(text: cstring) => owned cstring' } };`,
  });
  try {
    const options = { absWorkingDir: project.dir, bundle: true, format: 'esm', platform: 'node', outdir: 'dist' };
    await build({ ...options, entryPoints: ['main.js'], plugins: [wasm()] });
    return await import(pathToFileURL(project.path('dist/main.js')).href);
  } finally {
    project.dispose();
  }
}

/** Each loop gets code of its own, as a call site in a program has. */
let sites = 0;
const loopOf = (func, args) => {
  const names = args.map((_, index) => `a${index}`);
  const body = `return (n) => { let result; while (n--) result = f(${names}); return result; } // ${sites++}`;
  return new Function('f', ...names, body)(func, ...args);
};

/** The least CPU time of one call of each function, in nanoseconds. They take turns. */
function race(count, args, ...funcs) {
  const loops = funcs.map((func) => loopOf(func, args));
  const results = loops.map((loop) => JSON.stringify(loop(1)));
  if (results[0] !== results[1]) throw new Error(`the results differ: ${results.join(' and ')}`);
  const best = loops.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, loop] of loops.entries()) {
      const before = process.cpuUsage();
      loop(count);
      const { user, system } = process.cpuUsage(before);
      best[index] = Math.min(best[index], ((user + system) * 1000) / count);
    }
  }
  return best;
}

/** CPU time to bind a module whose one unit of DWARF is repeated up to 10 MB, cold, as a build does it. */
function timeDwarf() {
  const module = decodeModule(readFileSync(join(root, 'packages/bindings/test/fixtures/dwarf5.wasm')));
  const info = module.customSections.find(({ name }) => name === '.debug_info');
  info.bytes = Buffer.concat(Array(Math.ceil(1e7 / info.bytes.length)).fill(info.bytes));
  const before = process.cpuUsage();
  bindModule(module, {}, { read: () => undefined });
  const { user, system } = process.cpuUsage(before);
  return `Reading 10 MB of \`.debug_info\` and planning the wrappers takes ${Math.round((user + system) / 1000)} ms.`;
}

publish(`dwarf-${host}`, timeDwarf(), {}, 'bindings.md');
if (findClang()) {
  const { bound, glue } = await load();
  const points = [
    { x: 1.5, y: 2.5 },
    { x: 3.5, y: 4.5 },
  ];
  const cases = [
    ['Two `int32_t`', 'the raw export', 3e6, [1, 2], bound.add, bound.$raw.add],
    ['A `uint32_t` and a `uint8_t`', 'the raw export', 3e6, [1, 2], bound.mix, bound.$raw.mix],
    ['A string of 12 characters', 'glue', 1e5, ['hello, world'], bound.first, glue.first],
    ['A string of 1,000, not ASCII', 'glue', 5e3, ['grün '.repeat(200)], bound.first, glue.first],
    ['A string in, and one out', 'glue', 5e4, ['hello, world'], bound.copy, glue.copy],
    ['16 bytes', 'glue', 3e5, [new Uint8Array(16)], bound.last, glue.last],
    ['1,024 bytes', 'glue', 2e5, [new Uint8Array(1024)], bound.last, glue.last],
    ['8,192 bytes', 'glue', 8e4, [new Uint8Array(8192)], bound.last, glue.last],
    ['16,384 bytes', 'glue', 4e4, [new Uint8Array(16384)], bound.last, glue.last],
    ['262,144 bytes', 'glue', 2e3, [new Uint8Array(262144)], bound.last, glue.last],
    ['256 floats, copied back', 'glue', 1e5, [new Float32Array(256)], bound.bump, glue.bump],
    ['Two structs in, and one out', 'glue', 5e5, points, bound.mid, glue.mid],
    ['The same', 'glue that keeps one block', 5e5, points, bound.mid, glue.midInKeptBlock],
  ];
  const rows = cases.map(([title, peer, ...rest]) => {
    const [ours, theirs] = race(...rest);
    return [title, `${ours.toFixed(1)} ns`, peer, `${theirs.toFixed(1)} ns`, `${(ours / theirs).toFixed(2)}×`];
  });
  publish(
    `bindings-${host}`,
    table([['A call with', 'Wrapper', 'Against', 'Which takes', 'Ratio'], ...rows]),
    {},
    'bindings.md',
  );
} else console.log('Skipped: clang with wasi-libc was not found');
