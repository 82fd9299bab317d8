/** The base64 variable-length numbers of source maps. */

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function encodeVlq(value: number): string {
  let text = '';
  for (let rest = Math.abs(value) * 2 + (value < 0 ? 1 : 0); ; rest = Math.floor(rest / 32)) {
    if (rest < 32) return text + DIGITS[rest];
    text += DIGITS[32 + (rest % 32)];
  }
}

export function decodeVlq(text: string): number[] {
  const values: number[] = [];
  let value = 0;
  let scale = 1;
  for (const char of text) {
    const digit = DIGITS.indexOf(char);
    value += (digit & 31) * scale;
    scale *= 32;
    if (digit & 32) continue;
    values.push(value % 2 ? (1 - value) / 2 : value / 2);
    value = 0;
    scale = 1;
  }
  return values;
}
