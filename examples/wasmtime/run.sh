#!/bin/sh
# Links driver.wat to a kernel and runs it under the Wasmtime inside Wizer.
# Needs wasm-as and wasm-merge (binaryen) and wizer (@bytecodealliance/wizer 10) on the PATH.
set -eu
here=$(dirname "$0")
kernel=${1:-$here/../../build/kernel.wasm}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

wasm-as "$here/driver.wat" -o "$work/driver.wasm"
wasm-merge "$work/driver.wasm" driver "$kernel" kernel -o "$work/linked.wasm" \
  --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext
wizer "$work/linked.wasm" --init-func check --wasm-bulk-memory true -o "$work/snapshot.wasm"
echo 'the SIMD kernel agrees with brute force under Wasmtime'
