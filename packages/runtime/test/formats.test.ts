import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CompileError, Engine, instantiate, Module, Snapshot, UsageError } from 'wasmport';
import { pack, unpack } from '../src/loading/container.ts';
import { WasmportError } from '../src/errors.ts';
import { MODULE_FORMAT } from '../src/loading/serialized.ts';
import { SNAPSHOT_FORMAT } from '../src/api/snapshot.ts';
import { expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const fixture = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
const MODULE = fixture('module-v1.bin');
const SNAPSHOT = fixture('snapshot-v1.bin');
const OPTIONS = { fuel: true, suspend: true, limits: true };

const WAITING_MODULE = await wat(new TextDecoder().decode(fixture('waiting.wat')));
const WAITING_SNAPSHOT = fixture('snapshot-v2.bin');

/** `FUZZ_RUNS=200000` runs the mutations at length. */
const RUNS = { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

onEachBackend(({ engineWith }) => {
  it('opens the stored module and snapshot of format 1, and finishes the paused call', async () => {
    const source = await wat(new TextDecoder().decode(fixture('saved.wat')));
    const modules = [
      Module.deserialize(engineWith(OPTIONS), MODULE),
      Module.deserialize(engineWith({ suspend: true }), MODULE),
      Module.compile(engineWith({ suspend: true }), source),
    ];
    for (const module of modules) {
      const instance = await instantiate(module);
      expect(instance.exports.run(100)).toBe(10100);
      const { call } = instance.restore(Snapshot.fromBytes(SNAPSHOT));
      expect([call.wait(), instance.exports.steps(), instance.memory.readString(70000)]).toEqual([7575, 100, 'once']);
      expect(thrown(instance.exports.prepare).code).toBe('MemoryOutOfBounds');
    }
  });

  it('opens the stored snapshot of format 2, and answers the call that waits in it', async () => {
    const module = await Module.compile(engineWith({ suspend: true }), WAITING_MODULE);
    const instance = await instantiate(module, { env: { ask: expect.unreachable } });
    const { call, pending } = instance.restore(Snapshot.fromBytes(WAITING_SNAPSHOT));
    expect([pending.name, pending.args]).toEqual(['ask', [7, -8n, 0.5]]);
    pending.resolve(1000);
    expect([call.wait(), instance.memory.byteLength]).toEqual([1000 + 20 + 7 + 300, 2 * 65536]);
  });
});

describe.each([
  ['serialised module', MODULE, CompileError, (bytes) => Module.deserialize(new Engine(), bytes)],
  ['snapshot', SNAPSHOT, UsageError, async (bytes) => Snapshot.fromBytes(bytes)],
])('a %s', (_, good, Class, open) => {
  it('is refused by name when it is of a newer format or another kind', async () => {
    expectError(await rejection(open(good.with(4, 9))), Class, 'NewerFormat', /format 9.*update/);
    for (const other of [good === MODULE ? SNAPSHOT : MODULE, new Uint8Array(), 'text']) {
      expectError(await rejection(open(other)), Class, 'WrongFormat');
    }
  });

  it('is refused when any byte is changed, or it is cut or extended', async () => {
    const place = fc.noBias(fc.integer({ min: 8, max: good.length - 1 }));
    const damage = fc.oneof(
      fc.tuple(place, fc.integer({ min: 1, max: 255 })).map(([at, bits]) => good.with(at, good[at] ^ bits)),
      place.map((end) => good.slice(0, end)),
      place.map((at) => new Uint8Array([...good.subarray(0, at), 0, ...good.subarray(at)])),
    );
    await fc.assert(
      fc.asyncProperty(damage, async (bytes) => expectError(await rejection(open(bytes)), Class, 'Damaged')),
      RUNS,
    );
  });
});

/** Every path to a value in a JSON tree. */
const pathsIn = (value, path = []) => [
  path,
  ...(Object(value) === value ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key])) : []),
];

/** Mutations of the header and the other parts, under a checksum that is right. */
function forgeries(format, good) {
  const { header, blobs } = unpack(format, good);
  const odd = fc.constantFrom(
    undefined,
    null,
    -1,
    0,
    1,
    2,
    0.5,
    2 ** 31,
    2 ** 53,
    65536 * 3,
    '',
    'x',
    '9'.repeat(30),
    [],
    [null],
    [1],
    {},
    { func: 99 },
  );
  const edits = fc.array(
    fc.tuple(fc.constantFrom(...pathsIn(header).slice(1)), fc.oneof(odd, odd, fc.jsonValue({ maxDepth: 2 }))),
    { maxLength: 2 },
  );
  const flips = fc.array(fc.tuple(fc.nat(blobs.length - 1), fc.noBias(fc.nat()), fc.nat(255)), { maxLength: 1 });
  return fc.tuple(edits, flips, fc.nat(20)).map(([changes, bytes, drop]) => {
    const [forged, parts] = [structuredClone(header), blobs.map((blob) => blob.slice())];
    for (const [path, value] of changes) {
      const holder = path.slice(0, -1).reduce((it, key) => it?.[key], forged);
      if (Object(holder) === holder) holder[path.at(-1)] = structuredClone(value);
    }
    for (const [part, at, byte] of bytes) parts[part][at % parts[part].length] = byte;
    return pack(format, forged, drop === 7 ? parts.slice(0, -1) : parts);
  });
}

/** Whether `action` succeeds. It may otherwise only throw one of our errors. */
const succeeds = (action) =>
  action().then(
    () => true,
    (error) => (error instanceof WasmportError ? false : Promise.reject(error)),
  );

it.each([
  [
    'serialised module',
    forgeries(MODULE_FORMAT, (await Module.deserialize(new Engine(OPTIONS), MODULE)).serialize()),
    async (bytes) => {
      // The engine that made the rewritten part takes it on trust, so only another's result is run.
      await Module.deserialize(new Engine(OPTIONS), bytes);
      (await instantiate(Module.deserialize(new Engine({ snapshots: true }), bytes))).snapshot().toBytes();
    },
  ],
  [
    'snapshot of format 1',
    forgeries(SNAPSHOT_FORMAT, SNAPSHOT),
    async (bytes) => {
      using instance = await instantiate(Module.deserialize(new Engine(OPTIONS), MODULE), {}, { fuel: 1e4 });
      instance.restore(Snapshot.fromBytes(bytes)).call?.wait();
    },
  ],
  [
    'snapshot of format 2, and stays within the limits',
    forgeries(SNAPSHOT_FORMAT, WAITING_SNAPSHOT),
    async (bytes) => {
      const limits = { memoryBytes: 2 * 65536, tableElements: 4 };
      using instance = await instantiate(
        WAITING_MODULE,
        { env: { ask: () => 1 } },
        { fuel: 1e4, suspend: true, limits },
      );
      try {
        instance.restore(Snapshot.fromBytes(bytes)).call?.wait();
      } finally {
        expect(instance.store.usage.memoryBytes).toBeLessThanOrEqual(limits.memoryBytes);
        expect(instance.store.usage.tableElements).toBeLessThanOrEqual(limits.tableElements);
      }
    },
  ],
])('gives only success or our own error for a forged %s', { timeout: 3_600_000 }, async (_, forged, use) => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(forged, async (bytes) => void outcomes.add(await succeeds(() => use(bytes)))),
    RUNS,
  );
  expect(outcomes).toEqual(new Set([true, false]));
});
