import { I32, I64, type Instruction, type ValType } from '@wasmport/binary';
import type { Code } from '../code.ts';
import { METER, Verdict } from '../hidden.ts';
import type { Rewriter } from '../rewriter.ts';
import { type Costs, fuelCosts } from './costs.ts';
import { Survey } from './survey.ts';

export interface MeterOptions {
  fuel?: boolean;
  /** Fuel by name, in place of the default: for an instruction, for `entry`, or for a bulk instruction's `/unit`. */
  fuelCosts?: Readonly<Record<string, number>>;
  deadline?: boolean;
  /** Whether to count the depth of calls. The limit itself is given at run time. */
  callDepth?: boolean;
  suspend?: boolean;
}

/** The bytes that a fill or a copy handles between two looks at the clock. */
const PIECE = 1 << 22;
/** No memory, table or array is this long, so a longer operation traps for that reason, and is not charged. */
const IMPOSSIBLE = 2 ** 40;
/** How long `memory.atomic.wait` blocks between two checks, and how much of that costs one unit. */
const WAIT_NS = 1_000_000;
const NS_PER_UNIT = 1000;

/**
 * What all the metered functions of a module share. The store's instances count down one i64 global, and call the
 * host when it is no longer positive. With `fuel` the count is exact; otherwise checks alone charge, by an estimate.
 */
export class Meter {
  readonly rewriter: Rewriter;
  readonly survey: Survey;
  /** Absent when the count is an estimate. */
  readonly costs: Costs | undefined;
  /** Whether there is a counter at all. */
  readonly counts: boolean;
  /** Whether the guest may go on after the counter runs out. If not, the counter holds all of the store's fuel. */
  readonly timed: boolean;
  readonly counter: number;
  /** How many more calls may nest. */
  readonly depth: number | undefined;
  /** The import that a function calls before it traps for being too deep. */
  readonly overflow: number;
  /** The import `(mayPause) -> Verdict`. */
  readonly ask: number;

  constructor(rewriter: Rewriter, options: MeterOptions) {
    this.rewriter = rewriter;
    this.costs = options.fuel ? fuelCosts(options.fuelCosts) : undefined;
    this.timed = Boolean(options.deadline || options.suspend);
    this.counts = this.timed || Boolean(options.fuel);
    this.survey = new Survey(rewriter.input, options);
    this.counter = rewriter.importGlobal(METER, 'counter', I64);
    this.ask = rewriter.importFunction(METER, 'check', { params: [I32], results: [I32] });
    this.depth = options.callDepth ? rewriter.importGlobal(METER, 'depth', I32) : undefined;
    this.overflow = options.callDepth ? rewriter.importFunction(METER, 'overflow', { params: [], results: [] }) : -1;
  }

  /** Asks the host, and traps if it says so. The guest itself must trap, as it could catch what the host throws. */
  check(): number {
    return this.rewriter.helper('check', { params: [], results: [] }, (code) =>
      code.run(`i32.const 0, call ${this.ask}, i32.const ${Verdict.trap}, i32.eq, if, unreachable, end`),
    );
  }

  /** `(count: i64, price: i64)`: charges for a bulk operation, and checks. */
  charge(): number {
    return this.rewriter.helper('charge', { params: [I64, I64], results: [] }, (code) => {
      const { counter } = this;
      code.run(`local.get 0, i64.const ${IMPOSSIBLE}, i64.ge_u, br_if 0`);
      code.run(`global.get ${counter}, local.get 0, local.get 1, i64.mul, i64.sub, global.set ${counter}`);
      code.run(`global.get ${counter}, i64.const 0, i64.le_s, if, call ${this.check()}, end`);
    });
  }

  /** Stands in for `memory.fill` or `memory.copy`: charges, then works in pieces with a check between them. */
  inPieces({ op, index, index2 }: Instruction, price: number): number {
    const { memories } = this.rewriter.input;
    const copying = op.name === 'memory.copy';
    const to = memories[index].addressType;
    const from = copying ? memories[index2].addressType : I32;
    const params = [to, from, copying && from === I32 ? I32 : to];
    const immediates = { index, index2: copying ? index2 : 0 };
    // Locals 3 to 5 hold the operands as i64.
    const get = (i: number): string => `local.get ${3 + i}, ${params[i] === I32 ? 'i32.wrap_i64' : ''}`;
    const piece = `${params[2] === I32 ? 'i32' : 'i64'}.const ${PIECE}`;
    const advance = (i: number, how: string): string =>
      `local.get ${3 + i}, i64.const ${PIECE}, ${how}, local.set ${3 + i}`;
    const write = (code: Code): void => {
      const leaveUnlessInside = (i: number, memory: number): void => {
        const { addressType, pageSizeLog2 } = memories[memory];
        code.run(`memory.size ${memory}, ${widen(addressType)}, i64.const ${pageSizeLog2}, i64.shl, local.tee 6`);
        code.run(
          `local.get ${3 + i}, i64.lt_u, br_if 0, local.get 6, local.get ${3 + i}, i64.sub, local.get 5, i64.lt_u, br_if 0`,
        );
      };
      params.forEach((type, i) => code.run(`local.get ${i}, ${widen(type)}, local.set ${3 + i}`));
      code.run(`local.get 5, i64.const ${price}, call ${this.charge()}`);
      // What is small, or out of bounds and must write nothing, is done at once below.
      code.run(`block, local.get 5, i64.const ${PIECE}, i64.le_u, br_if 0`);
      leaveUnlessInside(0, index);
      if (copying) leaveUnlessInside(1, index2);
      code.run(`loop, ${advance(2, 'i64.sub')}`);
      if (copying) {
        code.run('local.get 3, local.get 4, i64.gt_u, if');
        for (const i of [0, 1])
          code.run(`local.get ${3 + i}, local.get 5, i64.add, ${params[i] === I32 ? 'i32.wrap_i64' : ''}`);
        code.run(piece).emit(op.name, immediates).emit('else');
      }
      code
        .run(`${get(0)}, ${get(1)}, ${piece}`)
        .emit(op.name, immediates)
        .run(advance(0, 'i64.add'));
      if (copying) code.run(`${advance(1, 'i64.add')}, end`);
      code.run(`call ${this.check()}, local.get 5, i64.const ${PIECE}, i64.gt_u, br_if 0, end, end`);
      code.run(`${get(0)}, ${get(1)}, ${get(2)}`).emit(op.name, immediates);
    };
    return this.rewriter.helper(`${op.name} ${index} ${immediates.index2}`, { params, results: [] }, write, [
      I64,
      I64,
      I64,
      I64,
    ]);
  }

  /** Stands in for `memory.atomic.wait`: waits a little at a time, and charges for the time. */
  wait({ op, index, memoryOffset }: Instruction): number {
    const params = [this.rewriter.input.memories[index].addressType, ...op.type!.params];
    const [timeout, step, result, waited] = [2, 3, 4, 5];
    const write = (code: Code): void => {
      code.run(`loop, local.get 0, local.get 1, local.get ${timeout}, i64.const ${WAIT_NS}`);
      code.run(`local.get ${timeout}, i64.const ${WAIT_NS}, i64.lt_u, select, local.tee ${step}`);
      code.emit(op.name, { index, memoryOffset });
      // A value that changed between two waits counts as having woken us.
      code.run(
        `local.tee ${result}, i32.const 2, i32.ne, if, i32.const 0, local.get ${result}, local.get ${waited}, select, return, end`,
      );
      code.run(
        `local.get ${step}, i64.const ${NS_PER_UNIT}, i64.div_u, i64.const 1, call ${this.charge()}, call ${this.check()}`,
      );
      code.run(`i32.const 1, local.set ${waited}, local.get ${timeout}, i64.const 0, i64.lt_s, br_if 0`);
      code.run(
        `local.get ${timeout}, local.get ${step}, i64.sub, local.tee ${timeout}, i64.const 0, i64.ne, br_if 0, end, i32.const 2`,
      );
    };
    return this.rewriter.helper(`${op.name} ${index} ${memoryOffset}`, { params, results: [I32] }, write, [
      I64,
      I32,
      I32,
    ]);
  }
}

/** The instruction, if any, that makes an i64 of an address or a length. */
export const widen = (type: ValType): string => (type === I32 ? 'i64.extend_i32_u' : '');
