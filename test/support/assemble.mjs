// Text to binary by jco, with wabt for the folded legacy `try`. It is independent of the code under test.
import { parse } from '@bytecodealliance/jco-transpile/wasm-tools';

let wabt;

// wasm-tools refuses raw bidirectional controls, which the spec's names.wast uses in strings.
const escapeControls = (text) =>
  text.replace(/[\u202a-\u202e\u2066-\u2069\u206c]/g, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);

/**
 * Assembles a module or a component, without validating it.
 * @param {string} text
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function wat(text) {
  try {
    return await parse(escapeControls(text));
  } catch (error) {
    if (!/\(\s*do\b/.test(text)) throw error;
    wabt ??= await (await import('wabt')).default();
    const module = wabt.parseWat('test.wat', new TextEncoder().encode(text), { exceptions: true, tail_call: true });
    try {
      return module.toBinary({}).buffer.slice();
    } finally {
      module.destroy();
    }
  }
}
