// How time and memory grow with the number of functions, the depth of blocks and the size of data.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { emptyModule, encodeModule, I32, validateModule, Writer } from '../../dist/binary/index.js';
import { linear } from '../limits/products.mjs';
import { host, publish, table } from './lib/report.mjs';

const code = (write) => write(new Writer().locals([])).op('end').finish();
const repeat = (count, writer, write) => Array.from({ length: count }).reduce((_, __, i) => write(writer, i), writer);
const bump = (writer, i) => writer.op('local.get').op('i32.const', { low: i }).op('i32.add').op('local.set');

/** A module of functions from i32 to nothing, of which the first is exported. */
function moduleOf(bodies, more = {}) {
  return encodeModule({
    ...emptyModule(),
    types: [{ kind: 'func', params: [I32], results: [], final: true, groupStart: 0, groupSize: 1 }],
    funcs: bodies.map((body) => ({ typeIndex: 0, body, offset: 0 })),
    exports: [{ name: 'run', kind: 'function', index: 0 }],
    ...more,
  });
}

const SHAPES = {
  functions: {
    size: 100_000,
    make: (count) =>
      moduleOf([
        code((writer) => repeat(count, writer, (w, i) => w.op('local.get').op('call', { index: i + 1 }))),
        ...Array.from({ length: count }, (_, i) => code((writer) => bump(writer, i))),
      ]),
  },
  'nested blocks': {
    size: 10_000,
    make: (count) =>
      moduleOf([
        code((writer) => {
          repeat(count, writer, (w) => w.op('block'));
          writer.op('local.get').op('br_table', { labels: [...Array(count).keys()] });
          return repeat(count, writer, (w, i) => bump(w.op('end'), i));
        }),
      ]),
  },
  'operands under blocks': { size: 100_000, make: linear['operands under blocks'] },
  'locals in nested loops': { size: 10_000, make: linear['locals in nested loops'], pausable: false },
  'bytes of data': {
    size: 50_000_000,
    make: (count) =>
      moduleOf([code((writer) => writer)], {
        memories: [{ minimum: Math.ceil(count / 65536), addressType: I32, shared: false, pageSizeLog2: 16 }],
        dataSegments: [
          {
            memoryIndex: 0,
            offset: new Writer().op('i32.const').op('end').finish(),
            bytes: new Uint8Array(count).fill(7),
          },
        ],
      }),
  },
};

const running = (options) => async (bytes) => {
  const { instantiate } = await import('wasmport');
  (await instantiate(bytes, { host: { f() {} } }, options)).exports.run(0);
};

const STEPS = {
  validating: validateModule,
  'running on `js`': running({ backend: 'js' }),
  'running on `interpreter`': running({ backend: 'interpreter' }),
  'running on `native` with fuel and pausing': running({ backend: 'native', fuel: 1e12, suspend: true }),
  'compiling to JS at build time': async (bytes) =>
    (await import('../../dist/backend/precompile.js')).precompile(bytes),
};

async function measure(shape, size, step) {
  const bytes = SHAPES[shape].make(Number(size));
  await STEPS[step](SHAPES[shape].make(10));
  const before = process.cpuUsage();
  await STEPS[step](bytes);
  const { user, system } = process.cpuUsage(before);
  console.log(`${((user + system) / 1000).toFixed(0)} ms, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MiB`);
}

function report() {
  const cell = (...job) => String(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...job])).trim();
  const rows = Object.entries(SHAPES).flatMap(([shape, { size, pausable = true }]) => {
    console.log(shape);
    return Object.keys(STEPS)
      .filter((step) => pausable || !step.includes('pausing'))
      .map((step) => [
        `${size.toLocaleString('en')} ${shape}: ${step}`,
        cell(shape, size / 10, step),
        cell(shape, size, step),
      ]);
  });
  publish(`scale ${host}`, table([['', 'a tenth of it', 'all of it'], ...rows]), {}, 'limits.md');
}

if (process.argv[2]) await measure(...process.argv.slice(2));
else report();
