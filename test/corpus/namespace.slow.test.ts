// Real glue, unchanged, under `createNamespace`.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createNamespace } from 'wasmport';

const digests = JSON.parse(readFileSync(new URL('digests.json', import.meta.url), 'utf8'));

test.each([
  ['sqlite', "Emscripten's glue"],
  ['quickjs', "Emscripten's glue with a memory of its own making"],
  ['tiktoken', "wasm-bindgen's synchronous glue"],
])('%s, through %s, gives its digest and then runs out of fuel', async (name) => {
  const { WebAssembly, store } = await createNamespace({ fuel: 1e12, limits: { memoryBytes: 1 << 28 } });
  const { setup } = await import(`./workloads/${name}.mjs`);
  const host = globalThis.WebAssembly;
  globalThis.WebAssembly = WebAssembly;
  const run = await setup().finally(() => (globalThis.WebAssembly = host));
  expect(await run()).toBe(digests[name]);
  expect(store.usage.memories).toBe(1);
  store.fuel = 1e6;
  await expect(async () => run()).rejects.toMatchObject({ code: 'OutOfFuel' });
  // Glue frees what is garbage-collected by calling into the guest.
  store.fuel = Infinity;
});
