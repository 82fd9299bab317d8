;; Paints stripes, and forgets to stop at the end of its memory.
(module
  (memory (export "memory") 1)
  (func $main (export "main") (local $row i32)
    (loop $next
      (call $stripe (local.get $row))
      (local.set $row (i32.add (local.get $row) (i32.const 1)))
      (br $next)))

  (func $stripe (param $row i32)
    (call $fill
      (i32.mul (local.get $row) (i32.const 100))
      (i32.rem_u (local.get $row) (i32.const 9))))

  (func $fill (param $at i32) (param $colour i32)
    (memory.fill (local.get $at) (local.get $colour) (i32.const 100))))
