/**
 * Shares the code that saves frames among a function's sites. Each set of live locals has a pad, which saves some of
 * them and goes on to the pad of the rest. No pad reads a local that is dead at one of its sites: the engine would
 * keep that alive through all the code before.
 */
export interface Pad {
  /** All that it and the pads after it save, sorted. */
  readonly locals: readonly number[];
  /** Those that it saves itself. */
  own: number[];
  /** Absent for the last pad, which saves nothing and closes the frame. */
  next: Pad | undefined;
  /** Its place among the output's open blocks. */
  position: number;
}

/** How many pads before and after one, in the order of the code, are tried as its next. */
const NEIGHBOURS = 16;

/** Whether a sorted list has all the members of another. */
function includesAll(list: readonly number[], part: readonly number[]): boolean {
  let found = 0;
  for (let i = 0; found < part.length && i < list.length && list[i] <= part[found]; i++)
    if (list[i] === part[found]) found++;
  return found === part.length;
}

/** For the sorted locals of each site, gives its pad; and all pads, each after its next. */
export function sharePads(lists: readonly (readonly number[])[]): { padOf: Pad[]; pads: Pad[] } {
  const last: Pad = { locals: [], own: [], next: undefined, position: 0 };
  const pads = [last];
  const byHash = new Map([[0, last]]);
  const padOf = lists.map((locals) => {
    let hash = 0;
    for (const local of locals) hash = (Math.imul(hash, 8191) + local + 1) & 0x3fffffff;
    const known = byHash.get(hash);
    if (known?.locals.length === locals.length && includesAll(known.locals, locals)) return known;
    const pad = { locals, own: last.own, next: last, position: 0 };
    byHash.set(hash, pad);
    pads.push(pad);
    return pad;
  });
  for (let i = 1; i < pads.length; i++) {
    const { locals } = pads[i];
    let next = last;
    for (let j = Math.max(1, i - NEIGHBOURS); j <= i + NEIGHBOURS && j < pads.length; j++) {
      const part = pads[j].locals;
      if (part.length > next.locals.length && part.length < locals.length && includesAll(locals, part)) next = pads[j];
    }
    let shared = 0;
    pads[i].own = locals.filter((local) => local !== next.locals[shared] || !++shared);
    pads[i].next = next;
  }
  return { padOf, pads: pads.sort((a, b) => a.locals.length - b.locals.length) };
}
