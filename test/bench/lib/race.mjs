import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const ROUNDS = 9;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** The least CPU time that one repetition of each loop takes, in nanoseconds. The loops take turns. */
export async function race(...loops) {
  const best = loops.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [count, loop]] of loops.entries()) {
      const before = process.cpuUsage();
      loop(count);
      const { user, system } = process.cpuUsage(before);
      best[i] = Math.min(best[i], ((user + system) * 1000) / count);
      // No loop pays for another's garbage. The host frees native memories between tasks.
      collectGarbage();
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  return best;
}

export const repeat = (action) => (count) => {
  while (count--) action();
};

export function duration(ns) {
  const [divisor, unit] = ns < 1e3 ? [1, 'ns'] : ns < 1e6 ? [1e3, 'µs'] : [1e6, 'ms'];
  return `${(ns / divisor).toFixed(1)} ${unit}`;
}
