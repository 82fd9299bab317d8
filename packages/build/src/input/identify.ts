import { guessText } from '@wasmport/wat/decode-text';

/** Why a file cannot be what its name says, and what to do. */
export interface Mistake {
  message: string;
  hint: string;
}

const startsWith = (bytes: Uint8Array, signature: string, at = 0): boolean =>
  Array.from(signature).every((char, index) => bytes[at + index] === char.charCodeAt(0));

export const isBinary = (bytes: Uint8Array): boolean => startsWith(bytes, '\0asm');

const FOR_WASM32 = 'Build it for a wasm32 target.';
export const AS_BINARY = 'Copy or download it again as a binary file; in Git, add `*.wasm binary` to .gitattributes.';
const RAW = 'Download the raw file; on GitHub, use "Download raw file".';

const SIGNATURES: [signature: string, what: string, hint: string, at?: number][] = [
  ['\x1f\x8b', 'gzip-compressed (gzipped)', 'Unpack it with gunzip. To ship it compressed, use the `compress` option.'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', 'Unpack it with `zstd -d`.'],
  ['\xfd7zXZ', 'compressed with xz', 'Unpack it with `xz -d`.'],
  ['BZh', 'compressed with bzip2', 'Unpack it with `bzip2 -d`.'],
  ['PK\x03\x04', 'a zip archive', 'Take the .wasm out of it.'],
  ['ustar', 'a tar archive', 'Take the .wasm out of it.', 257],
  ['!<arch>', 'a static library', 'Link it into a module with wasm-ld.'],
  ['\x7fELF', 'a native program (ELF)', FOR_WASM32],
  ['\xcf\xfa\xed\xfe', 'a native program (Mach-O)', FOR_WASM32],
  ['MZ', 'a native program (Windows)', FOR_WASM32],
  ['BC\xc0\xde', 'LLVM bitcode', 'Link it into a module with wasm-ld.'],
  ['\0\x05\x16\x07', 'a macOS resource fork', 'Use the file without `._` in front of its name.'],
  ['\xef\xbb\xbf\0asm', 'a binary that was saved as text', AS_BINARY],
  ['\xff\xfe\0\0a\0s\0m', 'a binary that was saved as UTF-16 text, as `>` does in PowerShell', AS_BINARY],
];

const TEXTS: [pattern: RegExp, what: string, hint: string][] = [
  [/^version https:\/\/git-lfs\./, 'a Git LFS pointer', 'Run `git lfs install` and `git lfs pull` to get the file.'],
  [/^<(!doctype\s+html|!--|html|head|body|meta|script|title|div|h1|pre)/i, 'a saved web page (HTML)', RAW],
  [/^<[?a-z]/i, 'an XML or HTML document, perhaps the error page of a server', RAW],
  [/^\{\\rtf/, 'rich text (RTF)', 'Save it as plain text.'],
  [/^\{\s*"/, 'JSON, perhaps the error message of a server', RAW],
  [/^(\d{3}\b|not found|forbidden|access denied)/i, 'the error message of a server', RAW],
  [/^(data:[^,]*,)?AGFzbQ/, 'a module in base64', 'Decode it with `base64 -d`.'],
  [/^ asm/, 'a binary that was saved as text', AS_BINARY],
];

const notWasm = (what: string, hint: string): Mistake => ({ message: `this is not WebAssembly: it is ${what}`, hint });

/**
 * Tells what a file is, if that is neither a binary nor, where `mayBeText`, the text format. The file's contents
 * decide, so a binary under a .wat name is simply read.
 */
export function identify(bytes: Uint8Array, mayBeText: boolean): Mistake | undefined {
  if (bytes.length < 8 && bytes.length > 0 && startsWith(bytes, '\0asm'.slice(0, bytes.length))) {
    return { message: `the file is truncated: it has only ${bytes.length} bytes`, hint: 'Build or download it again.' };
  }
  if (isBinary(bytes)) return undefined;
  const signed = SIGNATURES.find(([signature, , , at]) => startsWith(bytes, signature, at));
  if (signed) return notWasm(signed[1], signed[2]);

  const head = guessText(bytes.subarray(0, 1024)).trimStart();
  if (head === '' && guessText(bytes).trim() === '') {
    const hint = mayBeText ? 'An empty module is written (module).' : 'Build or download it again.';
    return { message: 'the file is empty', hint };
  }
  const known = TEXTS.find(([pattern]) => pattern.test(head));
  if (known) return notWasm(known[1], known[2]);

  // oxlint-disable-next-line no-control-regex
  const isText = !/[\0-\x08]/.test(head.slice(0, /^(\(\w|;;)/.test(head) ? 4 : undefined));
  if (mayBeText && isText) return undefined;
  if (isText && /^(\(|;;)/.test(head)) {
    return { message: 'this is WebAssembly text, not the binary format', hint: 'Give the file the extension .wat.' };
  }
  const first = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  return {
    message: `this is not WebAssembly: it is ${isText ? 'text' : 'binary data'} that starts with ${first}, not 00 61 73 6d`,
    hint: isText ? 'Check the step that writes it.' : 'If it is compressed with Brotli or zlib, unpack it first.',
  };
}
