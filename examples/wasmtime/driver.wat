;; Checks the SIMD kernel from inside WebAssembly, and traps at the first wrong answer.
(module
  (import "kernel" "memory" (memory 0))
  (import "kernel" "usesSimd" (func $usesSimd (result i32)))
  (import "kernel" "count" (func $count (param i64 i64) (result i64)))
  (import "kernel" "reserve" (func $reserve (param i32) (result i32)))
  (import "kernel" "setPrimes" (func $setPrimes (param i32 i32) (result i32)))
  (import "kernel" "startRange" (func $startRange (param i64 i64 i32 i32) (result i32)))
  (import "kernel" "startOracle" (func $startOracle (param i64 i64 i32 i32) (result i32)))
  (import "kernel" "next" (func $next (param i32 i32) (result i32)))

  (func $require (param $holds i32)
    (if (i32.eqz (local.get $holds)) (then (unreachable))))

  ;; Reads the open job's 10,000 u32 values.
  (func $read (param $out i32) (local $left i32) (local $written i32)
    (local.set $left (i32.const 10000))
    (loop $more
      (local.set $written (call $next (local.get $out) (local.get $left)))
      (call $require (i32.ge_s (local.get $written) (i32.const 0)))
      (local.set $out (i32.add (local.get $out) (i32.mul (local.get $written) (i32.const 4))))
      (br_if $more (local.tee $left (i32.sub (local.get $left) (local.get $written))))))

  ;; The fast path against brute force up to N = 20,000, for the first $k of 7, 11, 13, 17, 19.
  (func $compare (param $k i32) (local $at i32) (local $end i32)
    (local.set $at (call $reserve (i32.const 80000)))
    (i64.store offset=0 (local.get $at) (i64.const 7))
    (i64.store offset=8 (local.get $at) (i64.const 11))
    (i64.store offset=16 (local.get $at) (i64.const 13))
    (i64.store offset=24 (local.get $at) (i64.const 17))
    (i64.store offset=32 (local.get $at) (i64.const 19))
    (call $require (i32.eqz (call $setPrimes (local.get $at) (local.get $k))))
    (call $require (i32.eqz (call $startRange (i64.const 2) (i64.const 20000) (i32.const 0) (i32.const 16))))
    (call $read (local.get $at))
    (local.set $end (i32.add (local.get $at) (i32.const 40000)))
    (call $require (i32.eqz (call $startOracle (i64.const 2) (i64.const 20000) (i32.const 0) (i32.const 0))))
    (call $read (local.get $end))
    (loop $more
      (call $require (i32.eq (i32.load (local.get $at)) (i32.load offset=40000 (local.get $at))))
      (br_if $more (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end)))))

  (func (export "check")
    (call $require (call $usesSimd))
    (call $require (i64.eq (call $count (i64.const 100) (i64.const 7)) (i64.const 6)))
    (call $compare (i32.const 1))
    (call $compare (i32.const 5))))
