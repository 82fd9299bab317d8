// Runs inside the engine under test.
import { instantiate } from 'wasmport';

/** Calls each export of a module, and gives the code and the frames of its trap. */
export async function collectTraps(bytes, backend) {
  const { exports } = await instantiate(new Uint8Array(bytes), {}, { backend });
  const traps = {};
  for (const [name, func] of Object.entries(exports)) {
    try {
      func();
    } catch (error) {
      traps[name] = {
        code: error.code ?? String(error),
        frames: error.frames?.slice(0, 2).map((frame) => frame.funcName),
      };
    }
  }
  return traps;
}
