#!/bin/sh
# Builds and runs main.c. Needs a C compiler and Debian 12's wabt (1.0.32), which has no SIMD.
set -eu
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

wasm2c "$here/../../build/kernel.scalar.wasm" --module-name kernel -o "$work/kernel.c"
cc -O2 -I "$work" "$here/main.c" "$work/kernel.c" -lwasm-rt-impl -lm -o "$work/main"
"$work/main"
