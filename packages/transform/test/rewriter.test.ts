import { decodeModule, I32, readNames, validateModule, Walker } from '@wasmport/binary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { deterministic } from '../src/deterministic.ts';
import { meterPass } from '../src/meter/pass.ts';
import { instrument, originalPlace, START } from '../src/index.ts';
import { packNumbers, unpackNumbers } from '../src/numbers.ts';

const TEXT = `(module
  (import "a" "f" (func $imported)) (import "a" "g" (global $base i32))
  (memory 1) (table $table 2 funcref) (elem (global.get $base) $one) (elem (i32.const 1) funcref (ref.func $load))
  (global $started (export "started") (mut i32) (global.get $base)) (global funcref (ref.func $one))
  (func $one (result i32) (local $named i32) i32.const 1)
  (func $load (export "load") (param f32) (result i32)
    (i32.add (i32.load (i32.trunc_f32_s (f32.mul (local.get 0) (local.get 0)))) (call_indirect (result i32) (i32.const 0))))
  (func $start (global.set $started (call $one))) (start $start))`;

/** Tells the host of each address that is loaded from. */
const logLoads = (name) => (rewriter) => {
  const log = rewriter.importFunction('wasmport:test', name, { params: [I32], results: [] });
  rewriter.importGlobal('wasmport:test', 'unused', I32, false);
  const pass = rewriter.addFunction({ params: [I32], results: [I32] }, (code) =>
    code.run(`local.get 0, call ${log}, local.get 0`),
  );
  rewriter.rewriteInstructions({ 'i32.load': (body) => body.emit('call', pass).keep() });
};

const bytes = await wat(TEXT);
const passes = [logLoads('first'), logLoads('second')];

test('passes compose, and every reference follows its item', () => {
  const module = decodeModule(bytes);
  const result = instrument(module, passes);
  expect(module).toEqual(decodeModule(bytes));
  const log = [];
  const hidden = { first: (at) => log.push(at), second: (at) => log.push(-at), unused: 99 };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(result.bytes), {
    a: { f() {}, g: 0 },
    'wasmport:test': hidden,
  });
  expect([exports.started.value, exports[START](), exports.started.value]).toEqual([0, undefined, 1]);
  expect([exports.load(2), log]).toEqual([1, [4, -4]]);
  const names = readNames(decodeModule(result.bytes));
  expect([names.funcs.get(0), names.funcs.get(4), names.globals.get(3), names.locals.get(3).get(0)]).toEqual([
    'imported',
    'load',
    'started',
    'named',
  ]);
});

test.each([
  [{}, []],
  [{ deterministic: true }, passes],
  [{ fuel: true, callDepth: true, deterministic: true }, passes],
  [{ suspend: true }, passes],
])('the map leads each instruction that can trap back to itself, with %o', (options, more) => {
  const places = (module, place) =>
    module.funcs.flatMap(({ body }, funcIndex) => {
      const found = [];
      for (const walker = body && new Walker(module).startFunction(funcIndex); walker?.next();) {
        if (/^(i32.load|i32.trunc|call_indirect)/.test(walker.op.name)) found.push(place(funcIndex, walker.offset));
      }
      return found;
    });
  const metering = options.fuel || options.suspend ? [(rewriter) => meterPass(rewriter, options)] : [];
  const result = instrument(decodeModule(bytes), [
    ...metering,
    ...(options.deterministic ? [deterministic] : []),
    ...more,
  ]);
  const map = JSON.parse(JSON.stringify(result.metadata.map));
  const { module } = validateModule(result.bytes);
  expect(places(module, (...at) => originalPlace(map, ...at))).toEqual(
    places(decodeModule(bytes), (funcIndex, offset) => ({ funcIndex, offset })),
  );
  if (more.length) expect(originalPlace(map, module.funcs.length - 1, 0)).toBeUndefined();
});

test('keeps custom sections, but for those about offsets and damaged names', () => {
  const module = decodeModule(bytes);
  const section = (name, ...contents) => ({ name, bytes: Uint8Array.from(contents) });
  module.customSections = [section('mine', 1), section('.debug_line', 2), section('name', 0, 2, 1, 0x6d, 1, 9, 9)];
  expect(decodeModule(instrument(module, passes).bytes).customSections).toEqual([
    section('mine', 1),
    section('name', 0, 2, 1, 0x6d),
  ]);
});

test('packed numbers come back, and need no escapes', () => {
  const property = fc.property(fc.array(fc.oneof(fc.nat(100), fc.nat(2 ** 32))), (numbers) => {
    const text = packNumbers(numbers);
    const next = unpackNumbers(text);
    expect([numbers.map(next), next(), /["\\</]/.test(text)]).toEqual([numbers, NaN, false]);
  });
  fc.assert(property, { seed: 1 });
});

test.each(['(import "wasmport:meter" "counter" (global (mut i64)))', '(func (export "wasmport:start"))'])(
  'refuses a module that uses our own names: %s',
  async (field) => {
    const module = decodeModule(await wat(`(module ${field})`));
    expect(() => instrument(module, [])).toThrow(/is reserved/);
  },
);
