/** Checks options, in the same words for an Engine, the plugins and the command line. */
import { UsageError } from '../errors.ts';

/** What an option may be. */
export interface Rule {
  /** Completes "must be …". */
  readonly expected: string;
  accepts(value: unknown): boolean;
  /** Further values that an Engine takes from untyped callers, since their meaning is plain: `1` for `true`. */
  tolerates?(value: unknown): boolean;
  /** Checks the members of an object. */
  inside?(value: Record<string, unknown>, path: string, lenient: boolean): void;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp);
}

/** A value as a message names it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return isRecord(value) ? 'an object' : String(value);
}

export function refuseOption(name: string, expected: string, found: unknown): never {
  throw new UsageError('InvalidOption', `the option \`${name}\` must be ${expected}, but is ${show(found)}`);
}

/** The number of letters to add, drop or change to turn one word into the other. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const changed = row[j] + Number(from[i] !== to[j]);
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, changed));
    }
    row = next;
  }
  return row[to.length];
}

function refuseName(name: string, known: readonly string[], prefix: string): never {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const steps = known.map((other) => editDistance(plain(name), plain(other)));
  const fewest = Math.min(...steps);
  const advice =
    fewest <= 2 ? `Did you mean \`${known[steps.indexOf(fewest)]}\`?` : `The known ones are ${known.join(', ')}.`;
  throw new UsageError('InvalidOption', `unknown option \`${prefix}${name}\`. ${advice}`);
}

/** Refuses a misspelt option, which would otherwise leave a guest unlimited in silence. */
export function checkOptions(options: object, known: readonly string[], prefix: string = ''): void {
  for (const name in options) if (!known.includes(name)) refuseName(name, known, prefix);
}

/**
 * Checks a value and its members. With `lenient`, what the rule tolerates passes too.
 * @throws UsageError `InvalidOption`
 */
export function checkOption(value: unknown, rule: Rule, path: string, lenient: boolean = false): void {
  if (lenient && rule.tolerates?.(value)) return;
  if (!rule.accepts(value)) refuseOption(path, rule.expected, value);
  if (typeof value === 'object' && value) rule.inside?.(value as Record<string, unknown>, path, lenient);
}

/** A value of this `typeof`. */
export const is = (type: string): Rule => ({ expected: `a ${type}`, accepts: (value) => typeof value === type });

export const OBJECT: Rule = { expected: 'an object', accepts: isRecord };

/** One of these values, or what one of these rules accepts. */
export function either(...choices: (Rule | string | number | boolean)[]): Rule {
  const rules = choices.map((choice): Rule =>
    typeof choice === 'object' ? choice : { expected: show(choice), accepts: (value) => value === choice },
  );
  const names = rules.map((rule) => rule.expected);
  return {
    expected: `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`,
    accepts: (value) => rules.some((rule) => rule.accepts(value)),
    inside: (value, path, lenient) => rules.find((rule) => rule.accepts(value))?.inside?.(value, path, lenient),
  };
}

/** An object with only these members. Those that are not `required` may be left out. */
export function shape(rules: Readonly<Record<string, Rule>>, ...required: string[]): Rule {
  return {
    ...OBJECT,
    inside(value, path, lenient) {
      const prefix = path && `${path}.`;
      checkOptions(value, Object.keys(rules), prefix);
      for (const name in rules) {
        if (value[name] !== undefined || required.includes(name))
          checkOption(value[name], rules[name], prefix + name, lenient);
      }
    },
  };
}

/** An object or an array whose members all follow `rule`. */
export function each(container: Rule, rule: Rule): Rule {
  return {
    ...container,
    inside(value, path, lenient) {
      for (const [key, member] of Object.entries(value)) {
        checkOption(member, rule, `${path}[${Array.isArray(value) ? key : show(key)}]`, lenient);
      }
    },
  };
}
