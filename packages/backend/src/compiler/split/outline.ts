// Moves a region into a function of its own. Live variables go in as arguments and come out through outer
// variables; the part's result says by which way it left.
import { constant, type Expr, INT, name, READS } from '../expression.ts';
import { outName } from '../scope.ts';
import { binary, invoke } from '../simplify.ts';
import { assign, branch, end, jumpsOf, leaves, opens, type Piece, Step, switchOn } from '../steps.ts';
import { typed } from '../words.ts';
import { addAll, type Bits, has, type Liveness } from './liveness.ts';
import type { Region } from './regions.ts';

export interface Outlining {
  steps: readonly Step[];
  liveness: Liveness;
  /** A spare variable, for the numbers of ways in and out. */
  way: Expr;
  /** Each round of splitting has its own `way` and outer variables, since a later one may cut through an earlier one's calls. */
  carriers: Carriers;
}

const received = (variable: Expr, value: Expr): Expr =>
  variable.kind === 'local' ? typed(value, variable.range) : value;

/** The outer variables of one round. All its parts share these expressions, which would otherwise take much memory. */
export class Carriers {
  private readonly round: number;
  private readonly names: Expr[] = [];
  private readonly ints: Expr[] = [];

  constructor(round: number) {
    this.round = round;
  }

  at(position: number): Expr {
    return (this.names[position] ??= name(outName(position, this.round), READS));
  }

  valueFor(variable: Expr, position: number): Expr {
    if (variable.kind !== 'local' || variable.range !== INT) return received(variable, this.at(position));
    return (this.ints[position] ??= typed(this.at(position), INT));
  }
}

export interface Outlined {
  part: Piece;
  /** What stands in the region's place. */
  stub: Step[];
  /** A block that the stub closes, to be opened just before the given step. */
  enclose?: [block: Step, before: Step];
}

/** The labels by which control enters and leaves a region, each with the label that stands for it in the part. */
interface Borders {
  entries: Map<Step, Step>;
  exits: Map<Step, Step>;
  /** The entries that a step outside the region goes to. */
  entered: Step[];
}

/** Points the body's steps at labels of the part's own. */
function cutLoose(body: readonly Step[]): Borders {
  const inner = new Set(body.filter(opens));
  const entries = new Map<Step, Step>();
  const exits = new Map<Step, Step>();
  const control = body.filter(({ target, targets }) => target ?? targets);
  control.forEach(
    ({ kind, target }) => kind === 'end' && !inner.has(target!) && entries.set(target!, new Step('block')),
  );
  if (entries.size)
    control.forEach((step) => jumpsOf(step).forEach((label) => entries.has(label) && entries.get(label)!.uses++));
  const entered = [...entries.keys()].filter((label) => label.uses > entries.get(label)!.uses);
  const own = (label: Step): Step => {
    if (inner.has(label)) return label;
    if (!entries.has(label) && !exits.has(label)) exits.set(label, new Step('block'));
    return entries.get(label) ?? exits.get(label)!;
  };
  control.forEach((step) => {
    step.target &&= own(step.target);
    step.targets &&= step.targets.map(own);
  });
  return { entries, exits, entered };
}

function addVariables(steps: readonly Step[], mentioned: Map<number, Expr>, assigned: Map<number, Expr>): void {
  for (let i = 0; i < steps.length; i++) {
    const { reads, variable } = steps[i];
    for (let k = 0; k < reads.length; k++) mentioned.set(reads[k].value, reads[k]);
    if (!variable) continue;
    mentioned.set(variable.value, variable);
    assigned.set(variable.value, variable);
  }
}

function liveAmong(variables: Map<number, Expr>, sets: readonly (Bits | undefined)[], size: number): Expr[] {
  const live = new Int32Array(size);
  for (const bits of sets) addAll(live, bits);
  return [...variables.values()].filter((variable) => has(live, variable.value));
}

/** In the caller: goes on to the exit whose number the part gave. `undefined` is the step after the region. */
function dispatch(way: Expr, ways: readonly (Step | undefined)[]): Step[] {
  const after = new Step('block');
  const labels = ways.map((label) => label ?? after);
  if (labels.length > 3) return [after, switchOn(way, labels), end(after)];
  const tested = labels.slice(1).map((label, i) => branch(label, binary('===', way, constant(i + 1))));
  return ways[0] ? [...tested, branch(ways[0])] : tested;
}

/** `guard` is the innermost `try` round the region. */
export function outline(
  { steps, liveness, way, carriers }: Outlining,
  region: Region,
  partName: string,
  guard: Step | undefined,
): Outlined {
  const body = steps.slice(region.start, region.end);
  const fallsThrough = !leaves(body.at(-1)!);
  // The caller's handler must see the variables as the part left them, so an exception is one more way out.
  const ownGuard = guard && new Step('try', undefined, guard.target, guard.variable);
  const { entries, exits, entered } = cutLoose(ownGuard ? [ownGuard, ...body] : body);

  const mentioned = new Map<number, Expr>();
  const assigned = new Map<number, Expr>();
  addVariables(ownGuard ? [ownGuard, ...body] : body, mentioned, assigned);
  const { before, atLabel } = liveness;
  const { length } = before.get(region.start)!;
  const ways = [...(fallsThrough ? [undefined] : []), ...exits.keys()];
  const ins = liveAmong(mentioned, [before.get(region.start), ...entered.map((label) => atLabel.get(label))], length);
  const outs = liveAmong(
    assigned,
    ways.map((label) => (label ? atLabel.get(label) : before.get(region.end))),
    length,
  );
  // With one way out, the result is free to carry a variable.
  const result = ways.length > 1 ? way : outs.pop();

  const done = new Step('block');
  const first = new Step('block');
  const leaveBy = (number: number): Step[] => [
    ...(ways.length > 1 ? [assign(way, constant(number))] : []),
    branch(done),
  ];
  const partSteps = ([] as Step[]).concat(
    [done, ...[...exits.values()].reverse()],
    ownGuard ?? [],
    [...entries.values()].reverse(),
    entered.length ? [first, switchOn(way, [first, ...entered.map((label) => entries.get(label)!)]), end(first)] : [],
    body,
    ownGuard ? end(ownGuard) : [],
    fallsThrough ? leaveBy(0) : [],
    [...exits.values()].flatMap((own, i) => [end(own), ...leaveBy(fallsThrough ? i + 1 : i)]),
    end(done),
    outs.map((variable, i) => new Step('run', binary('=', carriers.at(i), variable))),
    new Step('return', result),
  );

  const params = entered.length ? [way, ...ins] : ins;
  const invocation = invoke(partName, params);
  const calling = new Step('block');
  const numbers = new Map(entered.map((label, i) => [label, i + 1]));
  const enterBy = (label: Step): Step[] =>
    numbers.has(label) ? [assign(way, constant(numbers.get(label)!)), branch(calling)] : [];
  const stub = [
    entered.length ? [assign(way, constant(0)), branch(calling)] : [],
    [...entries.keys()].flatMap((label) => [end(label), ...enterBy(label)]),
    entries.size ? end(calling) : [],
    result ? assign(result, received(result, invocation)) : new Step(ways.length ? 'run' : 'throw', invocation),
    outs.map((variable, i) => assign(variable, carriers.valueFor(variable, i))),
    dispatch(way, ways),
  ].flat();
  return {
    part: { params, steps: partSteps },
    stub,
    enclose: entries.size ? [calling, [...entries.keys()].at(-1)!] : undefined,
  };
}
