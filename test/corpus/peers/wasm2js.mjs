// Binaryen's wasm2js behind as much of the W3C namespace as the corpus uses. It is a build-time tool, so its output
// is cached, and only a second run measures it fairly.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeModule, encodeModule, funcTypeOf, I64 } from '../../../dist/binary/index.js';
import { root } from '../../../scripts/paths.mjs';
import { bytesOf, wrapNamespace } from '../../support/wrap-namespace.mjs';

const tool = fileURLToPath(new URL('../node_modules/binaryen/bin/wasm2js', import.meta.url));
const cache = join(root, 'node_modules/.cache/wasmport-wasm2js');
const FEATURES = ['bulk-memory', 'sign-ext', 'nontrapping-float-to-int', 'mutable-globals', 'reference-types'];

/** The JavaScript that wasm2js makes of a module, with import n named `env.in` and export n named `en`. */
export function translate(bytes) {
  const file = join(cache, createHash('sha256').update(bytes).digest('hex').slice(0, 32));
  if (!fs.existsSync(`${file}.js`)) {
    // wasm2js mangles names, so give it plain ones.
    const module = decodeModule(bytes);
    module.imports = module.imports.map((entry, i) => ({ ...entry, module: 'env', name: `i${i}` }));
    module.exports = module.exports.map((entry, i) => ({ ...entry, name: `e${i}` }));
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(`${file}.wasm`, encodeModule(module));
    const flags = ['-O', '--emscripten', ...FEATURES.map((feature) => `--enable-${feature}`)];
    try {
      execFileSync(process.execPath, [tool, `${file}.wasm`, ...flags, '-o', `${file}.tmp`], { stdio: 'pipe' });
    } catch (error) {
      throw new Error(`wasm2js refused the module: ${/Fatal: (.*)/.exec(error.stderr)?.[1] ?? 'it crashed'}`);
    }
    fs.renameSync(`${file}.tmp`, `${file}.js`);
  }
  return fs.readFileSync(`${file}.js`, 'utf8');
}

// wasm2js passes an i64 as two i32s, and returns the high one through this variable.
let high = 0;
const low = (value) => ((high = Number(BigInt.asIntN(32, value >> 32n))), Number(BigInt.asIntN(32, value)));
const whole = (lowHalf, highHalf) => (BigInt(highHalf) << 32n) | BigInt(lowHalf >>> 0);
const usesI64 = ({ params, results }) => params.includes(I64) || results.includes(I64);

function adaptExport(func, type) {
  if (!usesI64(type)) return func;
  return (...args) => {
    const result = func(...type.params.flatMap((param, i) => (param === I64 ? [low(args[i]), high] : [args[i]])));
    return type.results[0] === I64 ? whole(result, high) : result;
  };
}

function adaptImport(func, type) {
  if (!usesI64(type)) return func;
  return (...args) => {
    const result = func(
      ...type.params.map((param) => (param === I64 ? whole(args.shift(), args.shift()) : args.shift())),
    );
    return type.results[0] === I64 ? low(BigInt(result)) : result;
  };
}

class Module {
  constructor(source) {
    this.decoded = decodeModule(bytesOf(source));
    // Glue learns that a memory grew from its old buffer being detached.
    const detach = 'structuredClone(buffer, { transfer: [buffer] });';
    const code = translate(bytesOf(source)).replace('buffer = newBuffer;', `${detach} $&`);
    this.instantiate = new Function(`${code}\nreturn instantiate;`)();
  }
}

class Instance {
  constructor({ decoded, instantiate }, imports) {
    const adapt = (how, value, { kind, index }) =>
      kind === 'function' ? how(value, funcTypeOf(decoded, index)) : value;
    const env = { setTempRet0: (value) => (high = value), getTempRet0: () => high };
    decoded.imports.forEach(
      (entry, i) => (env[`i${i}`] = adapt(adaptImport, imports[entry.module][entry.name], entry)),
    );
    const exports = instantiate({ env });
    this.exports = Object.fromEntries(
      decoded.exports.map((entry, i) => [entry.name, adapt(adaptExport, exports[`e${i}`], entry)]),
    );
  }
}

class Memory {
  buffer;

  constructor({ initial }) {
    this.buffer = new ArrayBuffer(initial << 16);
  }

  static [Symbol.hasInstance](value) {
    return value?.buffer instanceof ArrayBuffer;
  }
}

export default wrapNamespace(globalThis.WebAssembly, { Module, Instance, Memory });
