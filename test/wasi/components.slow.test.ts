import * as http from '@bytecodealliance/preview2-shim/http';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { instantiate } from 'wasmport';
import { manualClock, run, Wasi } from 'wasmport/wasi';
import { decodeModule, encodeModule } from '../../packages/binary/src/index.ts';
import { wat } from '../support/index.ts';
import { adapt } from './adapt.mjs';
import { componentize } from './componentize.mjs';
import { programs } from './programs.mjs';

const backends = ['native', 'js', 'interpreter'];
const text = (bytes) => new TextDecoder().decode(bytes);

/**
 * Go 1.25 takes the pages that the adapter adds to its memory for its own heap, and overwrites them, under jco too. The
 * adapter asks a module's `cabi_realloc` instead where there is one, so this adds one that leaves the heap 64 MiB.
 */
async function withAllocator(bytes) {
  const allocator = decodeModule(
    await wat(`(module (memory 0) (func (param i32 i32 i32 i32) (result i32)
      (if (i32.lt_u (memory.size) (i32.const 1024)) (then (drop (memory.grow (i32.const 1024)))))
      (i32.shl (memory.grow (i32.const 1)) (i32.const 16))))`),
  );
  const module = decodeModule(bytes);
  const typeIndex = module.types.length;
  module.types.push({ ...allocator.types[0], groupStart: typeIndex });
  module.exports.push({ name: 'cabi_realloc', kind: 'function', index: module.funcs.length });
  module.funcs.push({ ...allocator.funcs[0], typeIndex });
  return encodeModule(module);
}

describe("esbuild through jco's adapter", () => {
  const { file, options, prints } = programs.esbuild;
  let component;
  beforeAll(async () => void (component = await adapt(await withAllocator(readFileSync(file)))));

  it.each(['native', 'interpreter'])('minifies its input on %s', async (backend) => {
    const { exitCode, stdout } = await run(component, { ...options, backend });
    expect([exitCode, text(stdout)]).toEqual([0, expect.stringMatching(prints)]);
  });

  it('bundles files', async () => {
    const files = { 'main.js': 'import { n } from "./lib/n.js"; console.log(n)', 'lib/n.js': 'export let n = 7' };
    const args = ['esbuild', 'main.js', '--bundle', '--minify', '--outfile=out/all.js'];
    const { preopens } = await run(component, { args, env: { PWD: '/' }, preopens: { '/': files } });
    expect(preopens['/'].readText('out/all.js')).toMatch(/=7;console\.log\(/);
  });
});

describe('a component made by componentize-js', () => {
  const world = `package test:guest;
    world guest {
      export greet: func(name: string) -> string;
      export get: func(url: string) -> string;
    }`;
  const source = `
    export async function greet(name) {
      await new Promise((resolve) => setTimeout(resolve, 2000));
      console.log('greeting', name);
      return \`hello \${name} at \${new Date().toISOString()}\`;
    }
    export const get = async (url) => (await fetch(url)).text();`;
  let component;
  beforeAll(async () => void (component = await componentize(source, world)), 900_000);

  it.each(backends)('runs on %s', async (backend) => {
    using wasi = new Wasi({ clock: manualClock({ start: Date.UTC(2030, 0, 1) }) });
    using instance = await instantiate(component, await wasi.preview2(), { backend });
    expect(instance.exports.greet('you')).toBe('hello you at 2030-01-01T00:00:02.000Z');
    expect(text(wasi.stdout)).toBe('greeting you\n');
  });

  it("fetches through preview2-shim's wasi:http", async () => {
    // The guest blocks this thread, so the server needs a process of its own.
    const script = `http.createServer((request, response) => response.end('got ' + request.url))
      .listen(0, '127.0.0.1', function () { console.log(this.address().port); })`;
    const server = spawn(process.execPath, ['-e', script]);
    onTestFinished(() => void server.kill());
    const port = parseInt((await once(server.stdout, 'data'))[0]);

    using wasi = new Wasi();
    const imports = {
      ...(await wasi.preview2()),
      'wasi:http/types': http.types,
      'wasi:http/outgoing-handler': http.outgoingHandler,
    };
    using instance = await instantiate(component, imports);
    expect(instance.exports.get(`http://127.0.0.1:${port}/page`)).toBe('got /page');
  });
});
