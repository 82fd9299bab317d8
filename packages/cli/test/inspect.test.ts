import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { componentOf, WIT } from '../../build/test/world.ts';
import { layOut } from '../src/size/treemap.ts';
import { COMPONENT, wasmport } from './cli.ts';

const MODULE = `(module
  (import "env" "log\\1b[2J" (func (param i32)))
  (memory (export "memory") 1 2)
  (func $small)
  (func (export "large") (param i64) (result i64) (i64.extend8_s (local.get 0))))`;

it('shows imports, exports, features and sizes', async () => {
  using project = tempProject({ 'a.wasm': await wat(MODULE) }, { link: {} });
  const { status, stdout } = await wasmport(project, 'inspect', 'a.wasm', '--top', '1');
  expect(status).toBe(0);
  expect(stdout).toContain('signExtension');
  expect(stdout).toMatch(/function +env\.log\ufffd\[2J +\(i32\) -> \(\)/);
  expect(stdout).toMatch(/memory +memory +1\.\.2 pages/);
  expect(stdout).toMatch(/ 10 +[\d.]+% +code\n/);
  expect(stdout).toMatch(/largest 1 of 2\):\n +5 +[\d.]+% +#2 large\n$/);
});

it('prints JSON', async () => {
  const bytes = await wat(MODULE);
  using project = tempProject({ 'a.wasm': bytes }, { link: {} });
  const report = JSON.parse((await wasmport(project, 'inspect', '--json', 'a.wasm')).stdout);
  expect(report).toMatchObject({
    file: 'a.wasm',
    kind: 'module',
    size: bytes.length,
    features: ['signExtension'],
    imports: [{ module: 'env', name: 'log\x1b[2J', kind: 'function', type: { params: ['i32'], results: [] } }],
    exports: [{ name: 'memory', kind: 'memory', type: { minimum: 1, maximum: 2 } }, { name: 'large' }],
    functions: [
      { index: 2, name: 'large', size: 5 },
      { index: 1, name: 'small', size: 2 },
    ],
  });
  expect(report.sections.reduce((sum, { size }) => sum + size + 2, 8)).toBe(bytes.length);
});

it("prints a component's world as WIT, and the sizes of its modules", async () => {
  using project = tempProject({ 'a.wat': COMPONENT }, { link: {} });
  const { stdout } = await wasmport(project, 'inspect', 'a.wat');
  expect(stdout).toContain('export same-text: func(text: string) -> string;');
  expect(stdout).toContain('add: func(a: s32, b: s64) -> s64;');
  expect(stdout).toContain('Core module 0');
  const report = JSON.parse((await wasmport(project, 'inspect', 'a.wat', '--json')).stdout);
  expect(stdout).toContain(report.wit);
  expect(report.exports).toContainEqual({ name: 'demo:calc/math@1.0.0', kind: 'instance' });
});

it('lists what WIT cannot express', async () => {
  using project = tempProject({ 'a.wat': '(component (core module (export "inner")))' }, { link: {} });
  expect((await wasmport(project, 'inspect', 'a.wat')).stdout).toMatch('// export inner: core module');
});

it('prints WIT that gives the same component again', async () => {
  const more = `${WIT}
    interface flow {
      use types.{point as spot};
      type bytes = stream<u8>;
      resource %list { constructor() -> result<%list, string>; next: async func() -> later; }
      record later { %type: future<spot>, done: future, table: map<string, spot> }
      ping: func() -> result;
    }`.replace('import host;', 'import host; import flow; import own-name: interface { f: func(); } use types.{mood};');
  const witOf = async (wit) => {
    using project = tempProject({ 'a.wasm': await componentOf(wit) }, { link: {} });
    return JSON.parse((await wasmport(project, 'inspect', 'a.wasm', '--json')).stdout).wit;
  };
  const wit = await witOf(more);
  for (const line of [
    'export demo:game/engine@1.2.0;',
    'use types.{point as spot};',
    'use demo:game/types@1.2.0.{mood};',
    'step: func(event: event) -> result<points, error>;',
    'load: static func(bytes: list<u8>) -> game;',
    'constructor() -> result<%list, string>;',
    'next: async func() -> later;',
  ]) {
    expect(wit).toContain(line);
  }
  const sorted = (text) => text.split('\n').sort();
  expect(sorted(await witOf(wit))).toEqual(sorted(wit));
});

describe('--size', () => {
  const DWARF = readFileSync(new URL('../../runtime/test/fixtures/lines/dwarf4.wasm', import.meta.url));
  const RUST = `(func $_ZN4core9panicking5panic17h0123456789abcdefE nop nop nop)
    (func $_RNvCs1234_7mycrate3foo nop) (func $"<script>alert(1)</script>") (func $_ZN5space3addEii)`;

  it('gives each byte of code to one source file', async () => {
    using project = tempProject({ 'a.wasm': DWARF }, { link: {} });
    const { functions, sources } = JSON.parse(
      (await wasmport(project, 'inspect', '--size', '--json', 'a.wasm')).stdout,
    );
    const sum = (items) => items.reduce((total, { size }) => total + size, 0);
    expect(sources.map(({ name }) => name)).toEqual(expect.arrayContaining(['main.c', 'check.c', 'include/divide.h']));
    expect(sum(sources)).toBe(sum(functions));
  });

  it('demangles names, and sums them by crate', async () => {
    using project = tempProject({ 'a.wat': RUST }, { link: {} });
    const { stdout } = await wasmport(project, 'inspect', '--size', 'a.wat');
    expect(stdout).toMatch(/#0 core::panicking::panic\n.*#1 mycrate::foo\n[^]*#3 space::add\(int, int\)/);
    expect(stdout).toMatch(/Crates and namespaces, in bytes:\n +5 .* core\n +3 .* mycrate\n/);
  });

  it('writes a treemap in which names are text', async () => {
    using project = tempProject({ 'a.wat': RUST }, { link: {} });
    expect((await wasmport(project, 'inspect', 'a.wat', '--html', 'map.html')).status).toBe(0);
    expect(project.read('map.html')).toContain('&#60;script&#62;alert(1)');
    expect(project.read('map.html')).not.toMatch(/<script|src=|href=/);
  });

  it('lays out tiles that fill the box, each by its size', () => {
    const sizes = [60, 20, 10, 5, 3, 1, 1];
    const boxes = layOut(
      sizes.map((size) => ({ name: '', size })),
      { x: 10, y: 0, width: 20, height: 5 },
    );
    boxes.forEach(({ x, y, width, height }, index) => {
      expect(width * height).toBeCloseTo(sizes[index]);
      expect(Math.max(10 - x, -y, x + width - 30, y + height - 5)).toBeLessThan(1e-9);
    });
    expect(boxes).toHaveLength(sizes.length);
  });
});
