import { expect, test } from 'vitest';
import { Engine, instantiate, Module } from 'wasmport';
import { calls, tasks } from './fixtures/plans-v1.generated.ts';

const IMAGE = Symbol.for('wasmport.image');

async function assetOf({ plan, modules }) {
  const compiled = await Promise.all(modules.map((text) => Module.compile(new Engine(), Buffer.from(text, 'base64'))));
  return { [IMAGE]: { version: 1, kind: 'component', plan, modules: compiled.map((module) => module[IMAGE]) } };
}

test('the plans of image version 1 still run', async () => {
  const { api } = (await instantiate(await assetOf(calls))).exports;
  expect([api.echo('é'), api.mirror({ x: 1, y: 2, id: 3 }), new api.Counter(1).add(2)]).toEqual([
    'é',
    { x: 2, y: 1, id: 3 },
    3,
  ]);
  const { exports } = await instantiate(await assetOf(tasks), { fetch: async (key) => key });
  expect([await exports.lookup(1), await exports.doubleLater(2), await exports.measure(['abc'], 9)]).toEqual([2, 4, 3]);
});

test.each([
  [
    'type',
    (plan) =>
      (plan.steps.find((step) => step.type?.params?.[0]?.type.kind === 'string').type.params[0].type.kind = 'u128'),
  ],
  ['built-in', (plan) => plan.steps.push({ op: 'u128', instance: 0 })],
])('a %s of a later release is refused by name', async (what, change) => {
  const changed = structuredClone(calls);
  change(changed.plan);
  const use = async () => (await instantiate(await assetOf(changed))).exports.api.echo(1);
  await expect(use()).rejects.toThrow(`this release does not know the ${what} \`u128\``);
});
