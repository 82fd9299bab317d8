;; Counts the lines, words and bytes of each file that it is given. It prints them, and writes them to report.txt.
(module
  (import "wasi_snapshot_preview1" "args_sizes_get" (func $argsSizesGet (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "args_get" (func $argsGet (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open"
    (func $pathOpen (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $fdRead (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_write" (func $fdWrite (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_close" (func $fdClose (param i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_exit" (func $procExit (param i32)))

  ;; 0: an iovec; 8: a result; 16: the argument count; 32: digits; 1024: file data; 8192: argv; 16384: its strings.
  (memory (export "memory") 1)
  (data (i32.const 64) "report.txt")
  (data (i32.const 80) ": cannot open\n")
  (data (i32.const 96) ": cannot read\n")
  (data (i32.const 112) ".")
  (data (i32.const 128) "usage: wc FILE...\n")
  (global $report (mut i32) (i32.const 0))

  (func (export "_start") (local $i i32) (local $name i32) (local $status i32)
    (drop (call $argsSizesGet (i32.const 16) (i32.const 8)))
    (drop (call $argsGet (i32.const 8192) (i32.const 16384)))
    (if (i32.lt_u (i32.load (i32.const 16)) (i32.const 2))
      (then
        (call $write (i32.const 2) (i32.const 128) (i32.const 18))
        (call $procExit (i32.const 2))))
    (global.set $report (call $open (i32.const 64) (i32.const 9) (i64.const 64))) ;; create, truncate; write
    (loop $next
      (if (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.load (i32.const 16)))
        (then
          (local.set $name (i32.load offset=8192 (i32.shl (local.get $i) (i32.const 2))))
          (local.set $status (i32.or (local.get $status) (call $count (local.get $name))))
          (br $next))))
    (call $procExit (local.get $status)))

  ;; Returns 1 if the file cannot be opened, or cannot be read because it is a directory.
  (func $count (param $name i32) (result i32)
    (local $fd i32) (local $i i32) (local $byte i32) (local $inWord i32)
    (local $lines i32) (local $words i32) (local $bytes i32)
    (local.set $fd (call $open (local.get $name) (i32.const 0) (i64.const 2))) ;; read
    (if (i32.lt_s (local.get $fd) (i32.const 0))
      (then (return (call $complain (local.get $name) (i32.const 80)))))
    (block $end
      (loop $chunk
        (i64.store (i32.const 0) (i64.const 0x1000_0000_0400)) ;; 4096 bytes at 1024
        (if (call $fdRead (local.get $fd) (i32.const 0) (i32.const 1) (i32.const 8))
          (then
            (drop (call $fdClose (local.get $fd)))
            (return (call $complain (local.get $name) (i32.const 96)))))
        (br_if $end (i32.eqz (i32.load (i32.const 8))))
        (local.set $i (i32.const 0))
        (loop $next
          (local.set $byte (i32.load8_u offset=1024 (local.get $i)))
          (local.set $lines (i32.add (local.get $lines) (i32.eq (local.get $byte) (i32.const 10))))
          (local.set $words (i32.add (local.get $words)
            (i32.lt_u (local.get $inWord) (local.tee $inWord (i32.gt_u (local.get $byte) (i32.const 32))))))
          (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.load (i32.const 8)))))
        (local.set $bytes (i32.add (local.get $bytes) (local.get $i)))
        (br $chunk)))
    (drop (call $fdClose (local.get $fd)))
    (call $printNumber (local.get $lines))
    (call $printNumber (local.get $words))
    (call $printNumber (local.get $bytes))
    (call $print (local.get $name) (call $length (local.get $name)))
    (call $print (i32.const 93) (i32.const 1))
    (i32.const 0))

  (func $complain (param $name i32) (param $reason i32) (result i32)
    (call $write (i32.const 2) (local.get $name) (call $length (local.get $name)))
    (call $write (i32.const 2) (local.get $reason) (call $length (local.get $reason)))
    (i32.const 1))

  ;; Opens a path in the first preopened directory, which is "/". Returns the descriptor, or -1.
  (func $open (param $path i32) (param $flags i32) (param $rights i64) (result i32)
    ;; WASI takes paths from a directory, so leading slashes go, as they do in libc.
    (loop $skip
      (if (i32.eq (i32.load8_u (local.get $path)) (i32.const 47))
        (then (local.set $path (i32.add (local.get $path) (i32.const 1))) (br $skip))))
    (if (i32.eqz (i32.load8_u (local.get $path))) (then (local.set $path (i32.const 112)))) ;; "/" is "."
    (if (result i32)
      (call $pathOpen (i32.const 3) (i32.const 0) (local.get $path) (call $length (local.get $path))
        (local.get $flags) (local.get $rights) (i64.const 0) (i32.const 0) (i32.const 8))
      (then (i32.const -1))
      (else (i32.load (i32.const 8)))))

  ;; Right-aligned in seven columns, and a space.
  (func $printNumber (param $n i32) (local $at i32)
    (i64.store (i32.const 32) (i64.const 0x2020_2020_2020_2020))
    (local.set $at (i32.const 39))
    (loop $digit
      (i32.store8 (local.tee $at (i32.sub (local.get $at) (i32.const 1)))
        (i32.add (i32.const 48) (i32.rem_u (local.get $n) (i32.const 10))))
      (br_if $digit (local.tee $n (i32.div_u (local.get $n) (i32.const 10)))))
    (call $print (i32.const 32) (i32.const 8)))

  (func $print (param $start i32) (param $length i32)
    (call $write (i32.const 1) (local.get $start) (local.get $length))
    (call $write (global.get $report) (local.get $start) (local.get $length)))

  (func $write (param $fd i32) (param $start i32) (param $length i32)
    (i32.store (i32.const 0) (local.get $start))
    (i32.store (i32.const 4) (local.get $length))
    (drop (call $fdWrite (local.get $fd) (i32.const 0) (i32.const 1) (i32.const 8))))

  (func $length (param $text i32) (result i32) (local $length i32)
    (loop $next
      (if (i32.load8_u (i32.add (local.get $text) (local.get $length)))
        (then (local.set $length (i32.add (local.get $length) (i32.const 1))) (br $next))))
    (local.get $length)))
