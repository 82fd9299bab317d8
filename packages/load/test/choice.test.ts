import { chooseBackend, STRING_BUILTINS } from '@wasmport/backend/choice/choose';
import { PROBES } from '@wasmport/backend/choice/probes';
import { checksum } from '@wasmport/binary/checksum';
import { backendOf } from '@wasmport/runtime';
import { prepareModule } from '@wasmport/runtime/prepare';
import { expect, test, vi } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import * as fallback from '../src/fallback.ts';
import { compileFile } from '../src/file.ts';
import { instantiate } from '../src/instantiate.ts';
import { asset, checkBuiltins, compileNative } from '../src/light.ts';

const MODULES = {
  ...Object.fromEntries(Object.entries(PROBES).map(([feature, text]) => [feature, Buffer.from(text, 'base64')])),
  'js-string': await wat('(module (import "wasm:js-string" "length" (func (param externref) (result i32))))'),
};

const imageOf = (bytes) => ({ version: 1, name: 'x.wasm', ...prepareModule(bytes, {}).info, bytes: () => bytes });

test.each(Object.entries(MODULES))('every way to load a module with %s takes one backend', async (feature, bytes) => {
  const [small, file, embedded] = [imageOf(bytes), imageOf(bytes), imageOf(bytes)];
  expect(small.features).toContain(feature);
  const chosen = chooseBackend(small);
  expect(backendOf(asset(embedded))).toBe(chosen);
  expect((await instantiate(asset(embedded))).backend).toBe(chosen);

  await compileFile(file, { checksum: checksum(bytes), fallback: () => fallback, options: STRING_BUILTINS });
  expect(backendOf(asset(file))).toBe(chosen);

  try {
    compileNative(small, STRING_BUILTINS);
    checkBuiltins(small);
  } catch {
    fallback.compile(small, STRING_BUILTINS);
  }
  expect(backendOf(asset(small))).toBe(chosen);
});

test('a host that compiled at first and refuses now gets a software backend', async () => {
  const bytes = await wat('(module (func (export "f") (result i32) i32.const 7))');
  expect(chooseBackend({})).toBe('native');
  const refuse = () => Promise.reject(new WebAssembly.CompileError('Wasm code generation disallowed by embedder'));
  using _ = vi.spyOn(WebAssembly, 'compile').mockImplementation(refuse);
  const instance = await instantiate(asset(imageOf(bytes)));
  expect([instance.backend, instance.exports.f()]).toEqual(['js', 7]);
});

test('a download is validated again only if its checksum is not that of the build', async () => {
  const bytes = await wat('(module (func (export "f") (result i32) i32.const 7))');
  // `i64.const` in place of `i32.const`, which only the validator notices.
  const damaged = bytes.with(bytes.lastIndexOf(0x41), 0x42);
  const load = (sum) => {
    const image = { ...imageOf(bytes), checksum: sum, bytes: async () => new Response(damaged) };
    return instantiate(asset(image), {}, { backend: 'interpreter' });
  };
  await expect(load(checksum(bytes))).rejects.toMatchObject({ code: 'InvalidModule' });
  await expect(load(checksum(damaged))).resolves.toMatchObject({ backend: 'interpreter' });
});

test('a connection that breaks, and a fallback that is missing, are `LoadFailed`', async () => {
  const bytes = await wat('(module)');
  const broken = async () =>
    new Response(new ReadableStream({ pull: (stream) => stream.error(new TypeError('reset')) }));
  const failed = { name: 'CompileError', code: 'LoadFailed' };
  const source = { checksum: checksum(bytes), fallback: () => fallback };
  await expect(compileFile({ ...imageOf(bytes), bytes: broken }, source)).rejects.toMatchObject(failed);
  await expect(instantiate(asset({ ...imageOf(bytes), bytes: broken }))).rejects.toMatchObject(failed);

  using _ = vi.spyOn(WebAssembly, 'compile').mockRejectedValue(new WebAssembly.CompileError('refused'));
  const missing = () => Promise.reject(new TypeError('Failed to fetch dynamically imported module'));
  await expect(compileFile(imageOf(bytes), { ...source, fallback: missing })).rejects.toMatchObject(failed);
});

test('a file that was damaged is no reason to fall back', async () => {
  const bytes = await wat('(module (func (export "f") (result i32) i32.const 7))');
  const image = { ...imageOf(bytes), bytes: () => bytes.with(bytes.lastIndexOf(0x41), 0x42) };
  const load = vi.fn(() => fallback);
  await expect(compileFile(image, { checksum: checksum(bytes), fallback: load })).rejects.toMatchObject({
    code: 'LoadFailed',
  });
  expect(load).not.toHaveBeenCalled();
});
