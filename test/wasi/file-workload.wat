;; A file-heavy guest that does almost nothing between its calls. In the first preopen it makes 10 directories of 100
;; files, of 16 KiB, written in pieces; then lists, examines, reads, renames and removes them. It traps on any error.
(module
  (import "wasi_snapshot_preview1" "path_create_directory" (func $mkdir (param i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_remove_directory" (func $rmdir (param i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_unlink_file" (func $unlink (param i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_rename" (func $rename (param i32 i32 i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_filestat_get" (func $stat (param i32 i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open" (func $open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_readdir" (func $readdir (param i32 i32 i32 i64 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_close" (func $close (param i32) (result i32)))
  (memory (export "memory") 1)
  (data (i32.const 0) "dir-0/file-00.tmp")
  (global $piece i32 (i32.const 4096)) ;; the bytes of each read and write
  (table funcref (elem $create $examine $load $move $remove))

  (func $ok (param $errno i32) (if (local.get $errno) (then unreachable)))
  (func $opened (param $length i32) (param $flags i32) (param $rights i64) (result i32)
    (call $ok (call $open (i32.const 3) (i32.const 1) (i32.const 0) (local.get $length) (local.get $flags)
      (local.get $rights) (i64.const 0) (i32.const 0) (i32.const 48)))
    (i32.load (i32.const 48)))

  (func $create (local $fd i32) (local $size i32)
    (local.set $fd (call $opened (i32.const 17) (i32.const 9) (i64.const 0x40)))
    (loop $next
      (call $ok (call $write (local.get $fd) (i32.const 32) (i32.const 1) (i32.const 52)))
      (br_if $next (i32.lt_u (local.tee $size (i32.add (local.get $size) (global.get $piece))) (i32.const 16384))))
    (call $ok (call $close (local.get $fd))))
  (func $examine
    (call $ok (call $stat (i32.const 3) (i32.const 1) (i32.const 0) (i32.const 17) (i32.const 64)))
    (call $ok (i64.ne (i64.load (i32.const 96)) (i64.const 16384))))
  (func $load (local $fd i32)
    (local.set $fd (call $opened (i32.const 17) (i32.const 0) (i64.const 0x2)))
    (loop $next
      (call $ok (call $read (local.get $fd) (i32.const 32) (i32.const 1) (i32.const 52)))
      (br_if $next (i32.load (i32.const 52))))
    (call $ok (call $close (local.get $fd))))
  (func $move
    (call $ok (call $rename (i32.const 3) (i32.const 0) (i32.const 17) (i32.const 3) (i32.const 0) (i32.const 13))))
  (func $remove (call $ok (call $unlink (i32.const 3) (i32.const 0) (i32.const 13))))

  (func $eachFile (param $action i32) (local $file i32)
    (loop $next
      (i32.store8 (i32.const 11) (i32.add (i32.const 48) (i32.div_u (local.get $file) (i32.const 10))))
      (i32.store8 (i32.const 12) (i32.add (i32.const 48) (i32.rem_u (local.get $file) (i32.const 10))))
      (call_indirect (local.get $action))
      (br_if $next (i32.lt_u (local.tee $file (i32.add (local.get $file) (i32.const 1))) (i32.const 100)))))

  (func (export "_start") (local $directory i32) (local $fd i32)
    (i32.store (i32.const 32) (i32.const 4096)) ;; the one iovec
    (i32.store (i32.const 36) (global.get $piece))
    (loop $next
      (i32.store8 (i32.const 4) (i32.add (i32.const 48) (local.get $directory)))
      (call $ok (call $mkdir (i32.const 3) (i32.const 0) (i32.const 5)))
      (call $eachFile (i32.const 0))
      (local.set $fd (call $opened (i32.const 5) (i32.const 2) (i64.const 0x4000)))
      (call $ok (call $readdir (local.get $fd) (i32.const 8192) (i32.const 8192) (i64.const 0) (i32.const 52)))
      (call $ok (call $close (local.get $fd)))
      (call $eachFile (i32.const 1))
      (call $eachFile (i32.const 2))
      (call $eachFile (i32.const 3))
      (call $eachFile (i32.const 4))
      (call $ok (call $rmdir (i32.const 3) (i32.const 0) (i32.const 5)))
      (br_if $next (i32.lt_u (local.tee $directory (i32.add (local.get $directory) (i32.const 1))) (i32.const 10))))))
