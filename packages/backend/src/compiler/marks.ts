// Marks tie places in compiled text to offsets in the module. They bracket a text: `OPEN offset : text CLOSE`.
const OPEN = '\u0001';
const CLOSE = '\u0002';

export const marked = (offset: number, text: string): string => `${OPEN}${offset}:${text}${CLOSE}`;

/** The innermost marked offset that covers a column of the text without its marks. */
export function offsetAt(text: string, column: number): number | undefined {
  const open: number[] = [];
  for (let i = 0, at = 0; i < text.length; i++) {
    if (text[i] === OPEN) open.push(Number(text.slice(i + 1, (i = text.indexOf(':', i)))));
    else if (text[i] === CLOSE) open.pop();
    else if (at++ === column) break;
  }
  return open.at(-1);
}

/** Takes the marks out, and tells `found` where each one started. Of several at one column, the outermost counts. */
export function withoutMarks(text: string, found: (column: number, offset: number) => void): string {
  const [first, ...pieces] = text.replaceAll(CLOSE, '').split(OPEN);
  let plain = first;
  let last = -1;
  for (const piece of pieces) {
    const colon = piece.indexOf(':');
    if (plain.length > last) found((last = plain.length), Number(piece.slice(0, colon)));
    plain += piece.slice(colon + 1);
  }
  return plain;
}
