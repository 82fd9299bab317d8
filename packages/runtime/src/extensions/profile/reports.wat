;; The three reports of `reports.ts`, for the host's own engine, in which a call to JS costs several times one to wasm.
;; After a change, write reports.generated.ts with `npx vitest run runtime/test/profile -u`.
(module
  (import "" "memory" (memory 1))
  (import "" "first" (global $first i32))
  (import "" "step" (func $step (param i32 i32) (result i32)))

  ;; At 0 is the present path, at 8 the mark, and from 65536 on the fuel of each path. From 16 on are 2048 slots, each
  ;; of which remembers one answer of $step: the caller, the function, and the path.
  (func (export "enter") (param $func i32) (param $entry f64) (result i32) (local $caller i32) (local $at i32)
    (local.set $caller (i32.load (i32.const 0)))
    (f64.store offset=65536 (local.tee $at (i32.shl (local.get $caller) (i32.const 3)))
      (f64.add (f64.load offset=65536 (local.get $at)) (f64.sub (f64.load (i32.const 8)) (local.get $entry))))
    (f64.store (i32.const 8) (local.get $entry))
    (local.set $func (i32.add (local.get $func) (global.get $first)))
    (local.set $at (i32.and (i32.const 0x7ff0)
      (i32.add (i32.mul (local.get $caller) (i32.const 0x9e70)) (i32.shl (local.get $func) (i32.const 4)))))
    (if (i32.or (i32.xor (i32.load offset=16 (local.get $at)) (local.get $caller))
                (i32.xor (i32.load offset=20 (local.get $at)) (local.get $func)))
      (then (call $fill (local.get $at) (local.get $caller) (local.get $func))))
    (i32.store (i32.const 0) (i32.load offset=24 (local.get $at)))
    (local.get $caller))

  (func (export "leave") (param $caller i32) (param $now f64) (local $at i32)
    (f64.store offset=65536 (local.tee $at (i32.shl (i32.load (i32.const 0)) (i32.const 3)))
      (f64.add (f64.load offset=65536 (local.get $at)) (f64.sub (f64.load (i32.const 8)) (local.get $now))))
    (f64.store (i32.const 8) (local.get $now))
    (i32.store (i32.const 0) (local.get $caller)))

  (func (export "leaf") (param $func i32) (param $entry f64) (param $now f64)
    (local $caller i32) (local $at i32) (local $used f64)
    (local.set $used (f64.sub (local.get $entry) (local.get $now)))
    (f64.store (i32.const 8) (f64.sub (f64.load (i32.const 8)) (local.get $used)))
    (local.set $caller (i32.load (i32.const 0)))
    (local.set $func (i32.add (local.get $func) (global.get $first)))
    (local.set $at (i32.and (i32.const 0x7ff0)
      (i32.add (i32.mul (local.get $caller) (i32.const 0x9e70)) (i32.shl (local.get $func) (i32.const 4)))))
    (if (i32.or (i32.xor (i32.load offset=16 (local.get $at)) (local.get $caller))
                (i32.xor (i32.load offset=20 (local.get $at)) (local.get $func)))
      (then (call $fill (local.get $at) (local.get $caller) (local.get $func))))
    (f64.store offset=65536 (local.tee $at (i32.shl (i32.load offset=24 (local.get $at)) (i32.const 3)))
      (f64.add (f64.load offset=65536 (local.get $at)) (local.get $used))))

  (func $fill (param $at i32) (param $caller i32) (param $func i32)
    (i32.store offset=24 (local.get $at) (call $step (local.get $caller) (local.get $func)))
    (i32.store offset=16 (local.get $at) (local.get $caller))
    (i32.store offset=20 (local.get $at) (local.get $func))))
