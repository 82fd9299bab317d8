/**
 * Every option of an Engine, and the transform behind it. All lists of options, their checks, what the plugins can
 * bake and the cache keys follow from this table.
 *
 * Passes run, and extensions wrap calls, in the order of the rows. A pass that several rows name runs once, at the last
 * of them, and an extension stands at the first. Metering comes first, so that fuel counts the author's instructions
 * alone and paused frames are in the author's terms.
 *
 * An app that only instantiates must not carry the passes, so it reads the other columns from `facts.generated.ts` and
 * `extensions.generated.ts`. After a change here, write those with `npx vitest run options -u`.
 */
import { deterministic } from '@wasmport/transform/deterministic';
import { limit } from '@wasmport/transform/limit';
import { profile } from '@wasmport/transform/profile';
import { meter } from '../extensions/meter/pass.ts';
import { expose, trackWrites } from '../extensions/snapshot/passes.ts';
import type { ExtensionEntry, OptionRow } from './row.ts';
import type { EngineOptions } from './types.ts';

/** Every rewritten module has this one first. */
export const combining: ExtensionEntry = { name: 'combining', file: 'combine' };
const metering = { name: 'metering', file: 'meter/meter' };
const pausing = { name: 'pausing', file: 'pause/pausing' };
const profiling = { name: 'profiling', file: 'profile/profiling' };
const limiting = { name: 'limiting', file: 'limit/limiting' };
const saving = { name: 'saving', file: 'snapshot/saving' };

export const TABLE: Readonly<Record<keyof EngineOptions, OptionRow>> = {
  backend: { check: 'backend' },
  features: { check: 'features' },
  fuel: { check: 'storeSwitch', baked: true, passes: [meter], extensions: [metering] },
  fuelCosts: { check: 'costs', baked: true },
  maxCallDepth: { check: 'depth', baked: true, passes: [meter], extensions: [metering] },
  deadline: { check: 'storeSwitch', baked: true, passes: [meter], extensions: [metering] },
  suspend: { check: 'switch', baked: true, implies: 'snapshots', passes: [meter], extensions: [metering, pausing] },
  profile: { check: 'switch', baked: true, passes: [meter, () => profile], extensions: [metering, profiling] },
  deterministic: { check: 'switch', baked: true, passes: [() => deterministic] },
  limits: { check: 'storeSwitch', baked: true, passes: [() => limit, expose], extensions: [limiting] },
  trackWrites: { check: 'tracking', baked: true, passes: [trackWrites] },
  snapshots: { check: 'switch', baked: true, passes: [expose], extensions: [saving] },
};
