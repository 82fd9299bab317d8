import { expect, test } from 'vitest';
import { app, esbuildBuild, inChromium, resultOf, runNode, serve, STRICT_CSP, viteBuild, WAYS } from './harness.ts';

const GUEST = `(module (import "env" "tell" (func $tell (param i32) (result i32)))
  (func (export "ask") (param i32) (result i32) (call $tell (local.get 0)))
  (func (export "spin") (loop (br 0))))`;

const SPAWNING = `import { spawn } from 'wasmport/worker'; import guest from './guest.wat';
  const remote = await spawn(guest, { env: { tell: (x) => x + 1 } });
  const result = [await remote.exports.ask(41), remote.backend];`;

const spawning = () => app({ 'guest.wat': GUEST, 'main.js': `${SPAWNING} globalThis.result = result;` });

test('spawn bundles for Node, and an idle worker lets the process end', async () => {
  const project = app({ 'guest.wat': GUEST, 'main.js': `${SPAWNING} console.log(JSON.stringify(result));` });
  await esbuildBuild(project, {}, { platform: 'node' });
  expect(await runNode(project.path('dist/main.js'))).toEqual([42, 'native']);
});

inChromium('long calls', () => {
  test.each(Object.keys(WAYS))('%s: spawn needs no configuration', async (way) => {
    expect(await resultOf(await WAYS[way](spawning()))).toEqual([42, 'native']);
  });

  test('spawn works under a strict CSP', async () => {
    const project = spawning();
    await viteBuild(project);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([42, 'interpreter']);
  });

  test.each([
    ['baked in', { suspend: true }],
    ['added at run time', {}],
  ])('a page keeps animating while a guest spins, with pausing %s', async (_, options) => {
    const project = app({
      'guest.wat': GUEST,
      'main.js': `import { instantiate } from 'wasmport'; import guest from './guest.wat';
        const instance = await instantiate(guest, { env: { tell: async (x) => x + 1 } }, { suspend: true });
        const outcomes = [await instance.async.ask(1)];
        for (const pace of ['fast', 'frame']) {
          const job = instance.async.spin().toJob({ pace });
          for (let frames = 0; frames < 10; frames++) await new Promise(requestAnimationFrame);
          job.cancel('animated');
          outcomes.push(await job.catch((reason) => reason));
        }
        globalThis.result = outcomes;`,
    });
    expect(await resultOf(await WAYS['Vite build'](project, options))).toEqual([2, 'animated', 'animated']);
  });
});
