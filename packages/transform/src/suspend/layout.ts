/** How a function's paused frames are laid out. The transform writes this, and the runtime reads it. */
import { packNumbers, unpackNumbers, unzigzag, zigzag } from '../numbers.ts';

/**
 * How a value crosses to the host: `i32` and `f32` as a number of the bits, `i64` and `f64` as a bigint, `v128` as
 * two, low first; references as themselves, but for an `exn`, which is null or a record of what was thrown.
 */
export const VALUE_KINDS = ['i32', 'i64', 'f32', 'f64', 'v128', 'ref', 'func', 'exn'] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

/** `caught` is the exception of a legacy catch block that may rethrow it. */
export const SLOT_ROLES = ['local', 'operand', 'result', 'caught'] as const;

/** A local of the rewritten function that a resumed frame fills. */
export interface Slot {
  readonly kind: ValueKind;
  readonly role: (typeof SLOT_ROLES)[number];
  /** The author's local index, or the place on the operand stack from the bottom. */
  readonly index: number;
}

/** A place at which a function pauses. */
export interface SiteLayout {
  /** In the author's module: of a call, of a loop, or of the body's first byte for the entry. */
  readonly offset: number;
  /** The slots that it saves, in order. */
  readonly saved: readonly number[];
  /** The slots that take the results of the call. */
  readonly results: readonly number[];
  /** Whether the function might catch an exception here. */
  readonly guarded: boolean;
}

export interface Layout {
  /** What the export `RESUME` + `group` takes to resume the function. */
  readonly group: number;
  readonly member: number;
  readonly results: readonly ValueKind[];
  /** A resumed frame loads the first ones in this order, and others by their numbers. */
  readonly slots: readonly Slot[];
  /** By number, less one. */
  readonly sites: readonly SiteLayout[];
}

/** Some slots, and then those of an earlier list. */
export interface SlotList {
  readonly own: readonly number[];
  readonly next: number | undefined;
}

/** A site whose lists of slots are given by their numbers. */
export type PackedSite = Omit<SiteLayout, 'saved' | 'results'> & { readonly saved: number; readonly results: number };

export interface PackableLayout extends Omit<Layout, 'sites'> {
  readonly lists: readonly SlotList[];
  readonly sites: readonly PackedSite[];
}

export function packLayout({ group, member, results, slots, lists, sites }: PackableLayout): string {
  const numbers = [group, member, results.length];
  for (const kind of results) numbers.push(VALUE_KINDS.indexOf(kind));
  numbers.push(slots.length);
  for (const { kind, role, index } of slots)
    numbers.push(VALUE_KINDS.indexOf(kind) * 4 + SLOT_ROLES.indexOf(role), index);
  numbers.push(lists.length);
  for (const { own, next = -1 } of lists) {
    numbers.push(own.length);
    for (const slot of own) numbers.push(slot);
    numbers.push(next + 1);
  }
  numbers.push(sites.length);
  let offset = 0;
  for (const site of sites) {
    numbers.push(zigzag(site.offset - offset), site.saved, site.results * 2 + Number(site.guarded));
    offset = site.offset;
  }
  return packNumbers(numbers);
}

export function unpackLayout(text: string): Layout {
  const next = unpackNumbers(text);
  const vector = <T>(read: (first: number) => T): T[] => Array.from({ length: next() }, () => read(next()));
  const [group, member] = [next(), next()];
  const results = vector((kind) => VALUE_KINDS[kind]);
  const slots = vector((code) => ({ kind: VALUE_KINDS[code >> 2], role: SLOT_ROLES[code & 3], index: next() }));
  const lists: number[][] = [];
  for (let count = next(); count > 0; count--)
    lists.push(Array.from({ length: next() }, next).concat(lists[next() - 1] ?? []));
  let offset = 0;
  const sites = vector((moved) => {
    offset += unzigzag(moved);
    const [saved, code] = [lists[next()], next()];
    return { offset, saved, results: lists[code >> 1], guarded: (code & 1) === 1 };
  });
  return { group, member, results, slots, sites };
}
