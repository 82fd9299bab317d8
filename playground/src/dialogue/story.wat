(component
  (import "harbour:story/stage" (instance $stage
    (export "show-message" (func (param "speaker" string) (param "text" string)))
    (export "show-options" (func (param "options" (list string)) (result u32)))))

  (core module $Heap (memory (export "memory") 1))
  (core instance $heap (instantiate $Heap))
  (alias core export $heap "memory" (core memory $memory))
  (core func $showMessage (canon lower (func $stage "show-message") (memory $memory)))
  (core func $showOptions (canon lower (func $stage "show-options") (memory $memory)))

  (core module $Script
    (import "heap" "memory" (memory 1))
    (import "stage" "show-message" (func $showMessage (param i32 i32 i32 i32)))
    (import "stage" "show-options" (func $showOptions (param i32 i32) (result i32)))

    (func (export "play")
      (call $say (i32.const 100))
      (if (i32.eqz (call $ask (i32.const 200) (i32.const 300)))
        (then (return (call $say (i32.const 400)))))
      (call $say (i32.const 500))
      (if (call $ask (i32.const 600) (i32.const 700))
        (then (call $say (i32.const 900)))
        (else (call $say (i32.const 800)))))

    (data (i32.const 50) "Harbour master")
    (data (i32.const 100) "Evening. Nothing lands here unchecked. What is in the hold?")
    (data (i32.const 200) "Only tea.")
    (data (i32.const 300) "Code that I found at sea.")
    (data (i32.const 400) "Tea needs no papers. Welcome ashore.")
    (data (i32.const 500) "Then it sails under my rules. How much fuel shall it have?")
    (data (i32.const 600) "Enough for one trip.")
    (data (i32.const 700) "As much as it likes.")
    (data (i32.const 800) "Wise. When the tank is dry it stops, whatever it meant to do.")
    (data (i32.const 900) "Brave. Then it rests at every bell, as I did while you made up your mind.")

    (func $say (param $text i32)
      (call $showMessage (call $string (i32.const 50)) (call $string (local.get $text))))

    ;; Builds a list of two strings at address 0.
    (func $ask (param $first i32) (param $second i32) (result i32)
      (call $put (i32.const 0) (call $string (local.get $first)))
      (call $put (i32.const 8) (call $string (local.get $second)))
      (call $showOptions (i32.const 0) (i32.const 2)))

    (func $put (param $at i32) (param $start i32) (param $length i32)
      (i32.store (local.get $at) (local.get $start))
      (i32.store offset=4 (local.get $at) (local.get $length)))

    ;; The start and length of a text that ends in a zero.
    (func $string (param $start i32) (result i32 i32) (local $length i32)
      (loop $next
        (local.set $length (i32.add (local.get $length) (i32.const 1)))
        (br_if $next (i32.load8_u (i32.add (local.get $start) (local.get $length)))))
      (local.get $start)
      (local.get $length)))

  (core instance $script (instantiate $Script
    (with "heap" (instance $heap))
    (with "stage" (instance
      (export "show-message" (func $showMessage))
      (export "show-options" (func $showOptions))))))
  (func (export "play") (canon lift (core func $script "play"))))
