;; 5,000 particles in the Lorenz system. Change a number and save: they carry on from where they are.
(module
  ;; 480 × 360 RGBA pixels from 0, then each particle's x, y and z from 691,200.
  (memory (export "memory") 12)
  (global (export "width") i32 (i32.const 480))
  (global (export "height") i32 (i32.const 360))
  (global $frames (mut i32) (i32.const 0))
  (global $cos (mut f32) (f32.const 0.9))
  (global $sin (mut f32) (f32.const 0.436))

  ;; Draws the next frame, and returns its number.
  (func (export "draw") (result i32) (local $particle i32)
    (call $fade)
    (call $turn (f32.const 0.002))
    (loop $next
      (call $move (local.get $particle) (f32.const 0.003)) ;; the speed
      (br_if $next (i32.lt_u (local.tee $particle (i32.add (local.get $particle) (i32.const 1))) (i32.const 5000))))
    (global.set $frames (i32.add (global.get $frames) (i32.const 1)))
    (global.get $frames))

  (func $move (param $particle i32) (param $dt f32) (local $at i32) (local $x f32) (local $y f32) (local $z f32)
    (local.set $at (i32.add (i32.const 691200) (i32.mul (local.get $particle) (i32.const 12))))
    (local.set $x (f32.load (local.get $at)))
    (local.set $y (f32.load offset=4 (local.get $at)))
    (local.set $z (f32.load offset=8 (local.get $at)))
    ;; x += 10 (y - x) dt
    (local.set $x (f32.add (local.get $x)
      (f32.mul (local.get $dt) (f32.mul (f32.const 10) (f32.sub (local.get $y) (local.get $x))))))
    ;; y += (x (28 - z) - y) dt. Try 16 in place of 28.
    (local.set $y (f32.add (local.get $y)
      (f32.mul (local.get $dt) (f32.sub (f32.mul (local.get $x) (f32.sub (f32.const 28) (local.get $z))) (local.get $y)))))
    ;; z += (x y - 8/3 z) dt
    (local.set $z (f32.add (local.get $z)
      (f32.mul (local.get $dt) (f32.sub (f32.mul (local.get $x) (local.get $y)) (f32.mul (f32.const 2.667) (local.get $z))))))
    (f32.store (local.get $at) (local.get $x))
    (f32.store offset=4 (local.get $at) (local.get $y))
    (f32.store offset=8 (local.get $at) (local.get $z))
    (call $plot
      (i32.trunc_sat_f32_s (f32.add (f32.const 240) (f32.mul (f32.const 8.4)
        (f32.add (f32.mul (local.get $x) (global.get $cos)) (f32.mul (local.get $y) (global.get $sin))))))
      (i32.trunc_sat_f32_s (f32.sub (f32.const 362) (f32.mul (f32.const 7.4) (local.get $z))))
      (call $colour (local.get $z))))

  ;; From violet below to mint above, as 0xAABBGGRR.
  (func $colour (param $z f32) (result i32) (local $level i32)
    (local.set $level (i32.trunc_sat_f32_u (f32.min (f32.const 63) (f32.mul (local.get $z) (f32.const 1.6)))))
    (i32.add (i32.const 0xffff40e0) (i32.mul (local.get $level) (i32.const -0xfd02))))

  (func $plot (param $x i32) (param $y i32) (param $colour i32)
    (if (i32.and (i32.lt_u (local.get $x) (i32.const 480)) (i32.lt_u (local.get $y) (i32.const 360)))
      (then (i32.store
        (i32.shl (i32.add (i32.mul (local.get $y) (i32.const 480)) (local.get $x)) (i32.const 2))
        (local.get $colour)))))

  ;; Makes every pixel more transparent, which leaves trails.
  (func $fade (local $at i32) (local $alpha i32)
    (loop $next
      (if (local.tee $alpha (i32.load8_u offset=3 (local.get $at)))
        (then (i32.store8 offset=3 (local.get $at) (i32.shr_u (i32.mul (local.get $alpha) (i32.const 238)) (i32.const 8)))))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 691200)))))

  (func $turn (param $angle f32)
    (global.set $cos (f32.add (global.get $cos) (f32.mul (local.get $angle) (global.get $sin))))
    (global.set $sin (f32.sub (global.get $sin) (f32.mul (local.get $angle) (global.get $cos)))))

  ;; Spreads the particles along one orbit: each starts a few steps ahead of the one before.
  (func $scatter (local $particle i32) (local $at i32) (local $step i32)
    (f32.store (i32.const 691200) (f32.const -6))
    (f32.store (i32.const 691208) (f32.const 20))
    (loop $next
      (loop $ahead
        (call $move (local.get $particle) (f32.const 0.003))
        (br_if $ahead (i32.and (local.tee $step (i32.add (local.get $step) (i32.const 1))) (i32.const 7))))
      (local.set $at (i32.add (i32.const 691200) (i32.mul (local.get $particle) (i32.const 12))))
      (memory.copy (i32.add (local.get $at) (i32.const 12)) (local.get $at) (i32.const 12))
      (br_if $next (i32.lt_u (local.tee $particle (i32.add (local.get $particle) (i32.const 1))) (i32.const 5000)))))
  (start $scatter))
