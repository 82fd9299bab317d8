import { expect, test } from 'vitest';
import { instantiate } from 'wasmport';
import { assemble } from './spec/assemble.mjs';
import { BACKENDS } from './support.ts';

const STOPS = [
  'yield',
  'suspend',
  'yield-then-resume',
  'suspend-then-resume',
  'yield-then-promote',
  'suspend-then-promote',
];

/**
 * `run` cancels a subtask while that is in an uncancellable yield, and gives the subtask's last state. The subtask then
 * switches to a helper thread, which does `helper`, and makes the cancellable `stop`.
 */
function cancelling(stop, helper) {
  const takesThread = stop.includes('then');
  return assemble(`(component
    (component $callee
      (core module $items (table (export "t") 1 funcref)) (core instance $items (instantiate $items))
      (alias core export $items "t" (core table $t)) (core type $start (func (param i32)))
      (core func $new (canon thread.new-indirect $start $t)) (core func $cancel (canon task.cancel))
      (core func $yield (canon thread.yield)) (core func $suspend (canon thread.suspend))
      (core func $switch (canon thread.yield-then-resume)) (core func $stop (canon thread.${stop} cancellable))
      (core module $m (import "" "t" (table 1 funcref))
        (import "" "new" (func $new (param i32 i32) (result i32))) (import "" "cancel" (func $cancel))
        (import "" "yield" (func $yield (result i32))) (import "" "suspend" (func $suspend (result i32)))
        (import "" "switch" (func $switch (param i32) (result i32)))
        (import "" "stop" (func $stop ${takesThread ? '(param i32)' : ''} (result i32)))
        (func $helper (param i32) ${helper}) (elem (i32.const 0) $helper)
        (func (export "work") (local $helper i32)
          (if (call $yield) (then unreachable))
          (if (call $switch (local.tee $helper (call $new (i32.const 0) (i32.const 0)))) (then unreachable))
          (if (i32.eqz (call $stop ${takesThread ? '(local.get $helper)' : ''})) (then unreachable))
          (call $cancel)))
      (core instance $i (instantiate $m (with "" (instance (export "t" (table $t))
        ${['new', 'cancel', 'yield', 'suspend', 'switch', 'stop'].map((name) => `(export "${name}" (func $${name}))`).join(' ')}))))
      (func (export "work") async (canon lift (core func $i "work") async)))
    (component $caller (import "work" (func $work async))
      (core func $work (canon lower (func $work) async)) (core func $cancel (canon subtask.cancel))
      (core module $m (import "" "work" (func $work (result i32))) (import "" "cancel" (func $cancel (param i32) (result i32)))
        (func (export "run") (result i32) (call $cancel (i32.shr_u (call $work) (i32.const 4)))))
      (core instance $i (instantiate $m (with "" (instance (export "work" (func $work)) (export "cancel" (func $cancel))))))
      (func (export "run") async (result u32) (canon lift (core func $i "run"))))
    (instance $callee (instantiate $callee))
    (instance $caller (instantiate $caller (with "work" (func $callee "work"))))
    (export "run" (func $caller "run")))`);
}

const HELPERS = { ready: '(drop (call $yield))', suspended: '(drop (call $suspend))', gone: '' };
const CANCELLED_BEFORE_RETURNED = 4;

const cases = STOPS.flatMap((stop) => Object.keys(HELPERS).map((state) => [stop, state]));

test.each(cases.map((each, i) => [...each, BACKENDS[(i + Math.floor(i / 3)) % 3]]))(
  'a cancellation waits for the first cancellable %s, beside a thread that is %s, on %s',
  async (stop, state, backend) => {
    const { exports } = await instantiate(await cancelling(stop, HELPERS[state]), {}, { backend });
    expect(await exports.run()).toBe(CANCELLED_BEFORE_RETURNED);
  },
);
