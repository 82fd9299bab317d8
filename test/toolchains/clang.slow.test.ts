import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { clang } from 'wasmport/compilers';
import { esbuildBuild, inChromium, open, viteDev } from '../e2e/harness.ts';
import { findProgram } from '../support/index.ts';
import { buildAndRun, buildError, compiledApp, spyOnProgram, withClang } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

const SCALE = {
  'my headers/factor.h': '#define FACTOR 2\n',
  'scale.c': '#include "my headers/factor.h"\nint scale(int amount) { return amount * FACTOR; }\n',
  'main.js': `import { scale } from './scale.c'; console.log(scale(21));`,
};

const contextOf = (project) => ({ root: project.dir, production: true, watch() {} });

async function compiled(files, options) {
  const project = compiledApp({}, files);
  return new WebAssembly.Module(await clang(options)(project.path(Object.keys(files)[0]), contextOf(project)));
}

const functionsOf = (module) =>
  WebAssembly.Module.exports(module).flatMap(({ name, kind }) => (kind === 'function' ? [name] : []));

test('an option that is misspelt or ill-typed is refused', () => {
  expect(() => clang({ flag: [] })).toThrow('unknown option `clang().flag`. Did you mean `flags`?');
  expect(() => clang({ flags: '-O3' })).toThrow('`clang().flags` must be an array of strings');
});

test('says how to install a missing toolchain', () => {
  const project = compiledApp({}, SCALE);
  const compile = () => clang()(project.path('scale.c'), contextOf(project));
  vi.stubEnv('PATH', project.dir);
  vi.stubEnv('WASI_SDK_PATH', undefined);
  expect(compile).toThrow(/clang was not found.*apt install clang lld wasi-libc.*WASI_SDK_PATH/);
  vi.stubEnv('WASI_SDK_PATH', project.dir);
  expect(compile).toThrow('which has no bin/clang');
});

withClang('clang()', () => {
  test('exports the functions that are neither static, hidden nor mangled', async () => {
    const source = `int counter = 1;
      static int own() { return counter++; }
      __attribute__((visibility("hidden"))) int hidden() { return own(); }
      int mangled(int n) { return n + hidden(); }
      extern "C" int first(int n) { return mangled(n); }
      extern "C" __attribute__((export_name("renamed"))) int second() { return 2; }`;
    const names = functionsOf(await compiled({ 'a.cpp': source }));
    expect(names.filter((name) => !/^(_initialize|malloc|free)$/.test(name)).sort()).toEqual(['first', 'renamed']);
  });

  test('links other sources and libc, and imports what nothing defines', async () => {
    const files = {
      'a.c': `#include <math.h>\nint helper(void); void tell(double);\nvoid go(double x) { tell(pow(x, helper())); }`,
      'b.c': 'int helper(void) { return POWER; }',
    };
    const module = await compiled(files, { sources: ['b.c'], flags: ['-DPOWER=3'] });
    const tell = vi.fn();
    new WebAssembly.Instance(module, { env: { tell } }).exports.go(2);
    expect(tell).toHaveBeenCalledWith(8);
    expect(functionsOf(module)).not.toContain('helper');
  });

  test('links an allocator only where there are pointers or structs', async () => {
    const exportsOf = async (source) => functionsOf(await compiled({ 'a.c': `#include <stdlib.h>\n${source}` }));
    expect(await exportsOf('int size(int n) { return abs(n); }')).not.toContain('malloc');
    expect(await exportsOf('int first(const char *text) { return *text; }')).toContain('malloc');
  });

  test('a file with `main` alone is a command', async () => {
    expect(functionsOf(await compiled({ 'a.c': 'int main(void) { return 0; }' }))).toEqual(['_start']);
  });

  test('a stack overflow traps before it reaches the data', async () => {
    const source = `int canary = 7; int check(void) { return canary; }
      int dive(int n) { volatile char frame[4096]; for (int i = 0; i < 4096; i++) frame[i] = 1; return dive(n + 1) + frame[n & 7]; }`;
    const { exports } = new WebAssembly.Instance(await compiled({ 'a.c': source }));
    expect(() => exports.dive(0)).toThrow('out of bounds');
    expect(exports.check()).toBe(7);
  });

  test('keeps the debug information with Binaryen on the PATH, and finds clang by WASI_SDK_PATH', async () => {
    const sdk = compiledApp({}, {});
    mkdirSync(sdk.path('bin'));
    symlinkSync(findProgram('clang'), sdk.path('bin/clang'));
    vi.stubEnv('WASI_SDK_PATH', sdk.dir);
    vi.stubEnv('PATH', [join(import.meta.dirname, 'node_modules/.bin'), process.env.PATH].join(delimiter));
    const module = await compiled({ 'a.c': 'int one(void) { return 1; }' }, { flags: ['-O3'] });
    expect(WebAssembly.Module.customSections(module, 'name')).toHaveLength(1);
    expect(WebAssembly.Module.customSections(module, '.debug_info')).toHaveLength(1);
  });

  test('a library that prints gets WASI, and each line arrives', async () => {
    const project = compiledApp(
      { '**/*.c': 'clang()' },
      {
        'say.c': '#include <stdio.h>\nvoid say(int n) { printf("line %d\\n", n); }',
        'main.js': `import { say } from './say.c'; say(1); say(2); say(3);`,
      },
    );
    await esbuildBuild(project, {}, { platform: 'node' });
    expect(execFileSync(process.execPath, [project.path('dist/main.js')], { encoding: 'utf8' })).toBe(
      'line 1\nline 2\nline 3\n',
    );
  });

  test('runs again only when something that it read has changed', async () => {
    const project = compiledApp({ '**/*.c': `clang({ command: './tools/clang' })` }, SCALE);
    const ran = spyOnProgram(project, 'clang');
    expect([await buildAndRun(project), ran()]).toEqual([42, true]);
    project.write('scale.c', SCALE['scale.c']);
    expect([await buildAndRun(project), ran()]).toEqual([42, false]);
    project.write('my headers/factor.h', '#define FACTOR 3\n');
    expect([await buildAndRun(project), ran()]).toEqual([63, true]);
    project.write(
      'wasmport.config.js',
      project.read('wasmport.config.js').replace('{ command', `{ flags: ['-O1'], command`),
    );
    expect([await buildAndRun(project), ran()]).toEqual([63, true]);
  });

  test("an error has the file and line of the compiler's first complaint", async () => {
    const project = compiledApp({ '**/*.c': 'clang()' }, { ...SCALE, 'my headers/factor.h': '\nunknown_t FACTOR;\n' });
    expect(await buildError(project)).toMatchObject({
      file: 'my headers/factor.h',
      line: 2,
      lineText: 'unknown_t FACTOR;',
      text: expect.stringContaining("unknown type name 'unknown_t'"),
    });
  });

  inChromium('in a dev server', () => {
    test('the overlay shows a fault in a header, and its fix reaches the page', async () => {
      const main = `import { scale } from './scale.c'; globalThis.scale = (n) => scale(n); globalThis.result = true;`;
      const project = compiledApp({ '**/*.c': 'clang()' }, { ...SCALE, 'main.js': main });
      const { tab, result } = await open(await viteDev(project));
      await result();
      project.write('my headers/factor.h', '#error not yet\n');
      const overlay = tab.locator('vite-error-overlay .file');
      expect(await overlay.textContent({ timeout: 60_000 })).toContain('factor.h:1');
      project.write('my headers/factor.h', '#define FACTOR 5\n');
      await vi.waitFor(async () => expect(await tab.evaluate('scale(1)')).toBe(5), { timeout: 60_000 });
    });
  });
});
