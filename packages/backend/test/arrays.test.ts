// Short arrays of integers are held differently from long ones. Both must act like a typed array, alone and together.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WebAssembly as Interpreter } from 'wasmport/interpreter';
import { wat } from '../../../test/support/index.ts';
import { compilers } from './compiled.ts';

const DATA = Uint8Array.from({ length: 1024 }, (_, i) => i * 37 + 200);
const MODELS = { i8: Uint8Array, i16: Uint16Array, i32: Int32Array, i64: BigInt64Array };

function text(element) {
  const word = element === 'i64' ? 'i64' : 'i32';
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((i) => `(local.get ${i})`);
  return `(module (type $a (array (mut ${element})))
    (data $d "${Array.from(DATA, (byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('')}")
    (func (export "new") (param ${word} i32) (result (ref $a)) (array.new $a ${a} ${b}))
    (func (export "pair") (param ${word}) (result (ref $a)) (array.new_fixed $a 2 ${a} ${a}))
    (func (export "get") (param (ref $a) i32) (result ${word}) (array.get${word === element ? '' : '_u'} $a ${a} ${b}))
    (func (export "set") (param (ref $a) i32 ${word}) (array.set $a ${a} ${b} ${c}))
    (func (export "fill") (param (ref $a) i32 ${word} i32) (array.fill $a ${a} ${b} ${c} ${d}))
    (func (export "copy") (param (ref $a) i32 (ref $a) i32 i32) (array.copy $a $a ${a} ${b} ${c} ${d} ${e}))
    (func (export "init") (param (ref $a) i32 i32 i32) (array.init_data $a $d ${a} ${b} ${c} ${d})))`;
}

const backends = [
  compilers[0],
  { name: 'interpreter', exportsOf: (bytes) => new Interpreter.Instance(new Interpreter.Module(bytes)).exports },
];

const LENGTHS = [1, 16, 17, 32, 33, 100];
const step = fc.record({
  kind: fc.constantFrom('set', 'fill', 'copy', 'init'),
  places: fc.array(fc.nat(1000), { minLength: 5, maxLength: 5 }),
  bits: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
});

describe.each(backends)('$name', ({ exportsOf }) => {
  test.each(Object.entries(MODELS))('arrays of %s', async (element, Model) => {
    const wasm = exportsOf(await wat(text(element)));
    const wordOf = (bits) => (element === 'i64' ? bits : Number(BigInt.asIntN(32, bits)));
    const first = wordOf(-0x1234_5678_9abcn);
    const property = fc.property(fc.array(step, { minLength: 30, maxLength: 30 }), (steps) => {
      const arrays = [wasm.pair(first), ...LENGTHS.map((length) => wasm.new(first, length))];
      const models = [2, ...LENGTHS].map((length) => new Model(length).fill(first));
      for (const { kind, places, bits } of steps) {
        const [target, source] = places.map((place) => place % arrays.length);
        const [model, other, value] = [models[target], models[source], wordOf(bits)];
        const [to, from] = [places[2] % model.length, places[3] % other.length];
        const count = places[4] % (1 + Math.min(model.length - to, kind === 'copy' ? other.length - from : Infinity));
        const args = { set: [value], fill: [value, count], copy: [arrays[source], from, count], init: [from, count] };
        wasm[kind](arrays[target], to, ...args[kind]);
        if (kind === 'set') model[to] = value;
        else if (kind === 'fill') model.fill(value, to, to + count);
        else if (kind === 'copy') model.set(other.slice(from, from + count), to);
        else model.set(new Model(DATA.buffer.slice(from, from + count * Model.BYTES_PER_ELEMENT)), to);
      }
      const contents = models.map((model, k) => Array.from(model, (_, i) => wasm.get(arrays[k], i)));
      expect(contents).toEqual(models.map((model) => Array.from(model)));
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});
