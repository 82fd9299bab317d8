import { transpileBytes } from '@bytecodealliance/jco-transpile';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect } from 'vitest';
import { instantiate } from 'wasmport';
import { app, esbuildBuild } from '../../e2e/harness.ts';
import { relayComponent, relayOn } from './relay.ts';
import { randomTypes } from './types.ts';

let liftedByJco = false;
// An s32 in a variant's i64 slot is zero-extended, as the canonical ABI says, and jco lifts it without its sign.
expect.addEqualityTesters([
  (got, wanted) => (liftedByJco && Number.isInteger(wanted) && wanted < 0 && got === wanted + 2 ** 32) || undefined,
]);

async function instantiateWithJco(component: Uint8Array, imports: object): Promise<object> {
  const { files } = await transpileBytes(component, {
    name: 'relay',
    instantiation: 'sync',
    emitTypescriptDeclarations: false,
    noComponentErrorWrapping: false,
  });
  const glue = await import(
    /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(files['relay.js']).toString('base64')}`
  );
  return glue.instantiate((name) => new WebAssembly.Module(files[name]), imports);
}

/** Through the plugin, whose generated bindings are a second implementation of lifting and lowering. */
async function instantiateBuilt(component: Uint8Array, imports: object): Promise<object> {
  const main = `import { instantiate } from 'wasmport'; import relay from './relay.wasm';
    export const make = (imports) => instantiate(relay, imports);`;
  const project = app({ 'relay.wasm': component, 'main.js': main });
  await esbuildBuild(project, { types: false }, { format: 'cjs', platform: 'node', outfile: 'dist/main.cjs' });
  return (await createRequire(import.meta.url)(project.path('dist/main.cjs')).make(imports)).exports;
}

/** Checks that each implementation lifts what each other lowered, for random values of `count` random types. */
export async function checkRoundTrips({ seed, count, encoding, backends, withJco = true }): Promise<void> {
  const types = fc.sample(randomTypes(3), { seed, numRuns: count });
  const component = await relayComponent(types, encoding);
  const relays = {};
  for (const backend of backends) {
    relays[backend] = await relayOn(
      types,
      async (imports) => (await instantiate(component, imports, { backend })).exports,
    );
  }
  relays.built = await relayOn(types, (imports) => instantiateBuilt(component, imports));
  if (withJco) relays.jco = await relayOn(types, (imports) => instantiateWithJco(component, imports));

  types.forEach((type, i) => {
    const wit = type.wit((keyword, members) => `${keyword} { ${members.slice(0, 6).join(', ')} }`);
    for (const value of fc.sample(type.values, { seed, numRuns: 8 })) {
      for (const as of ['argument', 'result'] as const) {
        for (const [from, lowering] of Object.entries(relays)) {
          const image = lowering.lower(i, as, value);
          for (const [to, lifting] of Object.entries(relays)) {
            liftedByJco = to === 'jco' && as === 'argument';
            expect(lifting.lift(i, as, image), `${wit} as ${as}, from ${from} to ${to}`).toEqual(value);
          }
        }
      }
    }
  });
}
