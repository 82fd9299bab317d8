import { BinaryError } from '../../packages/binary/src/error.ts';
import { decodeComponent } from '../../packages/component/src/decode.ts';
import { printBindings } from '../../packages/component/src/generate/bindings.ts';
import { printPlan } from '../../packages/component/src/generate/plan.ts';
import { fixture } from './fixtures/index.mjs';

/** The parts of a component that only the component decoder reads: all but core modules and custom sections. */
function placesIn(bytes) {
  const places = [];
  for (let at = 8; at < bytes.length;) {
    const start = at++;
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size |= (bytes[at] & 0x7f) << shift;
      more = bytes[at++] > 0x7f;
    }
    for (let i = start; i < (bytes[start] <= 1 ? at : at + size); i++) places.push(i);
    at += size;
  }
  return places;
}

/** Decodes seeded mutations of the fixtures. Throws on any outcome but a plan or our own error, and counts both. */
export async function decodeMutations(seed, count) {
  const random = (bound) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const sources = await Promise.all(['toolbox', 'tasks', 'shout', 'calls', 'nested'].map(fixture));
  const places = sources.map(placesIn);
  const outcomes = { valid: 0, refused: 0 };
  for (let round = 0; round < count; round++) {
    const which = round % sources.length;
    const bytes = sources[which].slice();
    const place = () => places[which][random(places[which].length)];
    for (let edits = 1 + random(3) ** 2; edits > 0; edits--) {
      const at = place();
      bytes[at] = [random(256), random(8), bytes[at] + 1, bytes[at] - 1, bytes[place()], 0x63 + random(29)][random(6)];
    }
    try {
      const { plan } = decodeComponent(random(50) === 0 ? bytes.subarray(0, place()) : bytes);
      new Function(`return [${printPlan(plan, JSON.stringify)}, ${plan.concurrent ? '' : printBindings(plan)}]`)();
      outcomes.valid++;
    } catch (cause) {
      if (!(cause instanceof BinaryError)) throw new Error(`round ${round}: ${cause.stack}`, { cause });
      outcomes.refused++;
    }
  }
  return outcomes;
}
