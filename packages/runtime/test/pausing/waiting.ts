/** A module whose calls wait for the host in many kinds of place. */
export const WAITING = `(module
  (import "env" "ask" (func $ask (param i32) (result i32)))
  (import "env" "mix" (func $mix (param i64 f32 f64 funcref externref) (result i64 f64)))
  (memory (export "memory") 1) (export "ask" (func $ask))
  (func $inner (param i32) (result i32) (i32.add (i32.const 1000) (call $ask (local.get 0))))
  (func $total (export "total") (param $n i32) (result i32)
    (loop
      (i32.store (i32.const 0) (i32.add (i32.load (i32.const 0)) (call $inner (local.get $n))))
      (br_if 0 (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (i32.load (i32.const 0)))
  (func $guarded (export "guarded") (param i32) (result i32)
    try (result i32) (call $inner (local.get 0)) catch_all (i32.const -1) end)
  (func (export "tail") (param i32) (result i32) (return_call $ask (local.get 0)))
  (func (export "mixed") (result f64) (local f64)
    (f64.const 1)
    (call $mix (i64.const -5) (f32.const 1.5) (f64.const -0) (ref.func $total) (ref.null extern))
    (local.set 0) (f64.convert_i64_s) (f64.add) (local.get 0) (f64.add)))`;
