import { BOOLEAN, type Expr, isConstant, isTruth, SUM } from './expression.ts';

/** The bits that may be set in the value as an int32. */
export function possibleBits(expr: Expr, depth = 3): number {
  const { kind, text, args } = expr;
  if (kind === 'constant') return expr.value | 0;
  if (isTruth(expr) || expr.range === BOOLEAN) return 1;
  if (kind === 'temporary') return expr.bits;
  if (kind === 'method') return text === 'getUint8' ? 0xff : text === 'getUint16' ? 0xffff : -1;
  if (depth === 0 || (kind !== 'binary' && text !== 'imul')) return -1;
  const first = possibleBits(args[0], depth - 1);
  if (text === '&') return first & possibleBits(args[1], depth - 1);
  if (text === '|' || text === '^') return first | possibleBits(args[1], depth - 1);
  if (text === 'imul') return first | -first;
  if (expr.range === SUM) {
    // Nothing carries or borrows below the lowest bit of either.
    const either = first | possibleBits(args[1], depth - 1);
    return either | -either;
  }
  if (!isConstant(args[1])) return -1;
  return text === '<<' ? first << args[1].value : text === '>>>' ? (first >>> args[1].value) | 0 : -1;
}
