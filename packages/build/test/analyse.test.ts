import { describe, expect, test } from 'vitest';
import { analyse, importsOf } from '../src/scripts/analyse.ts';

const listed = (code, file = 'a.js') =>
  importsOf(code, file).map(({ kind, takes, specifier, isType, attribute }) =>
    [kind, takes, isType && 'type', attribute, specifier].filter(Boolean).join(' '),
  );

describe('imports', () => {
  test.each([
    ["import './a'", 'static nothing ./a'],
    ["import source from './a'", 'static default ./a'],
    ["import from from './a'", 'static default ./a'],
    ["import type from './a'", 'static default ./a'],
    ["import { default as a } from './a'", 'static default ./a'],
    ["import d,{ e }from'./a'", 'static members ./a'],
    ["import { 'a-b' as c, /* } */ d } from './a'", 'static members ./a'],
    ["import * as all from './a'", 'static members ./a'],
    ["export * from './a'", 'static all ./a'],
    ["export * as 'x y' from './a'", 'static members ./a'],
    ["export { a }\nfrom './a'", 'static members ./a'],
    ["import type { A } from './a'", 'static members type ./a'],
    ["export type { A } from './a'", 'static members type ./a'],
    ["import text from './a' with { type: 'text' }", 'static default text ./a'],
    ['import source m from "./a"', 'source ./a'],
    ["import source from from './a'", 'source ./a'],
    ['await import.source(`./a`)', 'dynamic-source ./a'],
    ["import(/* chunk */ './a', { with: { type: 'bytes' } })", 'dynamic bytes ./a'],
    [`import(/* ${'a long comment; '.repeat(40)} */ './a')`, 'dynamic ./a'],
    ["import { default as a, b } from './a'", 'static members ./a'],
    ["`${require('./a')}`", 'require ./a'],
    ["new URL('./a', import.meta.url,)", 'url ./a'],
    [String.raw`import './caf\u00e9\x2d\'s'`, "static nothing ./café-'s"],
  ])('%s', (code, expected) => expect(listed(code)).toEqual([expected]));

  test.each([
    "// import './a'",
    "/* require('./a') */",
    `"import './a'"`,
    "`\nimport './a'\n`",
    "x = /import './, y = 'a'",
    "x.require('./a'); x?.import('./a')",
    "import('./a' + name); import(`./${name}`)",
    "new URL('./a', import.meta.url + '/b'); new URL('./a', location)",
    "export { a }; const from = './a'",
    "export default './a'",
    "<p>It's not import './a'</p>",
  ])('none in %s', (code) => expect(listed(code)).toEqual([]));

  test.each([
    ['an apostrophe in an element', 'a.jsx', "<p>It's {import('./a')}</p>"],
    ['a cast', 'a.ts', "const a = <T>b; import('./a')"],
    ['type parameters beside elements', 'a.tsx', "const f = <T,>(a: T) => <b>{a}</b>; import('./a')"],
    ['a generic function type', 'a.tsx', "let f: <T>(a: T) => void; import('./a')"],
    [
      'a component',
      'a.vue',
      `<!-- <script>import('./b')</script> --><p>it's</p><script generic="T<U>">import('./a')</script>`,
    ],
    ['front matter', 'a.astro', "---\nimport('./a')\n---\n<p>import('./b')</p>"],
    ['a string of millions of escapes', 'a.js', `const s = "${'\\x00'.repeat(6_000_000)}"; import('./a')`],
  ])('past %s', (_, file, code) => expect(listed(code, file)).toEqual(['dynamic ./a']));
});

test('exports', () => {
  const code = `export const a = f(1, 2), { b, c: d } = e, g = function () {};
    export async function* h() {}
    export class I {}
    export { j, k as 'l m' };
    export * as n from './n'; export * from './o'; export default 1;
    const p = { export: 1 };`;
  expect(analyse(code, 'a.js').exports).toEqual(['a', 'b', 'd', 'g', 'h', 'I', 'j', 'l m', 'n', 'default']);
});

test.each([
  ['new WebAssembly.Memory({}) as WebAssembly.Memory', true],
  ['const { Memory } = WebAssembly', true],
  ["WebAssembly['Memory']", true],
  ['declare const WebAssembly: any; WebAssembly.Tag', true],
  ['const { WebAssembly: other } = x; WebAssembly.Tag', true],
  ['f({ a, WebAssembly }); WebAssembly.Tag', true],
  ["// WebAssembly.Tag\n'WebAssembly.Tag'", false],
  ['x.WebAssembly.Tag', false],
  ["import { WebAssembly } from 'x'; WebAssembly.Tag", false],
  ["import { a as WebAssembly } from 'x'; WebAssembly.Tag", false],
  ['const { a, WebAssembly } = x; WebAssembly.Tag', false],
  ['var a, WebAssembly = {}; WebAssembly.Tag', false],
])('the global `WebAssembly` in %s: %s', (code, expected) => {
  expect(analyse(code, 'a.ts').namespace.byName).toBe(expected);
});

test.each([
  ["import 'a'; module.exports = 1", { isSurelyModule: false, usesCommonJs: true }],
  ["import 'a'; exports.a = 1", { isSurelyModule: false, usesCommonJs: true }],
  ["import 'a'; const { exports } = b; exports.f(); b.module.c", { isSurelyModule: false, usesCommonJs: false }],
  ["import 'a'; f((exports) => exports.g)", { usesCommonJs: false }],
  ["import 'a'; const f = async () => await g()", { isSurelyModule: false, isModule: true }],
  ['const a = await f()', { isSurelyModule: true }],
  ['f(import.meta.url)', { isSurelyModule: true }],
  ["import('a')", { isModule: false }],
])('the kind of %s', (code, expected) => expect(analyse(code, 'a.js')).toMatchObject(expected));
