import { afterEach, expect, test, vi } from 'vitest';
import { cargo } from 'wasmport/compilers';
import { buildAndRun, buildError, compiledApp, spyOnProgram, withCargo } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

const manifest = (name, rest = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;

/** A crate as `cargo new --lib` makes it, which depends on another by its path. */
const CRATE = {
  'scale/Cargo.toml': manifest('scale', '[dependencies]\nfactor = { path = "../factor" }\n'),
  'scale/src/lib.rs': `#[no_mangle]
pub extern "C" fn scale(amount: i32) -> i32 { amount * factor::FACTOR + option_env!("EXTRA").map_or(0, |_| 1) }\n`,
  'factor/Cargo.toml': manifest('factor'),
  'factor/src/lib.rs': 'pub const FACTOR: i32 = 2;\n',
  'main.js': `import { scale } from './scale/Cargo.toml'; console.log(scale(21));`,
};

const compile = (project, options) =>
  cargo(options)(project.path('scale/Cargo.toml'), { root: project.dir, production: true, watch() {} });

test('says how to install a missing toolchain', () => {
  const project = compiledApp({}, CRATE);
  vi.stubEnv('PATH', project.dir);
  vi.stubEnv('CARGO_HOME', project.dir);
  expect(() => compile(project)).toThrow(/cargo was not found.*rustup target add wasm32-unknown-unknown/);
});

withCargo('cargo()', () => {
  test('builds a crate, and runs again only when something that it read has changed', async () => {
    const project = compiledApp({ '**/Cargo.toml': `cargo({ command: './tools/cargo' })` }, CRATE);
    const ran = spyOnProgram(project, 'cargo');
    expect([await buildAndRun(project), ran()]).toEqual([42, true]);
    expect(project.read('scale/Cargo.toml.d.ts')).toMatch(/function scale\(\w+: number\): number/);
    expect([await buildAndRun(project), ran()]).toEqual([42, false]);
    project.write('factor/src/lib.rs', 'pub const FACTOR: i32 = 3;\n');
    expect([await buildAndRun(project), ran()]).toEqual([63, true]);
    vi.stubEnv('EXTRA', 'yes');
    expect([await buildAndRun(project), ran()]).toEqual([64, true]);
  });

  test('a crate that never allocates gets a heap, whose blocks are aligned, apart and used again', async () => {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(await compile(compiledApp({}, CRATE))));
    const { wasmport_alloc: alloc, wasmport_free: free, memory } = exports;
    const sizes = [0, 1, 16, 17, 4000, 4000, 65_536, 65_537, 300_000];
    const blocks = sizes.map((size) => [alloc(size, 16), size]).sort(([a], [b]) => a - b);
    blocks.forEach(([address, size], i) => {
      expect(address % 16).toBe(0);
      expect(address + Math.max(size, 1)).toBeLessThanOrEqual(blocks[i + 1]?.[0] ?? memory.buffer.byteLength);
    });
    const before = memory.buffer.byteLength;
    for (const [address, size] of blocks) free(address, size, 16);
    for (const size of sizes) expect(alloc(size, 16)).not.toBe(0);
    expect(memory.buffer.byteLength).toBe(before);
    expect(alloc(-1, 1)).toBe(0);
  });

  test("an error has the file and line of the compiler's first complaint", async () => {
    const files = { ...CRATE, 'factor/src/lib.rs': '\npub const FACTOR: i32 = "two";\n' };
    expect(await buildError(compiledApp({ '**/Cargo.toml': 'cargo()' }, files))).toMatchObject({
      file: 'factor/src/lib.rs',
      line: 2,
      text: expect.stringContaining('mismatched types'),
    });
  });

  test('a crate that needs wasm-bindgen is sent to wasm-pack, and a missing target to rustup', async () => {
    const files = { ...CRATE, 'scale/Cargo.toml': manifest('scale', '[dependencies]\nwasm-bindgen = "0.2"\n') };
    await expect(compile(compiledApp({}, files))).rejects.toThrow('Run `wasm-pack build`');
    await expect(compile(compiledApp({}, CRATE), { target: 'wasm64-unknown-unknown' })).rejects.toThrow(
      'Run `rustup target add wasm64-unknown-unknown`',
    );
  });
});
