import { describe, expect, test } from 'vitest';
import { instantiate as instantiatePlainly } from 'wasmport';
import { wat } from '../support/index.ts';
import { CROSSINGS, thrownBy } from './support.ts';

/** Each label, with its key as a method and, where that differs, as a static. */
const NAMES = [
  ...'name length call apply bind caller arguments constructor then async dispose default new delete'
    .split(' ')
    .map((name) => [name, name]),
  ['prototype', 'prototype', 'prototype_'],
  ['to-string', 'toString'],
  ['value-of', 'valueOf'],
  ['has-own-property', 'hasOwnProperty'],
  ['get-1', 'get_1'],
  ['get1', 'get1'],
].map(([label, key, staticKey = key], index) => ({ label, key, staticKey, index }));

const each = (print) => NAMES.map(print).join('\n');

/** A resource `m` with every name as a method, `s` with each as a static, and each as a function. All give their index. */
const exporter = () =>
  wat(`(component
    (type $m0 (resource (rep i32))) (type $s0 (resource (rep i32)))
    (core func $new (canon resource.new $m0))
    (core module $code (import "" "new" (func $new (param i32) (result i32)))
      (func (export "new") (result i32) (call $new (i32.const 0)))
      ${each(({ index }) => `(func (export "m${index}") (param i32) (result i32) (i32.const ${index})) (func (export "f${index}") (result i32) (i32.const ${index}))`)})
    (core instance $i (instantiate $code (with "" (instance (export "new" (func $new))))))
    (export $m "m" (type $m0)) (export $s "s" (type $s0))
    (func (export "[constructor]m") (result (own $m)) (canon lift (core func $i "new")))
    ${each(
      ({ label, index }) => `
        (func (export "[method]m.${label}") (param "self" (borrow $m)) (result u32) (canon lift (core func $i "m${index}")))
        (func (export "[static]s.${label}") (result u32) (canon lift (core func $i "f${index}")))
        (func (export "${label}") (result u32) (canon lift (core func $i "f${index}")))`,
    )})`);

/** Imports the same. Its export `fN` adds up the method, the static and the function of the Nth name. */
const importer = () =>
  wat(`(component
    (import "m" (type $m (sub resource))) (import "s" (type $s (sub resource)))
    (import "[constructor]m" (func $new (result (own $m)))) (core func $new (canon lower (func $new)))
    ${each(
      ({ label, index }) => `
        (import "[method]m.${label}" (func $m${index} (param "self" (borrow $m)) (result u32)))
        (import "[static]s.${label}" (func $s${index} (result u32))) (import "${label}" (func $f${index} (result u32)))
        ${['m', 's', 'f'].map((kind) => `(core func $${kind}${index} (canon lower (func $${kind}${index})))`).join(' ')}`,
    )}
    (core module $code (import "" "new" (func $new (result i32)))
      ${each(({ index }) => `(import "" "m${index}" (func $m${index} (param i32) (result i32))) (import "" "s${index}" (func $s${index} (result i32))) (import "" "f${index}" (func $f${index} (result i32)))`)}
      ${each(({ index }) => `(func (export "f${index}") (result i32) (i32.add (call $m${index} (call $new)) (i32.add (call $s${index}) (call $f${index}))))`)})
    (core instance $i (instantiate $code (with "" (instance (export "new" (func $new))
      ${each(({ index }) => ['m', 's', 'f'].map((kind) => `(export "${kind}${index}" (func $${kind}${index}))`).join(' '))}))))
    ${each(({ index }) => `(func (export "f${index}") (result u32) (canon lift (core func $i "f${index}")))`)})`);

const indices = NAMES.map(({ index }) => index);

describe.each(Object.entries(CROSSINGS))('through %s', (_, instantiate) => {
  test('an export, a method or a static may have any name', async () => {
    const { exports } = await instantiate(await exporter());
    const object = new exports.M();
    expect(NAMES.map(({ key }) => [exports[key](), object[key]()])).toEqual(indices.map((i) => [i, i]));
    expect(NAMES.map(({ staticKey }) => exports.S[staticKey]())).toEqual(indices);
    for (const thenable of [exports, object, exports.S])
      expect((await (async () => thenable)()) === thenable).toBe(true);
    object[Symbol.dispose]();
    expect(thrownBy(() => object.dispose()).code).toBe('ResourceDropped');
  });

  test.each(['the host', 'another component'])('so may an import from %s', async (from) => {
    const [host, M, S] = [{}, class {}, class {}];
    for (const { key, staticKey, index } of NAMES) {
      host[key] = M.prototype[key] = () => index;
      Object.defineProperty(S, staticKey, { value: () => index });
    }
    const imports = from === 'the host' ? { ...host, M, S } : (await instantiate(await exporter())).exports;
    const { exports } = await instantiate(await importer(), imports);
    expect(indices.map((i) => exports[`f${i}`]())).toEqual(indices.map((i) => 3 * i));
  });

  test('a field that every object inherits may be left out', async () => {
    const { exports } = await instantiate(
      await wat(`(component
        (type $r0 (record (field "to-string" (option u32)) (field "constructor" (option u32)) (field "a-1" u32) (field "a1" u32)))
        (export $r "r" (type $r0))
        (core module $m (func (export "f") (param i32 i32 i32 i32 i32 i32) (result i32)
          (i32.add (i32.add (local.get 1) (local.get 3)) (i32.sub (local.get 4) (local.get 5)))))
        (core instance $i (instantiate $m))
        (func (export "f") (param "r" $r) (result u32) (canon lift (core func $i "f"))))`),
    );
    expect([exports.f({ a_1: 5, a1: 2 }), exports.f({ toString: 10, constructor: 20, a_1: 5, a1: 2 })]).toEqual([
      3, 33,
    ]);
  });
});

test('a resource with a method `then` comes out of a Future', async () => {
  const instance = await instantiatePlainly(await exporter(), {}, { suspend: true });
  expect((await instance.async.M()) instanceof instance.exports.M).toBe(true);
});

test('what a class or an object only inherits is no import', async () => {
  const error = await instantiatePlainly(await importer(), { M: class {}, S: class {} }).catch((thrown) => thrown);
  for (const { key, staticKey } of NAMES) {
    for (const path of [key, `M.${key}`, `S.${staticKey}`]) expect(error.message).toContain(`\n  ${path} `);
  }
});

test('a thrown record may have a field `payload`', async () => {
  const { exports } = await instantiatePlainly(
    await wat(`(component
      (type $e0 (record (field "payload" u32))) (import "e" (type $e (eq $e0)))
      (import "fail" (func $fail (result (result (error $e)))))
      (core module $memory (memory (export "m") 1)) (core instance $memory (instantiate $memory))
      (alias core export $memory "m" (core memory $m))
      (core func $fail (canon lower (func $fail) (memory $m)))
      (core module $m (import "" "fail" (func $fail (param i32))) (func (export "f") (result i32) (call $fail (i32.const 0)) (i32.const 0)))
      (core instance $i (instantiate $m (with "" (instance (export "fail" (func $fail))))))
      (func (export "f") (result (result (error $e))) (canon lift (core func $i "f") (memory $m))))`),
    {
      fail() {
        throw { payload: 7 };
      },
    },
  );
  expect(thrownBy(exports.f).payload).toEqual({ payload: 7 });
});
