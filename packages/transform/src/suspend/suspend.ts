/**
 * Makes calls pausable. To pause, each frame in turn hands its live values to the host and returns. The host resumes
 * them innermost first, one at a time, and gives each the results of the last. So a call is never made twice, and a
 * tail call, or a table that changes meanwhile, needs nothing special.
 */
import { funcTypeOf, I32, importCount, isDefaultable, Walker } from '@wasmport/binary';
import type { Body } from '../body.ts';
import { FILLER, RESUME, SUSPEND, Verdict } from '../hidden.ts';
import type { Meter } from '../meter/meter.ts';
import { Level } from '../meter/survey.ts';
import { Effort } from './effort.ts';
import { packLayout } from './layout.ts';
import { PausableBody } from './pausable-body.ts';
import { planFunction } from './plan.ts';
import { nullable, Values } from './values.ts';

/** How many functions one `RESUME` export serves. */
const GROUP_SIZE = 256;

/** What all the pausable functions of a module share. */
export class Suspender {
  readonly meter: Meter;
  readonly values: Values;
  /** The store's global that is 1 while frames are being saved, and from a resumption until the frame is loaded. */
  readonly state: number;
  private readonly planner: Walker;
  private readonly effort: Effort;
  private readonly layouts: string[];
  /** The functions that have frames, by the input's index. */
  private readonly resumable: number[] = [];
  private tag: number | undefined;

  constructor(meter: Meter) {
    const { rewriter } = meter;
    this.meter = meter;
    this.values = new Values(rewriter);
    this.state = rewriter.importGlobal(SUSPEND, 'state', I32);
    this.planner = new Walker(rewriter.input);
    this.effort = new Effort(rewriter.input);
    this.layouts = rewriter.input.funcs.map(() => '');
  }

  rewrite(body: Body): void {
    const { survey, rewriter } = this.meter;
    const { funcIndex } = body;
    let plan =
      survey.funcs[funcIndex].level === Level.pauses
        ? planFunction(this.planner, survey, this.effort, funcIndex)
        : undefined;
    if (plan?.sites.length === 0) plan = undefined;
    const pausable = new PausableBody(this, body, plan);
    pausable.rewrite();
    if (!plan) return;
    const number = this.resumable.push(funcIndex) - 1;
    const results = funcTypeOf(rewriter.input, funcIndex).results.map((type) => this.values.kindOf(type));
    const [group, member] = [Math.floor(number / GROUP_SIZE), number % GROUP_SIZE];
    this.layouts[funcIndex] = packLayout({ group, member, results, ...pausable.frame.layout(this.values) });
  }

  /** Adds the exports, and gives the packed layouts. */
  finish(): string[] {
    const { rewriter } = this.meter;
    for (let group = 0; group * GROUP_SIZE < this.resumable.length; group++) {
      const members = this.resumable.slice(group * GROUP_SIZE, (group + 1) * GROUP_SIZE);
      rewriter.addExport(RESUME + group, 'function', this.resumer(members));
    }
    for (let index = importCount(rewriter.input, 'function') - 1; index >= 0; index--) {
      const { results } = funcTypeOf(rewriter.input, index);
      if (results.every(isDefaultable)) continue;
      const filler = rewriter.addFunction({ params: [], results }, (code) => {
        for (const type of results) this.values.filler(code, type);
      });
      rewriter.addExport(FILLER + index, 'function', filler);
    }
    return this.layouts;
  }

  /** `() -> i32`: asks the host at a pause point, and gives whether to unwind. */
  poll(): number {
    return this.meter.rewriter.helper(
      'poll',
      { params: [], results: [I32] },
      (code) => {
        code.run(
          `i32.const 1, call ${this.meter.ask}, local.tee 0, i32.const ${Verdict.trap}, i32.eq, if, unreachable, end`,
        );
        code.run(`local.get 0, global.set ${this.state}, local.get 0`);
      },
      [I32],
    );
  }

  /** `() -> i32`: starts to load a frame, and gives the number of its site. */
  rewind(): number {
    return this.meter.rewriter.helper('rewind', { params: [], results: [I32] }, (code) =>
      code.run(`i32.const 0, global.set ${this.state}, call ${this.values.host.loadI32}`),
    );
  }

  /** A tag that only `catch_all` catches. */
  foreignTag(): number {
    return (this.tag ??= this.meter.rewriter.addTag([]));
  }

  /** `(member) -> paused`: resumes a frame, and saves the function's results unless it paused again. */
  private resumer(members: readonly number[]): number {
    const { rewriter } = this.meter;
    const { values, state } = this;
    return rewriter.addFunction({ params: [I32], results: [I32] }, (code) => {
      for (const _ of members) code.emit('block');
      code.run(`i32.const 1, global.set ${state}, local.get 0`);
      code.branchTable([...members.keys()]);
      for (const funcIndex of members) {
        const { params, results } = funcTypeOf(rewriter.input, funcIndex);
        const types = results.map(nullable);
        const finish = rewriter.helper(`finish ${types.join()}`, { params: types, results: [I32] }, (helper) => {
          helper.run(`i32.const 1, global.get ${state}, br_if 0, drop`);
          values.save(helper, types, (i) => helper.emit('local.get', i));
          helper.emit('i32.const', 0);
        });
        code.emit('end');
        for (const type of params) values.filler(code, type);
        code.emit('call', rewriter.funcIndex(funcIndex)).emit('call', finish).emit('return');
      }
    });
  }
}
