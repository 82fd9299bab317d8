;; An ant that turns by the colour under it, for ever.
(module
  (memory (export "memory") 1)
  (func $main (export "main")
    (local $at i32) (local $heading i32) (local $colour i32)
    (local.set $at (i32.const 3504))
    (loop $forever
      (local.set $colour (i32.load8_u (local.get $at)))
      (i32.store8 (local.get $at)
        (i32.rem_u (i32.add (local.get $colour) (i32.const 1))
                   (i32.const 9)))
      ;; A bit for each colour: 1 turns left, 0 right.
      (local.set $heading
        (i32.add (local.get $heading)
          (select (i32.const 3) (i32.const 1)
            (i32.and (i32.const 0xc1)
              (i32.shl (i32.const 1) (local.get $colour))))))
      (local.set $at (call $walk (local.get $at) (local.get $heading)))
      (br $forever)))

  (func $walk (param $at i32) (param $heading i32) (result i32)
    (local $stride i32)
    (local.set $stride (select (i32.const 96) (i32.const 1)
      (i32.and (local.get $heading) (i32.const 1))))
    (if (i32.and (local.get $heading) (i32.const 2))
      (then (local.set $stride
        (i32.sub (i32.const 6912) (local.get $stride)))))
    (i32.rem_u (i32.add (local.get $at) (local.get $stride))
               (i32.const 6912))))
