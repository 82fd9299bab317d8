// Two real interpreters. Neither ships an initialiser, so each is given one that does what its glue does at start-up.
import { fileURLToPath } from 'node:url';

const installed = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Where the added initialiser leaves what it made. Both programs keep the first KiB of memory unused. */
const SLOT = 16;

const text = (string) => new TextEncoder().encode(`${string}\0`);

export const interpreters = {
  'QuickJS, with a context': {
    file: installed('corpus/node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm'),
    // The names are minified: u runs constructors, K makes a runtime, N a context, v allocates, pa evaluates.
    initialiser: (call) => `${call('u')}, i32.const ${SLOT}, ${call('K')}, i32.const 0, ${call('N')}, i32.store`,
    firstResult({ memory, v: malloc, pa: evaluate, Z: toNumber }) {
      const context = new Int32Array(memory.buffer)[SLOT / 4];
      const source = text('1 + 2');
      const at = malloc(source.length);
      new Uint8Array(memory.buffer).set(source, at);
      return toNumber(context, evaluate(context, at, source.length - 1, at, 0, 0));
    },
    expected: 3,
  },
  'Ruby, booted': {
    file: installed('wasi/node_modules/@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm'),
    initialiser(call) {
      const args = ['ruby', '-e_=0'].map(text);
      const store = (at, value, op) => `i32.const ${at}, i32.const ${value}, ${op}`;
      const list = args.flatMap((arg, i) => [
        store(SLOT + 8 * i, 64 + 16 * i, 'i32.store'),
        store(SLOT + 8 * i + 4, arg.length, 'i32.store'),
        ...[...arg].map((byte, at) => store(64 + 16 * i + at, byte, 'i32.store8')),
      ]);
      return `${list.join()}, i32.const ${SLOT}, i32.const 2, ${call('ruby-init:')}`;
    },
    firstResult(exports) {
      const find = (prefix) => Object.entries(exports).find(([name]) => name.startsWith(prefix))[1];
      const source = text('(1..100).sum.to_s');
      const at = exports.cabi_realloc(0, 0, 1, source.length);
      new Uint8Array(exports.memory.buffer).set(source, at);
      const word = (address) => new DataView(exports.memory.buffer).getInt32(address, true);
      const string = find('rstring-ptr')(word(find('rb-eval-string-protect')(at, source.length)));
      return new TextDecoder().decode(new Uint8Array(exports.memory.buffer, word(string), word(string + 4)));
    },
    expected: '5050',
  },
};

/** Stands in for the glue's imports, none of which matter here. A handle is the pointer that it stands for. */
export function glueImports(imports) {
  const spaces = {};
  for (const { module, name, kind } of imports) {
    if (kind !== 'function' || module.startsWith('wasi')) continue;
    (spaces[module] ??= {})[name] = /^resource_(new|get|clone)/.test(name) ? (pointer) => pointer : () => 0;
  }
  return spaces;
}
