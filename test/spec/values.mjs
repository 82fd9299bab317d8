// The values of a script: reading their literals, and comparing them bit for bit.
import { Skip } from './outcomes.mjs';

function intBits(token, width) {
  const magnitude = BigInt(token.replace(/^[+-]|_/g, ''));
  return BigInt.asUintN(width, token[0] === '-' ? -magnitude : magnitude);
}

function floatLayout(width) {
  const fraction = width === 32 ? 23n : 52n;
  const sign = 1n << BigInt(width - 1);
  return {
    fraction,
    sign,
    infinity: sign - (1n << fraction),
    quiet: 1n << (fraction - 1n),
    minExp: width === 32 ? -149 : -1074,
  };
}

/** The exact bits of a float literal (ties to even), or the name of a NaN pattern. */
function floatBits(token, width) {
  if (token === 'nan:canonical' || token === 'nan:arithmetic') return token;
  const { fraction, sign, infinity, quiet, minExp } = floatLayout(width);
  const s = token[0] === '-' ? sign : 0n;
  const body = token.replace(/^[+-]|_/g, '');
  if (body === 'inf') return s | infinity;
  if (body.startsWith('nan')) return s | infinity | (body === 'nan' ? quiet : BigInt(body.slice(4)));
  const hex = body.startsWith('0x');
  const [digits, exponent = 0] = body.split(hex ? /p/i : /e/i);
  const [whole, decimals = ''] = digits.split('.');
  const scale = Number(exponent) - decimals.length * (hex ? 4 : 1);
  const power = (hex ? 2n : 10n) ** BigInt(Math.abs(scale));
  const num = BigInt(whole + decimals) * (scale > 0 ? power : 1n);
  const den = scale < 0 ? power : 1n;
  if (num === 0n) return s;
  for (let e = Math.max(minExp, num.toString(2).length - den.toString(2).length - Number(fraction) - 1); ; e++) {
    const [n, d] = e < 0 ? [num << BigInt(-e), den] : [num, den << BigInt(e)];
    let q = n / d;
    if (q >> (fraction + 1n)) continue;
    const twice = (n % d) * 2n;
    if (twice > d || (twice === d && q & 1n)) q++;
    return s | ((BigInt(e - minExp) << fraction) + q);
  }
}

/** A number is {type, float, width, lanes}; a reference is {ref, id}; a choice is {either}. */
export function readValue([head, ...rest]) {
  if (head === 'either') return { either: rest.map(readValue) };
  if (head.startsWith('ref.')) return { ref: head.slice(4), id: /^\d+$/.test(rest[0]) ? Number(rest[0]) : undefined };
  const type = head.replace('.const', '');
  const shape = /^([if])(\d+)/.exec(type === 'v128' ? rest.shift() : type);
  if (!shape) throw new Skip('unknown value syntax');
  const float = shape[1] === 'f',
    width = Number(shape[2]);
  return { type, float, width, lanes: rest.map((t) => (float ? floatBits : intBits)(t, width)) };
}

const view = new DataView(new ArrayBuffer(8));
export function toFloat(bits, width) {
  if (width === 32) {
    view.setUint32(0, Number(bits));
    return view.getFloat32(0);
  }
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}
const isNaNLane = (lane, width) => typeof lane === 'string' || Number.isNaN(toFloat(lane, width));
export const hasNaN = (v) =>
  v.either ? v.either.some(hasNaN) : v.float && v.lanes.some((lane) => isNaNLane(lane, v.width));
export const signed = (bits, width) => (width === 32 ? Number(BigInt.asIntN(32, bits)) : BigInt.asIntN(64, bits));

export function laneMatches(want, got, { float, width }, anyNaN) {
  if (anyNaN && float && isNaNLane(want, width)) return isNaNLane(got, width);
  if (typeof want !== 'string') return want === got;
  const { sign, infinity, quiet } = floatLayout(width),
    nan = infinity | quiet;
  return (got & (want === 'nan:canonical' ? sign - 1n : nan)) === nan;
}
