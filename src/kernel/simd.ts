// Whether this host's WebAssembly has SIMD.

/** A module with one function, which has a local of the type v128. */
const PROBE = '\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x0a\x06\x01\x04\x01\x01\x7b\x0b';

export function hasSimd(): boolean {
  return WebAssembly.validate(Uint8Array.from(PROBE, (byte) => byte.charCodeAt(0)));
}
