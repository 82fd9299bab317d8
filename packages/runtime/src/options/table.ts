/**
 * Every option of an Engine, and the transform behind it. All lists of options, their checks, what the plugins can
 * bake and the cache keys follow from this table.
 *
 * Passes run, and extensions wrap calls, in the order of the rows. One that several rows name is used once, at the
 * last of them. Metering comes first, so that fuel counts the author's instructions alone and paused frames are in the
 * author's terms.
 *
 * An app that only instantiates must not carry the passes, so it reads `facts.generated.ts`, the other columns of this
 * table. After a change here, write that file with `npx vitest run options -u`.
 */
import { deterministic } from '@wasmport/transform/deterministic';
import { limit } from '@wasmport/transform/limit';
import { profile } from '@wasmport/transform/profile';
import { meter } from '../extensions/meter/pass.ts';
import { expose, trackWrites } from '../extensions/snapshot/passes.ts';
import type { ExtensionEntry, OptionRow } from './row.ts';
import type { EngineOptions } from './types.ts';

const entry = (name: string, file: string, load: ExtensionEntry['load']): ExtensionEntry => ({ name, file, load });

/** Every rewritten module has this one first. */
export const combining: ExtensionEntry = entry('combining', 'combine', () => import('../extensions/combine.ts'));
const metering = entry('metering', 'meter/meter', () => import('../extensions/meter/meter.ts'));
const pausing = entry('pausing', 'pause/pausing', () => import('../extensions/pause/pausing.ts'));
const profiling = entry('profiling', 'profile/profiling', () => import('../extensions/profile/profiling.ts'));
const limiting = entry('limiting', 'limit/limiting', () => import('../extensions/limit/limiting.ts'));
const saving = entry('saving', 'snapshot/saving', () => import('../extensions/snapshot/saving.ts'));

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
