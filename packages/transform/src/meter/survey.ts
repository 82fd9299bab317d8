/**
 * Decides where checks go. Pause points do not depend on the options, so a call that paused under one configuration stands
 * at a pause point of every other. Stored calls rely on that: a later release may add pause points, but remove none.
 */
import { InstructionReader, type WasmModule } from '@wasmport/binary';
import { referencedFuncs } from '../referenced-funcs.ts';
import { Kind, kinds, opensBlock } from './kinds.ts';

/** What a call can lead to. Each level includes those before it. */
export const Level = {
  /** It ends soon, and leaves an estimating counter alone. */
  inert: 0,
  /** It can use the counter, or throw. */
  counts: 1,
  pauses: 2,
} as const;

/** A function that cannot run more instructions than this before it returns or checks has no pause point at entry. */
const SHORT = 256;

/** A call's share in the estimate of a path's cost. */
const CALL_WEIGHT = 8;

/** What an estimate counts at least for a call of a known function, and for one that may be any short function. */
const LEAST_CALL = 2;
const LEAST_UNSEEN_CALL = 8;

/** The length of the shortest path to code that none leads to. */
const NEVER = 2 ** 29;

/** Among callees: an indirect call, and an instruction that uses the counter without pausing. */
const UNKNOWN = -1;
const COUNTING = -2;

/** A block, loop, if or try. */
export interface Construct {
  isLoop: boolean;
  /** Branches that cannot adjust the counter on their way lead here: `br_table`'s, and `try_table`'s. */
  shared: boolean;
  /** A `rethrow` names one of its catch blocks. */
  rethrown: boolean;
  /** For a loop, and for the function's own block: what its check charges when the count is an estimate. */
  weight: number;
  hasLoops: boolean;
  /** Its part of the function's `callees`. */
  firstCall: number;
  endCall: number;
}

export interface FuncFacts {
  level: number;
  /** Whether its entry is a pause point, and reads the clock. */
  checked: boolean;
  /** Whether it looks at the counter on entry: it is `checked`, or an export that must not start after a deadline. */
  polls: boolean;
  /** If it is not `checked`: the most that it and its callees run before a check charges for it. */
  unpaid: number;
  /** The function's own block, then its constructs in the order in which they open. Empty for an import. */
  constructs: Construct[];
  callees: number[];
  /** The longest path through it, taking no loop twice. */
  longest: number;
  /** Whether a shared label needs the counter in its global: after an exception, or on the way out. */
  sharesGlobal: boolean;
}

/**
 * What to charge for a stretch of code whose path is not known. The longest path would have an interpreter's loop ask
 * the host all the time; this keeps within a fixed factor of it, so that a guest cannot run for long on little.
 */
const estimate = (shortest: number, longest: number, calls: number): number =>
  Math.max(1, Math.min(longest, Math.max(shortest, 24 + (longest >> 5), calls)));

/** An open construct, with the lengths of paths from the function's entry that take no loop twice. */
interface Open {
  readonly construct: Construct;
  readonly loopsBefore: number;
  readonly shortAtStart: number;
  readonly longAtStart: number;
  readonly callsAtStart: number;
  /** Of the paths that end in a branch to it. */
  short: number;
  long: number;
  /** The most that the calls on one of those count. */
  calls: number;
}

function facts(
  level: number,
  constructs: Construct[],
  callees: number[],
  longest = 0,
  sharesGlobal = false,
): FuncFacts {
  return { level, checked: false, polls: false, unpaid: 0, constructs, callees, longest, sharesGlobal };
}

function readFunction(body: Uint8Array): FuncFacts {
  const reader = new InstructionReader(body);
  reader.readLocals([]);
  const constructs: Construct[] = [];
  const callees: number[] = [];
  const open: Open[] = [];
  let short = 1;
  let long = 1;
  let calls = 0;
  let mostCalls = 0;
  let loops = 0;
  let longest = 0;
  let sharesGlobal = false;
  const enter = (isLoop: boolean): Open => {
    const firstCall = callees.length;
    const construct = { isLoop, shared: false, rethrown: false, weight: 0, hasLoops: false, firstCall, endCall: 0 };
    if (isLoop) loops++;
    constructs.push(construct);
    open.push({
      construct,
      loopsBefore: loops,
      shortAtStart: short,
      longAtStart: long,
      callsAtStart: calls,
      short: NEVER,
      long,
      calls,
    });
    return open[open.length - 1];
  };
  const branch = (depth: number): Open => {
    const target = open[open.length - 1 - depth];
    target.short = Math.min(target.short, short);
    target.long = Math.max(target.long, long);
    target.calls = Math.max(target.calls, calls);
    return target;
  };
  const stop = (): void => {
    longest = Math.max(longest, long);
    mostCalls = Math.max(mostCalls, calls);
    short = NEVER;
    long = calls = 0;
  };
  const whole = enter(false);
  while (open.length) {
    const op = reader.read();
    const kind = kinds[op.code];
    short++;
    long++;
    if (kind === undefined || kind >= Kind.localGet) continue;
    if (kind === Kind.tryTable) {
      for (const { label } of reader.catches) branch(label).construct.shared = sharesGlobal = true;
    }
    if (opensBlock(kind)) {
      enter(kind === Kind.loop);
      if (kind === Kind.if) branch(0);
    } else if (kind === Kind.else || kind === Kind.catch)
      ({ shortAtStart: short, longAtStart: long, callsAtStart: calls } = branch(0));
    else if (kind === Kind.end) {
      const ended = open[open.length - 1].construct.isLoop ? open[open.length - 1] : branch(0);
      const { construct } = open.pop()!;
      construct.endCall = callees.length;
      construct.hasLoops = loops > ended.loopsBefore;
      if (construct.isLoop)
        construct.weight = estimate(
          ended.short - ended.shortAtStart,
          ended.long - ended.longAtStart,
          ended.calls - ended.callsAtStart,
        );
      else ({ short, long, calls } = ended);
    } else if (kind === Kind.brIf) branch(reader.index);
    else if (kind === Kind.call || kind === Kind.tailCall) {
      const isDirect = op.spaces[0] === 'function';
      callees.push(isDirect ? reader.index : UNKNOWN);
      long += CALL_WEIGHT;
      calls += isDirect ? LEAST_CALL : LEAST_UNSEEN_CALL;
      if (kind === Kind.tailCall) stop();
    } else if (kind >= Kind.bulk) callees.push(COUNTING);
    else {
      if (kind === Kind.br || kind === Kind.brTable) branch(reader.index).construct.shared ||= kind === Kind.brTable;
      if (kind === Kind.brTable) for (const label of reader.labels) branch(label).construct.shared = true;
      if (kind === Kind.return) branch(open.length - 1);
      if (kind === Kind.throw) callees.push(COUNTING);
      if (op.name === 'rethrow') open[open.length - 1 - reader.index].construct.rethrown = true;
      stop();
    }
  }
  stop();
  whole.construct.weight = estimate(whole.short, longest, mostCalls);
  sharesGlobal ||= whole.construct.shared;
  return facts(loops ? Level.pauses : Level.inert, constructs, callees, longest, sharesGlobal);
}

/** The facts of every function of a module. */
export class Survey {
  readonly funcs: FuncFacts[];

  /** Without `suspend`, fewer entries are checked. */
  constructor(module: WasmModule, { suspend, deadline }: { suspend?: boolean; deadline?: boolean }) {
    this.funcs = module.funcs.map(({ body }) => (body ? readFunction(body) : facts(Level.pauses, [], [])));
    for (const { kind, index } of deadline ? module.exports : []) {
      const func = kind === 'function' && this.funcs[index];
      if (func) Object.assign(func, { polls: true, level: Math.max(func.level, Level.counts) });
    }
    this.placeChecks(suspend ? undefined : referencedFuncs(module));
  }

  /** What an estimate adds for the call in hand, whose callee may work for a while and charge nothing itself. */
  surchargeOfCall({ op, index }: InstructionReader): number {
    const unpaid = op.spaces[0] === 'function' ? this.funcs[index].unpaid : 0;
    return unpaid > 32 * LEAST_CALL ? unpaid >> 3 : 0;
  }

  /** What the call in hand can lead to. */
  levelOfCall({ op, index }: InstructionReader): number {
    return this.levelOf(op.spaces[0] === 'function' ? index : UNKNOWN);
  }

  /** Whether nothing in a construct, but for its loops, uses an estimating counter. */
  isQuiet({ callees }: FuncFacts, { firstCall, endCall }: Construct): boolean {
    for (let i = firstCall; i < endCall; i++) if (this.levelOf(callees[i]) !== Level.inert) return false;
    return true;
  }

  private levelOf(callee: number): number {
    return callee === UNKNOWN ? Level.pauses : callee === COUNTING ? Level.counts : this.funcs[callee].level;
  }

  /**
   * Checks enough entries that the work between two checks is bounded: of functions that can run for long without
   * one, that close a cycle of calls, or that call what they cannot see. Given the functions that others can call
   * unseen, only those need a check for that last reason, since any cycle through an unseen call has one of them.
   */
  private placeChecks(escaping: ReadonlySet<number> | undefined): void {
    const { funcs } = this;
    const short = escaping ? 2 * SHORT : SHORT;
    const isUnseen = (callee: number): boolean =>
      callee === UNKNOWN || (callee >= 0 && funcs[callee].constructs.length === 0);
    const check = (func: FuncFacts): void =>
      void Object.assign(func, { checked: true, polls: true, level: Level.pauses });
    // These come first, since they break most cycles.
    funcs.forEach((func, index) => {
      if (func.longest > short || ((escaping?.has(index) ?? true) && func.callees.some(isUnseen))) check(func);
    });

    // Callees before their callers.
    const callsUnseen = new Uint8Array(funcs.length);
    const nextCall = new Int32Array(funcs.length).fill(-1);
    const finished = new Uint8Array(funcs.length);
    for (let root = 0; root < funcs.length; root++) {
      const stack = nextCall[root] < 0 && !funcs[root].checked ? [root] : [];
      while (stack.length) {
        const index = stack[stack.length - 1];
        const func = funcs[index];
        if (nextCall[index] < 0) nextCall[index] = 0;
        if (nextCall[index] < func.callees.length) {
          const callee = func.callees[nextCall[index]++];
          if (callee < 0 || funcs[callee].checked) continue;
          if (nextCall[callee] < 0) stack.push(callee);
          else if (!finished[callee]) check(funcs[callee]);
          continue;
        }
        let cost = func.longest;
        let unseen = false;
        for (const callee of func.callees) {
          func.level = Math.max(func.level, this.levelOf(callee));
          cost += isUnseen(callee) ? short / 4 : callee >= 0 ? funcs[callee].unpaid : 0;
          unseen ||= isUnseen(callee) || callsUnseen[callee] === 1;
        }
        if (cost > short || (unseen && escaping?.has(index))) check(func);
        if (!func.checked) [func.unpaid, callsUnseen[index]] = [cost, Number(unseen)];
        finished[stack.pop()!] = 1;
      }
    }
  }
}
