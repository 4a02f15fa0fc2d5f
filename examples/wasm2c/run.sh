#!/bin/sh
# Builds and runs main.c. Needs a C compiler and Debian 12's wabt (1.0.32), which has no SIMD.
# Its argument can name another scalar kernel, such as build/one-prime.scalar.wasm.
set -eu
here=$(dirname "$0")
kernel=${1:-$here/../../build/kernel.scalar.wasm}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

wasm2c "$kernel" --module-name kernel -o "$work/kernel.c"
cc -O2 -I "$work" "$here/main.c" "$work/kernel.c" -lwasm-rt-impl -lm -o "$work/main"
"$work/main"
