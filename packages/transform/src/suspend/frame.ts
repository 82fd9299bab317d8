import { EXTERNREF, I32, isRef, type ValType } from '@wasmport/binary';
import type { Body } from '../body.ts';
import { type PackableLayout, type PackedSite, type Slot, type SlotList, SLOT_ROLES } from './layout.ts';
import { type Pad, sharePads } from './pads.ts';
import type { Site } from './plan.ts';
import { nullable, type Values } from './values.ts';

const NONE: readonly number[] = [];

/** The locals of a rewritten function that make up its frames: the author's, and those that hold operands. */
export class FrameLocals {
  readonly pads: readonly Pad[];
  /** For each site: its pad, and the locals that take the results of its call. */
  readonly padOf: readonly Pad[];
  readonly resultsOf: (readonly number[])[] = [];
  /** The locals that a resumed frame loads at the function's entry. They are its first slots. */
  readonly atEntry: readonly number[];
  /**
   * Those that it loads inside a loop, by the site at its header, where they are dead. Had they been loaded before,
   * the engine would carry each of them round the loop, which halves the speed of an interpreter.
   */
  readonly inLoop = new Map<Site, readonly number[]>();
  /** The number of each local that a frame may hold. */
  readonly slots = new Map<number, number>();
  private readonly body: Body;
  private readonly sites: readonly Site[];
  private readonly temporaries = new Map<number, number>();
  private readonly roles: Omit<Slot, 'kind'>[] = [];
  private readonly authored: number;
  private readonly resultLists = new Map<string, readonly number[]>([['', NONE]]);

  constructor(body: Body, sites: readonly Site[]) {
    this.body = body;
    this.sites = sites;
    this.authored = body.localTypes.length;
    const saved: (readonly number[])[] = [];
    /** What the sites directly in each loop need, and those in none. */
    const needs = new Map<Site | undefined, Set<number>>([[undefined, new Set()]]);
    for (const site of sites) {
      const held = this.heldAt(site);
      const results = this.resultsFor(site);
      saved.push(held.length ? site.live.concat(held) : site.live);
      this.resultsOf.push(results);
      const needed = needs.get(site.loop) ?? new Set<number>();
      needs.set(site.loop, needed);
      for (const list of [site.live, held, results]) for (const local of list) needed.add(local);
    }
    this.atEntry = this.byType([...needs.get(undefined)!]);
    for (const [header, needed] of needs) {
      if (!header) continue;
      for (const list of [header.live, this.heldAt(header)]) for (const local of list) needed.delete(local);
      this.inLoop.set(header, [...needed]);
    }
    for (const list of [this.atEntry, ...this.inLoop.values()])
      for (const local of list) if (!this.slots.has(local)) this.slots.set(local, this.slots.size);
    ({ pads: this.pads, padOf: this.padOf } = sharePads(saved));
    for (const pad of this.pads) this.byType(pad.own);
  }

  /** The local that holds a value of a type in a role. */
  temporary(role: Slot['role'], index: number, type: ValType): number {
    const key = (index * 4 + SLOT_ROLES.indexOf(role)) * 2 ** 22 + type;
    let local = this.temporaries.get(key);
    if (local === undefined) {
      this.temporaries.set(key, (local = this.body.addLocal(nullable(type))));
      this.roles[local - this.authored] = { role, index };
    }
    return local;
  }

  /** The local that holds the exception of the catch block at a depth. */
  caught(depth: number): number {
    return this.temporary('caught', depth, EXTERNREF);
  }

  layout(values: Values): Pick<PackableLayout, 'slots' | 'lists' | 'sites'> {
    const slots = Array.from(this.slots.keys(), (local): Slot => {
      const held = local < this.authored ? undefined : this.roles[local - this.authored];
      return {
        kind: values.kindOf(this.body.localTypes[local]),
        role: held?.role ?? 'local',
        index: held?.index ?? local,
      };
    });
    const lists: SlotList[] = [];
    const numbers = new Map<object | undefined, number>();
    const add = (key: object, locals: readonly number[], next?: Pad): void => {
      numbers.set(key, lists.length);
      lists.push({ own: locals.map((local) => this.slots.get(local)!), next: numbers.get(next) });
    };
    for (const pad of this.pads) add(pad, pad.own, pad.next);
    for (const list of this.resultLists.values()) add(list, list);
    const sites = new Array<PackedSite>(this.sites.length);
    this.sites.forEach(({ id, offset, guarded }, i) => {
      sites[id - 1] = { offset, guarded, saved: numbers.get(this.padOf[i])!, results: numbers.get(this.resultsOf[i])! };
    });
    return { slots, lists, sites };
  }

  /** Puts locals of one type together, so that they are saved and loaded in runs. i32 comes first. */
  private byType(locals: number[]): number[] {
    const types = this.body.localTypes;
    if (locals.every((local) => types[local] === I32)) return locals;
    const rank = (type: ValType): number => (isRef(type) ? type : I32 - type);
    return locals.sort((a, b) => rank(types[a]) - rank(types[b]));
  }

  private resultsFor({ results }: Site): readonly number[] {
    if (results.length === 0) return NONE;
    const locals = results.map((type, i) => this.temporary('result', i, type));
    const key = locals.join();
    if (!this.resultLists.has(key)) this.resultLists.set(key, locals);
    return this.resultLists.get(key)!;
  }

  /** The temporaries that hold a site's operands and caught exceptions. */
  private heldAt({ operands, caught }: Site): readonly number[] {
    if (operands.length + caught.length === 0) return NONE;
    const held = operands.map((type, i) => this.temporary('operand', i, type));
    for (const depth of caught) held.push(this.caught(depth));
    return held.sort((a, b) => a - b);
  }
}
