(module
  (func (export "fibonacci") (param $n i32) (result i64)
    (local $a i64) (local $b i64)
    (local.set $b (i64.const 1))
    (loop $next
      (if (i32.gt_s (local.get $n) (i32.const 0))
        (then
          (i64.add (local.get $a) (local.get $b))
          (local.set $a (local.get $b))
          (local.set $b)
          (local.set $n (i32.sub (local.get $n) (i32.const 1)))
          (br $next))))
    (local.get $a))

  (func (export "divide") (param $a i32) (param $b i32)
    (result i32 i32)
    (i32.div_s (local.get $a) (local.get $b))
    (i32.rem_s (local.get $a) (local.get $b))))
