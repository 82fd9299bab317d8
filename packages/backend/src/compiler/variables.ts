// Names and declares a piece's variables.
import { type Expr, INT, REFERENCE } from './expression.ts';
import { opens, type Piece, type Step } from './steps.ts';
import { objectList } from './warm-up.ts';

/** Less `v`, which is `VIEW`. All outer names are longer, and none starts with `$`. */
const LETTERS = 'abcdefghijklmnopqrstuwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_';

export function shortName(number: number): string {
  return number < LETTERS.length ? LETTERS[number] : `$${(number - LETTERS.length).toString(36)}`;
}

export interface Variables {
  /** By number. */
  variableNames: string[];
  params: string;
  /** The statements that start the function. */
  prologue: string;
}

/** How a piece uses its variables, by number. */
class Usage {
  /** Parameters first, and then in the order of first mention. */
  readonly mentioned: Expr[] = objectList();
  /** A set of the flags below for each variable. */
  readonly flags: Int32Array;
  /** An arm is known by the position after its opener; 0 stands for none. */
  private readonly firstSetIn: Int32Array;
  private readonly isOpen: Int32Array;
  private readonly arms: number[];

  constructor({ params, steps }: Piece, variableCount: number) {
    // One allocation: a typed array of over 64 bytes is slow to make.
    const all = new Int32Array(2 * variableCount + steps.length + 2);
    this.flags = all;
    this.firstSetIn = all.subarray(variableCount);
    this.isOpen = all.subarray(2 * variableCount);
    this.arms = [steps.length + 1];
    this.isOpen[steps.length + 1] = 1;
    this.mentioned.push(...params);
    for (let i = 0; i < params.length; i++) all[params[i].value] = MENTIONED;
  }

  /**
   * A step dominates the rest of its arm. So a variable needs no initial value if all its mentions follow its first
   * assignment within that assignment's arm.
   */
  scan(steps: readonly Step[]): void {
    const { mentioned, flags, firstSetIn, isOpen, arms } = this;
    for (let position = 0; position < steps.length; position++) {
      const step = steps[position];
      const { kind, reads, variable } = step;
      for (let i = 0; i < reads.length + (variable ? 1 : 0); i++) {
        const mention = i < reads.length ? reads[i] : variable!;
        const id = mention.value;
        let known = flags[id];
        if (known === 0) mentioned.push(mention);
        if (i === reads.length && !(known & ASSIGNED)) {
          known |= ASSIGNED;
          if (kind === 'assign') firstSetIn[id] = arms[arms.length - 1];
        }
        flags[id] = known | MENTIONED | (isOpen[firstSetIn[id]] ? 0 : NEEDS_VALUE);
      }
      if (kind === 'assign' || kind === 'run') continue;
      if (kind === 'end' || kind === 'else') isOpen[arms.pop()!] = 0;
      if (kind === 'else' || opens(step)) {
        arms.push(position + 1);
        isOpen[position + 1] = 1;
      }
    }
  }
}

const MENTIONED = 1;
const ASSIGNED = 2;
const NEEDS_VALUE = 4;

export function declareVariables(piece: Piece, variableCount: number): Variables {
  const usage = new Usage(piece, variableCount);
  usage.scan(piece.steps);
  const { mentioned, flags } = usage;
  const variableNames = Array<string>(variableCount).fill('');
  let params = '';
  let coercions = '';
  let declarations = '';
  for (let i = 0; i < mentioned.length; i++) {
    const { kind, value: id, range } = mentioned[i];
    const name = (variableNames[id] = shortName(i));
    if (i >= piece.params.length) {
      declarations +=
        kind === 'local' && flags[id] & NEEDS_VALUE ? `,${name}=${range === REFERENCE ? 'null' : '0'}` : `,${name}`;
      continue;
    }
    params += i ? `,${name}` : name;
    // Where a parameter meets computed values, a known type lets the engine keep them all unboxed.
    if (kind === 'local' && flags[id] & ASSIGNED && range !== REFERENCE)
      coercions += range === INT ? `${name}|=0;` : `${name}=+${name};`;
  }
  return { variableNames, params, prologue: coercions + (declarations && `var ${declarations.slice(1)};`) };
}
