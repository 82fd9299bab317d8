import { ADD, large } from './harness.ts';

const manifest = (name, fields) => JSON.stringify({ name, version: '1.0.0', type: 'module', ...fields });

/** Packages in the shapes that npm has. Each tells whether Node loaded it, and not a bundler. */
export const DEPENDENCIES = {
  // As wasm-bindgen writes them: the entry imports the wasm, which imports the glue.
  'node_modules/counter/package.json': manifest('counter', { exports: { '.': './index.js', './*': './*' } }),
  'node_modules/counter/index.js': `import * as wasm from './counter_bg.wasm';
    import { setWasm } from './counter_bg.js';
    setWasm(wasm);
    export { next } from './counter_bg.js';`,
  'node_modules/counter/counter_bg.js': `let wasm;
    export const setWasm = (value) => (wasm = value);
    export const step = () => 1;
    export const next = () => wasm.next();`,
  'node_modules/counter/counter_bg.wasm': await large(`(import "./counter_bg.js" "step" (func $step (result i32)))
    (global $n (mut i32) (i32.const 0))
    (func (export "next") (result i32) (global.set $n (i32.add (global.get $n) (call $step))) (global.get $n))`),

  'node_modules/wrapper/package.json': manifest('wrapper', {
    main: 'lib/main.mjs',
    imports: { '#own': './lib/own.js' },
  }),
  'node_modules/wrapper/lib/main.mjs': `export * from '#own';`,
  'node_modules/wrapper/lib/own.js': `export { next as wrapped } from 'counter';`,

  // As older tools write them, for bundlers alone.
  'node_modules/old/package.json': JSON.stringify({ name: 'old', module: 'old.js' }),
  'node_modules/old/old.js': `import './setup'; export * from './inner';`,
  'node_modules/old/setup.js': 'export {};',
  'node_modules/old/inner/index.js': `export { add as sum } from '../add.wat';`,
  'node_modules/old/add.wat': ADD,

  // Node gets CommonJS that loads the wasm by itself, and only bundlers get the import.
  'node_modules/dual/package.json': manifest('dual', {
    exports: { '.': { node: './node.cjs', default: './web.js' }, './web': './web.js' },
  }),
  'node_modules/dual/node.cjs': `exports.files = require('fs').readdirSync(__dirname).length;`,
  'node_modules/dual/web.js': `export { add as files } from './add.wat';`,
  'node_modules/dual/add.wat': ADD,

  'node_modules/plain/package.json': manifest('plain', { main: 'index.js' }),
  'node_modules/plain/index.js': `// import './absent.wasm';
    export const isExternal = !import.meta.env && import.meta.url.includes('node_modules/plain');`,

  // As wasm-pack's `web` target: it can only fetch its wasm.
  'node_modules/web/package.json': manifest('web', { main: 'web.js' }),
  'node_modules/web/web.js': `export default async () =>
    (await WebAssembly.instantiateStreaming(fetch(new URL('web_bg.wasm', import.meta.url)))).instance.exports;`,
  'node_modules/web/web_bg.wasm': await large(),

  'small.wat': ADD,
  'large.wasm': await large(),
  'main.js': `import { wrapped } from 'wrapper';
    import { next } from 'counter';
    import { next as deep } from 'counter/counter_bg.wasm';
    import { sum } from 'old';
    import 'dual/web';
    import { files } from 'dual';
    import { isExternal } from 'plain';
    import { instantiateSync } from 'wasmport';
    import small from './small.wat';
    import { add } from './large.wasm';
    import init from 'web';
    const own = instantiateSync(small);
    export const result = [wrapped(), next(), deep(), files, isExternal, add(1, sum(1, 1)), own.exports.add(3, 4)];
    export const sumByUrl = async () => (await init()).add(4, 4);`,
};

/** The `result` of main.js. The count goes on because all three imports share an instance. */
export const RESULT = [1, 2, 3, 4, true, 3, 7];
