import { byOpcode, I32, I64, type ValType, type Walker } from '@wasmport/binary';
import type { Body } from './body.ts';
import type { Code } from './code.ts';
import { exposed } from './hidden.ts';
import type { Hook, Rewriter } from './rewriter.ts';
import { TRACK_REACH, trackingPays } from './track-size.ts';

/** Each write sets bit `(address >> shift) % 64` of a mask, for a coarse shift and a fine one. */
export type TrackShifts = readonly [coarse: number, fine: number];

/**
 * The shifts for memories of about this many bytes; undefined where tracking does not pay. In a larger one, chunks
 * share bits, which up to half as much again costs less than chunks of twice the size.
 */
export function trackShifts(bytes: number): TrackShifts | undefined {
  if (!trackingPays(bytes)) return undefined;
  const coarse = Math.min(Math.round(Math.log2(bytes)), 32) - 6;
  return [coarse, coarse - 3];
}

/** Where control may come from elsewhere. */
const joinsPaths = /* @__PURE__ */ byOpcode({ 'loop else end catch catch_all delegate': true });

/** Keeps the pass linear in a function with very many pointers. */
const MOST_MARKED = 32;

const STORES =
  '{i32,i64,f32,f64,v128}.store {i32,i64}.store{8,16} i64.store32 v128.store{8,16,32,64}_lane ' +
  '{i32,i64}.atomic.store {i32,i64}.atomic.store{8,16} i64.atomic.store32 ' +
  ['add', 'sub', 'and', 'or', 'xor', 'xchg', 'cmpxchg']
    .map((name) => `{i32,i64}.atomic.rmw.${name} {i32,i64}.atomic.rmw{8,16}.${name}_u i64.atomic.rmw32.${name}_u`)
    .join(' ');

/**
 * Records where the guest writes. There is nowhere to keep a table of pages that the guest cannot see and that costs
 * no call, so two overlapping masks in globals stand in for one: a chunk may have been written only if its bit is set
 * in both. A store marks only its base address, so `TRACK_REACH` bytes after a chunk count as part of it, and further
 * stores through the same pointer need no mark. All memories share the masks.
 * The export `written` gives mask 0 or 1, and clears it.
 */
export function track(rewriter: Rewriter, shifts: TrackShifts): void {
  const masks = shifts.map(() => rewriter.addGlobal(I64));
  const addressOf = (memory: number): ValType => rewriter.input.memories[memory].addressType;
  const widen = (code: Code, local: number, type: ValType): Code =>
    code.run(`local.get ${local}, ${type === I32 ? 'i64.extend_i32_u' : ''}`);

  /** Moves the operands to locals, lets `mark` read them, and emits the instruction. */
  const around = (body: Body, types: readonly ValType[], mark: (locals: number[]) => void): void => {
    const locals = types.map((type, i) => body.scratch(type, i));
    for (const local of locals.toReversed()) body.emit('local.set', local);
    mark(locals);
    for (const local of locals) body.emit('local.get', local);
    body.keep();
  };

  /** For the operands from `firstSource` up: the local that each is still a copy of, and that local's count of writes then. */
  const sources: ({ local: number; writes: number } | undefined)[] = [];
  let firstSource = 0;
  const writes = new Map<number, number>();
  /** The locals whose present value every path to here has marked, each with the depth of the block that did. */
  const marked = new Map<number, number>();

  /** Follows the instruction in hand, after any hook has run. */
  function follow({ op, index, stack, pushes, controls }: Walker): void {
    const height = stack.length - pushes;
    if (height < firstSource || sources.length === 0) firstSource = height;
    sources.length = height - firstSource;
    if (op.name === 'local.set' || op.name === 'local.tee') {
      writes.set(index, (writes.get(index) ?? 0) + 1);
      marked.delete(index);
    }
    if (op.name === 'local.get' || op.name === 'local.tee')
      sources.push({ local: index, writes: writes.get(index) ?? 0 });
    else if (joinsPaths[op.code]) {
      sources.length = 0;
      const depth = op.name === 'loop' ? -1 : controls.length - Number(op.name !== 'end' && op.name !== 'delegate');
      for (const [local, at] of marked) if (at > depth) marked.delete(local);
    }
  }

  const store: Hook = (body) => {
    const { op, index, memoryOffset, stack, pushes, controls } = body.walker;
    const near = memoryOffset + op.width <= TRACK_REACH;
    const source = sources[stack.length - pushes - firstSource];
    if (near && source && source.writes === (writes.get(source.local) ?? 0)) {
      if (marked.has(source.local)) return body.keep();
      if (marked.size < MOST_MARKED) marked.set(source.local, controls.length);
    }
    const type = addressOf(index);
    around(body, [type, ...op.type!.params], ([address]) => {
      shifts.forEach((shift, i) => {
        body.emit('global.get', masks[i]).emit('i64.const', 1).emit('local.get', address);
        if (type === I64) body.emit('i32.wrap_i64');
        if (!near) body.emit('i32.const', (memoryOffset % 2 ** 32) | 0).emit('i32.add');
        body.emit('i32.const', shift).emit('i32.shr_u').emit('i64.extend_i32_u');
        body.emit('i64.shl').emit('i64.or').emit('global.set', masks[i]);
      });
    });
  };

  const markRange = (): number =>
    rewriter.helper(
      'mark range',
      { params: [I64, I64], results: [] },
      (code) =>
        shifts.forEach((shift, i) => {
          // Local 2 is how many chunks the range spans after its first.
          code.run(`local.get 0, i64.const ${2 ** shift - 1}, i64.and, local.get 1, i64.add`);
          code.run(`i64.const ${shift}, i64.shr_u, local.set 2`);
          code.run('i64.const 2, local.get 2, i64.shl, i64.const 1, i64.sub, i64.const -1');
          code.run('local.get 2, i64.const 63, i64.lt_u, select');
          code.run(`local.get 0, i64.const ${shift}, i64.shr_u, i64.rotl`);
          code.run(`global.get ${masks[i]}, i64.or, global.set ${masks[i]}`);
        }),
      [I64],
    );

  const bulk = (body: Body, types: ValType[]): void =>
    around(body, types, ([address, , length]) =>
      widen(widen(body, address, types[0]), length, types[2]).emit('call', markRange()),
    );

  const hooks = byOpcode<Hook>({
    [STORES]: store,
    'memory.fill': (body) => bulk(body, [addressOf(body.walker.index), I32, addressOf(body.walker.index)]),
    'memory.init': (body) => bulk(body, [addressOf(body.walker.index2), I32, I32]),
    'memory.copy'(body) {
      const [to, from] = [addressOf(body.walker.index), addressOf(body.walker.index2)];
      bulk(body, [to, from, to === from ? to : I32]);
    },
  });

  rewriter.rewriteBodies((body) => {
    const { walker } = body;
    marked.clear();
    while (walker.next()) {
      const hook = hooks[walker.op.code];
      if (hook) hook(body);
      else body.keep();
      follow(walker);
    }
  });

  masks.forEach((mask, i) => {
    const take = rewriter.addFunction({ params: [], results: [I64] }, (code) =>
      code.run(`global.get ${mask}, i64.const 0, global.set ${mask}`),
    );
    rewriter.addExport(exposed('written', i), 'function', take);
  });
}
