import { spawnSync } from 'node:child_process';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { wasiText } from '../../packages/wasi/test/guest.ts';
import { app, esbuildBuild, inChromium, open, runNode, viteBuild, WAYS } from '../e2e/harness.ts';
import { wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';

/** `$show` copies the start of `hi.txt` in the first preopen to standard output, and gives its length. */
const SHOW = `
  (data (i32.const 16) "hi.txt")
  (func $show (result i32)
    (drop (call $path_open (i32.const 3) (i32.const 0) (i32.const 16) (i32.const 6) (i32.const 0)
      (i64.const 2) (i64.const 0) (i32.const 0) (i32.const 8)))
    (i64.store (i32.const 0) (i64.const 0x40_00000100))
    (drop (call $fd_read (i32.load (i32.const 8)) (i32.const 0) (i32.const 1) (i32.const 4)))
    (drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))
    (i32.load (i32.const 4)))`;

const files = {
  'command.wat': wasiText(`${SHOW} (func (export "_start") (call $proc_exit (call $show)))`),
  'reactor.wat': wasiText(`${SHOW}
    (global $length (mut i32) (i32.const -1))
    (func (export "_initialize")
      (if (i32.ge_s (global.get $length) (i32.const 0)) (then unreachable))
      (global.set $length (call $show)))
    (func (export "length") (result i32) (global.get $length))`),
  'data.json/hi.txt': 'from a folder\n',
  // It does not compress, so that the archive is a file of its own.
  'data.json/deep/noise': crypto.getRandomValues(new Uint8Array(9000)),
};
const REPORT = "import { length } from './reactor.wat'; process.stdout.write(String(length()));";
const forNode = { platform: 'node' };

inChromium('in a browser', () => {
  test.each(Object.keys(WAYS))('%s: a command runs on a bundled folder, and a reactor is imported', async (way) => {
    const main = `
      import { run } from 'wasmport/wasi';
      import command from './command.wat';
      import data from './data.json?zip';
      import { length } from './reactor.wat';
      const { exitCode, stdout } = await run(command, { preopens: { '/': data } });
      globalThis.result = [exitCode, new TextDecoder().decode(stdout), data.readFile('deep/noise').length, length()];`;
    const options = { wasi: { preopens: { '/': { 'hi.txt': 'literal\n' } } } };
    const page = await open(await WAYS[way](app({ ...files, 'main.js': main }), options));
    expect(await page.result()).toEqual([14, 'from a folder\n', 9000, 8]);
    expect(page.messages).toContain('literal');
  });

  test.each(Object.keys(WAYS))('%s: the option `wasi` saves directories that the app made', async (way) => {
    // A build loads the option's code as a copy of its own, whose classes are not the app's.
    const main = `
      import { instantiate } from 'wasmport';
      import { memoryDirectory, memoryFile } from 'wasmport/wasi';
      import reactor from './reactor.wat?asset';
      const start = (root) => instantiate(reactor, {}, { snapshots: true, wasi: { preopens: { '/': root } } });
      const root = memoryDirectory();
      const [first, second] = [await start({ 'hi.txt': memoryFile('saved'), lib: memoryDirectory({ a: 'A' }) }), await start(root)];
      first.wasi.initialize(first);
      second.restore(first.snapshot());
      globalThis.result = [new TextDecoder().decode(second.wasi.stdout), root.readText('hi.txt'), root.readText('lib/a')];`;
    const page = await open(await WAYS[way](app({ ...files, 'main.js': main })));
    expect(await page.result()).toEqual(['saved', 'saved', 'A']);
  });

  test('Vite dev: the page follows the files of a folder', async () => {
    const main =
      "import data from './data.json?zip'; globalThis.result = data.readDirectory().join() + data.readText('hi.txt');";
    const project = app({ ...files, 'main.js': main });
    const page = await open(await WAYS['Vite dev'](project));
    expect(await page.result()).toBe('deep,hi.txtfrom a folder\n');
    const shown = () => page.result().catch(String);
    project.write('data.json/new.txt', '');
    await expect.poll(shown, { timeout: 30_000 }).toBe('deep,hi.txt,new.txtfrom a folder\n');
    project.write('data.json/hi.txt', '!');
    await expect.poll(shown, { timeout: 30_000 }).toBe('deep,hi.txt,new.txt!');
  });
});

describe('the `wasi` option', () => {
  test.each([
    ['a folder', './data.json', 'cjs', 14],
    ['a folder', './data.json', 'esm', 14],
    ['a zip file', './data.zip', 'esm', 7],
  ])('bundles %s at %s into %s', async (_, path, format, length) => {
    const main = `console.log = () => {}; import('./report.js');`;
    const project = app({
      ...files,
      'data.zip': zipSync({ 'hi.txt': Buffer.from('zipped\n') }),
      'report.js': REPORT,
      'main.js': main,
    });
    const outfile = `dist/main.${format === 'cjs' ? 'cjs' : 'js'}`;
    await esbuildBuild(project, { wasi: { preopens: { '/': path } } }, { ...forNode, format, outfile });
    expect(await runNode(project.path(outfile))).toBe(length);
  });

  test('takes a module that has any options', async () => {
    const options = "export default { preopens: { '/': { 'hi.txt': '12' } }, stdout: process.stdout };";
    const project = app({ ...files, 'options.js': options, 'main.js': REPORT });
    await esbuildBuild(project, { wasi: './options.js' }, forNode);
    expect(await runNode(project.path('dist/main.js'))).toBe(122);
  });

  test('gives a component a shared instance too', async () => {
    const component = `(component
      (import "wasi:random/random@0.2.3" (instance $random (export "get-random-u64" (func (result u64)))))
      (core func $next (canon lower (func $random "get-random-u64")))
      (core module $m (import "" "next" (func $next (result i64))) (func (export "roll") (result i32) (i32.wrap_i64 (call $next))))
      (core instance $i (instantiate $m (with "" (instance (export "next" (func $next))))))
      (func (export "roll") (result u8) (canon lift (core func $i "roll"))))`;
    const project = app({
      'dice.wat': component,
      'options.js': 'export default { random: (bytes) => bytes.fill(6) };',
      'main.js': "import { roll } from './dice.wat'; console.log(roll());",
    });
    await esbuildBuild(project, { wasi: './options.js' }, forNode);
    expect(await runNode(project.path('dist/main.js'))).toBe(6);
  });

  test('gives it WASI 0.3 where it imports that', async () => {
    const component = `(component
      (import "wasi:clocks/monotonic-clock@0.3.0" (instance $clock (export "get-resolution" (func (result u64)))))
      (core func $get (canon lower (func $clock "get-resolution")))
      (core module $m (import "" "get" (func $get (result i64))) (func (export "step") (result i32) (i32.wrap_i64 (call $get))))
      (core instance $i (instantiate $m (with "" (instance (export "get" (func $get))))))
      (func (export "step") (result u32) (canon lift (core func $i "step"))))`;
    const project = app({
      'clock.wat': component,
      'main.js': "import { step } from './clock.wat'; console.log(step());",
    });
    await esbuildBuild(project, { wasi: true }, forNode);
    expect(await runNode(project.path('dist/main.js'))).toBe(1_000_000);
  });

  test('runs an imported component that is a command', async () => {
    const main = `import { run } from 'wasmport/wasi'; import command from './adapted.wasm';
      await run(command, { preopens: { '/': { 'hi.txt': '77' } }, stdout: console.log });`;
    const project = app({ 'adapted.wasm': await adapt(await wat(files['command.wat'])), 'main.js': main });
    await esbuildBuild(project, { wasi: true }, forNode);
    expect(await runNode(project.path('dist/main.js'))).toBe(77);
  });

  test('gives a command no shared instance, and says what to do', async () => {
    const project = app({ ...files, 'main.js': "import { _start } from './command.wat'; _start();" });
    await esbuildBuild(project, { wasi: true }, forNode);
    await expect(runNode(project.path('dist/main.js'))).rejects.toThrow("to `run` from 'wasmport/wasi'");
  });

  test('is checked, like the folders that are imported', async () => {
    const project = app({ ...files, 'main.js': "import data from './nope?zip'; console.log(data);" });
    await expect(viteBuild(project)).rejects.toThrow(/nope.*it does not exist/);
    await expect(esbuildBuild(project)).rejects.toThrow(/nope.*it does not exist/);
    await expect(async () => esbuildBuild(project, { wasi: { preopen: {} } })).rejects.toThrow(
      'Did you mean `preopens`',
    );
  });
});

test('`preinit` gives the initialiser WASI, and the shared instance does not run it again', async () => {
  const project = app({ ...files, 'main.js': REPORT });
  const options = { wasi: true, preinit: { wasi: { preopens: { '/': './data.json' } } } };
  for (const contents of ['first', 'and changed']) {
    project.write('data.json/hi.txt', contents);
    await esbuildBuild(project, options, forNode);
    expect(await runNode(project.path('dist/main.js'))).toBe(contents.length);
  }
});

test('the types tell a command from a reactor, and a folder from an asset', async () => {
  const main = `
    import { createPool, instantiate } from 'wasmport';
    import { run, Wasi } from 'wasmport/wasi';
    import command from './command.wat';
    import data from './data.json?zip';
    import reactor from './reactor.wat';
    const kept = await run(command, { args: ['a'], preopens: { '/': { file: 'x' }, '/data': data }, stderr: (line) => line.length });
    const kinds: ['command', 'reactor'] = [command['~wasmport'].wasi, reactor['~wasmport'].wasi];
    const seen: [Uint8Array, undefined, string] = [kept.stdout, kept.stderr, kept.preopens['/'].readText('file') + data.readText('hi.txt')];
    const wasi = new Wasi();
    const instance = await instantiate(reactor, wasi.imports);
    wasi.initialize(instance);
    const length: number = instance.exports.length();
    const owner = await instantiate(reactor, {}, { wasi: { preopens: { '/': {} }, stdout: (line) => line.length } });
    owner.wasi.preopens['/'].readText(String(owner.exports.length()));
    const pool = await createPool(reactor, {}, { size: 1, wasi: true, init: (one) => one.wasi.initialize(one) });
    pool.acquire({ wasi: { env: {} } }).wasi.stdout?.length;
    // @ts-expect-error
    instance.wasi;
    // @ts-expect-error
    await instantiate(reactor, {}, { fuel: 1 });
    // @ts-expect-error
    await instantiate(reactor, {}, { wasi: true, fule: 1 });
    await createPool(reactor, {}, { size: 1, wasi: { stdout: (line) => line.length } });
    // @ts-expect-error
    await run(reactor);
    // @ts-expect-error
    await run(command, { preopen: {} });
    console.log(kinds, seen, length);`;
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', target: 'esnext', types: [] };
  const project = app({ ...files, 'main.ts': main, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  await esbuildBuild(project, {}, { entryPoints: ['main.ts'] });
  const tsc = project.path('node_modules/typescript/bin/tsc');
  expect(spawnSync(process.execPath, [tsc], { cwd: project.dir, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
