;; By the first letter of the path: /trap, /spin, /none (no response), /fetch (the body of https://upstream.test),
;; /late (traps after a first byte), /zeros (without end), /count (its requests), and otherwise an echo of the body.
(module
  (import "wasi:http/types@0.2.6" "[constructor]fields" (func $fields (result i32)))
  (import "wasi:http/types@0.2.6" "[method]incoming-request.path-with-query" (func $path (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[method]incoming-request.consume" (func $requestBody (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[method]incoming-response.consume" (func $replyBody (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[method]incoming-body.stream" (func $input (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[constructor]outgoing-request" (func $request (param i32) (result i32)))
  (import "wasi:http/types@0.2.6" "[method]outgoing-request.set-authority" (func $setAuthority (param i32 i32 i32 i32) (result i32)))
  (import "wasi:http/types@0.2.6" "[constructor]outgoing-response" (func $response (param i32) (result i32)))
  (import "wasi:http/types@0.2.6" "[method]outgoing-response.body" (func $responseBody (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[method]outgoing-body.write" (func $output (param i32 i32)))
  (import "wasi:http/types@0.2.6" "[static]outgoing-body.finish" (func $finish (param i32 i32 i32 i32)))
  (import "wasi:http/types@0.2.6" "[static]response-outparam.set" (func $set (param i32 i32 i32 i32 i64)))
  (import "wasi:http/types@0.2.6" "[method]future-incoming-response.subscribe" (func $subscribe (param i32) (result i32)))
  (import "wasi:http/types@0.2.6" "[method]future-incoming-response.get" (func $get (param i32 i32)))
  (import "wasi:http/outgoing-handler@0.2.6" "handle" (func $send (param i32 i32 i32 i32)))
  (import "wasi:io/poll@0.2.6" "[method]pollable.block" (func $block (param i32)))
  (import "wasi:io/streams@0.2.6" "[method]output-stream.blocking-write-and-flush" (func $write (param i32 i32 i32 i32)))
  (import "wasi:io/streams@0.2.6" "[method]output-stream.blocking-splice" (func $splice (param i32 i32 i64 i32)))

  ;; 0: results; 100: the authority; 120: the count; 1024: the path; 8192: zeros.
  (memory (export "memory") 1)
  (data (i32.const 100) "upstream.test")
  (data (i32.const 120) "0")
  (func (export "cabi_realloc") (param i32 i32 i32 i32) (result i32) (i32.const 1024))

  (func $is (param $letter i32) (result i32) (i32.eq (i32.load8_u (i32.const 1025)) (local.get $letter)))

  ;; Answers with the error-code whose case is at an address.
  (func $refuse (param $out i32) (param $at i32)
    (call $set (local.get $out) (i32.const 1) (i32.load8_u (local.get $at)) (i32.const 0) (i64.const 0)))

  (func (export "wasi:http/incoming-handler@0.2.6#handle") (param $request i32) (param $out i32)
    (local $sent i32) (local $input i32) (local $response i32) (local $body i32) (local $output i32)
    (call $path (local.get $request) (i32.const 0))
    (if (call $is (i32.const 0x74)) (then unreachable))
    (loop $spin (br_if $spin (call $is (i32.const 0x73))))
    (if (call $is (i32.const 0x6e)) (then return))

    (if (call $is (i32.const 0x66))
      (then
        (local.set $sent (call $request (call $fields)))
        (drop (call $setAuthority (local.get $sent) (i32.const 1) (i32.const 100) (i32.const 13)))
        (call $send (local.get $sent) (i32.const 0) (i32.const 0) (i32.const 0))
        (if (i32.load8_u (i32.const 0)) (then (return (call $refuse (local.get $out) (i32.const 8)))))
        (call $block (call $subscribe (local.tee $sent (i32.load (i32.const 8)))))
        (call $get (local.get $sent) (i32.const 0))
        (if (i32.load8_u (i32.const 16)) (then (return (call $refuse (local.get $out) (i32.const 24)))))
        (call $replyBody (i32.load (i32.const 24)) (i32.const 0)))
      (else (call $requestBody (local.get $request) (i32.const 0))))
    (call $input (i32.load (i32.const 4)) (i32.const 0))
    (local.set $input (i32.load (i32.const 4)))

    (call $responseBody (local.tee $response (call $response (call $fields))) (i32.const 0))
    (call $output (local.tee $body (i32.load (i32.const 4))) (i32.const 0))
    (local.set $output (i32.load (i32.const 4)))
    (call $set (local.get $out) (i32.const 0) (local.get $response) (i32.const 0) (i64.const 0))

    (i32.store8 (i32.const 120) (i32.add (i32.load8_u (i32.const 120)) (i32.const 1)))
    (if (i32.or (call $is (i32.const 0x63)) (call $is (i32.const 0x6c)))
      (then (call $write (local.get $output) (i32.const 120) (i32.const 1) (i32.const 0))))
    (if (call $is (i32.const 0x6c)) (then unreachable))
    (loop $next
      (if (call $is (i32.const 0x7a))
        (then (call $write (local.get $output) (i32.const 8192) (i32.const 4096) (i32.const 0)))
        (else (call $splice (local.get $output) (local.get $input) (i64.const 65536) (i32.const 0))))
      (br_if $next (i32.eqz (i32.load8_u (i32.const 0)))))
    ;; Only `closed` is the end. After any other error the body stays unfinished.
    (if (i32.load8_u (i32.const 8)) (then (call $finish (local.get $body) (i32.const 0) (i32.const 0) (i32.const 0))))))
