/** Turns a backend's frames into the public ones: the author's indices and offsets, with names and source lines. */
import { decodeUtf8 } from '@wasmport/binary/text';
import type { Place } from '@wasmport/transform/map';
import type { Frame } from '../errors.ts';
import type { RawFrame } from '../loading/backend.ts';
import { STACK_LINES, withLongStack } from '../loading/native.ts';
import { type Program, programIn } from '../loading/program.ts';
import { withSource } from '../source/stack.ts';

/** As much of an instance's record as frames need. */
interface Running {
  readonly program: Program;
  readonly raw?: Record<string, unknown>;
}

interface FrameOwner extends Running {
  readonly store: { readonly instances: readonly Running[] };
}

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
        names[index] = decodeUtf8(bytes.subarray(at, (at += size)));
      }
    }
    at = end;
  }
  return names;
}

const nameOf = (program: Program, funcIndex: number): string | undefined =>
  (program.names ??= readNames(program))[funcIndex];

/** The JS API names an exported function by its index. */
function exportName({ program, raw }: Running, runningIndex: number): string | undefined {
  const indexOf = (name: string): string | undefined => (raw?.[name] as { name?: string } | undefined)?.name;
  return program.image.exports.find(({ name }) => indexOf(name) === `${runningIndex}`)?.name;
}

/**
 * A place in the author's module as a frame, after those of the calls that are inlined there. `runningIndex` is the
 * function's index in the bytes that run.
 */
export function authorsFrames(
  instance: Running,
  { funcIndex, offset }: Place,
  runningIndex: number = funcIndex + (instance.program.image.rewrite?.metadata.map.added ?? 0),
): Frame[] {
  const funcName = nameOf(instance.program, runningIndex) ?? exportName(instance, runningIndex);
  // The round trip drops what is undefined.
  return JSON.parse(
    JSON.stringify(withSource({ funcIndex, offset, funcName }, instance.program.image.locate)),
  ) as Frame[];
}

/** The frame of the function itself. */
export const authorsFrame = (program: Program, place: Place): Frame => authorsFrames({ program }, place).at(-1)!;

/** SpiderMonkey and JavaScriptCore do not say whose frame it is, but they print the function's name, if it has one. */
function guessProgram({ funcIndex, label }: RawFrame, caller: FrameOwner): Program | undefined {
  const programs = [caller, ...caller.store.instances].map(({ program }) => program);
  return programs.find((program) => !label || label.endsWith(nameOf(program, funcIndex)!));
}

/** The frames of a call that entered, or was made by, `caller`. */
export function describeFrames(frames: readonly RawFrame[], caller: FrameOwner): Frame[] {
  return frames.slice(0, STACK_LINES).flatMap((frame) => {
    const { funcIndex, offset, label } = frame;
    const program = programIn(frame.module) ?? guessProgram(frame, caller);
    if (!program) return { funcIndex, offset, funcName: label };
    const instance = [caller, ...caller.store.instances].find((each) => each.program === program) ?? { program };
    const describe = (place: Place): Frame[] => authorsFrames(instance, place, funcIndex);
    return program.framesAt?.(frame, describe) ?? describe(frame);
  });
}

/** The frames that are on the backend's stack now. */
export const runningFrames = (caller: FrameOwner): Frame[] =>
  describeFrames(withLongStack(caller.program.backend.callStack), caller);
