;; Takes all the memory that it can get, and returns its size in KiB.
(module
  (memory (export "memory") 1)
  (func $main (export "main") (result i32)
    (loop $more
      (br_if $more (i32.ne (memory.grow (i32.const 1)) (i32.const -1))))
    (i32.mul (memory.size) (i32.const 64))))
