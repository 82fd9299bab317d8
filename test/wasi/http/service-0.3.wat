;; The paths of service-0.2.wat, but for /none. /fetch passes the reply of https://upstream.test on as it is.
(module
  (import "wasi:http/types@0.3.0" "[constructor]fields" (func $fields (result i32)))
  (import "wasi:http/types@0.3.0" "[static]request.new" (func $request (param i32 i32 i32 i32 i32 i32 i32)))
  (import "wasi:http/types@0.3.0" "[method]request.get-path-with-query" (func $path (param i32 i32)))
  (import "wasi:http/types@0.3.0" "[method]request.set-authority" (func $setAuthority (param i32 i32 i32 i32) (result i32)))
  (import "wasi:http/types@0.3.0" "[static]request.consume-body" (func $consume (param i32 i32 i32)))
  (import "wasi:http/types@0.3.0" "[future-new-0][static]request.consume-body" (func $newOutcome (result i64)))
  (import "wasi:http/types@0.3.0" "[static]response.new" (func $response (param i32 i32 i32 i32 i32)))
  (import "wasi:http/types@0.3.0" "[stream-new-0][static]response.new" (func $newStream (result i64)))
  (import "wasi:http/types@0.3.0" "[stream-read-0][static]response.new" (func $read (param i32 i32 i32) (result i32)))
  (import "wasi:http/types@0.3.0" "[stream-write-0][static]response.new" (func $write (param i32 i32 i32) (result i32)))
  (import "wasi:http/types@0.3.0" "[stream-drop-writable-0][static]response.new" (func $close (param i32)))
  (import "wasi:http/client@0.3.0" "send" (func $send (param i32 i32)))
  (import "[export]wasi:http/handler@0.3.0" "[task-return]handle" (func $return (param i32 i32 i32 i64)))

  ;; 0: results; 100: the authority; 120: the count; 1024: the path; 65536: a block of the body.
  (memory (export "memory") 2)
  (data (i32.const 100) "upstream.test")
  (data (i32.const 120) "0")
  (func (export "cabi_realloc") (param i32 i32 i32 i32) (result i32) (i32.const 1024))

  (func $is (param $letter i32) (result i32) (i32.eq (i32.load8_u (i32.const 1025)) (local.get $letter)))

  (func (export "[async-lift-stackful]wasi:http/handler@0.3.0#handle") (param $request i32)
    (local $input i32) (local $trailers i32) (local $ends i64) (local $output i32) (local $got i32)
    (call $path (local.get $request) (i32.const 0))
    (if (call $is (i32.const 0x74)) (then unreachable))
    (loop $spin (br_if $spin (call $is (i32.const 0x73))))
    (call $consume (local.get $request) (i32.wrap_i64 (call $newOutcome)) (i32.const 0))
    (local.set $input (i32.load (i32.const 0)))
    (local.set $trailers (i32.load (i32.const 4)))

    (if (call $is (i32.const 0x66))
      (then
        (call $request (call $fields) (i32.const 1) (local.get $input) (local.get $trailers) (i32.const 0) (i32.const 0) (i32.const 0))
        (drop (call $setAuthority (i32.load (i32.const 0)) (i32.const 1) (i32.const 100) (i32.const 13)))
        (call $send (i32.load (i32.const 0)) (i32.const 32))
        (return (call $return (i32.load8_u (i32.const 32)) (i32.load (i32.const 40)) (i32.const 0) (i64.const 0)))))

    (local.set $output (i32.wrap_i64 (i64.shr_u (local.tee $ends (call $newStream)) (i64.const 32))))
    (call $response (call $fields) (i32.const 1) (i32.wrap_i64 (local.get $ends)) (local.get $trailers) (i32.const 0))
    (call $return (i32.const 0) (i32.load (i32.const 0)) (i32.const 0) (i64.const 0))

    (i32.store8 (i32.const 120) (i32.add (i32.load8_u (i32.const 120)) (i32.const 1)))
    (if (i32.or (call $is (i32.const 0x63)) (call $is (i32.const 0x6c)))
      (then (drop (call $write (local.get $output) (i32.const 120) (i32.const 1)))))
    (if (call $is (i32.const 0x6c)) (then unreachable))
    ;; A read or write gives its count times 16, plus 1 if the other end is gone. The host takes a write whole.
    (loop $next
      (local.set $got
        (if (result i32) (call $is (i32.const 0x7a))
          (then (i32.const 65536))
          (else (call $read (local.get $input) (i32.const 65536) (i32.const 65536)))))
      (if (i32.shr_u (local.get $got) (i32.const 4))
        (then (local.set $got (i32.or (local.get $got)
          (call $write (local.get $output) (i32.const 65536) (i32.shr_u (local.get $got) (i32.const 4)))))))
      (br_if $next (i32.eqz (i32.and (local.get $got) (i32.const 1)))))
    (call $close (local.get $output))))
