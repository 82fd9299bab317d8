/** Apps for any host. Each `app.js` exports a function, whose result is the one given here. */
import { gzipSync } from 'node:zlib';
import { fixture } from '../component/fixtures/index.mjs';
import { wat } from '../support/assemble.mjs';

const ADD = '(func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))';
const PADDING = `(memory (export "memory") 1) (data (i32.const 64) "${'wasmport'.repeat(700)}")`;
const giving = (value, more = '') => wat(`(module ${more} (func (export "f") (result i32) i32.const ${value}))`);

/** Every form of import, and the embedding API. */
export const FORMS = {
  options: {
    overrides: [
      { include: 'metered.wat', fuel: true },
      { include: 'reactor.wat', wasi: true },
    ],
  },
  files: {
    'large.wasm': await wat(`(module ${ADD} ${PADDING})`),
    'small.wat': `(module ${ADD})`,
    'metered.wat': '(module (func (export "spin") (loop (br 0))))',
    'reactor.wat': `(module (import "wasi_snapshot_preview1" "sched_yield" (func $yield (result i32))) ${PADDING}
      (func (export "rest") (result i32) call $yield))`,
    'catching.wat': `(module (import "env" "fail" (func $fail))
      (func (export "f") (result i32) try (result i32) call $fail i32.const 0 catch_all i32.const 1 end))`,
    'greeter.wasm': await fixture('greeter'),
    'app.js': `
      import { attempt, backendOf, instantiate, Trap } from 'wasmport';
      import large, { add } from './large.wasm';
      import compiled from './large.wasm?module';
      import init from './large.wasm?init';
      import asset from './large.wasm?asset';
      import small from './small.wat';
      import metered from './metered.wat';
      import reactor, { rest } from './reactor.wat';
      import catching from './catching.wat';
      import greeter, { greet } from './greeter.wasm';
      export default async () => {
        const spinner = await instantiate(metered, {}, { fuel: 1000 });
        const fail = () => { throw new Trap('Unknown', 'no guest catches this'); };
        const catcher = await instantiate(catching, { env: { fail } });
        const [made, second] = [await instantiate(asset), await instantiate(greeter)];
        return {
          sums: [add(1, 2), small.add(1, 2), new WebAssembly.Instance(compiled).exports.add(1, 2), (await init()).exports.add(1, 2), made.exports.add(1, 2)],
          traps: [attempt(spinner.exports.spin).trap.code, attempt(catcher.exports.f).trap.code],
          others: [rest(), greet('a'), second.exports.greet('b')],
          backends: [...new Set([large, small, reactor, greeter, spinner, catcher, made, second].map(backendOf))],
          rewritten: (await instantiate(asset, {}, { fuel: 100 })).exports.add(1, 2),
        };
      };`,
  },
  result: {
    sums: [3, 3, 3, 3, 3],
    traps: ['OutOfFuel', 'Unknown'],
    others: [0, 'Hello, a', 'Hello, b'],
    backends: ['native'],
    rewritten: 3,
  },
};

const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const DECODE = 'const decode = (text) => Uint8Array.from(atob(text), (it) => it.charCodeAt(0));';
const manifest = (name, type = 'module') => JSON.stringify({ name, version: '1.0.0', type, main: 'index.js' });
const [joined, signed] = [base64(await giving(6)), Int8Array.from(await giving(200))];

/** A dependency's script for each way to carry wasm. Each default export gives an instance. */
const LOADERS = {
  text: `${DECODE} export default async () => (await WebAssembly.instantiate(decode('${base64(await giving(1))}'))).instance;`,
  list: `const module = new WebAssembly.Module(new Int8Array([${signed}])); export default () => new WebAssembly.Instance(module);`,
  packed: `${DECODE} export default async () => {
    const stream = new Blob([decode("${base64(gzipSync(await giving(3, `(memory 1) (data (i32.const 0) "${[...Array(300).keys()].join('')}")`)))}")]).stream();
    const bytes = await new Response(stream.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
    return WebAssembly.instantiate(await WebAssembly.compile(bytes)); };`,
  file: `export default async () => (await WebAssembly.instantiateStreaming(fetch(new URL('own.wasm', import.meta.url)))).instance;`,
  joined: `${DECODE} const url = 'data:application/wasm;base64,${joined.slice(0, 9)}' + '${joined.slice(9)}';
    export default async () => (await WebAssembly.instantiate(decode(url.split(',')[1]))).instance;`,
};

/** Dependencies that load their own wasm. The app says what each instance gives, and whether JavaScript or wasm ran. */
export const SELF_LOADING = {
  files: {
    ...Object.fromEntries(
      Object.entries(LOADERS).flatMap(([name, code]) => [
        [`node_modules/by-${name}/package.json`, manifest(`by-${name}`)],
        [`node_modules/by-${name}/index.js`, code],
      ]),
    ),
    'node_modules/by-file/own.wasm': await giving(4, PADDING),
    'app.js': `${Object.keys(LOADERS)
      .map((name) => `import ${name} from 'by-${name}';`)
      .join('\n')}
      export default async () => {
        const instances = await Promise.all([${Object.keys(LOADERS)}].map((load) => load()));
        return instances.map(({ exports: { f } }) => [f(), /native code/.test(f)]);
      };`,
  },
  values: [1, 200, 3, 4, 6],
};

/** A dependency in CommonJS, which is strict. */
export const COMMONJS = {
  'node_modules/by-require/package.json': manifest('by-require', 'commonjs'),
  'node_modules/by-require/index.js': `'use strict'
    const module_ = new WebAssembly.Module(Uint8Array.of(${await giving(5)}));
    module.exports = () => new WebAssembly.Instance(module_).exports.f;`,
};
