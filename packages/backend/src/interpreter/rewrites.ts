// Instructions that others can stand in for.
import { opcode, type Opcode } from '@wasmport/binary';

/** The instruction that does the same to the bits in a slot, if there is one. */
export function aliasOf({ name }: Opcode): Opcode | undefined {
  const alias = name
    .replace(/^f32\.(load|store)$/, 'i32.$1')
    .replace(/^i64\.store(?:32|(8|16))$/, 'i32.store$1')
    .replace(/^f(32x4|64x2)\.(splat|\w+_lane)$/, 'i$1.$2');
  return alias === name ? undefined : opcode(alias);
}

/** Whether the result is the operand's bits, or the low ones, under another type. */
export const keepsBits = ({ name }: Opcode): boolean => /wrap|reinterpret/.test(name);

/** The instruction that gives the same with its two operands swapped, if there is one. */
export function mirrorOf(op: Opcode): Opcode | undefined {
  if (/^[if]\d\d\.(add|mul|and|or|xor|eq|ne)$/.test(op.name)) return op;
  const [, type, side, rest] = /^([if]\d\d\.)([lg])([te](?:_.)?)$/.exec(op.name) ?? [];
  return type ? opcode(type + (side === 'l' ? 'g' : 'l') + rest) : undefined;
}

const OPPOSITES: Record<string, string> = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' };

/** The integer comparison that holds exactly when this one does not. */
export function oppositeOf({ name }: Opcode): Opcode | undefined {
  const [, type, relation, sign] = /^(i\d\d\.)(eq|ne|[lg][te])(_.|)$/.exec(name) ?? [];
  return type ? opcode(type + OPPOSITES[relation] + sign) : undefined;
}

/** Gives the same when its second operand, an i32 constant, is changed: to undefined if there is no such value. */
export type Restatement = [op: Opcode, change: (constant: number) => number | undefined];

export function restatementOf({ name }: Opcode): Restatement | undefined {
  if (name === 'i32.sub') return [opcode('i32.add'), (constant) => -constant | 0];
  if (name === 'i32.rotr') return [opcode('i32.rotl'), (constant) => -constant & 31];
  const [, side, sign] = /^i32\.([lg])e_(.)$/.exec(name) ?? [];
  if (!side) return undefined;
  const least = sign === 's' ? 1 << 31 : 0;
  const [edge, step] = side === 'l' ? [~least, 1] : [least, -1];
  return [opcode(`i32.${side}t_${sign}`), (constant) => (constant === edge ? undefined : (constant + step) | 0)];
}
