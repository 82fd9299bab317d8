// The cost of a module before it runs: validation, translation at build time, and how both grow with its size.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { precompile } from '../../dist/backend/precompile.js';
import { decodeModule, encodeModule, validateModule } from '../../dist/binary/index.js';
import { packageFile } from '../corpus/lib/inputs.mjs';
import { geomean } from '../corpus/lib/measure.mjs';
import { host, publish, table } from './lib/report.mjs';

const MODULES = {
  brotli: 'brotli-wasm/pkg.node/brotli_wasm_bg.wasm',
  quickjs: '@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm',
  resvg: '@resvg/resvg-wasm/index_bg.wasm',
  sqlite: 'sql.js/dist/sql-wasm.wasm',
  tiktoken: 'tiktoken/tiktoken_bg.wasm',
  vf: '@run-slicer/vf/vf.wasm',
  webp: '@jsquash/webp/codec/enc/webp_enc_simd.wasm',
  zstd: '@bokuweb/zstd-wasm/dist/common/zstd.wasm',
};

/** The least CPU milliseconds of several runs. */
function best(runs, action) {
  const once = () => {
    const before = process.cpuUsage();
    action();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  };
  return Math.min(...Array.from({ length: runs }, once));
}

const megabytes = (count) => `${(count / 1e6).toFixed(2)} MB`;

function measureModule([name, path]) {
  console.log(name);
  const bytes = new Uint8Array(packageFile(path));
  const code = decodeModule(bytes).funcs.reduce((sum, func) => sum + (func.body?.length ?? 0), 0);
  const ms = best(5, () => validateModule(bytes));
  const { source, skeleton } = precompile(bytes);
  const minified = transformSync(`export default ${source}`, { minify: true }).code;
  const size = (gzipSync(minified).length + gzipSync(skeleton).length) / gzipSync(bytes).length;
  return { name, file: bytes.length, code, fileRate: bytes.length / ms / 1000, codeRate: code / ms / 1000, size };
}

function reportModules() {
  const rows = Object.entries(MODULES).map(measureModule);
  const mean = Object.fromEntries(
    ['fileRate', 'codeRate', 'size'].map((key) => [key, geomean(rows.map((row) => row[key]))]),
  );
  const figures = ({ fileRate, codeRate, size }) => [
    `${fileRate.toFixed(0)} MB/s`,
    `${codeRate.toFixed(0)} MB/s`,
    `${size.toFixed(2)}×`,
  ];
  const text = table([
    ['module', 'file', 'its code', 'validation, by file', 'validation, by code', 'output over wasm, gzipped'],
    ...rows.map((row) => [row.name, megabytes(row.file), megabytes(row.code), ...figures(row)]),
    ['**mean**', '', '', ...figures(mean).map((cell) => `**${cell}**`)],
  ]);
  publish(`modules ${host}`, text);
}

/** Prints the figures of SQLite with each function repeated. It has a process to itself, for its peak memory. */
async function measureCopies(copies) {
  const { WebAssembly } = await import('wasmport/js');
  const module = decodeModule(new Uint8Array(packageFile(MODULES.sqlite)));
  const defined = module.funcs.filter((func) => func.body);
  const bytes = encodeModule({ ...module, funcs: module.funcs.concat(...Array(copies - 1).fill(defined)) });
  const peak = () => `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MiB`;
  const load = [`${best(1, () => new WebAssembly.Module(bytes)).toFixed(0)} ms`, peak()];
  const translate = [`${best(1, () => precompile(bytes)).toFixed(0)} ms`, peak()];
  console.log(JSON.stringify([`${copies}×`, megabytes(bytes.length), ...load, ...translate]));
}

function reportGrowth() {
  const row = (copies) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), copies]));
  const heading = ['functions', 'file', '`new Module`', 'peak memory', 'translating all of it', 'peak memory'];
  publish(`growth ${host}`, table([heading, row('1'), row('10')]));
}

if (process.argv[2]) {
  await measureCopies(Number(process.argv[2]));
} else {
  // A child's peak memory starts at its parent's size, so those run while this process is small.
  reportGrowth();
  reportModules();
}
