import argon2 from '@phi-ag/argon2/argon2.wasm?asset';
import type { BackendName } from 'wasmport';
import { spawn } from 'wasmport/worker';

export async function hash(
  password: Uint8Array,
  backend: BackendName,
): Promise<{ key: Uint8Array; ms: number }> {
  using remote = await spawn(argon2, {}, { backend });
  const { _initialize, malloc, argon2_hash } = remote.exports;
  await _initialize();
  const at = await malloc(32 + password.length);
  await remote.memory.write(at, new Uint8Array(16)); // the salt
  await remote.memory.write(at + 32, password);

  const started = performance.now();
  // Three passes over 4 MiB, as Argon2id version 19.
  const cost = [3, 4096, 1] as const;
  const input = [at + 32, password.length, at, 16] as const;
  await argon2_hash(...cost, ...input, at + 16, 16, 0, 0, 2, 19);
  const ms = performance.now() - started;
  return { key: await remote.memory.read(at + 16, 16), ms };
}
