/** Turns a backend's frames into the public ones: the author's indices and offsets, with names and source lines. */
import type { RawFrame } from '../loading/backends.ts';
import { type Frame, printable } from '../errors.ts';
import { STACK_LINES } from '../loading/native.ts';
import { type InstanceState, ORIGIN, type Program } from '../api/state.ts';

/** The function names of a name section. It is not validated, so damage only loses names. */
function readNames({ namespace, module }: Program): string[] {
  const bytes = new Uint8Array(namespace.Module.customSections(module, 'name')[0] ?? []);
  const names: string[] = [];
  let at = 0;
  const leb = (depth = 0): number => {
    const byte = bytes[at++];
    return byte > 127 && depth < 4 ? (byte & 127) + leb(depth + 1) * 128 : byte;
  };
  while (at < bytes.length) {
    const id = bytes[at++];
    const end = leb() + at;
    if (id === 1) {
      for (leb(); at < end && at < bytes.length;) {
        const index = leb();
        const size = leb();
        names[index] = new TextDecoder().decode(bytes.subarray(at, (at += size)));
      }
    }
    at = end;
  }
  return names;
}

const nameOf = (program: Program, funcIndex: number): string | undefined =>
  (program.names ??= readNames(program))[funcIndex];

/** The frames of a call that entered, or was made by, `caller`. */
export function describeFrames(frames: readonly RawFrame[], caller: InstanceState): Frame[] {
  return frames.slice(0, STACK_LINES).flatMap(({ funcIndex, offset, module, label }) => {
    // SpiderMonkey and JavaScriptCore do not say whose frame it is, but they print the function's name, if it has one.
    const program =
      (module as { [ORIGIN]?: Program } | undefined)?.[ORIGIN] ??
      [caller, ...caller.store.instances].find((it) => !label || label.endsWith(nameOf(it.program, funcIndex)!))
        ?.program;
    if (!program) return { funcIndex, offset, funcName: label };
    const place = program.place ? program.place(funcIndex, offset) : { funcIndex, offset };
    if (!place) return [];
    const source = program.image.locate?.(place.funcIndex, place.offset);
    // The round trip drops what is undefined.
    return JSON.parse(JSON.stringify({ ...place, funcName: nameOf(program, funcIndex), source })) as Frame;
  });
}

/** A frame as a line of a stack trace. */
export const frameLine = ({ funcIndex, funcName, source }: Frame): string =>
  `\n    at ${printable(`${funcName ?? ''} (${source ? `${source.file}:${source.line}` : `wasm-function[${funcIndex}]`})`)}`;
