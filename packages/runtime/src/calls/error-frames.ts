/** The wasm frames that errors carry: a Trap in its `frames`, and any other in a table that all copies share. */
import { type Frame, Trap } from '../errors.ts';
import { FRAMES } from '../protocol.ts';
import { frameLine, withoutRepeats } from '../source/stack.ts';

type Registry = WeakMap<object, readonly Frame[]>;

const registry = (): Registry => ((globalThis as { [FRAMES]?: Registry })[FRAMES] ??= new WeakMap());

/** Whether a host function threw this, which also means that it is no trap of the backend's. */
export const isHostError = (error: unknown): boolean => registry().has(error as object);

/**
 * The wasm frames, innermost first, of a trap, of an error that a host function threw, or of the reason for which a
 * job was cancelled. Empty for other values.
 */
export function framesOf(error: unknown): readonly Frame[] {
  return error instanceof Trap ? error.frames : (registry().get(error as object) ?? []);
}

/** A Trap keeps the frames that it has. A value that is no object can carry none. */
export function setFrames(error: unknown, frames: readonly Frame[]): void {
  if (!(error instanceof Trap)) {
    if (Object(error) === error) registry().set(error as object, frames);
  } else if (!error.frames.length) {
    error.frames = frames;
    error.stack = `${String(error)}${withoutRepeats(frames.map(frameLine).join(''))}${error.stack?.replace(/^.*/, '')}`;
  }
}

/** Adds the frames of a paused call, which the backend's stack lacked, under those that `error` has. */
export function addFrames(error: unknown, frames: readonly Frame[]): void {
  if (error instanceof Trap && error.frames.length) error.frames = [...error.frames, ...frames];
  else setFrames(error, [...framesOf(error), ...frames]);
}
