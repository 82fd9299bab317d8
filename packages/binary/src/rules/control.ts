import { funcTypeAt } from '../module.ts';
import { type ControlKind, labelTypes } from '../type-stack.ts';
import {
  BOTTOM,
  concrete,
  EXNREF,
  FUNCREF,
  Heap,
  I32,
  isRef,
  refType,
  type Signature,
  typeName,
  type ValType,
} from '../types.ts';
import type { Rule, Walker } from '../walker.ts';
import { tableAt } from './storage.ts';

const list = (types: readonly ValType[]): string => `[${types.map(typeName).join(', ')}]`;

function tagParams(w: Walker, index: number): readonly ValType[] {
  return funcTypeAt(w.module, w.item(w.module.tags, index, 'tag').typeIndex).params;
}

function expectInside(w: Walker, ...kinds: ControlKind[]): void {
  if (!kinds.includes(w.label(0).kind)) w.invalid(`${w.op.name} does not follow a matching ${kinds[0]}`);
}

function direct(w: Walker): Signature {
  return funcTypeAt(w.module, w.item(w.module.funcs, w.index, 'function').typeIndex);
}

function indirect(w: Walker): Signature {
  const table = tableAt(w, w.index2);
  if (!w.matches(table.element, FUNCREF))
    w.mismatch(`expects a table of functions, but found ${typeName(table.element)}`);
  w.pop(table.addressType);
  return w.definedType(w.index, 'func');
}

function byReference(w: Walker): Signature {
  const type = w.definedType(w.index, 'func');
  w.pop(refType(concrete(w.index), true));
  return type;
}

function call(w: Walker, { params, results }: Signature): void {
  w.popAll(params);
  w.pushAll(results);
}

function tailCall(w: Walker, { params, results }: Signature): void {
  const expected = w.controls[0].results;
  w.use('tailCall');
  if (!w.matchesAll(results, expected))
    w.mismatch(`gives ${list(results)}, but the function returns ${list(expected)}`);
  leave(w, params);
}

function leave(w: Walker, operands: readonly ValType[]): void {
  w.popAll(operands);
  w.stop();
}

export const controlRules: Record<string, Rule> = {
  unreachable: (w) => w.stop(),
  block: (w) => w.open('block'),
  loop: (w) => w.open('loop'),
  if(w) {
    w.pop(I32);
    w.open('if');
  },
  else(w) {
    expectInside(w, 'if');
    w.nextArm('else', w.label(0).params);
  },
  end(w) {
    const { kind, params, results } = w.label(0);
    if (kind === 'if' && params !== results && !w.matchesAll(params, results)) {
      w.invalid(`type mismatch: an if that gives ${list(results)} needs an else`);
    }
    w.close();
  },
  br: (w) => leave(w, labelTypes(w.label(w.index))),
  br_if(w) {
    const types = labelTypes(w.label(w.index));
    w.pop(I32);
    w.popAll(types);
    w.pushAll(types);
  },
  br_table(w) {
    const types = labelTypes(w.label(w.index));
    w.pop(I32);
    // Each label once: a backend moves the values for each.
    for (const label of types.length ? new Set(w.labels) : w.labels) {
      const others = labelTypes(w.label(label));
      if (others.length !== types.length) w.mismatch(`has labels that take ${list(others)} and ${list(types)}`);
      if (others.length) w.peekAll(others);
    }
    leave(w, types);
  },
  return: (w) => leave(w, w.controls[0].results),

  call: (w) => call(w, direct(w)),
  call_indirect: (w) => call(w, indirect(w)),
  call_ref: (w) => call(w, byReference(w)),
  return_call: (w) => tailCall(w, direct(w)),
  return_call_indirect: (w) => tailCall(w, indirect(w)),
  return_call_ref: (w) => tailCall(w, byReference(w)),

  drop: (w) => void w.pop(BOTTOM),
  select(w) {
    w.pop(I32);
    const second = w.pop(BOTTOM);
    const type = w.pop(second) || second;
    if (isRef(type)) w.mismatch(`needs a result type to choose between references: select (result ${typeName(type)})`);
    w.push(type);
  },
  select_t(w) {
    w.popAll([w.checkType(w.type), w.type, I32]);
    w.push(w.type);
  },

  throw: (w) => leave(w, tagParams(w, w.index)),
  throw_ref: (w) => leave(w, [EXNREF]),
  try_table(w) {
    for (const { tag, ref, label } of w.catches) {
      const given = [...(tag === undefined ? [] : tagParams(w, tag)), ...(ref ? [refType(Heap.exn, false)] : [])];
      const expected = labelTypes(w.label(label));
      if (!w.matchesAll(given, expected)) w.mismatch(`catches ${list(given)}, but its label takes ${list(expected)}`);
    }
    w.open('try_table');
  },
  try: (w) => w.open('try'),
  'catch catch_all'(w) {
    expectInside(w, 'try', 'catch');
    if (w.op.name === 'catch') w.nextArm('catch', tagParams(w, w.index));
    else w.nextArm('catch_all', []);
  },
  delegate(w) {
    expectInside(w, 'try');
    w.close();
    w.label(w.index);
  },
  rethrow(w) {
    if (!w.label(w.index).kind.startsWith('catch')) w.invalid('invalid rethrow label: it is not a catch block');
    w.stop();
  },
};
