/**
 * Paused frames as JSON, in the terms of the author's module, so that any backend, configuration or later release
 * can resume them. This is part of the snapshot format.
 */
import type { ValueKind } from '@wasmport/transform/suspend/layout';
import { isBits } from '../../api/snapshot.ts';
import type { InstanceState } from '../../api/state.ts';
import { UsageError } from '../../errors.ts';
import { bodyStart, layoutOf, type PausedFrame, siteOf } from './unwinder.ts';
import { blank, widthOf } from './values.ts';

/**
 * The bits of an `i32` or `f32` as a signed number; those of an `i64`, an `f64` or each half of a `v128`, low first,
 * as signed decimal text; or a reference, which is null or whatever the snapshot makes of it.
 */
export type SavedValue = readonly [kind: ValueKind, ...parts: unknown[]];

export interface SavedFrame {
  /** Which of a component's core instances it is in. Absent for the first. */
  readonly core?: number;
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

/** Turns a reference that is not null into JSON, or back; throws if it cannot. */
export type RefCoder = (value: unknown) => unknown;

export function unsavable(reason: string): never {
  throw new UsageError('Unsavable', `cannot save the paused call: ${reason}`);
}

export function misfit(what: string): never {
  throw new UsageError('SnapshotMismatch', `the paused call does not fit ${what}`);
}

/** `raw` holds one value, or the two halves of a `v128`. */
export function saveValue(kind: ValueKind, raw: readonly unknown[], saveRef: RefCoder): SavedValue {
  const empty = blank(kind);
  if (empty === 0n) return [kind, ...raw.map(String)];
  return [kind, empty === null && raw[0] !== null ? saveRef(raw[0]) : raw[0]];
}

/** The raw values of what `saveValue` gave; undefined if `saved` is anything else. */
export function loadValue(kind: ValueKind, saved: unknown, loadRef: RefCoder): unknown[] | undefined {
  if (!Array.isArray(saved) || saved[0] !== kind || saved.length !== widthOf(kind) + 1) return undefined;
  const parts: unknown[] = saved.slice(1);
  const empty = blank(kind);
  if (empty === 0) return parts[0] === (parts[0] as number) >> 0 ? parts : undefined;
  if (empty === 0n) return parts.every(isBits) ? (parts as string[]).map(BigInt) : undefined;
  if (parts[0] === null) return parts;
  return kind === 'exn' ? undefined : [loadRef(parts[0])];
}

/** `frames` are outermost first, and may be in any of `cores`. */
export function saveFrames(
  cores: readonly InstanceState[],
  frames: readonly PausedFrame[],
  saveRef: RefCoder,
): SavedFrame[] {
  return frames.map((frame) => {
    const { instance, funcIndex, layout, values } = frame;
    const { offset, saved } = siteOf(frame);
    const core = cores.indexOf(instance);
    if (core < 0) unsavable('it spans several instances');
    const locals: Record<number, SavedValue> = {};
    const operands: SavedValue[] = [];
    let next = 0;
    for (const slot of saved) {
      const { kind, role, index } = layout.slots[slot];
      const raw = values.slice(next, next + widthOf(kind));
      next += raw.length;
      if (role === 'caught' || (kind === 'exn' && raw[0] !== null))
        unsavable(`function ${funcIndex} holds an exception`);
      (role === 'local' ? locals : operands)[index] = saveValue(kind, raw, saveRef);
    }
    return { ...(core > 0 && { core }), funcIndex, offset: offset - bodyStart(instance, funcIndex), locals, operands };
  });
}

function loadFrame(cores: readonly InstanceState[], frame: SavedFrame, loadRef: RefCoder): PausedFrame {
  const { core = 0, funcIndex, offset, locals, operands } = Object(frame) as SavedFrame;
  if (![core, funcIndex, offset].every(Number.isInteger) || !locals || !operands) misfit('the module');
  const refuse = (): never => misfit(`function ${funcIndex} at offset ${offset}`);
  const instance = cores[core] ?? refuse();
  const layout = layoutOf(instance, funcIndex) ?? refuse();
  const start = bodyStart(instance, funcIndex);
  const site = layout.sites.findIndex((each) => each.offset - start === offset) + 1 || refuse();
  const values = layout.sites[site - 1].saved.flatMap((slot) => {
    const { kind, role, index } = layout.slots[slot];
    if (role === 'local' && !locals[index]) return Array<unknown>(widthOf(kind)).fill(blank(kind));
    const saved = role === 'local' ? locals[index] : role === 'operand' && operands[index];
    return loadValue(kind, saved, loadRef) ?? refuse();
  });
  return { instance, funcIndex, layout, site, values };
}

/** Checks what `saveFrames` gave, which may have been forged, and gives the frames. `admit` may refuse each. */
export function loadFrames(
  cores: readonly InstanceState[],
  saved: unknown,
  loadRef: RefCoder,
  admit?: (frame: PausedFrame) => void,
): PausedFrame[] {
  if (!Array.isArray(saved)) misfit('the module');
  let caller: PausedFrame | undefined;
  return (saved as SavedFrame[]).map((each) => {
    const frame = loadFrame(cores, each, loadRef);
    const expected = caller && siteOf(caller).results.map((slot) => caller!.layout.slots[slot].kind);
    if (expected && expected.join() !== frame.layout.results.join()) misfit(`the call of function ${frame.funcIndex}`);
    admit?.(frame);
    return (caller = frame);
  });
}
