/** The value of a base64 digit, from its character code. */
function digit(code: number): number {
  if (code > 96) return code - 71;
  if (code > 64) return code - 65;
  if (code > 47) return code + 4;
  return code > 43 ? 63 : 62;
}

/** Decodes base64 without padding. An AudioWorklet has no `atob`. */
export function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length * 0.75);
  let bits = 0;
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    bits = (bits << 6) | digit(text.charCodeAt(index));
    // Each digit but the first of four completes a byte, and leaves 4, 2 or 0 bits over.
    if (index % 4) bytes[length++] = bits >> (6 - 2 * (index % 4));
  }
  return bytes;
}
