import { instantiate, Trap } from 'wasmport';
import { gcd } from './gcd.wat';
import plugin from './plugin.wat?asset';

console.log(`gcd(1071, 462) = ${gcd(1071n, 462n)}`);

using instance = await instantiate(
  plugin,
  {
    env: {
      log(start, length) {
        console.log(this.memory.readString(start, Math.min(length >>> 0, 1000)));
      },
    },
  },
  {
    fuel: 1_000_000,
    deadline: { ms: 5000 },
    maxCallDepth: 500,
    limits: { memoryBytes: 1 << 20, tableElements: 10_000, memories: 1, tables: 1 },
    features: { gc: false, exceptions: false, threads: false, 'js-string': false },
  },
);

try {
  instance.exports.main();
} catch (error) {
  if (!(error instanceof Trap)) throw error;
  console.log(`the plugin was stopped: ${error.code}`);
}
