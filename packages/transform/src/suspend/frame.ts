import { EXTERNREF, I32, isRef, type ValType } from '@wasmport/binary';
import type { Body } from '../body.ts';
import { type Layout, type SiteLayout, type Slot, SLOT_ROLES } from './layout.ts';
import type { Site } from './plan.ts';
import { nullable, type Values } from './values.ts';

/** The code that saves a frame, which sites with nearly the same live values share. */
export interface Pad {
  locals: readonly number[];
  /** Those that are not the author's numeric locals. Sites may share a pad only if they agree on these. */
  readonly exact: readonly number[];
  /** The fewest locals that one of its sites needs. */
  least: number;
  position: number;
}

/** A shared pad keeps at most this many dead numbers alive at a site, and a quarter more. */
const SLACK = 2;
/** How many of the latest pads a site is tried against. */
const LOOK_BACK = 24;

const NONE: readonly number[] = [];

const equal = (a: readonly number[], b: readonly number[]): boolean =>
  a === b || (a.length === b.length && a.every((item, i) => item === b[i]));

/** The union of two sorted lists; undefined if it has more than `most` members. */
function union(a: readonly number[], b: readonly number[], most: number): readonly number[] | undefined {
  let size = a.length;
  for (let i = 0, j = 0; j < b.length && size <= most; j++) {
    while (i < a.length && a[i] < b[j]) i++;
    if (i === a.length || a[i] !== b[j]) size++;
  }
  if (size > most) return undefined;
  return size === a.length ? a : [...new Set(a.concat(b))].sort((x, y) => x - y);
}

/** The locals of a rewritten function that make up its frames: the author's, and those that hold operands. */
export class FrameLocals {
  readonly pads: Pad[] = [];
  /** For each site: its pad, and the locals that take the results of its call. */
  readonly padOf: Pad[] = [];
  readonly resultsOf: (readonly number[])[] = [];
  /** Every local that a resumed frame loads. */
  readonly slots: readonly number[];
  private readonly body: Body;
  private readonly sites: readonly Site[];
  private readonly temporaries = new Map<number, number>();
  private readonly roles: Omit<Slot, 'kind'>[] = [];
  private readonly authored: number;
  private readonly hasRefs: boolean;
  private readonly resultLists: (readonly number[])[] = [NONE];

  constructor(body: Body, sites: readonly Site[]) {
    this.body = body;
    this.sites = sites;
    this.authored = body.localTypes.length;
    this.hasRefs = body.localTypes.some(isRef);
    for (const site of sites) {
      this.padOf.push(this.padFor(site));
      this.resultsOf.push(this.resultsFor(site));
    }
    const slots = new Set<number>();
    for (const pad of this.pads) {
      pad.locals = this.byType(pad.locals.slice());
      for (const local of pad.locals) slots.add(local);
    }
    for (const list of this.resultLists) for (const local of list) slots.add(local);
    this.slots = this.byType([...slots]);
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

  layout(values: Values): Pick<Layout, 'slots' | 'sites'> {
    const numbers = new Int32Array(this.body.localTypes.length);
    const slots = this.slots.map((local, i): Slot => {
      const held = local < this.authored ? undefined : this.roles[local - this.authored];
      numbers[local] = i;
      return {
        kind: values.kindOf(this.body.localTypes[local]),
        role: held?.role ?? 'local',
        index: held?.index ?? local,
      };
    });
    const lists = new Map<readonly number[], number[]>();
    const numbered = (locals: readonly number[]): number[] => {
      if (!lists.has(locals))
        lists.set(
          locals,
          locals.map((local) => numbers[local]),
        );
      return lists.get(locals)!;
    };
    const sites = new Array<SiteLayout>(this.sites.length);
    this.sites.forEach(({ id, offset, guarded }, i) => {
      sites[id - 1] = { offset, guarded, saved: numbered(this.padOf[i].locals), results: numbered(this.resultsOf[i]) };
    });
    return { slots, sites };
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
    const known = this.resultLists.find((list) => equal(list, locals));
    if (!known) this.resultLists.push(locals);
    return known ?? locals;
  }

  private padFor({ live, operands, caught }: Site): Pad {
    const { pads, body } = this;
    let locals = live;
    let exact = this.hasRefs ? live.filter((local) => isRef(body.localTypes[local])) : NONE;
    if (operands.length || caught.length) {
      const held = operands.map((type, i) => this.temporary('operand', i, type));
      for (const depth of caught) held.push(this.caught(depth));
      held.sort((a, b) => a - b);
      locals = locals.concat(held);
      exact = exact.concat(held);
    }
    for (let i = pads.length - 1; i >= 0 && i >= pads.length - LOOK_BACK; i--) {
      const pad = pads[i];
      const least = Math.min(pad.least, locals.length);
      const merged = equal(pad.exact, exact) && union(pad.locals, locals, least + SLACK + (least >> 2));
      if (!merged) continue;
      pad.locals = merged;
      pad.least = least;
      return pad;
    }
    pads.push({ locals, exact, least: locals.length, position: 0 });
    return pads[pads.length - 1];
  }
}
