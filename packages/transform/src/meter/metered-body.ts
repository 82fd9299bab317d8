import { type Catch, I32, labelTypes, type Walker } from '@wasmport/binary';
import type { Body } from '../body.ts';
import { Account, type Balance, IN_GLOBAL, IN_LOCAL } from './account.ts';
import { endsArm, Kind, kinds, opensBlock } from './kinds.ts';
import { type Meter, widen } from './meter.ts';
import { type Construct, type FuncFacts, Level } from './survey.ts';

/** An open block of the input. */
export interface Label {
  /** Its place among the function's constructs. */
  readonly ordinal: number;
  readonly construct: Construct;
  /** How many loops are around its contents. */
  readonly loops: number;
  /** The place of its counterpart among the output's open blocks, counted from the function's own. */
  position: number;
  /** How many blocks of the output its `end` closes: one, or none. */
  blocks: number;
  /** Emits what follows its `end`. */
  ending: (() => void) | undefined;
  /** What branches to it must arrive with; unset until the first one. */
  balance: Balance | undefined;
  /** For an `if` before its `else`: the balance with which that starts. */
  otherwise: Balance | undefined;
}

/** Rewrites one function so that it counts and checks. Unreachable code is dropped. */
export class MeteredBody {
  protected readonly meter: Meter;
  protected readonly body: Body;
  protected readonly walker: Walker;
  protected readonly facts: FuncFacts;
  protected readonly account: Account;
  protected readonly labels: Label[] = [];
  /** The position of the output's innermost open block. */
  protected position = 0;
  private opened = 0;
  private depthLocal = -1;

  constructor(meter: Meter, body: Body) {
    this.meter = meter;
    this.body = body;
    this.walker = body.walker;
    this.facts = meter.survey.funcs[body.funcIndex];
    this.account = new Account(body, meter.counter);
  }

  rewrite(): void {
    const { walker, body, account } = this;
    const flat = this.meter.costs?.flat;
    this.pushLabel().balance = IN_GLOBAL;
    this.countDepth();
    this.enter();
    while (walker.next()) {
      const { code } = walker.op;
      const kind = kinds[code];
      if (walker.reachable) {
        if (flat) account.debt += flat[code];
        if (kind === undefined) body.keep();
        else this.special(kind);
      } else if (opensBlock(kind)) this.opened++;
      else if (endsArm(kind) && !walker.control.dead) this.special(kind!);
    }
  }

  /** Emits the start of the function. */
  protected enter(): void {
    const { costs, counts } = this.meter;
    const { checked, polls, constructs } = this.facts;
    if (costs) this.charge(costs.entry, IN_LOCAL);
    else if (counts && polls) this.charge(constructs[0].weight, IN_GLOBAL);
    else return;
    this.ifSpent(this.slowPath(checked));
  }

  /** Gives what emits the call of the host for the check in hand. The counter is in its global then. */
  protected slowPath(_isPausePoint: boolean): () => void {
    return () => this.body.emit('call', this.meter.check());
  }

  protected access(): void {
    this.body.keep();
  }

  protected open(kind: number, label: Label): void {
    const { walker, body } = this;
    if (kind === Kind.if) label.otherwise = this.account.balance;
    if (kind === Kind.tryTable)
      body.emit('try_table', { index: walker.index, type: walker.type, catches: this.catches() });
    else body.keep();
    label.position = ++this.position;
  }

  /** `inside` emits what must come first in the loop. */
  protected openLoop(label: Label, inside?: () => void): void {
    const { meter, body, account, walker } = this;
    const { construct } = label;
    const quiet = meter.counts && !construct.hasLoops && meter.survey.isQuiet(this.facts, construct);
    const balance = (label.balance ??= meter.costs || quiet ? IN_LOCAL : IN_GLOBAL);
    const slowPath = this.slowPath(true);
    account.settle(balance);
    if (meter.timed && walker.control.params.length === 0) return this.openWithTail(label, slowPath, inside);
    body.keep();
    label.position = ++this.position;
    inside?.();
    if (!meter.counts) return;
    account.isSpent();
    this.ifSpent(slowPath);
    // After the check, so that the smallest slice gets past it.
    if (meter.costs) return;
    account.debt += construct.weight;
    account.pay();
  }

  protected nextArm(kind: number, label: Label): void {
    if (this.walker.reachable) this.arrive(label);
    this.body.keep();
    this.account.assume(kind === Kind.else ? label.otherwise! : IN_GLOBAL);
    label.otherwise = undefined;
  }

  protected close(label: Label): void {
    const { walker, body, account } = this;
    const { otherwise } = label;
    label.balance ??= otherwise;
    if (!label.construct.isLoop) {
      if (walker.reachable) this.arrive(label);
      if (otherwise) {
        account.assume(otherwise);
        if (!account.is(label.balance!)) body.emit('else');
        this.arrive(label);
      }
      account.assume(label.balance ?? IN_GLOBAL);
    }
    this.position -= label.blocks;
    if (walker.op.name === 'delegate') body.emit('delegate', this.depthOf(this.target(walker.index)));
    else if (label.blocks) body.emit('end');
    label.ending?.();
  }

  protected throw(): void {
    const { walker, body } = this;
    if (walker.op.name === 'rethrow') body.emit('rethrow', this.depthOf(this.target(walker.index)));
    else body.keep();
  }

  /** Emits what follows a call that is not a tail call. */
  protected returned(_level: number): void {}

  /** Emits what a branch to the label needs before it. */
  protected arrive(label: Label): void {
    if (label.balance) this.account.settle(label.balance);
    else label.balance = this.account.balance;
  }

  /** The clauses of the `try_table` in hand, whose labels are counted from outside it. */
  protected catches(): Catch[] {
    return this.walker.catches.map((clause) => ({ ...clause, label: this.depthOf(this.target(clause.label + 1)) }));
  }

  protected target(depth: number): Label {
    return this.labels[this.labels.length - 1 - depth];
  }

  protected depthOf({ position }: { position: number }): number {
    return this.position - position;
  }

  private special(kind: number): void {
    const { walker, body, account } = this;
    switch (kind) {
      case Kind.localGet:
      case Kind.localSet:
        return this.access();
      case Kind.else:
      case Kind.catch:
        return this.nextArm(kind, this.target(0));
      case Kind.end:
        return this.close(this.labels.pop()!);
      case Kind.br:
        this.arrive(this.target(walker.index));
        return void body.emit('br', this.depthOf(this.target(walker.index)));
      case Kind.brIf:
        return this.branchIf(this.target(walker.index));
      case Kind.brTable: {
        this.arrive(this.target(walker.index));
        const labels = walker.labels.map((depth) => this.depthOf(this.target(depth)));
        labels.push(this.depthOf(this.target(walker.index)));
        return void body.branchTable(labels);
      }
      case Kind.return:
      case Kind.unreachable:
        account.settle(IN_GLOBAL);
        return void body.keep();
      case Kind.throw:
        account.settle(IN_GLOBAL);
        // It takes as long as thousands of other instructions.
        if (this.meter.timed) body.emit('call', this.meter.check());
        return this.throw();
      case Kind.call:
      case Kind.tailCall:
        return this.call(kind === Kind.tailCall);
      case Kind.bulk:
      case Kind.grow:
      case Kind.wait:
        return this.meter.counts ? this.sized(kind) : void body.keep();
      case Kind.loop:
        return this.openLoop(this.pushLabel());
      default:
        return this.open(kind, this.pushLabel());
    }
  }

  private pushLabel(): Label {
    const ordinal = this.opened++;
    const construct = this.facts.constructs[ordinal];
    const shared = this.meter.costs && !this.facts.sharesGlobal ? IN_LOCAL : IN_GLOBAL;
    const loops = (this.labels.at(-1)?.loops ?? 0) + Number(construct.isLoop);
    const balance = construct.shared ? shared : undefined;
    const label = {
      ordinal,
      construct,
      loops,
      position: 0,
      blocks: 1,
      ending: undefined,
      balance,
      otherwise: undefined,
    };
    this.labels.push(label);
    return label;
  }

  private branchIf(label: Label): void {
    const { walker, body, account } = this;
    const depth = this.depthOf(label);
    if (walker.op.name !== 'br_if') {
      this.arrive(label);
      return void body.emit(walker.op.name, { index: depth, type: walker.type, sourceType: walker.sourceType });
    }
    const forward = !label.construct.isLoop && labelTypes(walker.label(walker.index)).length === 0;
    const worthIt = this.meter.costs || label.loops < this.target(0).loops;
    if (forward && worthIt && label.balance && !account.is(label.balance)) {
      // Settle only if the branch is taken.
      const { balance } = account;
      body.emit('if');
      this.arrive(label);
      body.emit('br', depth + 1).emit('end');
      return account.assume(balance);
    }
    this.arrive(label);
    body.emit('br_if', depth);
  }

  /**
   * Engines do not know that a slow path which returns is rare, and keep the loop's values on the stack for its sake.
   * So it goes after the body; and outside a loop with no other call, which can then still be unrolled. Fuel is
   * checked at the top, as its definition says. An estimate is checked on the way back, so one round costs nothing.
   *
   *     block $done; loop $again; [loop;] block $slow; br_if $slow; BODY; br $done; end; [end;] SLOW; br $again
   *     block $done; loop $again; [loop;] block $next; BODY; br $done; end; br_if 0; [end;] SLOW; br $again
   */
  private openWithTail(label: Label, slowPath: () => void, inside?: () => void): void {
    const { meter, body, account, walker } = this;
    const { construct, balance } = label;
    const { start } = walker;
    const doubled = !construct.hasLoops && construct.firstCall === construct.endCall;
    body.emit('block', walker.index < 0 ? walker.type : { index: walker.index });
    const done = ++this.position;
    body.emit('loop');
    if (doubled) body.emit('loop');
    body.emit('block');
    this.position += doubled ? 3 : 2;
    label.position = meter.costs ? this.position - 1 : this.position;
    label.blocks = 0;
    const tail = this.position;
    inside?.();
    if (meter.costs) {
      account.isSpent();
      body.emit('br_if', this.position - tail);
    }
    label.ending = (): void => {
      const after = account.balance;
      body.emit('br', tail - done).emit('end');
      account.assume(balance!);
      if (!meter.costs) {
        this.charge(construct.weight, balance!, 'i64.gt_s');
        body.emit('br_if', 0);
      }
      if (doubled) body.emit('end');
      this.position = done + 1;
      body.at(start, () => this.slowly(slowPath));
      body.emit('br', 0).emit('end').emit('unreachable').emit('end');
      this.position = done - 1;
      account.assume(after);
    };
  }

  /** Charges, leaves the count where `to` says, and pushes how it compares with zero. */
  private charge(amount: number, to: Balance, comparison = 'i64.le_s'): void {
    const { account, body } = this;
    account.debt += amount;
    account.settle(IN_LOCAL);
    account.settle(to);
    body.emit('local.get', account.local).emit('i64.const', 0).emit(comparison);
  }

  /** Takes the slow path if the operand says that the count has run out. */
  private ifSpent(slowPath: () => void): void {
    this.body.emit('if');
    this.position++;
    this.slowly(slowPath);
    this.body.emit('end');
    this.position--;
  }

  private slowly(slowPath: () => void): void {
    const { account } = this;
    const { balance } = account;
    account.settle(IN_GLOBAL);
    slowPath();
    if (this.meter.timed) account.settle(balance);
    else this.body.emit('unreachable');
    account.assume(balance);
  }

  private countDepth(): void {
    const { depth, overflow } = this.meter;
    if (depth === undefined) return;
    this.depthLocal = this.body.addLocal(I32);
    this.body.run(`global.get ${depth}, local.tee ${this.depthLocal}, i32.const 0, i32.le_s`);
    this.body.run(`if, call ${overflow}, unreachable, end`);
  }

  private setDepth(nested: boolean): void {
    if (this.depthLocal < 0) return;
    this.body.emit('local.get', this.depthLocal);
    if (nested) this.body.emit('i32.const', 1).emit('i32.sub');
    this.body.emit('global.set', this.meter.depth);
  }

  private call(isTail: boolean): void {
    const { survey, costs, counts } = this.meter;
    const level = survey.levelOfCall(this.walker);
    if (counts && !costs && this.facts.level !== Level.inert) this.account.debt += survey.surchargeOfCall(this.walker);
    if (isTail || costs || level !== Level.inert) this.account.settle(IN_GLOBAL);
    this.setDepth(!isTail);
    this.body.keep();
    if (isTail) return;
    this.setDepth(false);
    this.returned(level);
  }

  /** An instruction whose work depends on its last operand. */
  private sized(kind: number): void {
    const { meter, walker, body } = this;
    const { name, code } = walker.op;
    const price = meter.costs?.perUnit[code] ?? 1;
    this.account.settle(IN_GLOBAL);
    if (kind === Kind.wait) return void body.emit('call', meter.wait(walker));
    if (meter.timed && (name === 'memory.fill' || name === 'memory.copy')) {
      return void body.emit('call', meter.inPieces(walker, price));
    }
    const type = walker.operandType(walker.pops - 1);
    const count = body.scratch(type);
    const charge = `local.get ${count}, ${widen(type)}, i64.const ${price}, call ${meter.charge()}`;
    body.emit('local.tee', count);
    if (kind === Kind.bulk) return void body.run(charge).keep();
    // Growth may fail without a trap, and then does no work. When it succeeds it may have copied everything.
    const [result, prefix] = [body.scratch(type, 1), type === I32 ? 'i32' : 'i64'];
    body.keep().run(`local.tee ${result}, ${prefix}.const -1, ${prefix}.ne, if, ${charge}, end`);
    // Before it fails, the host may have collected garbage.
    if (meter.timed) body.emit('call', meter.check());
    body.emit('local.get', result);
  }
}
