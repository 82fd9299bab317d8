/** A module with every kind of state, none of it exported but the memory and the table, and a way to see all of it. */
export const stateful = (pages, start = true) => `(module
  (import "env" "poke" (func $poke (param i32)))
  (memory (export "memory") ${pages} ${pages + 3})
  (table $t (export "table") 4 8 funcref)
  (global $i (mut i32) (i32.const 1)) (global $l (mut i64) (i64.const -2)) (global $f (mut f32) (f32.const 3))
  (global $d (mut f64) (f64.const 4)) (global $v (mut v128) (v128.const i64x2 5 6)) (global $r (mut funcref) (ref.func $one))
  (global (export "shown") (mut i32) (i32.const 0))
  (data (i32.const 16) "first") (data (i32.const 40000) "second") (data $passive "passive")
  (elem (table $t) (i32.const 0) func $one $two) (elem $spare func $three $poke)
  (func $one (result i32) (i32.const 1)) (func $two (result i32) (i32.const 2)) (func $three (result i32) (i32.const 3))
  (func $start (i32.store (i32.const 50000) (i32.const 77)) (global.set $i (i32.const 9)) (table.set $t (i32.const 2) (ref.func $three)))
  ${start ? '(start $start)' : ''}
  (func (export "store8") (param i32 i32) (i32.store8 (local.get 0) (local.get 1)))
  (func (export "store64") (param i32 i32) (i64.store offset=5000 (local.get 0) (i64.const -1)))
  (func (export "store128") (param i32 i32) (v128.store (local.get 0) (i8x16.splat (local.get 1))))
  (func (export "atomic") (param i32 i32) (drop (i32.atomic.rmw.add (i32.and (local.get 0) (i32.const -4)) (local.get 1))))
  (func (export "fill") (param i32 i32) (memory.fill (local.get 0) (i32.const 255) (local.get 1)))
  (func (export "copy") (param i32 i32) (memory.copy (local.get 0) (i32.const 0) (local.get 1)))
  (func (export "init") (param i32 i32) (memory.init $passive (local.get 0) (i32.const 0) (i32.const 7)))
  (func (export "callHost") (param i32 i32) (call $poke (local.get 0)))
  (func (export "trap") (param i32 i32) (i32.store (local.get 0) (local.get 1)) unreachable)
  (func (export "grow") (param i32 i32) (drop (memory.grow (i32.const 1))))
  (func (export "growTable") (param i32 i32) (drop (table.grow $t (ref.func $two) (i32.const 1))))
  (func (export "setTable") (param i32 i32) (table.copy $t $t (i32.and (local.get 0) (i32.const 3)) (i32.and (local.get 1) (i32.const 3)) (i32.const 1)))
  (func (export "initTable") (param i32 i32) (table.init $t $spare (i32.const 0) (i32.const 0) (i32.const 2)))
  (func (export "dropData") (param i32 i32) (data.drop $passive))
  (func (export "dropElem") (param i32 i32) (elem.drop $spare))
  (func (export "setGlobals") (param i32 i32)
    (global.set $i (local.get 0)) (global.set $l (i64.mul (i64.extend_i32_s (local.get 0)) (i64.const -0x123456789)))
    (global.set $f (f32.reinterpret_i32 (i32.or (local.get 1) (i32.const 0x7f800001))))
    (global.set $d (f64.reinterpret_i64 (i64.or (i64.extend_i32_u (local.get 1)) (i64.const 0xfff0000000000001))))
    (global.set $v (i32x4.replace_lane 3 (i32x4.splat (local.get 0)) (i32.const -1))) (global.set $r (table.get $t (i32.const 1))))
  (func (export "numbers") (result i32 i64 i32 i64 i64 i64 i32 i32)
    (global.get $i) (global.get $l) (i32.reinterpret_f32 (global.get $f)) (i64.reinterpret_f64 (global.get $d))
    (i64x2.extract_lane 0 (global.get $v)) (i64x2.extract_lane 1 (global.get $v)) (memory.size) (table.size $t))
  (func (export "callTable") (param i32) (result i32) (call_indirect $t (result i32) (local.get 0)))
  (func (export "held") (result funcref) (global.get $r))
  (func (export "hasData") (memory.init $passive (i32.const 0) (i32.const 1) (i32.const 0)))
  (func (export "hasElem") (table.init $t $spare (i32.const 0) (i32.const 1) (i32.const 0))))`;

export const GUEST_OPERATIONS =
  'store8 store64 store128 atomic fill copy init callHost trap grow growTable setTable initTable dropData dropElem setGlobals'.split(
    ' ',
  );

/** What the host may do to an instance. */
export const HOST_OPERATIONS = {
  write: (instance, at, n) => instance.memory.write(at, [n | 1, 2, 3]),
  bytes: (instance, at, n) => (instance.memory.bytes[at] = n | 1),
  rawBuffer: (instance, at, n) => (new Uint8Array(instance.exports.memory.buffer)[at] = n | 1),
  hostGrow: (instance) => instance.memory.grow(1),
  hostTable: (instance, at) => instance.getTable('table').set(at & 3, null),
  rawTable: (instance, at) => instance.exports.table.set(at & 3, instance.exports.table.get(1)),
  hostGlobal: (instance, at) => (instance.exports.shown.value = at),
};

export const statefulImports = {
  env: {
    poke(at) {
      this.memory.writeString(at, 'poked');
    },
  },
};

const outcome = (call) => {
  try {
    return call();
  } catch (error) {
    // One host gives the same message for a null entry and for one of another type.
    return error.code === 'BadSignature' ? 'IndirectCallToNull' : (error.code ?? 'TypeError');
  }
};

export function apply(instance, [name, at, n]) {
  outcome(() => (HOST_OPERATIONS[name] ? HOST_OPERATIONS[name](instance, at, n) : instance.exports[name](at, n)));
}

/** All of an instance's state, read without any access that would mark it as written. */
export function observe(instance) {
  const { exports, memory } = instance;
  return {
    memory: Buffer.from(memory.read(0, memory.byteLength)).toString('latin1'),
    numbers: exports.numbers().join(),
    shown: instance.getGlobal('shown').value,
    table: [0, 1, 2, 3, 4, 5].map((at) => outcome(() => exports.callTable(at))),
    held: outcome(() => exports.held()(0)),
    segments: [outcome(exports.hasData), outcome(exports.hasElem)],
  };
}
