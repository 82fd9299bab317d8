// Tells the host where fuel goes. It follows the meter's pass, after which the counter is in its global at every entry
// to a function and every way out. A mark holds the counter's value at the last report, so that each report says how
// much was used since.
import { byOpcode, F64, funcTypeOf, I32, I64, InstructionReader, type WasmModule } from '@wasmport/binary';
import type { Body } from './body.ts';
import type { Code } from './code.ts';
import { METER, PROFILE } from './hidden.ts';
import { Kind, kinds, opensBlock } from './meter/kinds.ts';
import type { Rewriter } from './rewriter.ts';

/** What a profiled module imports. `used` is the fuel since the last report, and a path is a number of the host's. */
const HOST = {
  /** `(function, used) -> caller's path` */
  enter: [[I32, I32], [I32]],
  /** `(caller's path, used)` */
  leave: [[I32, I32], []],
  /** `(function, used by it)`: a whole call of a function that makes none. */
  leaf: [[I32, I32], []],
  /** `(used)`: for an amount that is too large for the others. */
  spend: [[F64], []],
} satisfies Record<string, [number[], number[]]>;

export type ProfileImport = keyof typeof HOST | 'mark';

/** Engines pass smaller integers to JS without allocating. */
const MOST_SMALL = 2 ** 30;

const startsClause = /* @__PURE__ */ byOpcode({ 'catch catch_all': true });

interface Shape {
  /** It has no loop, call, throw or `unreachable`, and nothing that is charged by size. So it is short, and one report will do. */
  isLeaf: boolean;
  /** The blocks, by the order in which they open, at whose labels a `try_table` lands. */
  landings: Set<number>;
}

/** `isCall` tells the author's functions from the helpers of earlier passes. */
function shapeOf(body: Uint8Array, isCall: (funcIndex: number) => boolean): Shape {
  const reader = new InstructionReader(body);
  const shape: Shape = { isLeaf: true, landings: new Set() };
  const open = [0];
  reader.readLocals([]);
  for (let opened = 1, previous: number | undefined; !reader.atEnd; previous = kinds[reader.op.code]) {
    const op = reader.read();
    const kind = kinds[op.code];
    if (kind === Kind.tryTable) for (const { label } of reader.catches) shape.landings.add(open.at(-1 - label)!);
    if (opensBlock(kind)) open.push(opened++);
    else if (kind === Kind.end) open.pop();
    const calls = kind === Kind.tailCall || (kind === Kind.call && (op.name !== 'call' || isCall(reader.index)));
    // The meter puts an `unreachable` after its own check.
    const stops = kind === Kind.throw || (kind === Kind.unreachable && previous !== Kind.call);
    if (calls || stops || kind === Kind.loop || kind === Kind.bulk || kind === Kind.grow) shape.isLeaf = false;
  }
  return shape;
}

function counterOf({ imports }: WasmModule): number {
  return imports.find(({ module, name }) => module === METER && name === 'counter')!.index;
}

class Reporter {
  private readonly rewriter: Rewriter;
  private readonly host: Record<keyof typeof HOST, number>;
  private readonly mark: number;
  private readonly counter: number;

  constructor(rewriter: Rewriter) {
    const imported = Object.entries(HOST).map(([name, [params, results]]) => [
      name,
      rewriter.importFunction(PROFILE, name, { params, results }),
    ]);
    this.rewriter = rewriter;
    this.host = Object.fromEntries(imported) as Reporter['host'];
    this.mark = rewriter.importGlobal(PROFILE, 'mark', I64);
    this.counter = rewriter.globalIndex(counterOf(rewriter.input));
  }

  rewrite(body: Body): void {
    const { rewriter } = this;
    const { walker, funcIndex } = body;
    const original = rewriter.originalFunc(funcIndex);
    if (original === undefined) {
      while (walker.next()) body.keep();
      return;
    }
    const { isLeaf, landings } = shapeOf(walker.bytes, (callee) => this.isCall(callee));
    const local = body.addLocal(isLeaf ? I64 : I32);
    const enter = (): unknown => body.emit('i32.const', original).emit('call', this.reporting('enter'));
    const leave = (): unknown => body.emit('local.get', local).emit('call', this.reporting('leave'));
    // What was used before the throw goes to the function that the host last heard of, which threw.
    const land = (): void => {
      leave();
      enter();
      body.emit('drop');
    };

    if (isLeaf) this.unreported(body);
    else enter();
    body.emit('local.set', local);
    // Every way out passes the end of this block, which takes the function's own label.
    body.emit('block', rewriter.blockType({ params: [], results: funcTypeOf(rewriter.input, funcIndex).results }));
    const open = [0];
    for (let opened = 1; walker.next();) {
      const kind = kinds[walker.op.code];
      if (kind === Kind.tailCall) leave();
      if (kind === Kind.return) body.emit('br', walker.controls.length - 1);
      else body.keep();

      if (opensBlock(kind)) open.push(opened++);
      const label = kind === Kind.end ? open.pop() : kind === Kind.loop ? open.at(-1) : undefined;
      const lands = label && landings.has(label) && (kind === Kind.loop) === (walker.control.kind === 'loop');
      if (!isLeaf && (lands || startsClause[walker.op.code])) land();
    }
    if (isLeaf) body.emit('i32.const', original).emit('local.get', local).emit('call', this.reportingLeaf());
    else leave();
    body.emit('end');
  }

  /** The meter's `check` is no call, as a frame that it pauses still leaves by its end. Its other helpers do work. */
  private isCall(funcIndex: number): boolean {
    const { params, results } = funcTypeOf(this.rewriter.input, funcIndex);
    return this.rewriter.originalFunc(funcIndex) !== undefined || params.length + results.length > 0;
  }

  /** Pushes the fuel since the last report. The host moves the mark whenever it sets the counter. */
  private unreported(code: Code): Code {
    return code.emit('global.get', this.mark).emit('global.get', this.counter).emit('i64.sub');
  }

  /** A function like the import, but which works out `used` itself. */
  private reporting(name: 'enter' | 'leave'): number {
    const write = (code: Code): void => {
      this.unreported(code).run(`local.tee 1, i64.const ${MOST_SMALL}, i64.ge_u`);
      code.run(`if, local.get 1, f64.convert_i64_s, call ${this.host.spend}, i64.const 0, local.set 1, end`);
      code.run(`global.get ${this.counter}, global.set ${this.mark}`);
      code.run(`local.get 0, local.get 1, i32.wrap_i64, call ${this.host[name]}`);
    };
    return this.rewriter.helper(name, { params: [I32], results: HOST[name][1] }, write, [I64]);
  }

  /** `(function, unreported at its entry)`. What the caller used stays unreported. */
  private reportingLeaf(): number {
    return this.rewriter.helper('leaf', { params: [I32, I64], results: [] }, (code) => {
      this.unreported(code.emit('local.get', 0)).run('local.get 1, i64.sub, i32.wrap_i64');
      code.run(`global.get ${this.counter}, local.get 1, i64.add, global.set ${this.mark}, call ${this.host.leaf}`);
    });
  }
}

/** Needs a module that counts fuel. */
export function profile(rewriter: Rewriter): void {
  const reporter = new Reporter(rewriter);
  rewriter.rewriteBodies((body) => reporter.rewrite(body));
}
