/** The host's side of the suspend transform: it takes the frames of a guest that pauses, and gives them back. */
import { RESUME } from '@wasmport/transform/hidden';
import type { HostFunction } from '@wasmport/transform/suspend/values';
import { type Layout, type SiteLayout, unpackLayout } from '@wasmport/transform/suspend/layout';
import { originalStart } from '@wasmport/transform/map';
import type { Func, RawGlobal } from '../../api/types.ts';
import { tablesOf } from '../places.ts';
import { type LiveMeter, meterOf } from '../meter/meter.ts';
import type { InstanceState, StoreState } from '../../api/state.ts';
import { blank, widthOf } from './values.ts';

/** One paused activation of a wasm function. */
export interface PausedFrame {
  readonly instance: InstanceState;
  /** The author's. */
  readonly funcIndex: number;
  readonly layout: Layout;
  /** The number of the site at which it paused. */
  readonly site: number;
  /** The raw values of the slots that the site saves. */
  readonly values: readonly unknown[];
}

/** An exception. It is boxed since null can be thrown. */
export interface Thrown {
  readonly error: unknown;
}

export const siteOf = ({ layout, site }: PausedFrame): SiteLayout => layout.sites[site - 1];

/** Where the body of a function starts in the author's module. */
export const bodyStart = ({ program }: InstanceState, funcIndex: number): number =>
  originalStart(tablesOf(program).map, funcIndex);

/** What an exception costs of a slice, since it takes as long as thousands of instructions. */
const THROW_FUEL = 2000;

const unpacked = /* @__PURE__ */ new WeakMap<object, Layout[]>();

/** The frame layout of a function, by the author's index; undefined if it never pauses. */
export function layoutOf({ program }: InstanceState, funcIndex: number): Layout | undefined {
  const packed = tablesOf(program).layouts!;
  let layouts = unpacked.get(packed);
  if (!layouts) unpacked.set(packed, (layouts = []));
  return packed[funcIndex] ? (layouts[funcIndex] ??= unpackLayout(packed[funcIndex])) : undefined;
}

/** What a resumed frame of each function loads if nothing was saved, and where in that each slot starts. */
interface Template {
  readonly blanks: unknown[];
  readonly starts: number[];
}

const templates = /* @__PURE__ */ new WeakMap<Layout, Template>();

function templateOf(layout: Layout): Template {
  let template = templates.get(layout);
  if (!template) {
    templates.set(layout, (template = { blanks: [0], starts: [] }));
    for (const { kind } of layout.slots) {
      template.starts.push(template.blanks.length);
      for (let i = widthOf(kind); i > 0; i--) template.blanks.push(blank(kind));
    }
    template.starts.push(template.blanks.length);
  }
  return template;
}

function slotValues(frame: PausedFrame, { blanks, starts }: Template, results: readonly unknown[]): unknown[] {
  const { values } = frame;
  const loaded = blanks.slice();
  const fill = (slots: readonly number[], from: readonly unknown[], next: number): void => {
    for (const slot of slots) for (let at = starts[slot]; at < starts[slot + 1]; at++) loaded[at] = from[next++];
  };
  const site = siteOf(frame);
  loaded[0] = frame.site;
  fill(site.saved, values, 0);
  if (results.length) fill(site.results, results, 0);
  return loaded;
}

/** One for each store, since a call may span its instances. */
export class Unwinder {
  readonly meter: LiveMeter;
  /** The guests' flag, which is 1 while they unwind. */
  readonly state: RawGlobal<number>;
  /** The frames of the pause under way, innermost first. */
  unwound: PausedFrame[] = [];
  /**
   * The exception that a guest or a host function threw and nobody has caught yet, since a legacy catch block cannot
   * tell us which it caught. Null also while one is in flight that the backend or a foreign module threw.
   */
  inFlight: Thrown | null = null;
  #saved: unknown[] = [];
  #loading: readonly unknown[] = [];
  #starts: readonly number[] = [];
  #next = 0;
  /** The exception that the frame being resumed gets in place of its call's results. */
  #pending: Thrown | undefined;

  constructor(instance: InstanceState) {
    this.meter = meterOf(instance);
    this.state = new instance.program.namespace.Global({ value: 'i32', mutable: true }, 0);
  }

  /** What an instance imports. */
  importsFor(instance: InstanceState): Record<HostFunction | 'state', unknown> {
    const save = (value: unknown): void => void this.#saved.push(value);
    const load = (): unknown => this.#loading[this.#next++];
    const raise = (thrown: Thrown | null | undefined): void => {
      if (thrown) throw (this.inFlight = thrown).error;
    };
    const pin = (): void => void (this.meter.fiber = undefined);
    return {
      state: this.state,
      saveI32: save,
      saveI64: save,
      saveRef: save,
      saveFunc: save,
      loadI32: load,
      loadI64: load,
      loadRef: load,
      loadFunc: load,
      seek: (slot: number): void => void (this.#next = this.#starts[slot]),
      // Ends a frame, which is made of what was saved since the last.
      frame: (site: number, funcIndex: number): void => {
        const layout = layoutOf(instance, funcIndex)!;
        this.unwound.push({ instance, funcIndex, layout, site, values: this.takeSaved() });
      },
      deliver: (): void => raise(this.#pending),
      capture: (thrower: Func): Thrown | undefined => {
        this.meter.shortenSlice(THROW_FUEL);
        try {
          thrower();
        } catch (error) {
          return { error };
        }
      },
      caught: (): Thrown | null => {
        const { inFlight } = this;
        this.inFlight = null;
        // A paused block is entered again by throwing its exception, so one that we do not know must run on.
        if (!inFlight) pin();
        return inFlight;
      },
      throwing: (thrown: Thrown | null): void => this.noteThrow(thrown),
      throw: raise,
      // The caller can never return, so neither can it unwind.
      pin,
    };
  }

  /** An exception is about to be thrown; or, with null, has been caught. */
  noteThrow(thrown: Thrown | null): void {
    this.inFlight = thrown;
    if (thrown) this.meter.shortenSlice(THROW_FUEL);
  }

  /** Runs a frame on, with its call's results or exception. Gives its own results, or undefined if it paused again. */
  resume(frame: PausedFrame, results: readonly unknown[], thrown: Thrown | undefined): unknown[] | undefined {
    const { instance, layout } = frame;
    const template = templateOf(layout);
    this.#loading = slotValues(frame, template, results);
    this.#starts = template.starts;
    this.#next = 0;
    this.#pending = thrown;
    return (instance.raw![RESUME + layout.group] as Func)(layout.member) ? undefined : this.takeSaved();
  }

  takeSaved(): unknown[] {
    const saved = this.#saved;
    this.#saved = [];
    return saved;
  }

  /** After a pause, or an error that may have cut one short. */
  reset(): void {
    this.state.value = 0;
    this.unwound = [];
    this.#saved = [];
    this.#loading = [];
    this.#pending = undefined;
    this.inFlight = null;
  }
}

/** Undefined until the store has a pausable instance. */
export const unwinderOf = (store: StoreState): Unwinder | undefined =>
  store.extensions.unwinder as Unwinder | undefined;

export const makeUnwinder = (instance: InstanceState): Unwinder =>
  (instance.store.extensions.unwinder ??= new Unwinder(instance)) as Unwinder;
