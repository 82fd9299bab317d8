// Chooses the sequences to fuse, from what real programs execute.
import { I32, expandNames } from '@wasmport/binary';
import { caseOf, hotForms, parseSequence, spell, tokensOf, type Element } from './hot.ts';
import { canForward, isInteger, operandTypes } from './instruction.ts';
import { allRows } from './rows.ts';

/** Instructions that ran one after another: the first `length` of `tokens`. `weight` is its share of all that ran. */
export interface Run {
  tokens: number[];
  length: number;
  weight: number;
  program: number;
}

/** What is saved, in units of one dispatch: a read of a slot, and a write. */
const [READ, WRITE] = [0.4, 0.3];
/** Every program compares and branches, in ways that a few profiles do not cover. */
const ALWAYS = [
  'i32.{eq,ne,lt_s,lt_u}({ss,sc,fs,fc})+br_if(F)',
  'i32.{gt_s,gt_u}({sc,fs,fc})+br_if(F)',
  'i32.le_{s,u}({ss,fs})+br_if(F)',
  'i32.ge_{s,u}(fs)+br_if(F)',
].join(' ');
const LONGEST = 4;
/** Gains are summed over programs under this power, so that what helps many beats what helps one a lot. */
const BREADTH = 0.6;

const elementOf = (token: number): Element => ({
  operation: token >> 3,
  forwarded: (token >> 1) & 3,
  dead: (token & 1) === 1,
});

/** Joins the neighbours that save most for their size, again and again, until the cases fill `budget` characters. */
export function chooseSequences(runs: Run[], budget: number): string[] {
  const forms = hotForms(allRows());
  const chosen = new Map<string, number[]>();
  const prefixes = new Set<string>();
  const sizes = new Map<string, number>();
  const sizeOf = (key: string): number => {
    if (!sizes.has(key)) sizes.set(key, caseOf(forms, key.split(',').map(Number).map(elementOf)).length);
    return sizes.get(key)!;
  };
  const saving = (tokens: number[]): number =>
    tokens.reduce((sum, token) => sum + (token & 6 ? READ : 0) + (token & 1 ? WRITE : 0), tokens.length - 1);

  /** The token at `i`, less the forwarding that cannot be had at that place in a sequence. */
  const usable = (tokens: number[], i: number, leads: boolean): number => {
    const { operation, forwarded } = elementOf(tokens[i]);
    const before = i ? forms.at(tokens[i - 1] >> 3)?.row : undefined;
    if (!forwarded || !before || !forms[operation]) return tokens[i] & ~7;
    const result = leads ? (isInteger(before) ? I32 : undefined) : before.results[0];
    if (!canForward(result, operandTypes(forms[operation].row)[forwarded - 1])) return tokens[i] & ~7;
    return leads ? tokens[i] & ~1 : tokens[i];
  };

  /** As `fuse` matches. */
  const match = (tokens: number[], start: number): number[] => {
    let best = [tokens[start] & ~7];
    let found = false;
    for (const first of new Set([usable(tokens, start, true), best[0]])) {
      const path = [first];
      for (let key: string | undefined = `${first}`; key && prefixes.has(key);) {
        if (chosen.has(key) && (!found || path.length > best.length)) [best, found] = [[...path], true];
        const token: number = tokens[start + path.length];
        const next: number | undefined = [token, token & ~1, token & ~7].find((each) => prefixes.has(`${key},${each}`));
        key = token === undefined || next === undefined ? undefined : `${key},${next}`;
        path.push(next!);
      }
    }
    return best;
  };

  let spent = 0;
  const add = (tokens: number[]): void => {
    spent += sizeOf(tokens.join());
    chosen.set(tokens.join(), tokens);
    tokens.forEach((_, i) => prefixes.add(tokens.slice(0, i + 1).join()));
  };
  for (const line of expandNames(ALWAYS)) add(tokensOf(parseSequence(forms, line.replace('+', ' '))));
  for (;;) {
    const gains = new Map<string, number[]>();
    let dispatches = 0;
    for (const { tokens, length, weight, program } of runs) {
      let previous: number[] = [];
      for (let i = 0; i < length; i += previous.length) {
        const part = match(tokens, i);
        dispatches += weight;
        for (const before of previous.length ? [[], previous] : [[]]) {
          const start = i - before.length;
          const joined = [...before, ...part].map((_, k) => usable(tokens, start + k, k === 0));
          const rows = joined.map((token) => forms.at(token >> 3)?.row);
          if (joined.length > LONGEST || rows.some((row, k) => !row || (row.ends && k < rows.length - 1))) continue;
          const gain = weight * (saving(joined) - saving(part) - (before.length ? saving(before) : 0));
          // One that ignores the accumulator serves more places.
          const variants = [
            [joined, gain],
            [joined.with(0, joined[0] & ~7), gain - weight * READ],
          ] as const;
          for (const [variant, amount] of variants.slice(0, joined[0] & 6 && before.length ? 2 : 1)) {
            if (amount <= 0) continue;
            const shares = gains.get(variant.join()) ?? [];
            shares[program] = (shares[program] ?? 0) + amount;
            gains.set(variant.join(), shares);
          }
        }
        previous = part;
      }
    }
    const total = (shares: number[]): number =>
      shares.reduce((sum, share) => sum + share ** BREADTH, 0) ** (1 / BREADTH);
    const ranked = Array.from(gains, ([key, shares]) => ({
      key,
      worth: chosen.has(key) ? 0 : total(shares) / sizeOf(key),
    }));
    const { key } = ranked.reduce((best, other) => (other.worth > best.worth ? other : best));
    if (spent + sizeOf(key) > budget) {
      console.log(`${chosen.size} sequences leave ${(100 * dispatches).toFixed(1)}% of the dispatches`);
      return Array.from(chosen.values(), (tokens) =>
        tokens.map((token) => spell(forms, elementOf(token))).join(' '),
      ).sort();
    }
    add(key.split(',').map(Number));
  }
}
