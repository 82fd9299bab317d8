import { Misuse } from '../command.ts';

const UNITS: Record<string, number> = { ns: 1e-6, us: 1e-3, ms: 1, s: 1e3, '': 1e3, m: 6e4, min: 6e4, h: 36e5 };

/** Decimal or hexadecimal, with the text format's underscores. */
export function parseInteger(text: string, min: bigint, max: bigint): bigint | undefined {
  const [, sign, digits] = /^([+-]?)(\d[\d_]*|0x[\da-f][\da-f_]*)n?$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = BigInt(digits.replaceAll('_', '')) * (sign === '-' ? -1n : 1n);
  return value >= min && value <= max ? value : undefined;
}

export function parseFloating(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

export function parseFuel(text: string): number {
  const fuel = Number(text.replaceAll('_', ''));
  if (/^\d/.test(text) && Number.isInteger(fuel)) return Math.min(fuel, Number.MAX_SAFE_INTEGER);
  throw new Misuse(`--fuel must be a whole number, but is "${text}"`);
}

/** In milliseconds. As in Wasmtime, a bare number is seconds, and parts add up: `1m30s`. */
export function parseDuration(text: string): number {
  const parts = Array.from(text.matchAll(/(\d+(?:\.\d+)?)\s*([a-z]*)\s*/gy));
  const isWhole = parts.map(([all]) => all).join('') === text && parts.length > 0;
  const ms = parts.reduce((sum, [, number, unit]) => sum + Number(number) * UNITS[unit], 0);
  if (isWhole && Number.isFinite(ms)) return ms;
  throw new Misuse(`--timeout must be a time such as 500ms, 2s or 1m, but is "${text}"`);
}

/** The shortest digits that read back as the same value of the type. */
export function printFloat(value: number, isSingle: boolean): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; isSingle && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}
