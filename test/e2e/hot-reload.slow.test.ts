import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { wat } from '../support/index.ts';
import { app, cases, inChromium, open, viteDev } from './harness.ts';

const counter = (step, { data = 'abc', fields = '' } = {}) => `(module
  (import "./log.js" "started" (func $started))
  (memory (export "memory") 1) (data (i32.const 0) "${data}")
  (global $hidden (mut i64) (i64.const 0)) (global $shown (export "shown") (mut i32) (i32.const 0)) ${fields}
  (table 1 funcref) (elem (i32.const 0) $step)
  (func $step (export "step") (result i32) (i32.const ${step}))
  (func (export "tick") (result i32)
    (global.set $hidden (i64.add (global.get $hidden) (i64.extend_i32_u (call_indirect (result i32) (i32.const 0)))))
    (global.set $shown (i32.add (global.get $shown) (i32.const 1)))
    (i32.store8 (i32.const 0) (i32.add (i32.load8_u (i32.const 0)) (i32.const 1)))
    (i32.wrap_i64 (global.get $hidden)))
  (start $started))`;

const MAIN = `import { backendOf, instantiate } from 'wasmport';
  import m, { step, tick, memory, shown } from './x.wat';
  import asset from './x.wat?asset';
  import { starts } from './log.js';
  const first = { memory, shown };
  const stepOf = async (source) => (await instantiate(source, { './log.js': { started() {} } })).exports.step;
  const own = await stepOf(m);
  Object.assign(globalThis, {
    step: () => step(),
    tick: () => [tick(), m.tick(), new Uint8Array(first.memory.buffer)[0], first.shown.value, starts],
    steps: async () => [own(), (await stepOf(m))(), (await stepOf(asset))()],
    result: backendOf(m),
  });`;

async function start(files = {}, options = {}, config = {}) {
  const project = app({
    'x.wat': counter(1),
    'log.js': 'export let starts = 0; export function started() { starts++; }',
    'main.js': MAIN,
    ...files,
  });
  const opened = await open(await viteDev(project, options, config));
  const backend = await opened.result();
  const { tab, messages } = opened;
  await vi.waitFor(() => expect(messages).toContain('[vite] connected.'), { timeout: 30_000 });
  await tab.evaluate('globalThis.samePage = true');
  return {
    ...project,
    backend,
    tab,
    run: (code) => tab.evaluate(code),
    until: (code) => tab.waitForFunction(code, undefined, { polling: 10 }),
    says: (pattern) => vi.waitFor(() => expect(messages.join('\n')).toMatch(pattern), { timeout: 30_000 }),
  };
}

inChromium('hot reload', () => {
  test.each(
    cases([
      [8, 'auto'],
      [7, 'interpreter'],
      [6, 'js'],
    ]),
  )('Vite %i, backend %s: swaps the code and keeps the state', async (version, backend) => {
    const site = await start({}, { backend }, { version });
    expect(site.backend).toBe(backend === 'auto' ? 'native' : backend);
    expect(await site.run('tick()')).toEqual([1, 2, 99, 2, 1]);

    site.write('x.wat', counter(10));
    await site.until('step() === 10');
    expect(await site.run('tick()')).toEqual([12, 22, 101, 4, 1]);
    await vi.waitFor(async () => expect(await site.run('steps()')).toEqual([1, 10, 10]), { timeout: 30_000 });

    site.write('x.wat', counter(100, { fields: '(global (export "added") (mut f64) (f64.const 1.5))' }));
    await site.until('step() === 100');
    expect(await site.run('[tick(), samePage]')).toEqual([[122, 222, 103, 6, 1], true]);
    expect(site.read('x.wat.d.ts')).toContain('added');
  });

  test('starts fresh when the layout changes, and says why', async () => {
    const site = await start();
    await site.run('tick()');
    site.write('x.wat', counter(10, { data: 'other' }));
    await site.until('step() === 10');
    await site.says(/x\.wat was updated, and starts fresh: its data segments changed/);
    expect(await site.run('[tick(), samePage]')).toEqual([[10, 20, 99, 2, 2], true]);
  });

  test('shows the overlay for a broken or missing file, keeps the old code, and recovers', async () => {
    const site = await start();
    await site.run('tick()');
    site.write('x.wat', '(module\n  (func (result i32)\n    get_local 0))');
    await site.until('document.querySelector("vite-error-overlay")');
    const overlay = await site.run(
      'document.querySelector("vite-error-overlay").shadowRoot.querySelector(".window").innerText',
    );
    expect(overlay).toMatch(/local\.get[^]*x\.wat:3:5[^]*3 \| +get_local 0/);
    expect((await site.run('tick()'))[1]).toBe(4);

    site.write('x.wat', counter(10));
    await site.until('step() === 10 && !document.querySelector("vite-error-overlay")');
    rmSync(site.path('x.wat'));
    await new Promise((done) => setTimeout(done, 400));
    site.write('x.wat', counter(100));
    await site.until('step() === 100 && !document.querySelector("vite-error-overlay")');
    expect(await site.run('[tick()[0], samePage]')).toEqual([104, true]);
  });

  test('recovers from a file that was broken when the page opened', async () => {
    const project = app({
      'x.wat': '(module (func',
      'main.js': "import { step } from './x.wat'; globalThis.step = step;",
    });
    const { tab } = await open(await viteDev(project));
    await tab.waitForSelector('vite-error-overlay');
    project.write('x.wat', '(func (export "step") (result i32) (i32.const 5))');
    expect(await (await tab.waitForFunction('globalThis.step?.()')).jsonValue()).toBe(5);
  });

  test('an edit of a script that only the wasm imports keeps the state', async () => {
    const site = await start({
      'value.js': 'export const value = 1;',
      'get.js': "import { value } from './value.js'; export const get = () => value;",
      'x.wat': `(import "./get.js" "get" (func $get (result i32))) (global $sum (mut i32) (i32.const 0))
        (func (export "get") (result i32) (call $get))
        (func (export "add") (result i32) (global.set $sum (i32.add (global.get $sum) (call $get))) (global.get $sum))`,
      'main.js': "import x from './x.wat'; Object.assign(globalThis, { x, result: x.add() });",
    });
    site.write('value.js', 'export const value = 10;');
    await site.until('x.get() === 10');
    expect(await site.run('[x.add(), samePage]')).toEqual([11, true]);
  });

  test('keeps glue and its table of objects, and reloads when its pointers would go stale', async () => {
    const glued = (step, data) =>
      wat(`(module (import "./x_bg.js" "calls" (func $calls (result i32)))
        (memory (export "memory") 1) (data (i32.const 0) "${data}") (table (export "objects") 1 externref)
        (func (export "step") (result i32) (i32.const ${step})) (func (export "calls") (result i32) (call $calls)))`);
    const site = await start({
      'x_bg.wasm': await glued(1, 'abc'),
      'x_bg.js': `import * as wasm from './x_bg.wasm'; let count = 0; export function calls() { return ++count; }
        export const api = { step: () => wasm.step(), state: () => [wasm.calls(), wasm.objects.get(1)],
          keep: () => wasm.objects.grow(1, 'kept') };`,
      'main.js': "import { api } from './x_bg.js'; api.keep(); Object.assign(globalThis, api, { result: 0 });",
    });
    expect(await site.run('state()')).toEqual([1, 'kept']);
    site.write('x_bg.wasm', await glued(2, 'abc'));
    await site.until('step() === 2');
    expect(await site.run('[state(), samePage]')).toEqual([[2, 'kept'], true]);

    site.write('x_bg.wasm', await glued(3, 'moved'));
    await site.until('!globalThis.samePage && globalThis.step?.() === 3');
    await site.says(/x_bg\.wasm reloads the page: its data segments changed, and x_bg\.js holds pointers/);
  });

  test('reaches a wasm file that imports the edited one, and follows what a compiler watches', async () => {
    const site = await start({
      'value.txt': '1',
      'x.custom': '',
      'outer.wat':
        '(module (import "./x.custom" "step" (func $step (result i32))) (func (export "step") (result i32) (call $step)))',
      'main.js': "import { step } from './outer.wat'; Object.assign(globalThis, { step, result: 0 });",
      'wasmport.config.js': `import { readFileSync } from 'node:fs';
          const input = import.meta.dirname + '/value.txt';
          const compile = () => ({ wasm: \`(func (export "step") (result i32) (i32.const \${readFileSync(input)}))\`, watch: [input] });
          export default { compilers: { '**/*.custom': compile } };`,
    });
    site.write('value.txt', '2');
    await site.until('step() === 2');
    expect(await site.run('samePage')).toBe(true);
  });

  /** As libc does, it sets up its heap in `_initialize`, and asks WASI for a number through the memory. */
  const reactor = (version, data = 'abc') => `(module
    (import "wasi_snapshot_preview1" "args_sizes_get" (func $sizes (param i32 i32) (result i32)))
    (memory (export "memory") 1) (data (i32.const 16) "${data}") (global $top (mut i32) (i32.const 0))
    (func (export "_initialize") (global.set $top (i32.const 1024)))
    (func (export "malloc") (result i32) (global.get $top) (global.set $top (i32.add (global.get $top) (i32.const 4))))
    (func (export "argc") (result i32) (drop (call $sizes (i32.const 0) (i32.const 4))) (i32.load (i32.const 0)))
    (func (export "trap") unreachable)
    (func (export "version") (result i32) (i32.const ${version})))`;
  const USES_HEAP = `import { Trap } from 'wasmport'; import x from './x.wat';
    const traps = () => { try { x.trap(); } catch (error) { return error instanceof Trap; } };
    Object.assign(globalThis, { x, traps, result: x.malloc() });`;

  test('keeps the state of a module with WASI, and reloads when its heap would be lost', async () => {
    const site = await start({ 'x.wat': reactor(1), 'main.js': USES_HEAP }, { wasi: { args: ['a', 'b'] } });
    site.write('x.wat', reactor(2));
    await site.until('x.version() === 2');
    expect(await site.run('[x.malloc(), x.argc(), traps(), samePage]')).toEqual([1028, 2, true, true]);
    site.write('x.wat', reactor(3, 'moved'));
    await site.until('!globalThis.samePage && globalThis.x?.version() === 3');
    await site.says(/x\.wat reloads the page: its data segments changed, and the app holds pointers/);
  });

  test('reloads for a module with a heap whose state it cannot keep', async () => {
    const site = await start({ 'x.wat': reactor(1), 'main.js': USES_HEAP }, { wasi: true, fuel: true, shared: true });
    site.write('x.wat', reactor(2));
    await site.until('!globalThis.samePage && globalThis.x?.version() === 2');
  });

  test("sees a file outside Vite's root", async () => {
    const outside = app({ 'x.wat': counter(1), 'log.js': 'export function started() {}' });
    const site = await start({
      'main.js': `import { step } from ${JSON.stringify(outside.path('x.wat'))}; Object.assign(globalThis, { step: () => step(), result: 0 });`,
    });
    outside.write('x.wat', counter(10));
    await site.says(/x\.wat was updated/);
    expect(await site.run('step()')).toBe(10);
  });

  test("`hmr: 'reset'` starts fresh, and `'reload'` reloads", async () => {
    const reset = await start({}, { hmr: 'reset' });
    await reset.run('tick()');
    reset.write('x.wat', counter(10));
    await reset.until('step() === 10');
    expect(await reset.run('[tick()[0], samePage]')).toEqual([10, true]);

    const reload = await start({}, { hmr: 'reload' });
    reload.write('x.wat', counter(10));
    await reload.until('!globalThis.samePage && globalThis.step?.() === 10');
  });
});
