/** The run-time half of the `expose` transform: `snapshot`, `restore` and `reset`. */
import { START } from '@wasmport/transform/hidden';
import { damaged } from '../../loading/container.ts';
import { instantiateRaw } from '../../linking/create.ts';
import { kindOf, LimitError, UsageError } from '../../errors.ts';
import { originFor, stamp } from '../../calls/exports.ts';
import type { Hooks } from '../extension.ts';
import type { LiveMeter } from '../meter/meter.ts';
import { type InstanceState, ORIGIN, unwrap } from '../../api/state.ts';
import { decode, encode, refLoader, saveRef, unsavable } from './encode.ts';
import { Machine, type Values } from './machine.ts';
import { unchanged } from './memory.ts';
import { checkSnapshot, SAVED, Snapshot, SNAPSHOT_FORMAT } from './snapshot.ts';

/** A reference in a paused call, whose type the call does not record. */
type CallRef = { func: number } | { i31: number };

/** The same values for another instance of the module, which has functions of its own. */
function carryOver({ memories, tables, cells }: Values, from: Machine, to: Machine): Values {
  const carry = (value: unknown): unknown => {
    const place = from.placeOf(value);
    return place === undefined ? value : to.funcAt(place);
  };
  return {
    memories,
    tables: tables.map((entries) => entries?.map(carry)),
    cells: cells.map((cell) => cell.map(carry)),
  };
}

export function saving(state: InstanceState): Hooks {
  const { program, store } = state;
  const layout = program.image.rewrite!.snapshots!;
  const { imports } = layout;
  let machine: Machine;
  /** The state after the start function. */
  let fresh: Values;
  /** How many of this instance's calls to the host are under way. */
  let hostCalls = 0;
  /** Runs the start function again within the bounds that it first had, whatever the guest has spent since. */
  let asAtFirst: ((work: () => void) => void) | undefined;

  function checkIdle(why = imports): void {
    if (why) unsavable(why);
    if (hostCalls || store.callbacks || !fresh) {
      throw new UsageError('Busy', 'the instance is in the middle of a call; wait until that returns or pauses');
    }
  }

  function started(): void {
    if (imports) return;
    const untouched = !state.raw![START] && machine.bases.every((base) => base);
    fresh = untouched
      ? {
          memories: machine.bases.map((_, i) => unchanged(machine.bytes(i).length)),
          tables: machine.tables.map(() => undefined),
          cells: machine.readCells(),
        }
      : machine.read();
    machine.keep();
  }

  /** Whether the fresh state holds something that only making it again brings back. */
  const needsStart = (): boolean =>
    layout.opaque || layout.cells.some(({ type }, i) => type === 'exn' && fresh.cells[i][0]);

  /** Replaces the backend's instance, and brings the new one to the fresh state. */
  function renew(): void {
    const old = machine;
    // Glue that keeps a view of the memory takes a new one when it finds the old one detached.
    old.revoke();
    instantiateRaw(state);
    if (needsStart()) {
      const start = (): void => void state.hooks.start!();
      return asAtFirst ? asAtFirst(start) : start();
    }
    if (state.raw![START]) machine.write(carryOver(fresh, old, machine));
    started();
  }

  function reset(revoke = false): void {
    checkIdle();
    if (needsStart()) state.hooks.checkFree?.();
    state.hooks.abandon?.();
    if ((revoke && !machine.revoke()) || needsStart() || machine.exceeds(fresh)) renew();
    else machine.rewind(fresh);
  }

  function snapshot(): Snapshot {
    checkIdle(imports ?? layout.unsavable);
    const call = state.hooks.saveCall?.((value): CallRef => {
      const holder = 'the paused call';
      if (typeof value === 'function') return { func: saveRef(machine, value, 'func', holder)! };
      if (typeof value === 'number') return { i31: saveRef(machine, value, 'any', holder)! };
      return unsavable(`${holder} holds a host reference or a GC object`);
    });
    return new Snapshot({ ...encode(machine, machine.read()), call });
  }

  /** Asks the store's limits about each memory and table that must grow. */
  function checkGrowth({ memories, tables }: Values): void {
    memories.forEach(({ size }, i) => {
      store.checkGrowth?.(
        machine.memories[i],
        { kind: 'memory', type: machine.memoryTypes[i] },
        machine.pagesShort(i, size),
        true,
      );
    });
    tables.forEach((entries, i) => {
      const short = entries ? entries.length - machine.tableLength(i) : 0;
      store.checkGrowth?.(machine.tables[i], { kind: 'table', type: machine.tableTypes[i] }, short, true);
    });
  }

  function restore(source: Snapshot): { call?: unknown } {
    // One of another copy of wasmport goes by way of the stored format.
    const saved = checkSnapshot(source)[SAVED] ?? Snapshot.fromBytes(source.toBytes())[SAVED];
    if (saved.module !== layout.hash) {
      throw new UsageError(
        'SnapshotMismatch',
        `the snapshot is of another module (${saved.module}) than this one (${layout.hash})`,
      );
    }
    checkIdle(imports ?? layout.unsavable);
    const restoreCall = state.hooks.restoreCall;
    if (saved.call && !restoreCall) {
      throw new UsageError('OptionMissing', 'the snapshot holds a paused call, which needs the option `suspend`');
    }
    if (saved.call || needsStart()) state.hooks.checkFree?.();
    let values = decode(machine, saved);
    checkGrowth(values);
    state.hooks.abandon?.();
    try {
      if (needsStart() || machine.exceeds(values)) {
        renew();
        // The start function may itself have grown something past the snapshot's size, had it run differently.
        if (machine.exceeds(values)) damaged(SNAPSHOT_FORMAT, 'it is smaller than a fresh instance');
        values = decode(machine, saved);
      }
      machine.write(values);
      if (!saved.call) return {};
      const loadRef = refLoader(machine);
      const call = restoreCall!(saved.call, (ref) => {
        const { func, i31 } = Object(ref) as { func?: number; i31?: number };
        return func === undefined ? loadRef(i31, 'any') : loadRef(func, 'func');
      });
      return { call };
    } catch (cause) {
      // Only a forged snapshot, or a lack of memory, gets this far. Half of a state is worse than a fresh one.
      reset();
      if (kindOf(cause)) throw cause;
      if (cause instanceof RangeError)
        throw new LimitError('OutOfMemory', `cannot restore the snapshot: ${cause.message}`, { cause });
      return damaged(SNAPSHOT_FORMAT, (cause as Error).message);
    }
  }

  return {
    ready() {
      if (imports) return;
      machine = new Machine(program, state.raw!);
      if (state.raw![START]) asAtFirst ??= (store.meter as Partial<LiveMeter>).reserve?.();
    },
    started,
    snapshot,
    restore,
    reset,
    touch: (item, start, end) => machine?.touch(item, start, end),
    wrapHost:
      (call) =>
      (...args) => {
        hostCalls++;
        try {
          return call(...args);
        } finally {
          hostCalls--;
        }
      },
    replaceItems(exports, handle) {
      for (const entry of program.image.exports) {
        const { name, kind } = entry;
        if (kind === 'function') continue;
        // The backend's own objects could not be taken back from a pool's tenant.
        if (state.pooled && kind !== 'tag') {
          exports[name] = handle.getExport(name);
          continue;
        }
        // A getter, since a reset may replace the item, and must know that the host holds it.
        const origin = originFor(handle, entry);
        const get = (): unknown => stamp(unwrap({ [ORIGIN]: origin }), origin);
        Object.defineProperty(exports, name, { get });
      }
    },
    dispose() {
      machine = fresh = undefined as never;
    },
  };
}
