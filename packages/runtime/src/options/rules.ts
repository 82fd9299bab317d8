/** The checks that the rows of the table name. */
import { FEATURES } from '@wasmport/binary/features';
import { each, either, is, OBJECT, type Rule, shape } from './check.ts';

/** A rule of an Engine's option. */
export interface EngineRule extends Rule {
  /** The one spelling of a value that turns the option on, which images and cache keys hold. */
  normalise?(value: unknown): unknown;
}

const isOff = (value: unknown): boolean => !value;

/** Text such as 'false' is refused, since it would turn the option on. */
const readsAsOn = (value: unknown): boolean =>
  /^(number|bigint)$/.test(typeof value) || (typeof value === 'string' && /^(true|yes|on|[1-9]\d*)$/i.test(value));

const onOrOff = (note: string = ''): EngineRule => ({
  ...is('boolean'),
  expected: `a boolean${note}`,
  tolerates: (value) => isOff(value) || readsAsOn(value),
  normalise: () => true,
});

/** Only `false` turns a proposal off, so `0` is refused. */
const PROPOSAL: Rule = { ...is('boolean'), tolerates: (value) => value === null || (!!value && readsAsOn(value)) };

/** The depth counter is an i32, and JSON has no Infinity. */
const DEEPEST = 2 ** 31 - 1;

export const RULES = {
  switch: onOrOff(),
  /** An amount here would turn the checks on, and leave every store unbounded in silence. */
  storeSwitch: onOrOff(' (its value goes to a Store, or to `instantiate`)'),
  backend: {
    ...either('auto', 'native', 'js', 'interpreter'),
    tolerates: (value) => !!(value as { Module?: unknown } | null)?.Module,
  },
  features: {
    ...shape(Object.fromEntries([...FEATURES, 'js-string'].map((name) => [name, PROPOSAL]))),
    tolerates: (value) => isOff(value) || value === true,
  },
  /** The names and the range of the costs are checked by the pass, which knows the instructions. */
  costs: {
    ...each(OBJECT, is('number')),
    tolerates: isOff,
    normalise: (costs) => Object.fromEntries(Object.entries(costs as object).sort(([a], [b]) => (a < b ? -1 : 1))),
  },
  /** Nearby sizes give the same layout, so they are the same option. */
  tracking: {
    ...onOrOff(', or a size in bytes'),
    accepts: (value) => typeof value === 'boolean' || Number.isSafeInteger(value),
    normalise: (size) => ((size as number) > 1 ? 2 ** Math.round(Math.log2(Number(size))) : true),
  },
  depth: {
    expected: 'a whole number of 1 or more',
    accepts: (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
    tolerates: isOff,
    normalise: (depth) => Math.min(depth as number, DEEPEST),
  },
} satisfies Record<string, EngineRule>;
