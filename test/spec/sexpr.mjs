// The lexical layer of .wast scripts.

/** Splits text into nested lists of atoms (strings). Lists carry start, end and line. */
export function readSexprs(text) {
  const stack = [[]];
  const atom = /(?:"(?:[^"\\]|\\[^])*"|[^ \t\r\n()";]|;(?!;))+/y;
  let line = 1;
  for (let i = 0; i < text.length;) {
    const c = text[i];
    if (c === '\n') {
      line++;
      i++;
    } else if (c === ' ' || c === '\t' || c === '\r') i++;
    else if (text.startsWith(';;', i)) while (i < text.length && text[i] !== '\n' && text[i] !== '\r') i++;
    else if (text.startsWith('(;', i)) {
      let depth = 0;
      do {
        if (text.startsWith('(;', i)) {
          depth++;
          i += 2;
        } else if (text.startsWith(';)', i)) {
          depth--;
          i += 2;
        } else if (text[i++] === '\n') line++;
      } while (depth && i < text.length);
    } else if (c === '(') {
      const list = Object.assign([], { start: i++, line });
      stack.at(-1).push(list);
      stack.push(list);
    } else if (c === ')') {
      if (stack.length === 1) throw new Error(`line ${line}: unbalanced ")"`);
      stack.pop().end = ++i;
    } else {
      atom.lastIndex = i;
      const token = atom.exec(text)?.[0];
      if (!token) throw new Error(`line ${line}: unterminated string`);
      stack.at(-1).push(token);
      i += token.length;
    }
  }
  if (stack.length > 1) throw new Error(`line ${stack.at(-1).line}: unbalanced "("`);
  return stack[0];
}

export function stringBytes(token) {
  const parts = [];
  for (const [plain, code, hex, ch] of token
    .slice(1, -1)
    .matchAll(/\\u\{([\da-f_]+)\}|\\([\da-f]{2})|\\([^])|[^\\]+/gi)) {
    if (hex) parts.push(Buffer.from(hex, 'hex'));
    else if (code) parts.push(Buffer.from(String.fromCodePoint(parseInt(code.replaceAll('_', ''), 16))));
    else parts.push(Buffer.from(ch ? ({ n: '\n', t: '\t', r: '\r' }[ch] ?? ch) : plain));
  }
  return Buffer.concat(parts);
}
export const stringText = (token) => stringBytes(token).toString();
export const isId = (x) => typeof x === 'string' && x[0] === '$';
export const withoutAnnotations = (list) => list.filter((x) => !(Array.isArray(x) && x[0]?.[0] === '@'));
