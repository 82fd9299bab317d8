import { readFileSync, rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { fixture, fixtureText } from '../component/fixtures/index.mjs';
import {
  app,
  esbuildBuild,
  inChromium,
  open,
  resultOf,
  runNode,
  serve,
  STRICT_CSP,
  viteBuild,
  viteDev,
  WAYS,
} from './harness.ts';

const HOST = `export const logged = [];
  export class File { constructor(name) { this.name = name; } read() { return 'in ' + this.name; } }
  export const log = (message) => void logged.push(message);
  export function ask() { throw 'no'; }`;

const MAIN = `import { backendOf, instantiate } from 'wasmport';
  import greeter, { greet } from './greeter.wat';
  import { counters, open, read, relay, say } from './toolbox.wasm';
  import sequencer from './sequencer.wasm';
  import { logged } from './host.js';
  const failure = (call) => { try { call(); } catch (error) { return error.payload ?? error.code; } };
  say('hi');
  const lines = [];
  const env = { async showMessage(who, text) { lines.push(text); }, showOptions: async (options) => options.indexOf('Foe') };
  const game = await instantiate(sequencer, { 'my-game:my-sequencer/env': env }, { suspend: true });
  globalThis.result = [
    backendOf(greeter), greet('you'), (await instantiate(greeter)).exports.greet('é'), failure(() => greet(1)),
    new counters.Counter(2).add(3), read(open('x')), failure(relay), logged,
    failure(() => sequencer.play()), await game.async.play(), lines,
  ];`;

const expected = (backend) => [
  backend,
  'Hello, you',
  'Hello, é',
  'TypeMismatch',
  5,
  'in x',
  'no',
  ['hi'],
  'NoSharedInstance',
  1,
  ['Who goes there?', 'Halt!'],
];

const OPTIONS = { imports: { 'test:toolbox/host': './host.js' } };

const project = async (main = MAIN) =>
  app({
    'greeter.wat': fixtureText('greeter.wat'),
    'toolbox.wasm': await fixture('toolbox'),
    'sequencer.wasm': await fixture('sequencer'),
    'tasks.wasm': await fixture('tasks'),
    'host.js': HOST,
    'main.js': main,
  });

describe('an imported component', () => {
  const inNode = async (main, options, flags = [], config = {}) => {
    const built = await project(`${main}\nconsole.log(JSON.stringify(globalThis.result));`);
    await esbuildBuild(built, options, { platform: 'node', ...config });
    return runNode(built.path('dist/main.js'), flags);
  };

  test.each([
    ['auto', 'native', []],
    ['js', 'js', ['--jitless', '--disallow-code-generation-from-strings']],
    ['interpreter', 'interpreter', ['--disallow-code-generation-from-strings']],
  ])('runs with backend %s', async (backend, runsOn, flags) => {
    const overrides = [{ include: '**/sequencer.wasm', suspend: backend === 'js' }];
    expect(await inNode(MAIN, { ...OPTIONS, backend, overrides }, flags)).toEqual(expected(runsOn));
  });

  test('is instantiated synchronously, also with async functions', async () => {
    const main = `import { instantiateSync } from 'wasmport';
      import greeter from './greeter.wat?asset';
      import tasks from './tasks.wasm';
      const { exports } = instantiateSync(tasks, { fetch: (key) => key });
      globalThis.result = [instantiateSync(greeter).exports.greet('you'), await exports.lookupStackful(1)];`;
    expect(await inNode(main, { sync: true })).toEqual(['Hello, you', 2]);
  });

  test('takes fuel that is baked in', async () => {
    const main = `import { instantiate } from 'wasmport';
      import toolbox from './toolbox.wasm';
      const { exports } = await instantiate(toolbox, {}, { fuel: 10_000 });
      try { exports.spin(0); } catch (error) { globalThis.result = error.code; }`;
    expect(await inNode(main, { ...OPTIONS, fuel: true })).toBe('OutOfFuel');
  });

  test('cannot be imported with ?init', async () => {
    const built = await project("import init from './greeter.wat?init'; init();");
    await expect(esbuildBuild(built)).rejects.toThrow('a component is not a WebAssembly.Module');
  });

  test.each([
    ['Vite', (built) => viteBuild(built)],
    ['esbuild', (built) => esbuildBuild(built, {}, { minify: true })],
  ])('with one function costs at most 10 KiB in %s, and none of that is for async', async (_, build) => {
    const built = await project("import { greet } from './greeter.wat'; console.log(greet('you'));");
    await build(built);
    const loaded = built.list().filter((file) => file.endsWith('.js') && !file.includes('fallback'));
    const code = Buffer.concat(loaded.map((file) => readFileSync(built.path('dist', file))));
    expect(gzipSync(code).length).toBeLessThanOrEqual(10 * 1024);
    expect(code.toString()).not.toContain('waitable');
  });

  test('with no shared instance brings neither the decoder nor the async ABI', async () => {
    const built = await project(`import { instantiate } from 'wasmport';
      import greeter from './greeter.wat?asset';
      console.log(JSON.stringify((await instantiate(greeter)).exports.greet('you')));`);
    await esbuildBuild(built, {}, { minify: true });
    expect(built.read('dist/main.js')).not.toMatch(/waitable|kebab case/);
    for (const file of built.list().filter((name) => name.includes('wasmport-'))) rmSync(built.path('dist', file));
    expect(await runNode(built.path('dist/main.js'))).toBe('Hello, you');
  });
});

inChromium('a component in a page', () => {
  test.each(['Vite dev', 'Vite build'])('%s', async (way) => {
    expect(await resultOf(await WAYS[way](await project(), OPTIONS))).toEqual(expected('native'));
  });

  test('runs under a strict CSP, imported and from bytes', async () => {
    const built = await project(`${MAIN.replace('globalThis.result', 'const result')}
      import url from './tasks.wasm?url';
      const tasks = await instantiate(new URL(url, location.href), { fetch: async (key) => key });
      globalThis.result = [...result, tasks.backend, await tasks.exports.lookupStackful(41)];`);
    await viteBuild(built, OPTIONS, { build: { assetsInlineLimit: 0 } });
    const url = await serve(built.path('dist'), { headers: STRICT_CSP });
    expect(await resultOf(url)).toEqual([...expected('interpreter'), 'interpreter', 42]);
  });

  test('is replaced by hot reload', async () => {
    const built = await project(`import m, { greet } from './greeter.wat';
      globalThis.greet = () => greet('a') + m.greet('b');
      globalThis.result = globalThis.greet();`);
    const { tab, result, messages } = await open(await viteDev(built));
    expect(await result()).toBe('Hello, aHello, b');
    await vi.waitFor(() => expect(messages).toContain('[vite] connected.'), { timeout: 30_000 });
    await tab.evaluate('globalThis.samePage = true');
    built.write('greeter.wat', fixtureText('greeter.wat').replace('Hello', 'Howdy'));
    await tab.waitForFunction("greet() === 'Howdy, aHowdy, b'");
    expect(await tab.evaluate('globalThis.samePage')).toBe(true);
  });

  test('transforms the body of a fetch as a stream, as the guide shows', async () => {
    const guide = readFileSync(new URL('../../docs/components.md', import.meta.url), 'utf8');
    const block = (start) => guide.match(new RegExp(`\`\`\`.+\\n(${start}[^]*?)\`\`\``))[1];
    const text = 'a quiet line of text\n'.repeat(50_000);
    const built = app({
      'shout.wit': block('package example:shout'),
      'shout.wat': block(';; Turns a stream'),
      'public/story.txt': text,
      'main.js': `${block('import { shout }')}\nglobalThis.result = text;`,
    });
    await viteBuild(built, { wit: './shout.wit' });
    expect(await resultOf(await serve(built.path('dist')))).toBe(text.toUpperCase());
  });
});
