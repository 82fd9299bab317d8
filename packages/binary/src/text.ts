/** UTF-8 on any host. Worklets and engine shells have neither TextEncoder nor TextDecoder, but every realm has URIs. */

const escapeByte = (byte: number): string => `%${byte.toString(16).padStart(2, '0')}`;

/** One character, or a byte that starts none. */
const SEQUENCE = /%[0-7].|%[cd].%[89ab].|%e.(%[89ab].){2}|%f.(%[89ab].){3}|%../g;

function decodeSequence(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return '\ufffd';
  }
}

/** Keeps a byte order mark. Malformed bytes become U+FFFD, or with `fatal` throw. */
export function decodeUtf8(bytes: Uint8Array, fatal: boolean = false): string {
  if (typeof TextDecoder === 'function') {
    const unshared = bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
    return new TextDecoder('utf-8', { fatal, ignoreBOM: true }).decode(unshared);
  }
  const escaped = Array.from(bytes, escapeByte).join('');
  return fatal ? decodeURIComponent(escaped) : escaped.replace(SEQUENCE, decodeSequence);
}

/** A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text);
  const escaped = encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
  return Uint8Array.from(escaped.match(/%..|./g) ?? [], (it) =>
    it.length > 1 ? parseInt(it.slice(1), 16) : it.charCodeAt(0),
  );
}
