/** Valid modules that between them have every kind of section, type, segment and immediate. */
export const samples = {
  basic: `(module
    (import "env" "log" (func $log (param i32)))
    (import "env" "base" (global $base i32))
    (memory (export "memory") 1 2)
    (table 2 funcref)
    (global $count (mut i64) (i64.const -5))
    (elem (i32.const 0) $sum $start)
    (data (global.get $base) "héllo")
    (data $later "later")
    (start $start)
    (func $start (memory.init $later (i32.const 0) (i32.const 0) (i32.const 5)) (data.drop $later))
    (func $sum (export "sum") (param $n i32) (result f64 i64) (local $total f64)
      (block $done
        (loop $again
          (br_table $done $again $done (local.get $n))
          (local.set $total (f64.add (local.get $total) (f64.load offset=8 (local.get $n))))))
      (if (local.get $n) (then (call $log (i32.const 1))) (else (call_indirect (i32.const 1))))
      (select (local.get $total) (f64.const 1.5) (f32.lt (f32.const 1) (f32.const nan)))
      (global.get $count)))`,
  vectors: `(module
    (memory 1 1 shared)
    (func (param v128 i32) (result i64)
      (v128.store16_lane 3 (local.get 1) (i8x16.shuffle 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 31 (local.get 0) (v128.const i32x4 1 2 3 4)))
      (atomic.fence)
      (i64.atomic.rmw8.cmpxchg_u (local.get 1) (i64x2.extract_lane 1 (local.get 0)) (i64.const 1))))`,
  references: `(module
    (rec (type $node (sub (struct (field (mut i8)) (field (ref null $node))))) (type $list (array (mut (ref null $node)))))
    (type $leaf (sub final $node (struct (field (mut i8)) (field (ref null $node)) (field f32))))
    (type $get (func (param anyref) (result i32)))
    (tag $oops (param i32))
    (memory $wide i64 1)
    (memory $tiny 100 (pagesize 1))
    (table $getters i64 1 (ref $get) (ref.func $get))
    (global $first (ref $node) (struct.new $node (i32.add (i32.const 1) (i32.const 2)) (ref.null none)))
    (elem $spare funcref (ref.null func) (ref.func $get))
    (func $get (type $get)
      (block $caught (result i32)
        (try_table (catch $oops $caught)
          (drop (block $is (result (ref $leaf))
            (br_on_cast $is anyref (ref $leaf) (local.get 0))
            (throw $oops (ref.test (ref i31))))))
        (i32.store8 $tiny (i32.const 0) (i32.load $wide offset=0x100000000 (i64.const 0)))
        (return_call_ref $get (array.new_fixed $list 1 (global.get $first)) (ref.func $get)))))`,
};
