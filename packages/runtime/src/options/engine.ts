/** What follows from the table without its passes: the checks of options, and their normal form. */
import { isRecord, type Rule, shape } from './check.ts';
import { FACTS } from './facts.generated.ts';
import { type BakedOptions, ENGINE_OPTIONS, NAMES, REWRITE_OPTIONS, withImplied } from './names.ts';
import { type EngineRule, RULES } from './rules.ts';
import type { EngineOptions } from './types.ts';

export { type BakedOptions, ENGINE_OPTIONS, REWRITE_OPTIONS };

type Name = keyof EngineOptions;

export const ENGINE_RULES = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ NAMES.map((name): [Name, Rule] => [name, RULES[FACTS[name].check]]),
) as Readonly<Record<Name, EngineRule>>;

/**
 * A frozen copy of the options, with what they imply.
 * @throws UsageError `InvalidOption`
 */
export function readEngineOptions(options: EngineOptions): Readonly<EngineOptions> {
  shape(ENGINE_RULES).inside!(options as Record<string, unknown>, '', true);
  const config = withImplied(options);
  for (const name of NAMES) {
    const value = config[name];
    if (name !== 'backend' && isRecord(value)) config[name] = Object.freeze({ ...value });
  }
  return Object.freeze(config);
}

/** Of any options, those that change a module's bytes and are on. Options that mean the same give the same JSON. */
export function rewriteOptions(options: BakedOptions): BakedOptions {
  const all = withImplied(options);
  const on = REWRITE_OPTIONS.filter((name) => all[name]);
  return Object.fromEntries(on.map((name) => [name, ENGINE_RULES[name].normalise!(all[name])]));
}

/** The options that `wanted` asks for and that are not `baked` in, or not with that value. */
export function lackingOptions(baked: BakedOptions | undefined, wanted: BakedOptions): string[] {
  const present: Record<string, unknown> = rewriteOptions(baked ?? {});
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(present[name]);
  return Object.entries(rewriteOptions(wanted))
    .filter(differs)
    .map(([name]) => name);
}
