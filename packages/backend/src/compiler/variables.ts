// Names and declares a piece's variables.
import { type Expr, INT, REFERENCE } from './expression.ts';
import { opens, type Piece } from './steps.ts';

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
interface Usage {
  /** Parameters first, and then in the order of first mention. */
  mentioned: Expr[];
  isAssigned: Uint8Array;
  needsValue: Uint8Array;
}

/**
 * A step dominates the rest of its arm. So a variable needs no initial value if all its mentions follow its first
 * assignment within that assignment's arm.
 */
function findUsage({ params, steps }: Piece, variableCount: number): Usage {
  const mentioned = params.slice();
  const isAssigned = new Uint8Array(variableCount);
  const needsValue = new Uint8Array(variableCount);
  const isMentioned = new Uint8Array(variableCount);
  /** An arm is known by the position after its opener; 0 stands for none. */
  const firstSetIn = new Int32Array(variableCount);
  const isOpen = new Uint8Array(steps.length + 2);
  const arms = [steps.length + 1];
  isOpen[arms[0]] = 1;
  for (const param of params) isMentioned[param.value] = 1;
  for (let position = 0; position < steps.length; position++) {
    const step = steps[position];
    const { kind, reads, variable } = step;
    for (let i = 0; i < reads.length + (variable ? 1 : 0); i++) {
      const mention = i < reads.length ? reads[i] : variable!;
      const id = mention.value;
      if (!isMentioned[id]) mentioned.push(mention);
      isMentioned[id] = 1;
      if (i === reads.length && !isAssigned[id]) {
        isAssigned[id] = 1;
        if (kind === 'assign') firstSetIn[id] = arms[arms.length - 1];
      }
      if (!isOpen[firstSetIn[id]]) needsValue[id] = 1;
    }
    if (kind === 'end' || kind === 'else') isOpen[arms.pop()!] = 0;
    if (kind === 'else' || opens(step)) {
      arms.push(position + 1);
      isOpen[position + 1] = 1;
    }
  }
  return { mentioned, isAssigned, needsValue };
}

export function declareVariables(piece: Piece, variableCount: number): Variables {
  const { mentioned, isAssigned, needsValue } = findUsage(piece, variableCount);
  const variableNames = Array<string>(variableCount).fill('');
  let params = '';
  let coercions = '';
  let declarations = '';
  for (let i = 0; i < mentioned.length; i++) {
    const { kind, value: id, range } = mentioned[i];
    const name = (variableNames[id] = shortName(i));
    if (i >= piece.params.length) {
      declarations +=
        kind === 'local' && needsValue[id] ? `,${name}=${range === REFERENCE ? 'null' : '0'}` : `,${name}`;
      continue;
    }
    params += i ? `,${name}` : name;
    // Where a parameter meets computed values, a known type lets the engine keep them all unboxed.
    if (kind === 'local' && isAssigned[id] && range !== REFERENCE)
      coercions += range === INT ? `${name}|=0;` : `${name}=+${name};`;
  }
  return { variableNames, params, prologue: coercions + (declarations && `var ${declarations.slice(1)};`) };
}
