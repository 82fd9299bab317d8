import { expect, test } from 'vitest';
import { Engine, instantiate, Module } from 'wasmport';
import { wat } from '../support/index.ts';
import { captureWarnings, thrownBy } from './support.ts';

test('the discriminant just past the last case traps', async () => {
  const { exports } = await instantiate(
    await wat(`(component (type $e0 (enum "a" "b")) (export $e "e" (type $e0))
      (core module $m (func (export "f") (param i32) (result i32) (local.get 0))) (core instance $i (instantiate $m))
      (func (export "f") (param "n" u32) (result $e) (canon lift (core func $i "f"))))`),
  );
  expect([exports.f(1), thrownBy(() => exports.f(2)).code]).toEqual(['b', 'InvalidDiscriminant']);
});

test.each([
  ['2 3', true],
  ['3 3', true],
  ['1 3', false],
  ['2 4', false],
  ['2', false],
])("a host's module with a memory of %s pages fits one of 2 to 3: %s", async (limits, fits) => {
  const library = await Module.compile(new Engine(), await wat(`(module (memory (export "m") ${limits}))`));
  const bytes = await wat('(component (import "library" (core module (export "m" (memory 2 3)))))');
  const code = await instantiate(bytes, { library }).then(
    () => undefined,
    (error) => error.code,
  );
  expect(code).toBe(fits ? undefined : 'IncompatibleImport');
});

test("the host's resources that are left go newest first, whatever their indices", async () => {
  captureWarnings();
  const closed = [];
  class File {
    constructor(number) {
      this[Symbol.dispose] = () => closed.push(number);
    }
  }
  const instance = await instantiate(
    await wat(`(component (import "file" (type $file (sub resource)))
      (import "[constructor]file" (func $open (param "number" u32) (result (own $file))))
      (core func $open (canon lower (func $open))) (core func $drop (canon resource.drop $file))
      (core module $m (import "" "open" (func $open (param i32) (result i32))) (import "" "drop" (func $drop (param i32)))
        (func $start (call $open (i32.const 1)) (drop (call $open (i32.const 2))) (call $drop) (drop (call $open (i32.const 3))) (drop (call $open (i32.const 4))))
        (start $start))
      (core instance (instantiate $m (with "" (instance (export "open" (func $open)) (export "drop" (func $drop)))))))`),
    { File },
  );
  instance.dispose();
  expect(closed).toEqual([1, 4, 3, 2]);
});
