import { expect, it } from 'vitest';
import { wat } from '../../../../test/support/index.ts';
import { Engine, instantiate, Module } from 'wasmport';
import { pack, unpack } from '../../src/loading/container.ts';
import { digest } from '../../src/loading/digest.ts';
import { MODULE_FORMAT } from '../../src/loading/serialized.ts';

const giving = (value) => wat(`(func (export "f") (result i32) i32.const ${value})`);

it('refuses a part that runs into the checksum, though that is right', () => {
  const bytes = pack(MODULE_FORMAT, {}, [Uint8Array.of(1, 2, 3)]);
  const end = bytes.length - 16;
  bytes[end - 7]++;
  bytes.set(Buffer.from(digest(bytes.subarray(0, end))), end);
  expect(() => unpack(MODULE_FORMAT, bytes)).toThrow('a part runs past its end');
});

it('uses rewritten bytes again only in the release that made them', async () => {
  const engine = new Engine({ fuel: true });
  const stored = async (value) =>
    unpack(MODULE_FORMAT, (await Module.compile(engine, await giving(value))).serialize());
  const [{ header, blobs }, other] = [await stored(1), await stored(2)];
  const resultIn = async (release) => {
    const module = await Module.deserialize(
      engine,
      pack(MODULE_FORMAT, { ...header, release }, [blobs[0], other.blobs[1]]),
    );
    return (await instantiate(module)).exports.f();
  };
  expect([await resultIn(header.release), await resultIn('another')]).toEqual([2, 1]);
});
