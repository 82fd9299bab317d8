// V8 never optimises a function of more than 61,440 bytes of bytecode, and real programs spend their time in just
// such functions. This splits one into pieces that fit.
import { INT, UNKNOWN, variable } from '../expression.ts';
import { assign, branch, end, type Piece, Step, totalSize, withoutUnusedLabels } from '../steps.ts';
import { guessFrequencies } from './frequency.ts';
import { analyzeLiveness } from './liveness.ts';
import { Carriers, type Outlining, outline } from './outline.ts';
import { chooseRegions, type Region } from './regions.ts';

/** The size of a call is only known once it is made, so a first round may fall short. */
const MAX_ROUNDS = 5;
/** In words, for each byte of bytecode. A function that would take more stays whole, which is slower but as correct. */
const MEMORY_PER_BYTE = 16;
const WORK_PER_BYTE = 200;

/** How many variables splitting may add: one for the result, and one for each round. */
export const SPARE_VARIABLES: number = 1 + MAX_ROUNDS;

/** Makes every `return` a branch to one at the end, which stays in the main piece. */
function withOneReturn(steps: readonly Step[], resultId: number): { body: Step[]; last: Step } {
  const exit = new Step('block');
  const result = steps.some(({ kind, expr }) => kind === 'return' && expr)
    ? variable('temporary', resultId, UNKNOWN)
    : undefined;
  const body = steps.flatMap((step) => {
    if (step.kind !== 'return') return step;
    return step.expr ? [assign(result!, step.expr), branch(exit)] : branch(exit);
  });
  return { body: [exit, ...body, end(exit)], last: new Step('return', result) };
}

function outlineAll(
  outlining: Outlining,
  regions: readonly Region[],
  parts: Piece[],
  nameOf: (part: number) => string,
): Step[] {
  const { steps } = outlining;
  const kept: (Step | Step[])[] = [];
  const enclosing = new Map<Step, Step>();
  const guards: Step[] = [];
  for (let i = 0, next = 0; i < steps.length; i++) {
    const step = steps[i];
    if (regions[next]?.start === i) {
      const { part, stub, enclose } = outline(outlining, regions[next], nameOf(parts.length), guards.at(-1));
      parts.push({ params: part.params, steps: withoutUnusedLabels(part.steps) });
      kept.push(stub);
      if (enclose) enclosing.set(enclose[1], enclose[0]);
      i = regions[next++].end - 1;
      continue;
    }
    if (step.kind === 'try') guards.push(step);
    else if (step.kind === 'end' && step.target!.kind === 'try') guards.pop();
    kept.push(step);
  }
  return withoutUnusedLabels(
    kept.flat().flatMap((step) => (enclosing.has(step) ? [enclosing.get(step)!, step] : step)),
  );
}

/** Shrinks `main` in place to at most `limit` estimated bytes, as far as it can, and gives the parts that it now calls. */
export function split(main: Piece, variableCount: number, limit: number, nameOf: (part: number) => string): Piece[] {
  const parts: Piece[] = [];
  if (totalSize(main.steps) <= limit) return parts;
  const { body, last } = withOneReturn(main.steps, variableCount);
  let steps = withoutUnusedLabels([...body, last]);
  for (let round = 0, size = totalSize(steps); size > limit && round < MAX_ROUNDS; round++) {
    const frequencies = guessFrequencies(steps);
    const regions = chooseRegions(steps.slice(0, -1), frequencies, limit, size - 0.95 * limit);
    const way = variable('temporary', variableCount + 1 + round, INT);
    const positions = new Set(regions.flatMap((region) => [region.start, region.end]));
    const budget = { memory: MEMORY_PER_BYTE * size, work: WORK_PER_BYTE * size };
    // Printing a part takes work for each variable of the whole function.
    if (regions.length * variableCount > budget.work) break;
    const liveness = analyzeLiveness(steps, way.value + 1, positions, budget);
    if (!liveness) break;
    steps = outlineAll({ steps, liveness, way, carriers: new Carriers(round) }, regions, parts, nameOf);
    const before = size;
    size = totalSize(steps);
    // What is left then is calls and their dispatch, which further rounds would only wrap again.
    if (size > 0.9 * before) break;
  }
  main.steps = steps;
  return parts;
}
