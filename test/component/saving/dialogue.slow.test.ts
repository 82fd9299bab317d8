import { beforeAll, expect, test } from 'vitest';
import { instantiate, Snapshot } from 'wasmport';
import { app, inChromium, open, serve, viteBuild } from '../../e2e/harness.ts';
import { dialogueComponent } from './dialogue.mjs';

let dialogue;
beforeAll(async () => void (dialogue = await dialogueComponent()), 900_000);

test("componentize-js's dialogue is saved at a choice, and goes on in the interpreter", async () => {
  const start = async (backend, choose) => {
    const lines = [];
    const stage = { say: (_, text) => void lines.push(text), choose };
    const game = await instantiate(
      dialogue,
      { 'example:dialogue/stage': stage },
      { backend, suspend: true, wasi: true },
    );
    return { game, lines };
  };
  const first = await start('native', () => new Promise(() => {}));
  const abandoned = first.game.async.play('Ann');
  while (!abandoned.isWaiting) abandoned.resume();
  const bytes = first.game.snapshot().toBytes();

  const { game, lines } = await start('interpreter', () => 0);
  const { call, pending } = game.restore(Snapshot.fromBytes(bytes));
  expect(pending).toMatchObject({ module: 'example:dialogue/stage', name: 'choose', args: [['Friend', 'Foe']] });
  pending.resolve(1);
  expect([await call, lines, game.exports.visits()]).toEqual(['Ann the foe fights', ['Then draw your sword.'], 1]);

  abandoned.dispose();
  await expect(first.game.async.play('Bo')).rejects.toThrow('an earlier call of play was abandoned');
  first.game.reset();
  expect(first.game.exports.visits()).toBe(0);
});

const MAIN = `import { instantiate, Snapshot } from 'wasmport';
  import dialogue from './dialogue.wasm?asset';

  const saves = await caches.open('saves');
  const lines = [];
  const stage = {
    say: (speaker, text) => void lines.push(text),
    async choose(options) {
      await undefined;
      await saves.put('/game', new Response(game.snapshot().toBytes()));
      globalThis.result = [...lines, options.join()];
      return new Promise(() => {});
    },
  };
  const game = await instantiate(dialogue, { 'example:dialogue/stage': stage }, { wasi: true });
  const saved = await saves.match('/game');
  const { call, pending } = saved ? game.restore(Snapshot.fromBytes(await saved.arrayBuffer())) : { call: game.async.play('Ann') };
  pending?.resolve(1);
  globalThis.result = await call;`;

const GROWING = `import { createPool, instantiate } from 'wasmport';
  import dialogue from './dialogue.wasm?asset';

  const imports = { 'example:dialogue/stage': { say() {}, choose: () => 0 } };
  const grow = ({ exports }) => exports.play('A'.repeat(2e6));
  const game = await instantiate(dialogue, imports, { wasi: true });
  const first = game.store.usage.memoryBytes;
  grow(game);
  const grew = game.store.usage.memoryBytes > first;
  game.reset();
  const afterReset = [game.exports.visits(), game.store.usage.memoryBytes === first];
  const pool = await createPool(dialogue, imports, { size: 1, wasi: true, trackWrites: false });
  const tenants = [];
  while (tenants.length < 3) {
    const tenant = await pool.acquireAsync();
    tenants.push(tenant.exports.visits());
    grow(tenant);
    tenant.dispose();
  }
  globalThis.result = { grew, afterReset, tenants };`;

inChromium('in a page', () => {
  test('the dialogue is saved at each choice, and goes on after each reload', async () => {
    const project = app({ 'dialogue.wasm': dialogue, 'main.js': MAIN });
    await viteBuild(project, { suspend: true, types: false });
    const { tab, result } = await open(await serve(project.path('dist')));
    const seen = [await result()];
    while (seen.length < 3) {
      await tab.reload({ waitUntil: 'commit' });
      seen.push(await result());
    }
    expect(seen).toEqual([
      ['Halt, Ann! Who goes there?', 'Friend,Foe'],
      ['Then draw your sword.', 'fights,runs'],
      'Ann the foe runs',
    ]);
  }, 300_000);

  test('a module of over 8 MB is reset and pooled on the main thread after it has grown', async () => {
    const project = app({ 'dialogue.wasm': dialogue, 'main.js': GROWING });
    await viteBuild(project, { snapshots: true, types: false });
    const { result } = await open(await serve(project.path('dist')));
    expect(await result()).toEqual({ grew: true, afterReset: [0, true], tenants: [0, 0, 0] });
  }, 300_000);
});
