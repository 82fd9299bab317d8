;; Says hello, and then never returns.
(module
  (import "env" "log" (func $log (param $start i32) (param $length i32)))
  (memory (export "memory") 1)
  (data (i32.const 0) "hello from the plugin")
  (func $main (export "main")
    (call $log (i32.const 0) (i32.const 21))
    (loop $forever (br $forever))))
