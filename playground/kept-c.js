// `npm start` needs only Node, so text.c's built form is kept in the checkout, with a digest of its sources.
// Once those are edited, clang builds it. `node kept-c.js` keeps that result.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { clang } from 'wasmport/compilers';

const root = fileURLToPath(new URL('.', import.meta.url));
const [text, heap] = ['text.c', 'heap.c'].map((name) => join(root, 'src/hello', name));
const [keptWasm, keptDigest] = ['text.bin', 'text.sha256'].map((name) => join(root, 'kept', name));

const withClang = clang({ sources: [heap], flags: ['-fdebug-compilation-dir=.'] });

function digest() {
  const sources = [text, heap].map((file) => readFileSync(file, 'utf8').replaceAll('\r', ''));
  return `${createHash('sha256').update(sources.join('')).digest('hex')}\n`;
}

export const isKeptCurrent = () => readFileSync(keptDigest, 'utf8').trim() === digest().trim();
export const readKept = () => readFileSync(keptWasm);
export const buildAfresh = () => withClang(text, { root, production: true, watch() {} });

/** A value for the `compilers` option. */
export const keptOrClang = (file, context) =>
  isKeptCurrent() ? { wasm: readKept(), watch: [heap] } : withClang(file, context);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(keptWasm, await buildAfresh());
  writeFileSync(keptDigest, digest());
}
