// The map from a rewritten module's offsets back to the author's is fetched only for a frame that is asked for its own.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { Engine, instantiate, Module, Snapshot } from 'wasmport';
import { wat } from '../support/index.ts';
import { app, esbuildBuild, inChromium, open, serve, viteBuild } from './harness.ts';

const STEP = '(if (i32.load (local.get 0)) (then (call $inner (i32.const 0))))';
const GUEST = await wat(`(module (memory 1)
  (func $inner (param i32) ${STEP.repeat(1200)} (drop (i32.load offset=70000 (local.get 0))))
  (func (export "crash") ${'(drop (i32.load (i32.const 0)))'.repeat(9)} (call $inner (i32.const 0)))
  (func (export "count") (param i32) (result i32)
    (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))) (i32.const 7)))`);

function framesOf({ exports }) {
  try {
    exports.crash();
  } catch ({ frames }) {
    return frames.map(({ funcIndex, offset }) => [funcIndex, offset ?? null]);
  }
}

const EXPECTED = framesOf(await instantiate(GUEST));
const WITHOUT_OFFSETS = EXPECTED.map(([funcIndex]) => [funcIndex, null]);
const isMap = (name) => /-offsets.*\.json$/.test(name);

async function inNode(options) {
  const project = app({ 'guest.wasm': GUEST, 'main.js': "export { default } from './guest.wasm?asset';" });
  await esbuildBuild(project, { suspend: true, ...options }, { platform: 'node' });
  const { default: asset } = createRequire(import.meta.url)(project.path('dist/main.js'));
  return { asset, maps: project.list().filter(isMap), project };
}

test('a file has the offsets, on each backend and in a serialised module, and a paused call is saved without it', async () => {
  const { asset, maps } = await inNode({});
  expect([maps.length, EXPECTED.flat().includes(null)]).toEqual([1, false]);
  for (const backend of ['native', 'js', 'interpreter'])
    expect(framesOf(await instantiate(asset, {}, { backend }))).toEqual(EXPECTED);
  const engine = new Engine({ suspend: true });
  const stored = await Module.deserialize(engine, (await Module.compile(engine, asset)).serialize());
  expect(framesOf(await instantiate(stored))).toEqual(EXPECTED);

  const [first, second] = [await instantiate(asset), await instantiate(GUEST, {}, { suspend: true })];
  first.async.count(1e4).resume({ fuel: 100 });
  expect(second.restore(Snapshot.fromBytes(first.snapshot().toBytes())).call.wait()).toBe(7);
});

test('an inlined module has them inline, build-time JavaScript has none, and a missing file loses only them', async () => {
  const [inlined, precompiled, broken] = [
    await inNode({ sync: true }),
    await inNode({ backend: 'js' }),
    await inNode({}),
  ];
  rmSync(broken.project.path('dist', broken.maps[0]));
  expect([inlined.maps, precompiled.maps]).toEqual([[], []]);
  expect(framesOf(await instantiate(inlined.asset))).toEqual(EXPECTED);
  expect(framesOf(await instantiate(precompiled.asset))).toEqual(WITHOUT_OFFSETS);
  expect(framesOf(await instantiate(broken.asset))).toEqual(WITHOUT_OFFSETS);
});

inChromium('in a page', () => {
  const build = async (main) => {
    const project = app({ 'guest.wasm': GUEST, 'main.js': `import guest from './guest.wasm?asset';\n${main}` });
    await viteBuild(project, { fuel: true });
    const { tab, result, requests } = await open(await serve(project.path('dist')));
    return { tab, first: await result(), fetched: () => requests.filter(isMap).length };
  };
  const CRASH = `const { exports } = await start(guest);
    try { await exports.crash(); } catch (trap) { globalThis.trap = trap; globalThis.result = trap.stack.includes('crash'); }`;
  const readFrames = (tab) => tab.evaluate('trap.frames.map(({ funcIndex, offset }) => [funcIndex, offset])');

  test('it is fetched once, when an offset is first read', async () => {
    const { tab, first, fetched } = await build(`import { instantiate as start } from 'wasmport'; ${CRASH}`);
    expect([first, fetched()]).toEqual([true, 0]);
    expect([await readFrames(tab), await readFrames(tab), fetched()]).toEqual([EXPECTED, EXPECTED, 1]);
  });

  test('a host without synchronous requests fetches it with the module', async () => {
    const { tab, fetched } = await build(
      `import { instantiate as start } from 'wasmport'; globalThis.XMLHttpRequest = undefined; ${CRASH}`,
    );
    expect([fetched(), await readFrames(tab)]).toEqual([1, EXPECTED]);
  });

  test("a worker's traps have offsets", async () => {
    const { tab } = await build(`import { spawn as start } from 'wasmport/worker'; ${CRASH}`);
    expect(await readFrames(tab)).toEqual(EXPECTED);
  });
});
