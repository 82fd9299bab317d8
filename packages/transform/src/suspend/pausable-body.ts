import { EXTERNREF, funcTypeOf, I32, isDefaultable, tagTypeOf, type ValType } from '@wasmport/binary';
import type { Body } from '../body.ts';
import { IN_GLOBAL, IN_LOCAL } from '../meter/account.ts';
import { Kind } from '../meter/kinds.ts';
import { type Label, MeteredBody } from '../meter/metered-body.ts';
import { Level } from '../meter/survey.ts';
import { FrameLocals } from './frame.ts';
import type { Plan, Region, Site } from './plan.ts';
import type { Suspender } from './suspend.ts';
import { nullable } from './values.ts';

/**
 * Rewrites one function so that it also pauses and resumes:
 *
 *     block $saved (result i32)
 *       block $pad (result i32) ...            one for each set of live values
 *         block $landing ...                   the root region's hoisted blocks
 *           if resuming: load the locals, branch to the site's landing
 *           ... call $f; if unwinding: br $pad with the site's number
 *         end                                  a resumed frame goes on here, with the results of the call
 *         ... return
 *       end; save the pad's own locals; br to its next pad, or to $saved
 *     end; close the frame; return fillers
 *
 * No operand may stay on the stack across a landing, so those of a site and of the blocks around it wait in locals.
 */
export class PausableBody extends MeteredBody {
  readonly frame: FrameLocals;
  private readonly suspender: Suspender;
  /** Absent for a function that never waits in a frame. It still tells the host what it throws. */
  private readonly plan: Plan | undefined;
  /** The number of the site that is being resumed, and otherwise zero. */
  private readonly resuming: number;
  /** For each open block: how many of its arms came before this one. */
  private readonly arms: number[] = [];
  private nextSite = 0;
  private guards = 0;

  constructor(suspender: Suspender, body: Body, plan: Plan | undefined) {
    super(suspender.meter, body);
    this.suspender = suspender;
    this.plan = plan;
    const firstLocal = funcTypeOf(this.walker.module, body.funcIndex).params.length;
    // Validation would not see that a resumed frame has set them.
    if (plan) body.localTypes = body.localTypes.map((type, i) => (i < firstLocal ? type : nullable(type)));
    this.frame = new FrameLocals(body, plan?.sites ?? []);
    this.resuming = plan ? body.addLocal(I32) : -1;
  }

  protected override enter(): void {
    const { body, plan, suspender } = this;
    const { atEntry } = this.frame;
    if (!plan) return super.enter();
    const { values } = suspender;
    const { results } = funcTypeOf(this.walker.module, body.funcIndex);
    if (!results.every((type) => values.isInhabited(type))) body.emit('call', values.host.pin);
    for (const pad of this.frame.pads) {
      body.emit('block', I32);
      pad.position = ++this.position;
    }
    this.hoist(plan.root);
    body.emit('global.get', suspender.state).emit('if');
    this.position++;
    body.emit('call', suspender.rewind()).emit('local.set', this.resuming);
    values.load(body, this.typesOf(atEntry), (i) => body.emit('local.set', atEntry[i]));
    // On the way to the site the count is both in the global and in the local, which suits every landing.
    if (this.meter.costs) this.account.settle(IN_LOCAL);
    this.account.assume(IN_GLOBAL);
    this.dispatch(plan.root);
    body.emit('end');
    this.position--;
    super.enter();
    if (this.facts.checked) this.land();
  }

  protected override slowPath(isPausePoint: boolean): () => void {
    if (!isPausePoint) return super.slowPath(false);
    const site = this.nextSite++;
    return () => this.unwindIf(site, 'call', this.suspender.poll());
  }

  protected override access(): void {
    const { walker, body } = this;
    body.keep();
    if (walker.pushes && body.localTypes[walker.index] !== walker.locals[walker.index]) body.emit('ref.as_non_null');
  }

  protected override returned(level: number): void {
    if (level !== Level.pauses) return;
    const { body, walker } = this;
    const site = this.plan!.sites[this.nextSite];
    const results = this.frame.resultsOf[this.nextSite];
    const { height } = walker.label(0);
    for (let i = results.length - 1; i >= 0; i--) body.emit('local.set', results[i]);
    this.spill(height, site.operands.length);
    this.unwindIf(this.nextSite++, 'global.get', this.suspender.state);
    this.land();
    this.reload(height, site.operands.length);
    results.forEach((local, i) => this.get(local, site.results[i]));
  }

  protected override open(kind: number, label: Label): void {
    const { body, walker } = this;
    const opened = this.plan?.opened.get(label.ordinal);
    this.arms[this.labels.length - 1] = 0;
    if (kind === Kind.try || kind === Kind.tryTable) this.guards++;
    if (!opened) return super.open(kind, label);
    const { height, params, results } = walker.control;
    const [base, top] = [walker.label(1).height, walker.stack.length];
    if (kind === Kind.block) {
      label.position = opened.end!.position;
      if (base === height) return;
      this.spill(base, top);
    } else if (kind === Kind.if) {
      label.position = opened.end!.position;
      if (base < top) body.emit('local.set', body.scratch(I32));
      this.spill(base, top);
      if (base < top) body.emit('local.get', body.scratch(I32));
      if (opened.else) label.otherwise = this.account.balance;
      else this.arrive(label);
      body.emit('i32.eqz').emit('br_if', this.depthOf(opened.else ?? label));
    } else {
      this.spill(base, top);
      this.beforeRegion();
      const type = this.meter.rewriter.blockType({ params: [], results });
      const catches = kind === Kind.try ? [] : this.catches();
      body.emit(walker.op.name, { ...type, catches });
      label.position = ++this.position;
      this.startRegion(opened.arms[0]!);
    }
    this.reload(top - params.length, top);
  }

  protected override openLoop(label: Label): void {
    const { body, walker, frame } = this;
    const { arms } = this.plan!.opened.get(label.ordinal)!;
    const { height, params } = walker.control;
    const top = walker.stack.length;
    this.spill(walker.label(1).height, top);
    this.beforeRegion();
    params.forEach((type, i) => {
      body.emit('local.get', frame.temporary('operand', height + i, type));
      this.suspender.values.orFiller(body, type);
    });
    super.openLoop(label, () => {
      this.spill(height, top);
      if (arms[0]) this.startRegion(arms[0]);
    });
    this.reload(height, top);
  }

  protected override nextArm(kind: number, label: Label): void {
    const { body, walker } = this;
    const opened = this.plan?.opened.get(label.ordinal);
    const depth = this.labels.length - 1;
    if (opened && kind === Kind.else) return this.otherArm(label);
    super.nextArm(kind, label);
    if (kind === Kind.else) return;
    const arm = ++this.arms[depth];
    if (arm === 1) this.guards--;
    if (label.construct.rethrown) {
      body.emit('call', this.suspender.values.host.caught).emit('local.set', this.frame.caught(depth));
    } else {
      // Or else the host would take the next exception that it does not see thrown for this one.
      body.emit('ref.null', EXTERNREF).emit('call', this.suspender.values.host.throwing);
    }
    const region = opened?.arms[arm];
    if (!region) return;
    // Not in the operands' own locals, which a resumed frame has filled by now.
    const payload = walker.stack.slice(walker.control.height);
    const locals = payload.map((type, i) => body.scratch(nullable(type), i));
    for (const local of locals.toReversed()) body.emit('local.set', local);
    this.startRegion(region);
    locals.forEach((local, i) => this.get(local, payload[i]));
  }

  protected override close(label: Label): void {
    const { walker } = this;
    const { kind, height } = walker.control;
    if (kind === 'try' || kind === 'try_table') this.guards--;
    if (this.plan && this.labels.length === 0) return this.leave(label);
    const opened = this.plan?.opened.get(label.ordinal);
    if (!opened) return super.close(label);
    if (opened.else && kind === 'if') {
      this.otherArm(label);
      this.arrive(label);
    }
    super.close(label);
    const base = walker.label(0).height;
    if (base === height) return;
    this.spill(height, walker.stack.length);
    this.reload(base, walker.stack.length);
  }

  protected override throw(): void {
    const { body, walker } = this;
    const { values } = this.suspender;
    if (walker.op.name === 'rethrow') {
      body
        .emit('local.get', this.frame.caught(this.labels.length - 1 - walker.index))
        .emit('call', values.host.throwing);
      return super.throw();
    }
    body.emit('call', values.capture(walker.op.name === 'throw' ? walker.index : undefined));
    body.emit('call', values.host.throw).emit('unreachable');
  }

  /** Ends the first arm of an `if` that became two blocks, and starts the second. */
  private otherArm(label: Label): void {
    const { walker, body } = this;
    if (walker.reachable) {
      this.arrive(label);
      body.emit('br', this.depthOf(label));
    }
    this.land();
    this.account.assume(label.otherwise!);
    label.otherwise = undefined;
    const { height, params } = walker.control;
    params.forEach((type, i) => this.get(this.frame.temporary('operand', height + i, type), type));
  }

  /** Ends the function, and emits the pads. */
  private leave(label: Label): void {
    const { body, suspender } = this;
    const { values } = suspender;
    if (this.walker.reachable) {
      this.arrive(label);
      body.emit('return');
    }
    // The site's number stays on the stack from pad to pad.
    for (const { own, next, position } of this.frame.pads.toReversed()) {
      body.emit('end');
      values.save(body, this.typesOf(own), (i) => body.emit('local.get', own[i]));
      if (next && next.position < position - 1) body.emit('br', position - 1 - next.position);
    }
    body.emit('i32.const', body.funcIndex).emit('call', values.host.frame);
    for (const type of this.walker.control.results) values.filler(body, type);
    body.emit('end');
  }

  private hoist({ blocks }: Region): void {
    for (const block of blocks.sort((a, b) => b.end - a.end)) {
      if (block.results.length <= 1) this.body.emit('block', block.results[0]);
      else this.body.emit('block', this.meter.rewriter.blockType({ params: [], results: block.results }));
      block.position = ++this.position;
    }
  }

  /** Ends the innermost hoisted block. */
  private land(): void {
    this.body.emit('end');
    this.position--;
  }

  /** Ends the landing before a loop or a try. Without fuel, a frame that is resumed has the count only in the global. */
  private beforeRegion(): void {
    if (this.meter.costs) this.account.pay();
    else this.account.settle(IN_GLOBAL);
    this.land();
  }

  private startRegion(region: Region): void {
    const { body, frame } = this;
    this.hoist(region);
    body.emit('local.get', this.resuming).emit('if');
    this.position++;
    for (const local of (region.header && frame.inLoop.get(region.header)) ?? []) {
      this.suspender.values.loadSlot(body, body.localTypes[local], frame.slots.get(local)!);
      body.emit('local.set', local);
    }
    this.dispatch(region);
    this.land();
  }

  /** Goes towards the site that is being resumed, which is in this region. */
  private dispatch({ sites, children, first }: Region): void {
    const { body, resuming } = this;
    children.toReversed().forEach((child, i) => {
      const certain = sites.length === 0 && i === children.length - 1;
      if (!certain) body.emit('local.get', resuming).emit('i32.const', child.first).emit('i32.ge_u');
      if (child.landing) return void body.emit(certain ? 'br' : 'br_if', this.depthOf(child.landing));
      if (!certain) body.emit('if');
      this.throwInto(child);
      if (!certain) body.emit('end');
    });
    if (sites.length === 0) return;
    const labels = sites.map((site: Site) => this.depthOf(site.landing));
    if (sites.length > 1) body.emit('local.get', resuming).emit('i32.const', first).emit('i32.sub');
    if (children.length || this.labels.length > 1) body.emit('i32.const', 0).emit('local.set', resuming);
    // If the callee threw after it was resumed, the exception goes on from here.
    if (this.guards > 0) body.emit('call', this.suspender.values.host.deliver);
    if (labels.length > 1) body.branchTable(labels);
    else body.emit('br', labels[0]);
  }

  /** Enters a catch block of the try that has just opened. */
  private throwInto({ tag }: Region): void {
    const { body, suspender } = this;
    if (this.target(0).construct.rethrown) {
      body.emit('local.get', this.frame.caught(this.labels.length - 1)).emit('call', suspender.values.host.throw);
      return void body.emit('unreachable');
    }
    if (tag !== undefined)
      for (const type of tagTypeOf(this.walker.module, tag).params) suspender.values.filler(body, type);
    body.emit('throw', tag ?? suspender.foreignTag());
  }

  /** Branches to a site's pad if an instruction gives true. */
  private unwindIf(site: number, name: string, index: number): void {
    this.body.emit('i32.const', this.plan!.sites[site].id).emit(name, index);
    this.body.emit('br_if', this.depthOf(this.frame.padOf[site])).emit('drop');
  }

  /** Moves the operands between two heights, which are on top, into their locals. */
  private spill(from: number, to: number): void {
    const { stack } = this.walker;
    for (let i = to - 1; i >= from; i--) this.body.emit('local.set', this.frame.temporary('operand', i, stack[i]));
  }

  private reload(from: number, to: number): void {
    const { stack } = this.walker;
    for (let i = from; i < to; i++) this.get(this.frame.temporary('operand', i, stack[i]), stack[i]);
  }

  private get(local: number, type: ValType): void {
    this.body.emit('local.get', local);
    if (!isDefaultable(type)) this.body.emit('ref.as_non_null');
  }

  private typesOf(locals: readonly number[]): ValType[] {
    return locals.map((local) => this.body.localTypes[local]);
  }
}
