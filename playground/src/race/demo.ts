import argon2 from '@phi-ag/argon2/argon2.wasm?asset';
import type { BackendName } from 'wasmport';
import { spawn } from 'wasmport/worker';

/** Three passes over 4 MiB, as Argon2id version 19. */
const COST = [3, 4096, 1] as const;
const KIND = [new Uint8Array(), 2, 19] as const;

/** Hashes again and again, and yields each run's time. */
export async function* hash(
  password: string,
  backend: BackendName,
): AsyncGenerator<{ key: Uint8Array; ms: number }> {
  using remote = await spawn(argon2, {}, { backend });
  const { argon2_hash: run } = remote.exports;
  const [salt, key] = [new Uint8Array(16), new Uint8Array(16)];
  for (;;) {
    const started = performance.now();
    const code = await run(...COST, password, salt, key, ...KIND);
    if (code !== 0) throw new Error(`Argon2 failed: ${code}`);
    yield { key, ms: performance.now() - started };
  }
}
