import { type BackendName, instantiate } from 'wasmport';
import math from './math.wat';

export async function calculate(
  n: number,
  backend: BackendName,
): Promise<string[]> {
  using instance = await instantiate(math, {}, { backend });
  const big: bigint = instance.exports.fibonacci(n);
  const [quotient, rest] = instance.exports.divide(n, 7);
  return [`${big}n`, `[${quotient}, ${rest}]`];
}
