#!/bin/sh
# Turns a kernel into C, and builds and runs main.c with it. It needs wabt and a C compiler.
# The argument names the kernel, and the scalar one is the default. A SIMD kernel needs a newer wabt
# than Debian 12's 1.0.32, such as 1.0.40, and the headers of SIMDe. CFLAGS is passed to the compiler.
set -eu
here=$(dirname "$0")
build=$here/../../build
kernel=${1:-$build/kernel.scalar.wasm}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "$0: $1" >&2
  exit 2
}

wasm2c=$(command -v wasm2c) || fail 'wasm2c is not on the PATH; install wabt'
# The runtime's header and library lie beside the program, wherever wabt was installed.
wabt=$(dirname "$wasm2c")/..
flags="-O2 ${CFLAGS:-}"

# Before 1.0.33, wasm2c names its functions in another way, and has no SIMD.
version=$(wasm2c --version)
case $version in
  1.0.[0-9] | 1.0.[12][0-9] | 1.0.3[0-2]) is_old=1 ;;
  *) is_old=0 ;;
esac

wasm-validate "$kernel" || fail "$kernel is no WebAssembly module"
if ! wasm-validate --disable-simd "$kernel" 2>/dev/null; then
  instead='or pass build/kernel.scalar.wasm'
  [ $is_old = 0 ] ||
    fail "$kernel uses SIMD, which wasm2c $version cannot translate; install wabt 1.0.40, $instead"
  echo '#include <simde/wasm/simd128.h>' | cc $flags -I "$wabt/include" -E - >/dev/null 2>&1 ||
    fail "$kernel uses SIMD, which needs the headers of SIMDe (libsimde-dev on Debian); install them, $instead"
  # SIMDe uses the vector instructions that the compiler is allowed. ARM has them all by default.
  case $(uname -m) in x86_64 | amd64) flags="-march=native $flags" ;; esac
fi

wasm2c "$kernel" --module-name kernel -o "$work/kernel.c"
cc $flags -DOLD_WABT=$is_old -I "$work" -I "$build" -I "$wabt/include" \
  "$here/main.c" "$work/kernel.c" -L "$wabt/lib" -lwasm-rt-impl -lm -o "$work/main"
"$work/main"
