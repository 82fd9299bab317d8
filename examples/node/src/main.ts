import { instantiate, Trap } from 'wasmport';
import { gcd } from './gcd.wat';
import plugin from './plugin.wat';

console.log(`gcd(1071, 462) = ${gcd(1071n, 462n)}`);

using instance = await instantiate(
  plugin,
  {
    env: {
      log(start, length) {
        console.log(this.memory.readString(start, length));
      },
    },
  },
  { fuel: 1_000_000 },
);

try {
  instance.exports.main();
} catch (error) {
  if (!(error instanceof Trap)) throw error;
  console.log(`the plugin was stopped: ${error.code}`);
}
