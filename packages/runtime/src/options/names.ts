/** What follows from the table without its rules. An app that passes only plain options carries no more than this. */
import { FACTS } from './facts.generated.ts';
import type { EngineOptions } from './types.ts';

type Name = keyof EngineOptions;

/** The options that can be baked into a module. */
export type BakedOptions = Omit<EngineOptions, 'backend' | 'features'>;

export const NAMES = /* @__PURE__ */ Object.keys(FACTS) as Name[];

export const ENGINE_OPTIONS: readonly string[] = NAMES;

/** The options that change a module's bytes. A build can bake in each of them. */
export const REWRITE_OPTIONS = /* @__PURE__ */ NAMES.filter(
  (name) => FACTS[name].baked,
) as readonly (keyof BakedOptions)[];

export function withImplied(options: EngineOptions): Record<string, unknown> {
  const all: Record<string, unknown> = { ...options };
  for (const name of NAMES) {
    const { implies } = FACTS[name];
    if (implies && all[name]) all[implies] = true;
  }
  return all;
}

/** Whether a value is right without a look at the option's rule: a boolean for a switch, or a backend. */
export function isPlainOption(name: Name, value: unknown): boolean {
  const { check } = FACTS[name];
  if (check === 'switch' || check === 'storeSwitch') return typeof value === 'boolean';
  if (check !== 'backend') return false;
  return (
    ['auto', 'native', 'js', 'interpreter'].includes(value as string) ||
    !!(value as { Module?: unknown } | null)?.Module
  );
}

/** Whether each option that is on has that very value in `baked`. If not, `lackingOptions` tells. */
export const isPlainlyBaked = (baked: BakedOptions | undefined, wanted: BakedOptions): boolean =>
  REWRITE_OPTIONS.every((name) => !wanted[name] || JSON.stringify(wanted[name]) === JSON.stringify(baked?.[name]));
