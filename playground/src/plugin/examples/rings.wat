;; Paints each pixel once, and returns how many.
(module
  (memory (export "memory") 1)
  (func $main (export "main") (result i32) (local $at i32)
    (loop $next
      (i32.store8 (local.get $at) (call $shade
        (i32.sub (i32.rem_u (local.get $at) (i32.const 96)) (i32.const 48))
        (i32.sub (i32.div_u (local.get $at) (i32.const 96)) (i32.const 36))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br_if $next (i32.lt_u (local.get $at) (i32.const 6912))))
    (local.get $at))

  (func $shade (param $x i32) (param $y i32) (result i32)
    (i32.rem_u
      (i32.div_u
        (i32.add (i32.mul (local.get $x) (local.get $x))
                 (i32.mul (local.get $y) (local.get $y)))
        (i32.const 40))
      (i32.const 9))))
