;; A command for WASI 0.3. It sleeps for a second, then copies its input to its output, four bytes to each input stream.
(component $outer
  (import "wasi:cli/types@0.3.0" (instance $types
    (type $code (enum "io" "illegal-byte-sequence" "pipe"))
    (export "error-code" (type (eq $code)))))
  (alias export $types "error-code" (type $error))
  (import "wasi:cli/stdin@0.3.0" (instance $stdin
    (alias outer $outer $error (type $code))
    (export "error-code" (type $e (eq $code)))
    (export "read-via-stream" (func (result (tuple (stream u8) (future (result (error $e)))))))))
  (import "wasi:cli/stdout@0.3.0" (instance $stdout
    (alias outer $outer $error (type $code))
    (export "error-code" (type $e (eq $code)))
    (export "write-via-stream" (func (param "data" (stream u8)) (result (future (result (error $e))))))))
  (import "wasi:clocks/monotonic-clock@0.3.0" (instance $clock (export "wait-for" (func async (param "how-long" u64)))))

  (type $bytes (stream u8))
  (core module $memory (memory (export "memory") 1))
  (core instance $memory (instantiate $memory))
  (alias core export $memory "memory" (core memory $m))
  (core func $input (canon lower (func $stdin "read-via-stream") (memory $m)))
  (core func $output (canon lower (func $stdout "write-via-stream")))
  (core func $sleep (canon lower (func $clock "wait-for")))
  (core func $new (canon stream.new $bytes))
  (core func $read (canon stream.read $bytes (memory $m)))
  (core func $write (canon stream.write $bytes (memory $m)))
  (core func $drop (canon stream.drop-readable $bytes))

  (core module $main
    (import "" "memory" (memory 1))
    (import "" "input" (func $input (param i32)))
    (import "" "output" (func $output (param i32) (result i32)))
    (import "" "sleep" (func $sleep (param i64)))
    (import "" "new" (func $new (result i64)))
    (import "" "read" (func $read (param i32 i32 i32) (result i32)))
    (import "" "write" (func $write (param i32 i32 i32) (result i32)))
    (import "" "drop" (func $drop (param i32)))
    ;; A read or write gives its count times 16, plus 1 if the other end is gone.
    (func (export "run") (result i32) (local $ends i64) (local $count i32)
      (call $sleep (i64.const 1_000_000_000))
      (drop (call $output (i32.wrap_i64 (local.tee $ends (call $new)))))
      (loop $next
        (call $input (i32.const 0))
        (local.set $count (i32.shr_u (call $read (i32.load (i32.const 0)) (i32.const 8) (i32.const 4)) (i32.const 4)))
        (call $drop (i32.load (i32.const 0)))
        (if (i32.eqz (local.get $count)) (then (return (i32.const 0))))
        (br_if $next (i32.eqz (i32.and (i32.const 1)
          (call $write (i32.wrap_i64 (i64.shr_u (local.get $ends) (i64.const 32))) (i32.const 8) (local.get $count))))))
      (i32.const 1)))
  (core instance $main (instantiate $main (with "" (instance
    (export "memory" (memory $m)) (export "input" (func $input)) (export "output" (func $output))
    (export "sleep" (func $sleep)) (export "new" (func $new)) (export "read" (func $read))
    (export "write" (func $write)) (export "drop" (func $drop))))))
  (func $run async (result (result)) (canon lift (core func $main "run")))
  (instance $run (export "run" (func $run)))
  (export "wasi:cli/run@0.3.0" (instance $run)))
