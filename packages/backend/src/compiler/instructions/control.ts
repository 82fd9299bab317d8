import { labelTypes, type Walker } from '@wasmport/binary';
import { conflict, type Expr, isDroppable, name, READS } from '../expression.ts';
import { binary, call, condition, conditional } from '../simplify.ts';
import { branch, end, Step, switchOn } from '../steps.ts';
import type { Block, Handler, Handlers, Translation } from '../translation.ts';
import { spillSlot, wordsIn } from '../words.ts';

export const trap = (code: string): Expr => call('trap', [name(`"${code}"`)]);

/** The handler that takes an exception from the block's present arm. */
export const guardIn = ({ handler, guardedBy }: Block): Handler | undefined => (handler?.guard ? handler : guardedBy);

/** Opens the block that the walker has just entered. */
export function open(t: Translation, label: Step): Block {
  const { control } = t.walker;
  const looping = label.kind === 'loop';
  const carried = t.newVariables(looping ? 'local' : 'temporary', labelTypes(control));
  if (looping) t.popInto(carried);
  t.settle();
  if (looping) t.join();
  const height = t.stack.length - (looping ? 0 : wordsIn(control.params));
  const guardedBy = t.blocks.length ? guardIn(t.block(0)) : undefined;
  const block: Block = { label, height, carried, targeted: false, params: undefined, handler: undefined, guardedBy };
  t.blocks.push(block);
  t.emit(label);
  if (looping) t.pushAll(carried);
  return block;
}

/** Ends an arm of a block: its results, if control gets here, go to the block's variables. */
export function finishArm(t: Translation, block: Block): void {
  if (t.walker.reachable) t.popInto(block.carried);
  t.take(t.stack.length - block.height);
  t.join();
}

/** Closes the innermost block, whose arm is finished. */
export function closeJoined(t: Translation): void {
  const { label, carried } = t.blocks.pop()!;
  t.steps.push(end(label));
  t.pushAll(carried);
}

function startElse(t: Translation, block: Block): void {
  finishArm(t, block);
  t.steps.push(new Step('else', undefined, block.label));
  t.pushAll(block.params!);
}

export function close(t: Translation, w: Walker): void {
  const block = t.block(0);
  const { label, targeted, carried } = block;
  if (label.kind === 'loop' || (label.kind === 'block' && !targeted)) {
    // Only the fall-through arrives, so the results can stay pending.
    t.blocks.pop();
    t.steps.push(end(label));
    if (w.reachable) return;
    t.take(t.stack.length - block.height);
    return t.pushAll(t.newVariables('temporary', w.control.results));
  }
  if (w.control.kind === 'if' && carried.length) {
    // The missing `else` passes the parameters on as the results.
    startElse(t, block);
    t.popInto(carried);
    t.join();
  } else finishArm(t, block);
  closeJoined(t);
}

/** Returns the top words. */
export function leave(t: Translation): void {
  const ranges = t.resultRanges;
  for (let i = ranges.length - 1; i > 0; i--) t.run(binary('=', spillSlot(i, ranges[i]), t.pop()));
  t.emit(new Step('return', ranges.length ? t.pop() : undefined));
}

/** Takes the top words to a label. */
export function jump(t: Translation, block: Block): void {
  if (block === t.blocks[0]) return leave(t);
  t.popInto(block.carried);
  block.targeted = true;
  t.emit(branch(block.label));
}

/**
 * Copies the words under the topmost one into the variables of a label that a branch may take. Where it does not,
 * the label's variables are set again before they are read.
 */
function offer(t: Translation, block: Block): void {
  block.targeted = true;
  const { carried } = block;
  if (!carried.length) return;
  t.spillTop(carried.length + 1, (_, i) => i < carried.length);
  for (let i = 0; i < carried.length; i++) t.set(carried[i], t.stack[t.stack.length - 1 - carried.length + i]);
}

/** Branches if the top word is true, with the words under it. */
export function jumpIf(t: Translation, block: Block): void {
  offer(t, block);
  t.emit(branch(block.label, condition(t.pop())));
}

function select(t: Translation, w: Walker): void {
  const count = wordsIn([w.operandType(0)]);
  if (count > 1) t.atomize(1);
  const { effects } = t.stack.at(-1)!;
  t.spillTop(
    2 * count + 1,
    (word, i) => i < 2 * count && (!isDroppable(word) || conflict(word.effects & READS, effects)),
  );
  const [a, b, [test]] = t.operands();
  t.pushAll(a.map((word, i) => conditional(test, word, b[i])));
}

export const controlHandlers: Handlers = {
  'nop atomic.fence'() {},
  unreachable: (t) => void t.emit(new Step('throw', trap('UnreachableCodeReached'))),
  block: (t) => void open(t, new Step('block')),
  loop: (t, w) => void t.loops.set(w.offset, open(t, new Step('loop')).label),
  if(t) {
    const block = open(t, new Step('if', condition(t.pop())));
    block.params = t.stack.slice(block.height);
  },
  else: (t) => startElse(t, t.block(0)),
  br: (t, w) => jump(t, t.block(w.index)),
  br_if: (t, w) => jumpIf(t, t.block(w.index)),
  br_table(t, w) {
    const blocks = [...w.labels, w.index].map((depth) => t.block(depth));
    for (const block of new Set(blocks)) offer(t, block);
    t.emit(
      switchOn(
        t.pop(),
        blocks.map(({ label }) => label),
      ),
    );
  },
  return: leave,
  drop: (t) => t.dropTo(t.stack.length - t.operandWords()),
  'select select_t': select,
};
