import { describe, expect } from 'vitest';
import { Engine, instantiate, Module } from 'wasmport';
import { BACKENDS, thrownBy as thrown, wat } from '../../../test/support/index.ts';

export { BACKENDS, thrown, wat };

/** Runs `body` for each backend, with helpers that use it. */
export function onEachBackend(body) {
  describe.each(BACKENDS)('on %s', (backend) =>
    body({
      backend,
      start: async (text, imports?, options?) => instantiate(await wat(text), imports, { backend, ...options }),
      engineWith: (options?) => new Engine({ backend, ...options }),
    }),
  );
}

export const compile = async (engine, text) => Module.compile(engine, await wat(text));

/** What `promise` rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('nothing was rejected')),
    (error) => error,
  );

export function expectError(error, Class, code, message?) {
  if (!(error instanceof Class)) throw error;
  expect(error.code).toBe(code);
  if (message) expect(error.message).toMatch(message);
}

/** An asset as a build makes it, without the bundler. */
export async function assetOf(text, options = {}, extra = {}) {
  const { prepareModule } = await import('../src/loading/prepare.ts');
  const { extensionsOf } = await import('../src/extensions/adopt.ts');
  const original = await wat(text);
  const { moveTables } = await import('../src/extensions/move-tables.ts');
  const prepared = prepareModule(original, options);
  const { bytes, info } = moveTables(prepared.bytes, prepared.info);
  const rewritten = info.rewrite && {
    original: () => original,
    extensions: extensionsOf(info.rewrite.options),
  };
  return {
    [Symbol.for('wasmport.image')]: { version: 1, name: 'x.wat', ...info, bytes: () => bytes, ...rewritten, ...extra },
  };
}
