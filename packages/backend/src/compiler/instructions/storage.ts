// Locals, globals, tables, and the memory instructions that go through helpers.
import { I32, I64, V128, type ValType, type Walker } from '@wasmport/binary';
import { atomicShape } from '../../semantics/atomics.ts';
import { constant, type Expr, name } from '../expression.ts';
import { cellField, globalName } from '../scope.ts';
import { binary, call, member, method, ZERO } from '../simplify.ts';
import { type Handlers, INSTANCE, segment, type Translation } from '../translation.ts';
import { rangesOf, typed, wordsIn } from '../words.ts';
import { pushResults } from './calls.ts';
import { pushConstant, resolveAddress, unsigned } from './numeric.ts';

function globalWords(t: Translation, globalIndex: number): Expr[] {
  const { type, mutable } = t.scope.module.globals[globalIndex];
  return rangesOf([type]).map((_, word) =>
    mutable ? member(t.item('cell', globalIndex), cellField(word)) : name(globalName(globalIndex, word)),
  );
}

function loadLocal(t: Translation, w: Walker): void {
  const words = t.local(w.index);
  for (let i = 0; i < words.length; i++) t.load(words[i]);
}

/** The words of a vector are often one value, or only pass through the local. */
function storeLocal(t: Translation, w: Walker): void {
  t.popInto(t.local(w.index), w.locals[w.index] === V128);
}

/** Pushes a size, or the -1 of a failed growth, as the address type. */
function pushSize(t: Translation, size: Expr, addressType: ValType): void {
  if (addressType === I32) return t.push(binary('|', size, ZERO));
  const held = t.hold(size);
  t.pushAll([binary('|', held, ZERO), binary('|', call('highWord', [held]), ZERO)]);
}

/** The operands as unsigned numbers. */
const extents = (t: Translation): Expr[] => t.operands().map(unsigned);

/** A segment is read before the operands are evaluated, so none of them may be a call that drops it. */
function initialize(t: Translation, helper: string, target: Expr, source: Expr): void {
  t.purify(t.operandWords());
  t.run(call(helper, [target, source, ...extents(t)]));
}

function fill(t: Translation, helper: string, target: Expr): void {
  const [to, [value], count] = t.operands();
  t.run(call(helper, [target, unsigned(to), value, unsigned(count)]));
}

/** Takes an atomic instruction's operands, with every value as two words, behind its effective address. */
function atomicOperands(t: Translation, w: Walker): Expr[] {
  const { params } = w.op.type!;
  resolveAddress(t, w, wordsIn(params));
  const [address, ...words] = t.take(wordsIn(params) + 1);
  return [address, ...params.flatMap((type) => (type === I64 ? words.splice(0, 2) : [words.shift()!, ZERO]))];
}

export function translateAtomic(t: Translation, w: Walker): void {
  const { operation, size } = atomicShape(w.op.name)!;
  const args = [t.item('memory', w.index), constant(operation), constant(size), ...atomicOperands(t, w)];
  pushResults(t, call('atomicAccess', args), w.op.type!.results);
}

export const storageHandlers: Handlers = {
  'local.get': loadLocal,
  'local.set': storeLocal,
  'local.tee'(t, w) {
    storeLocal(t, w);
    loadLocal(t, w);
  },
  'global.get'(t, w) {
    const { type, mutable } = w.module.globals[w.index];
    const value = mutable ? undefined : t.scope.constantOf(w.index);
    if (value) return pushConstant(t, value);
    const ranges = rangesOf([type]);
    t.pushAll(globalWords(t, w.index).map((word, i) => typed(word, ranges[i])));
  },
  'global.set'(t, w) {
    for (const word of globalWords(t, w.index).toReversed()) t.run(binary('=', word, t.pop()));
  },

  'memory.size': (t, w) => pushSize(t, member(t.item('memory', w.index), 'pages'), w.stack.at(-1)!),
  'memory.grow': (t, w) => pushSize(t, method('grow', [t.item('memory', w.index), ...extents(t)]), w.stack.at(-1)!),
  'memory.fill': (t, w) => fill(t, 'memoryFill', t.item('memory', w.index)),
  'memory.copy': (t, w) =>
    t.run(call('memoryCopy', [t.item('memory', w.index), t.item('memory', w.index2), ...extents(t)])),
  'memory.init': (t, w) => initialize(t, 'memoryInit', t.item('memory', w.index2), segment('dataSegments', w.index)),
  'data.drop': (t, w) => t.run(call('dataDrop', [INSTANCE, constant(w.index)])),
  'memory.atomic.notify': (t, w) =>
    pushResults(t, call('atomicNotify', [t.item('memory', w.index), ...atomicOperands(t, w)]), [I32]),
  'memory.atomic.wait{32,64}'(t, w) {
    pushResults(t, call('atomicWait', [t.item('memory', w.index), constant(w.op.width), ...atomicOperands(t, w)]), [
      I32,
    ]);
  },

  'table.get': (t, w) => t.push(call('tableGet', [t.item('table', w.index), ...extents(t)])),
  'table.set'(t, w) {
    const [slot, [value]] = t.operands();
    t.run(call('tableSet', [t.item('table', w.index), unsigned(slot), value]));
  },
  'table.size': (t, w) => pushSize(t, member(t.item('elements', w.index), 'length'), w.stack.at(-1)!),
  'table.grow'(t, w) {
    const [[value], count] = t.operands();
    pushSize(t, method('grow', [t.item('table', w.index), value, unsigned(count)]), w.stack.at(-1)!);
  },
  'table.fill': (t, w) => fill(t, 'tableFill', t.item('table', w.index)),
  'table.copy': (t, w) => initialize(t, 'tableInit', t.item('table', w.index), t.item('elements', w.index2)),
  'table.init': (t, w) => initialize(t, 'tableInit', t.item('table', w.index2), segment('elementSegments', w.index)),
  'elem.drop': (t, w) => t.run(call('elemDrop', [INSTANCE, constant(w.index)])),
};
