// Names and declares a piece's variables.
import { type Expr, INT, REFERENCE } from './expression.ts';
import { SetLocals } from './initial-values.ts';
import { Kept } from './kept.ts';
import type { Piece, Step } from './steps.ts';
import { objectList } from './warm-up.ts';

/** Less the names in `kept.ts`. All outer names are longer, and none starts with `$`. */
const LETTERS = 'abcdefghijklmnopqrstuwxyzABCEGHJKNOPQSTUVWXYZ_';

export function shortName(number: number): string {
  return number < LETTERS.length ? LETTERS[number] : `$${(number - LETTERS.length).toString(36)}`;
}

export interface Variables {
  /** By number. */
  variableNames: string[];
  params: string;
  /** The statements that start the function. */
  prologue: string;
  kept: Kept;
}

/** How a piece uses one variable. */
class Use {
  declare readonly variable: Expr;
  /** Its place among the piece's locals; -1 for a temporary. */
  declare readonly local: number;
  declare assignments: number;
  /** The position of the last step that assigns it. */
  declare lastAssigned: number;
  declare reads: number;
  declare needsValue: boolean;

  constructor(variable: Expr, local: number) {
    this.variable = variable;
    this.local = local;
    this.assignments = this.reads = 0;
    this.lastAssigned = -1;
    this.needsValue = false;
  }
}

class Usage {
  /** Parameters first, and then in the order of first mention. */
  readonly uses: Use[] = objectList();
  private readonly byNumber: (Use | undefined)[];
  private readonly set: SetLocals;
  private locals = 0;

  constructor({ params, steps }: Piece, variableCount: number) {
    this.byNumber = Array<undefined>(variableCount).fill(undefined);
    this.set = new SetLocals(variableCount, steps.length);
    for (let i = 0; i < params.length; i++) {
      const { local } = this.useOf(params[i]);
      if (local >= 0) this.set.add(local);
    }
  }

  scan(steps: readonly Step[]): void {
    for (let position = 0; position < steps.length; position++) {
      const step = steps[position];
      const { kind, reads, variable } = step;
      for (let i = 0; i < reads.length; i++) {
        const use = this.useOf(reads[i]);
        use.reads++;
        if (use.local >= 0 && !this.set.has(use.local)) use.needsValue = true;
      }
      if (variable !== undefined) {
        const use = this.useOf(variable);
        use.assignments++;
        use.lastAssigned = position;
        if (kind === 'assign' && use.local >= 0) this.set.add(use.local);
      }
      if (kind !== 'assign' && kind !== 'run') this.set.follow(step);
    }
  }

  private useOf(variable: Expr): Use {
    let use = this.byNumber[variable.value];
    if (use !== undefined) return use;
    use = this.byNumber[variable.value] = new Use(variable, variable.kind === 'local' ? this.locals++ : -1);
    this.uses.push(use);
    return use;
  }
}

export function declareVariables(piece: Piece, variableCount: number): Variables {
  const usage = new Usage(piece, variableCount);
  usage.scan(piece.steps);
  const { uses } = usage;
  const variableNames = Array<string>(variableCount).fill('');
  const kept = new Kept(variableCount);
  let names = 0;
  let params = '';
  let coercions = '';
  let declarations = '';
  for (let i = 0; i < uses.length; i++) {
    const { variable, assignments, lastAssigned, reads, needsValue } = uses[i];
    const { kind, value: id, range } = variable;
    const name = (variableNames[id] = shortName(names++));
    const unsignedReads = Math.min(variable.unsignedReads, reads);
    if (unsignedReads > 2 && unsignedReads > 2 * assignments && kept.hasRoom)
      kept.keepUnsigned(id, shortName(names++), lastAssigned);
    if (i >= piece.params.length) {
      declarations += needsValue ? `,${name}=${range === REFERENCE ? 'null' : '0'}` : `,${name}`;
      continue;
    }
    params += i ? `,${name}` : name;
    // Where a parameter meets computed values, a known type lets the engine keep them all unboxed.
    if (kind === 'local' && assignments > 0 && range !== REFERENCE)
      coercions += range === INT ? `${name}|=0;` : `${name}=+${name};`;
  }
  return { variableNames, params, prologue: coercions + (declarations && `var ${declarations.slice(1)};`), kept };
}
