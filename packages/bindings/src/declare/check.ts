/** What a declaration can say and still have no meaning. */
import {
  BindingsError,
  countedBy,
  isInteger,
  type Length,
  outputsOf,
  type Param,
  type Signature,
  type Type,
  visitTypes,
} from '../model.ts';
import { spellType } from './spell.ts';

function namesIn(length: Length | undefined): string[] {
  if (typeof length === 'object') return [...namesIn(length.left), ...namesIn(length.right)];
  return typeof length === 'string' ? [length] : [];
}

function problemOfLength(signature: Signature, type: Type, isAfterCall: boolean): string | undefined {
  if (type.kind === 'reference') return problemOfLength(signature, type.target, true);
  for (const name of type.kind === 'slice' ? namesIn(type.length) : []) {
    const param = signature.params.find((each) => each.name === name);
    const source = param?.type.kind === 'reference' ? param.type.target : param?.type;
    if (!param || !isInteger(source!)) return `the length \`${name}\` is no integer parameter`;
    if (!isAfterCall && param.type.kind === 'reference' && param.type.mode === 'out') {
      return `the length \`${name}\` is not known before the call; declare it as \`mut\`, or the array as \`out owned\``;
    }
    const isOwn = type.kind === 'slice' && type.length === name && type.mode !== 'out';
    if (
      !isAfterCall &&
      !isOwn &&
      countedBy(signature, param).some((array) => array.type.kind === 'slice' && !array.type.element)
    ) {
      return `the length \`${name}\` is that of a string; declare the string as \`u8[${name}]\``;
    }
  }
  return undefined;
}

function problemOfHostParam(signature: Signature, { name, type }: Param): string | undefined {
  const isOutput =
    'mode' in type &&
    (type.mode === 'out' || (type.kind === 'reference' && type.mode === 'mut' && type.target.kind !== 'struct'));
  if (isOutput) return `a function of the host cannot have \`${name}: ${spellType(type)}\`; declare it as \`mut T[1]\``;
  const indirect =
    type.kind === 'slice' &&
    namesIn(type.length).find((each) =>
      signature.params.some((param) => param.name === each && param.type.kind === 'reference'),
    );
  return indirect ? `a function of the host cannot take a length from behind the pointer \`${indirect}\`` : undefined;
}

function problemOf(signature: Signature, isExport: boolean): string | undefined {
  const { params, result } = signature;
  for (const param of params) {
    const { type } = param;
    const problem =
      problemOfLength(signature, type, false) ?? (isExport ? undefined : problemOfHostParam(signature, param));
    if (problem) return problem;
    if (type.kind === 'fixed')
      return `an array is passed by its address; declare \`${param.name}\` as \`${spellType(type)}\` in place`;
    if (isExport && type.kind === 'reference' && type.owner)
      return 'a struct that is given away is a `ptr`, from its `alloc`';
  }
  if (result && outputsOf(signature).some(({ name }) => name === 'result'))
    return 'the result is called `result`, so an output cannot be';
  if (!result) return undefined;
  if ('mode' in result && result.mode && result.mode !== 'const') return `a result cannot be \`${result.mode}\``;
  if (isExport) return problemOfLength(signature, result, true);
  if (result.kind === 'reference' || (result.kind === 'slice' && result.length !== undefined)) {
    return `a function of the host cannot return \`${spellType(result)}\`; return a \`ptr\``;
  }
  const isBorrowed = (result.kind === 'cstring' || result.kind === 'slice') && !result.owner;
  return isBorrowed
    ? `the module must free what the host returns; declare the result as \`owned ${spellType(result)}\``
    : undefined;
}

/** Throws BindingsError. */
export function checkSignature(key: string, signature: Signature, isExport: boolean): void {
  let problem = problemOf(signature, isExport);
  visitTypes(
    [{ kind: 'callback', signature }],
    (type) => {
      if (type.kind === 'callback' && type.signature !== signature) problem ??= problemOf(type.signature, false);
    },
    'pointers',
  );
  if (problem) throw new BindingsError(`in the declaration of ${JSON.stringify(key)}: ${problem}`);
}
