import { unpackNumbers, unzigzag } from './numbers.ts';

/** Leads from a rewritten module back to the author's. It is JSON, and part of an image's format. */
export interface PlaceMap {
  /** How many functions the author's module imports. */
  readonly imported: number;
  /** How many function imports were added after those. Added definitions come after all of the author's. */
  readonly added: number;
  /**
   * Packed numbers for each of the author's bodies: where it starts now, where it started, then a pair for each run
   * of instructions that moved together: how far the run starts after the last one, now and (zigzag) originally.
   * Only instructions that can trap or call are sure to be in the right run, unless the module has a source map.
   */
  readonly bodies: readonly string[];
}

export interface Place {
  funcIndex: number;
  offset?: number;
}

/** A place in the rewritten module, in the author's terms; undefined in a function that a transform added. */
export function originalPlace(map: PlaceMap, funcIndex: number, offset?: number): Place | undefined {
  if (funcIndex < map.imported) return { funcIndex };
  const body = map.bodies[funcIndex - map.imported - map.added];
  if (body === undefined) return undefined;
  if (offset === undefined) return { funcIndex: funcIndex - map.added };
  const next = unpackNumbers(body);
  const start = next();
  let now = start;
  let then = next();
  for (let step = next(); now + step <= offset; step = next()) {
    now += step;
    then += unzigzag(next());
  }
  return { funcIndex: funcIndex - map.added, offset: now === start ? then : then + offset - now };
}

/** The same for many ascending offsets of one function. */
export function originalOffsets(map: PlaceMap, funcIndex: number, offsets: readonly number[]): number[] | undefined {
  const body = map.bodies[funcIndex - map.imported - map.added];
  if (body === undefined) return undefined;
  const next = unpackNumbers(body);
  const start = next();
  let [now, then, step] = [start, next(), next()];
  return offsets.map((offset) => {
    for (; now + step <= offset; step = next()) {
      now += step;
      then += unzigzag(next());
    }
    return now === start ? then : then + offset - now;
  });
}

/** Where the body of a function that the author defined starts in the author's module. */
export function originalStart({ imported, bodies }: PlaceMap, funcIndex: number): number {
  const next = unpackNumbers(bodies[funcIndex - imported]);
  next();
  return next();
}
