import { isUtf8 } from 'node:buffer';
import { BinaryError, Reader } from '@wasmport/binary';
import { printable } from '@wasmport/runtime/errors';
import { AS_BINARY, isBinary, type Mistake } from './identify.ts';

/** How many bytes the last section lacks: 0 if none, and 1 for a cut inside its header. */
function missingBytes(bytes: Uint8Array): number {
  const reader = new Reader(bytes);
  try {
    for (reader.position = 8; !reader.atEnd;) {
      if (reader.byte() > 13) return 0;
      const size = reader.u32();
      reader.position += size;
    }
    return reader.position - bytes.length;
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return Number(error.reason.startsWith('unexpected end'));
  }
}

/** Whether a program has treated the binary as text: as UTF-8, or by turning every LF into CRLF. */
function wasSavedAsText(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const wasDecoded = text.includes('\xef\xbf\xbd') && isUtf8(bytes);
  return wasDecoded || (text.includes('\r\n') && !/(?<!\r)\n/.test(text));
}

const BUILD_AGAIN = 'Build or download it again.';

/** What to do about a file that may well be valid, by the words of its refusal. */
const REMEDIES: [reason: RegExp, hint: string][] = [
  [
    /too (many|complex|often)|limit is|for a file of its size/,
    'Split it up, or build it with more optimisation. The manual lists the sizes under "Limits".',
  ],
  [/\b(is|are) (not )?supported\b/, "Build it without that; the toolchain's options usually have a switch for it."],
];

/** The remedy for a refusal that does not mean that the file is wrong. */
export function remedyFor(reason: string): string | undefined {
  return REMEDIES.find(([pattern]) => pattern.test(reason))?.[1];
}

/** The header has a version and a layer, which is 0 for a core module and 1 for a component. */
function describeVersion(bytes: Uint8Array): Mistake | undefined {
  const [version, layer] = [bytes[4] | (bytes[5] << 8), bytes[6] | (bytes[7] << 8)];
  const [kind, current] = layer === 1 ? ['component', 13] : ['core module', 1];
  if (layer > 1) {
    return { message: `the header is damaged: it names the layer ${layer}, and only 0 and 1 exist`, hint: BUILD_AGAIN };
  }
  if (version === current) return undefined;
  // The drafts of WebAssembly counted up to 13, and its first release started again at 1.
  const isOld = layer === 1 ? version < current : version >= 10 && version <= 13;
  return {
    message: `this ${kind} has version ${version} of the binary format, and wasmport reads version ${current}`,
    hint: isOld
      ? 'That is a draft from before the standard. Build it again with a current toolchain.'
      : 'Build it for the standard version, or update wasmport. If no toolchain wrote that version, the file is damaged.',
  };
}

function hintFor({ reason, funcIndex }: BinaryError): string {
  if (/^(illegal opcode|malformed (section id|\w+ type))/.test(reason)) {
    return 'If it uses an experimental proposal, build it without that, or update wasmport. Otherwise it is damaged: build or download it again.';
  }
  return funcIndex === undefined
    ? `It is damaged, or the tool that wrote it has a fault. ${BUILD_AGAIN}`
    : 'No engine accepts this code. Build it again, and check any tool that rewrites it after the compiler.';
}

/** Says why a binary is invalid and what to do, and names the accident where its marks are plain. */
export function describeDamage(bytes: Uint8Array, error: BinaryError): Pick<Mistake, 'message'> & Partial<Mistake> {
  const message = printable(error.message);
  // The message of a proposal that is switched off has its remedy.
  if (error.feature) return { message };
  const plain = { message, hint: remedyFor(error.reason) ?? hintFor(error) };
  if (!isBinary(bytes) || error.funcIndex !== undefined) return plain;
  if (wasSavedAsText(bytes)) {
    return { message: `the binary was damaged by being saved as text: ${message}`, hint: AS_BINARY };
  }
  const version = describeVersion(bytes);
  if (version) return version;

  const missing = missingBytes(bytes);
  if (missing === 0 && !/there is no code section|and 0 follow/.test(error.reason)) return plain;
  const lack = missing > 0 ? `it ends after ${bytes.length} bytes, at least ${missing} too soon` : message;
  return { message: `the file is truncated: ${lack}`, hint: BUILD_AGAIN };
}
