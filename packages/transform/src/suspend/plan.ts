/**
 * Finds where a function pauses, and the shape that lets it jump back there.
 *
 * Wasm can only branch out of blocks. So every block and `if` around a site opens early, at the start of its region,
 * and so does a new block that ends at each site: one `br_table` there then reaches every site of the region. A loop
 * or a try cannot open early, so its body is a region of its own, which the outer one enters by the front.
 */
import { type ValType, type Walker, wordCount } from '@wasmport/binary';
import { endsArm, Kind, kinds, opensBlock } from '../meter/kinds.ts';
import { Level, type Survey } from '../meter/survey.ts';
import { type Effort, Steps } from './effort.ts';
import { Liveness } from './liveness.ts';

/** A block of the output that opens at the start of its region. */
export interface Hoisted {
  /** Orders the blocks of a region by their ends. */
  readonly end: number;
  readonly results: readonly ValType[];
  /** Its place among the output's open blocks, once it is open. */
  position: number;
}

export interface Site {
  readonly offset: number;
  /** Ends where a resumed frame goes on. */
  readonly landing: Hoisted;
  /** The whole operand stack, less the results of the call. */
  readonly operands: readonly ValType[];
  readonly results: readonly ValType[];
  /** The depths of the catch blocks around it whose exceptions may be rethrown. */
  readonly caught: readonly number[];
  readonly guarded: boolean;
  /** The site at the header of the innermost loop around it. */
  readonly loop: Site | undefined;
  live: readonly number[];
  /** From 1. A region's own sites are numbered together, and before those of the regions in it. */
  id: number;
}

export interface Region {
  readonly blocks: Hoisted[];
  readonly sites: Site[];
  readonly children: Region[];
  /** Ends just before the loop or the try. A catch block has none: it is entered by a throw from the try's body. */
  landing?: Hoisted;
  /** For a loop, the site at its header, which belongs to the region outside. */
  header: Site | undefined;
  /** For a catch block, its tag; undefined for `catch_all`. */
  tag?: number;
  /** The lowest number of a site in it. */
  first: number;
}

/** A construct that is or has a site. */
export interface Opened {
  /** For a block or an `if`: the blocks that end at its `end` and at its `else`. */
  end?: Hoisted;
  else?: Hoisted;
  /** For a loop or a try. */
  landing?: Hoisted;
  /** For each arm of a loop or a try, its region if it has sites. */
  readonly arms: (Region | undefined)[];
}

export interface Plan {
  readonly root: Region;
  /** In the order of the code. */
  readonly sites: Site[];
  /** By the construct's ordinal. */
  readonly opened: Map<number, Opened>;
}

interface Open {
  readonly kind: number;
  readonly ordinal: number;
  readonly sitesBefore: number;
  readonly outer: Region;
  readonly label: number;
  /** For an `if`, the label of its `else`; for a legacy try, that of its catch blocks. */
  second: number;
  /** The handler of the code around it. */
  readonly handler: number;
  /** For a try, the labels at which it catches. */
  catches: readonly number[];
  readonly start: Hoisted;
  else?: Hoisted;
  readonly arms: Region[];
}

const NONE: readonly never[] = [];
const newRegion = (): Region => ({ blocks: [], sites: [], children: [], header: undefined, first: 0 });
const hasSites = (region: Region): boolean => region.sites.length + region.children.length > 0;

class Planner {
  readonly plan: Plan = { root: newRegion(), sites: [], opened: new Map() };
  private readonly walker: Walker;
  private readonly survey: Survey;
  private readonly funcIndex: number;
  private readonly effort: Effort;
  private readonly liveness: Liveness;
  private readonly open: Open[] = [];
  private region = this.plan.root;
  private loop: Site | undefined;
  /** A label that leads wherever an exception from here may be caught; -1 outside any try. */
  private handler = -1;
  private caught: readonly number[] = NONE;
  private ordinals = 0;
  private ends = 0;

  constructor(walker: Walker, survey: Survey, effort: Effort, funcIndex: number) {
    this.walker = walker.startFunction(funcIndex);
    this.survey = survey;
    this.effort = effort;
    this.funcIndex = effort.funcIndex = funcIndex;
    this.liveness = new Liveness(walker.locals.length);
  }

  run(): Plan {
    const { walker, liveness, plan } = this;
    this.enter(Kind.block);
    if (this.survey.funcs[this.funcIndex].checked) this.addSite(this.region, this.hoist(), 0, walker.base);
    while (walker.next()) {
      const kind = kinds[walker.op.code];
      if (kind === undefined) continue;
      if (walker.reachable || (endsArm(kind) && !walker.control.dead)) this.visit(kind);
      else if (opensBlock(kind)) this.ordinals++;
    }
    liveness.solve(this.effort).forEach((live, i) => {
      const site = plan.sites[i];
      site.live = live;
      // Neighbours share one list, but it is copied for each loop, and where a frame holds more than locals.
      const isCopied = site.loop !== plan.sites[i - 1]?.loop || site.operands.length + site.caught.length > 0;
      if (isCopied) this.effort.spend(live.length * Steps.local);
    });
    let id = 1;
    for (const pending = [plan.root]; pending.length;) {
      const region = pending.pop()!;
      region.first = id;
      for (const site of region.sites) site.id = id++;
      for (let i = region.children.length - 1; i >= 0; i--) pending.push(region.children[i]);
    }
    return plan;
  }

  private visit(kind: number): void {
    const { walker, liveness } = this;
    if (kind === Kind.localGet) liveness.get(walker.index);
    else if (kind === Kind.localSet) liveness.set(walker.index);
    else if (opensBlock(kind)) this.enter(kind);
    else if (kind === Kind.end) this.leave();
    else if (endsArm(kind)) this.nextArm(kind);
    else if (kind === Kind.brIf) liveness.branch(this.labelAt(walker.index));
    else if (kind === Kind.call) {
      const level = this.survey.levelOfCall(walker);
      if (level === Level.pauses) this.addSite(this.region, this.hoist(), walker.pushes, walker.offset);
      if (level !== Level.inert) this.mayThrow();
    } else if (kind < Kind.bulk) {
      if (kind === Kind.brTable) for (const depth of new Set(walker.labels)) liveness.branch(this.labelAt(depth));
      if (kind === Kind.br || kind === Kind.brTable) liveness.branch(this.labelAt(walker.index));
      if (kind === Kind.throw) this.mayThrow();
      liveness.stop();
    }
  }

  private labelAt(depth: number): number {
    return this.open[this.open.length - 1 - depth].label;
  }

  private mayThrow(): void {
    if (this.handler >= 0) this.liveness.branch(this.handler);
  }

  /** Ends the body of a try. Its handler stands out of line, and leads to its catches and to the next handler. */
  private unguard({ label, catches, handler }: Open): void {
    const { liveness } = this;
    if (this.walker.reachable) liveness.branch(label);
    liveness.stop();
    liveness.place(this.handler);
    for (const target of catches) liveness.branch(target);
    this.handler = handler;
    this.mayThrow();
    liveness.stop();
  }

  private hoist(results: readonly ValType[] = NONE): Hoisted {
    return { end: this.ends++, results, position: 0 };
  }

  private addSite(region: Region, landing: Hoisted, resultCount: number, offset: number): void {
    const { stack } = this.walker;
    const height = stack.length - resultCount;
    this.effort.spend(this.caught.length * Steps.operand);
    for (let i = 0; i < height; i++) this.effort.spend(wordCount(stack[i]) * Steps.operand);
    const [operands, results] = [height ? stack.slice(0, height) : NONE, resultCount ? stack.slice(height) : NONE];
    const site = {
      offset,
      landing,
      operands,
      results,
      caught: this.caught,
      guarded: this.handler >= 0,
      loop: this.loop,
      live: NONE,
      id: 0,
    };
    this.plan.sites.push(site);
    region.sites.push(site);
    region.blocks.push(landing);
    this.liveness.mark();
  }

  private enter(kind: number): void {
    const { walker, liveness, region: outer, handler } = this;
    const label = liveness.newLabel();
    const second = kind === Kind.if || kind === Kind.try ? liveness.newLabel() : -1;
    const [ordinal, sitesBefore, start] = [this.ordinals++, this.plan.sites.length, this.hoist()];
    const open: Open = { kind, ordinal, sitesBefore, outer, label, second, handler, catches: NONE, start, arms: [] };
    if (kind === Kind.if) liveness.branch(second);
    if (kind === Kind.loop) {
      liveness.place(label, true);
      this.addSite(outer, start, 0, walker.offset);
      this.loop = this.plan.sites.at(-1);
    }
    if (kind === Kind.try || kind === Kind.tryTable) {
      open.catches = kind === Kind.try ? [second] : walker.catches.map((clause) => this.labelAt(clause.label));
      this.handler = liveness.newLabel();
    }
    if (kind !== Kind.block && kind !== Kind.if) open.arms.push((this.region = newRegion()));
    if (kind === Kind.loop) this.region.header = this.loop;
    this.open.push(open);
  }

  private nextArm(kind: number): void {
    const { walker, liveness } = this;
    const open = this.open.at(-1)!;
    if (this.handler !== open.handler) this.unguard(open);
    else if (walker.reachable) liveness.branch(open.label);
    liveness.stop();
    liveness.place(open.second);
    if (kind === Kind.else) return void (open.else = this.hoist());
    if (open.arms.length === 1 && this.isRethrown(open)) {
      this.effort.spend(this.caught.length * Steps.local);
      this.caught = [...this.caught, this.open.length - 1];
    }
    open.arms.push((this.region = { ...newRegion(), tag: walker.op.name === 'catch' ? walker.index : undefined }));
  }

  private isRethrown({ ordinal }: Open): boolean {
    return this.survey.funcs[this.funcIndex].constructs[ordinal].rethrown;
  }

  private leave(): void {
    const open = this.open.pop()!;
    const { kind, outer, arms, start } = open;
    if (this.handler !== open.handler) this.unguard(open);
    if (kind === Kind.if && !open.else) this.liveness.place(open.second);
    if (kind === Kind.loop) this.loop = this.loop!.loop;
    else this.liveness.place(open.label);
    if (arms.length > 1 && this.isRethrown(open)) this.caught = this.caught.slice(0, -1);
    this.region = outer;
    if (this.open.length === 0 || this.plan.sites.length === open.sitesBefore) return;
    const opened: Opened = { arms: [] };
    this.plan.opened.set(open.ordinal, opened);
    if (arms.length === 0) {
      const { params, results } = this.walker.control;
      opened.else = open.else ?? (kind === Kind.if && params.length ? this.hoist() : undefined);
      if (opened.else) outer.blocks.push(opened.else);
      return void outer.blocks.push((opened.end = this.hoist(results)));
    }
    const [first, ...catches] = arms;
    for (const arm of catches) if (hasSites(arm)) first.children.push(arm);
    for (const arm of arms) opened.arms.push(hasSites(arm) ? arm : undefined);
    opened.landing = first.landing = start;
    if (kind !== Kind.loop) outer.blocks.push(start);
    if (hasSites(first)) outer.children.push(first);
  }
}

export function planFunction(walker: Walker, survey: Survey, effort: Effort, funcIndex: number): Plan {
  return new Planner(walker, survey, effort, funcIndex).run();
}
