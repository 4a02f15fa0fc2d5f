;; Checks a SIMD kernel from inside WebAssembly, and traps at the first wrong answer.
(module
  (import "kernel" "memory" (memory 0))
  (import "kernel" "usesSimd" (func $usesSimd (result i32)))
  (import "kernel" "count" (func $count (param i64 i64) (result i64)))
  (import "kernel" "reserve" (func $reserve (param i32) (result i32)))
  (import "kernel" "setPrimes" (func $setPrimes (param i32 i32) (result i32)))
  (import "kernel" "startRange" (func $startRange (param i64 i64 i32 i32) (result i32)))
  (import "kernel" "next" (func $next (param i32 i32) (result i32)))

  (func $require (param $holds i32)
    (if (i32.eqz (local.get $holds)) (then (unreachable))))

  ;; Reads the open job's 2,000 u32 values.
  (func $read (param $out i32) (local $left i32) (local $written i32)
    (local.set $left (i32.const 2000))
    (loop $more
      (local.set $written (call $next (local.get $out) (local.get $left)))
      (call $require (i32.ge_s (local.get $written) (i32.const 0)))
      (local.set $out (i32.add (local.get $out) (i32.mul (local.get $written) (i32.const 4))))
      (br_if $more (local.tee $left (i32.sub (local.get $left) (local.get $written))))))

  ;; Whether none of the u64 primes from $at up to $end divides h or k.
  (func $allows (param $h i32) (param $k i32) (param $at i32) (param $end i32) (result i32)
    (loop $more
      (if (i32.eqz (i32.mul (i32.rem_u (local.get $h) (i32.load (local.get $at)))
                            (i32.rem_u (local.get $k) (i32.load (local.get $at)))))
        (then (return (i32.const 0))))
      (br_if $more (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (i32.const 1))

  (func $bruteForce (param $N i32) (param $at i32) (param $end i32) (result i32) (local $h i32) (local $g i32)
    (local.set $h (i32.shr_u (local.get $N) (i32.const 1)))
    (loop $more
      (local.set $g (i32.add (local.get $g)
        (call $allows (local.get $h) (i32.sub (local.get $N) (local.get $h)) (local.get $at) (local.get $end))))
      (br_if $more (local.tee $h (i32.sub (local.get $h) (i32.const 1)))))
    (local.get $g))

  ;; The kernel against brute force up to N = 4,000, for the first $k of 7, 11, 13, 17, 19.
  (func $compare (param $k i32) (local $at i32) (local $end i32) (local $N i32) (local $status i32)
    (local.set $at (call $reserve (i32.const 8064)))
    (i64.store offset=0 (local.get $at) (i64.const 2))
    (i64.store offset=8 (local.get $at) (i64.const 3))
    (i64.store offset=16 (local.get $at) (i64.const 7))
    (i64.store offset=24 (local.get $at) (i64.const 11))
    (i64.store offset=32 (local.get $at) (i64.const 13))
    (i64.store offset=40 (local.get $at) (i64.const 17))
    (i64.store offset=48 (local.get $at) (i64.const 19))
    (local.set $end (i32.add (local.get $at) (i32.mul (i32.add (local.get $k) (i32.const 2)) (i32.const 8))))
    (local.set $status (call $setPrimes (i32.add (local.get $at) (i32.const 16)) (local.get $k)))
    ;; The light kernel refuses more than one prime.
    (if (i32.and (i32.eq (local.get $status) (i32.const -4)) (i32.gt_u (local.get $k) (i32.const 1)))
      (then (return)))
    (call $require (i32.eqz (local.get $status)))
    (call $require (i32.eqz (call $startRange (i64.const 2) (i64.const 4000) (i32.const 0) (i32.const 16))))
    (call $read (i32.add (local.get $at) (i32.const 64)))
    (local.set $N (i32.const 4000))
    (loop $more
      (call $require (i32.eq
        (i32.load offset=60 (i32.add (local.get $at) (i32.mul (local.get $N) (i32.const 2))))
        (call $bruteForce (local.get $N) (local.get $at) (local.get $end))))
      (br_if $more (local.tee $N (i32.sub (local.get $N) (i32.const 2))))))

  (func (export "check")
    (call $require (call $usesSimd))
    (call $require (i64.eq (call $count (i64.const 100) (i64.const 7)) (i64.const 6)))
    (call $compare (i32.const 1))
    (call $compare (i32.const 5))))
