// Tells the host where fuel goes. It follows the meter's pass, after which the counter is in its global at every entry
// to a function, every call and every way out. Most calls make no call themselves, so a function reports its entry
// only once it must, and otherwise reports the whole call at its end.
import { byOpcode, F64, funcTypeOf, I32, I64, InstructionReader, type WasmModule } from '@wasmport/binary';
import type { Body } from './body.ts';
import { METER, PROFILE } from './hidden.ts';
import { endsArm, Kind, kinds, opensBlock } from './meter/kinds.ts';
import type { Rewriter } from './rewriter.ts';

/** What a profiled module imports. Each f64 is a value of the counter, and a caller is a number of the host's, never 0. */
const HOST = {
  /** `(function, at its entry) -> caller` */
  enter: [[I32, F64], [I32]],
  /** `(caller, now)` */
  leave: [[I32, F64], []],
  /** `(function, at its entry, now)` */
  leaf: [[I32, F64, F64], []],
} satisfies Record<string, [number[], number[]]>;

export type ProfileReport = keyof typeof HOST;

const startsClause = /* @__PURE__ */ byOpcode({ 'catch catch_all': true });

/** Before these, the host must know the function: it may look, set the counter, or not see the function again. */
const needsEntry = (kind: number | undefined): boolean =>
  kind === Kind.call || kind === Kind.tailCall || kind === Kind.throw || kind === Kind.unreachable;

/** The blocks, by the order in which they open, at whose labels a `try_table` lands. */
function landingsOf(body: Uint8Array): Set<number> {
  const reader = new InstructionReader(body);
  const landings = new Set<number>();
  const open = [0];
  reader.readLocals([]);
  for (let opened = 1; !reader.atEnd;) {
    const kind = kinds[reader.read().code];
    if (kind === Kind.tryTable) for (const { label } of reader.catches) landings.add(open.at(-1 - label)!);
    if (opensBlock(kind)) open.push(opened++);
    else if (kind === Kind.end) open.pop();
  }
  return landings;
}

const counterOf = ({ imports }: WasmModule): number =>
  imports.find(({ module, name }) => module === METER && name === 'counter')!.index;

/** Emits the reports of one function. */
class Reporter {
  private readonly body: Body;
  private readonly host: Record<ProfileReport, number>;
  private readonly counter: number;
  private readonly func: number;
  /** Locals: the counter at the entry, and what `enter` gave, which is 0 until then. */
  private readonly atEntry: number;
  private readonly caller: number;

  constructor(body: Body, host: Record<ProfileReport, number>, counter: number, func: number) {
    this.body = body;
    this.host = host;
    this.counter = counter;
    this.func = func;
    this.atEntry = body.addLocal(I64);
    this.caller = body.addLocal(I32);
    body.emit('global.get', counter).emit('local.set', this.atEntry);
  }

  enterOnce(): void {
    const { body } = this;
    body.emit('local.get', this.caller).emit('i32.eqz').emit('if');
    this.fromEntry().emit('call', this.host.enter).emit('local.set', this.caller).emit('end');
  }

  leave(): void {
    this.body.emit('local.get', this.caller);
    this.now().emit('call', this.host.leave);
  }

  /** After a catch. What was used before the throw goes to the function that the host last heard of, which threw. */
  land(): void {
    this.enterOnce();
    this.leave();
    this.body.emit('i32.const', this.func);
    this.now().emit('call', this.host.enter).emit('drop');
  }

  exit(): void {
    this.body.emit('local.get', this.caller).emit('if');
    this.leave();
    this.body.emit('else');
    this.fromEntry();
    this.now().emit('call', this.host.leaf).emit('end');
  }

  private now(): Body {
    return this.body.emit('global.get', this.counter).emit('f64.convert_i64_s');
  }

  private fromEntry(): Body {
    return this.body.emit('i32.const', this.func).emit('local.get', this.atEntry).emit('f64.convert_i64_s');
  }
}

function rewriteBody(rewriter: Rewriter, body: Body, reporter: Reporter): void {
  const { walker } = body;
  const landings = landingsOf(walker.bytes);
  // Every way out passes the end of this block, which takes the function's own label.
  body.emit('block', rewriter.blockType({ params: [], results: funcTypeOf(rewriter.input, body.funcIndex).results }));
  const open = [0];
  /** The depth of the arm in which the entry is sure to have been reported by here. */
  let enteredAt = Infinity;
  for (let opened = 1; walker.next();) {
    const kind = kinds[walker.op.code];
    if (needsEntry(kind) && enteredAt > open.length) {
      reporter.enterOnce();
      enteredAt = open.length;
    }
    if (kind === Kind.tailCall) reporter.leave();
    if (kind === Kind.return) body.emit('br', open.length - 1);
    else body.keep();

    if (endsArm(kind) && enteredAt === open.length) enteredAt = Infinity;
    if (opensBlock(kind)) open.push(opened++);
    const label = kind === Kind.end ? open.pop() : kind === Kind.loop ? open.at(-1) : undefined;
    const lands = label && landings.has(label) && (kind === Kind.loop) === (walker.control.kind === 'loop');
    if (lands || startsClause[walker.op.code]) reporter.land();
  }
  reporter.exit();
  body.emit('end');
}

/** Needs a module that counts fuel. What the helpers of earlier passes use goes to their callers. */
export function profile(rewriter: Rewriter): void {
  const imported = Object.entries(HOST).map(([name, [params, results]]) => [
    name,
    rewriter.importFunction(PROFILE, name, { params, results }),
  ]);
  const host = Object.fromEntries(imported) as Record<ProfileReport, number>;
  const counter = rewriter.globalIndex(counterOf(rewriter.input));
  rewriter.rewriteBodies((body) => {
    const func = rewriter.originalFunc(body.funcIndex);
    if (func !== undefined) return rewriteBody(rewriter, body, new Reporter(body, host, counter, func));
    while (body.walker.next()) body.keep();
  });
}
