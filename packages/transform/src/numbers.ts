/**
 * Lists of natural numbers as short strings that need no escapes in JSON or HTML. A number is its base-32 digits,
 * least significant first, from `_` upwards, then one last digit below 44, from `0` upwards.
 */

export function packNumbers(numbers: readonly number[]): string {
  const codes: number[] = [];
  for (let rest of numbers) {
    for (; rest >= 44; rest = Math.floor(rest / 32)) codes.push(95 + (rest % 32));
    codes.push(rest === 12 ? 40 : 48 + rest);
  }
  let text = '';
  for (let at = 0; at < codes.length; at += 4096) text += String.fromCharCode(...codes.slice(at, at + 4096));
  return text;
}

/** Makes a natural number of any whole one, and back. */
export const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
export const unzigzag = (value: number): number => (value % 2 ? -(value + 1) / 2 : value / 2);

/** Gives a function that reads the next number, or NaN past the end. */
export function unpackNumbers(text: string): () => number {
  let position = 0;
  return () => {
    for (let value = 0, scale = 1; ; scale *= 32) {
      const code = text.charCodeAt(position++);
      // `(` stands in for `<`.
      if (!(code >= 95)) return value + (code === 40 ? 12 : code - 48) * scale;
      value += (code - 95) * scale;
    }
  };
}
