/**
 * A paused call as JSON, in the terms of the author's module, so that any backend, configuration or later release
 * can resume it. This is part of the snapshot format.
 */
import { originalStart } from '@wasmport/transform/map';
import type { ValueKind } from '@wasmport/transform/suspend/layout';
import { UsageError } from '../../errors.ts';
import type { InstanceState } from '../../api/state.ts';
import { layoutOf, type SavedFrame, siteOf } from './unwinder.ts';
import { blank } from './values.ts';

/**
 * The bits of an `i32` or `f32` as a signed number; those of an `i64`, an `f64` or each half of a `v128`, low first,
 * as signed decimal text; or a reference, which is null or whatever the snapshot makes of it.
 */
export type SavedValue = readonly [kind: ValueKind, ...parts: unknown[]];

export interface SavedActivation {
  readonly funcIndex: number;
  /**
   * Of the call that it is in; or, innermost, of the loop or the function body that it is about to start. It counts
   * from the start of the function's body, so that a custom section before the code makes no difference.
   */
  readonly offset: number;
  /** By index. Those that will not be read again may be left out. */
  readonly locals: Readonly<Record<number, SavedValue>>;
  /** From the bottom of the stack, without the call's arguments. */
  readonly operands: readonly SavedValue[];
}

export interface SavedCall {
  /** Outermost first. */
  readonly frames: readonly SavedActivation[];
}

/** Turns a reference that is not null into JSON, or back; throws if it cannot. */
export type RefCoder = (value: unknown) => unknown;

export function unsavable(reason: string): never {
  throw new UsageError('Unsavable', `cannot save the paused call: ${reason}`);
}

const startOf = ({ program }: InstanceState, funcIndex: number): number =>
  originalStart(program.image.rewrite!.metadata.map, funcIndex);

export function saveFrames(frames: readonly SavedFrame[], saveRef: RefCoder): SavedCall {
  const saveFrame = (frame: SavedFrame): SavedActivation => {
    const { instance, funcIndex, layout, values } = frame;
    const { offset, saved } = siteOf(frame);
    const locals: Record<number, SavedValue> = {};
    const operands: SavedValue[] = [];
    let next = 0;
    for (const slot of saved) {
      const { kind, role, index } = layout.slots[slot];
      const raw = values[next++];
      if (role === 'caught' || (kind === 'exn' && raw !== null)) unsavable(`function ${funcIndex} holds an exception`);
      const empty = blank(kind);
      const part = empty === 0n ? String(raw) : empty === null && raw !== null ? saveRef(raw) : raw;
      (role === 'local' ? locals : operands)[index] =
        kind === 'v128' ? [kind, part, String(values[next++])] : [kind, part];
    }
    return { funcIndex, offset: offset - startOf(instance, funcIndex), locals, operands };
  };
  return { frames: frames.map(saveFrame) };
}

export function loadFrames(instance: InstanceState, { frames }: SavedCall, loadRef: RefCoder): SavedFrame[] {
  return frames.map(({ funcIndex, offset, locals, operands }) => {
    const mismatch = (): never => {
      throw new UsageError(
        'SnapshotMismatch',
        `the paused call does not fit function ${funcIndex} at offset ${offset}`,
      );
    };
    const layout = layoutOf(instance, funcIndex) ?? mismatch();
    const start = startOf(instance, funcIndex);
    const number = layout.sites.findIndex((site) => site.offset - start === offset) + 1 || mismatch();
    const values = layout.sites[number - 1].saved.flatMap((slot) => {
      const { kind, role, index } = layout.slots[slot];
      const empty = blank(kind);
      const stored = role === 'local' ? (locals[index] ?? [kind, empty, empty]) : role === 'operand' && operands[index];
      if (!stored || stored[0] !== kind) return mismatch();
      const parts = stored.slice(1, kind === 'v128' ? 3 : 2);
      return parts.map((part) =>
        empty === 0n ? BigInt(part as string) : empty === null && part !== null ? loadRef(part) : part,
      );
    });
    return { instance, funcIndex, layout, site: number, values };
  });
}
