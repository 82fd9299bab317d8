/** Signatures in the language of declarations, for messages and `wasmport inspect`. */
import { countedBy, type Length, type Owner, type Signature, type Struct, type Type } from '../model.ts';

function spellLength(length: Length, isInner = false): string {
  if (typeof length !== 'object') return String(length);
  const { operator, left, right } = length;
  const isChain = typeof left === 'object' && left.operator === operator;
  const text = `${spellLength(left, !isChain)} ${operator} ${spellLength(right, true)}`;
  return isInner ? `(${text})` : text;
}

const spellOwner = (owner: Owner | undefined): string => (owner === true ? 'owned ' : owner ? `owned(${owner}) ` : '');

function spellSequence(element: Type | undefined, length: Length | undefined): string {
  const text = length === undefined ? '' : spellLength(length);
  return element ? `${spellType(element)}[${text}]` : text ? `string(${text})` : 'string';
}

export function spellType(type: Type): string {
  const orNull = 'nullable' in type && type.nullable ? ' | null' : '';
  switch (type.kind) {
    case 'scalar':
      return type.enumeration?.name ?? type.name;
    case 'pointer':
      return type.brand ? `ptr<${type.brand}>` : 'ptr';
    case 'cstring':
      return `${spellOwner(type.owner)}cstring${orNull}`;
    case 'slice':
      return `${type.mode ? `${type.mode} ` : ''}${spellOwner(type.owner)}${spellSequence(type.element, type.length)}${orNull}`;
    case 'fixed':
      return spellSequence(type.element, type.length);
    case 'reference':
      return `${spellOwner(type.owner) || `${type.mode} `}${spellType(type.target)}`;
    case 'callback':
      return `${type.kept ? 'kept ' : ''}${spellSignature(type.signature)}`;
    case 'managed':
      return `managed ${type.class}${'element' in type ? `<${spellType(type.element)}, ${type.id}>` : ''}${orNull}`;
    default:
      return type.struct.name;
  }
}

export function spellSignature(signature: Signature): string {
  const { params, result } = signature;
  const parts: string[] = [];
  for (let index = 0; index < params.length; index++) {
    const { name, type, optional } = params[index];
    const next = params[index + 1];
    const isPair =
      next?.type.kind === 'scalar' && /^[iu]32$/.test(next.type.name) && countedBy(signature, next).length === 1;
    const isShort = isPair && type.kind === 'slice' && type.length === next.name;
    parts.push(`${name}${optional ? '?' : ''}: ${spellType(isShort ? { ...type, length: undefined } : type)}`);
    if (isShort) index++;
  }
  return `(${parts.join(', ')}) => ${result ? spellType(result) : 'void'}`;
}

export const spellStruct = ({ fields }: Struct): string =>
  `{ ${fields.map(({ name, type }) => `${name}: ${spellType(type)}`).join(', ')} }`;
