// Generated from table.ts by `npx vitest run options -u`.
import type { OptionFacts } from './row.ts';
import type { EngineOptions } from './types.ts';

export const FACTS: Readonly<Record<keyof EngineOptions, OptionFacts>> = {
  backend: { check: 'backend' },
  features: { check: 'features' },
  fuel: { check: 'storeSwitch', baked: true },
  fuelCosts: { check: 'costs', baked: true },
  maxCallDepth: { check: 'depth', baked: true },
  deadline: { check: 'storeSwitch', baked: true },
  suspend: { check: 'switch', baked: true, implies: 'snapshots' },
  profile: { check: 'switch', baked: true },
  deterministic: { check: 'switch', baked: true },
  limits: { check: 'storeSwitch', baked: true },
  trackWrites: { check: 'tracking', baked: true },
  snapshots: { check: 'switch', baked: true },
};
