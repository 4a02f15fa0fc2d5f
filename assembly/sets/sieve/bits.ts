// The sieve's bit arrays. Bit x is bit x mod 8 of byte ⌊x/8⌋, and is set where its number is struck out.

import { read } from '../../runtime/memory';

/** The room that a bit array needs after it. It is the same in both builds, since plans count it. */
export const SPARE_BYTES: u32 = 2 * 8 * 16;

const MASKS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128]);

export function strike(bits: usize, x: u32): void {
  const at = bits + (x >> 3);
  store<u8>(at, load<u8>(at) | load<u8>(x & 7, MASKS));
}

export function unstrike(bits: usize, x: u32): void {
  const at = bits + (x >> 3);
  store<u8>(at, load<u8>(at) & ~load<u8>(x & 7, MASKS));
}

/** Strikes 8 · `iterations` bits from x and as many from y. Bits 8q apart share a mask, q bytes apart. */
export function strikeUnrolled(bits: usize, x: u32, y: u32, q: u32, iterations: u32): void {
  const stop = x + 8 * q;
  while (x != stop) {
    const xMask = load<u8>(x & 7, MASKS);
    const yMask = load<u8>(y & 7, MASKS);
    let xAt = bits + (x >> 3);
    let yAt = bits + (y >> 3);
    const xEnd = xAt + iterations * q;
    do {
      store<u8>(xAt, load<u8>(xAt) | xMask);
      store<u8>(yAt, load<u8>(yAt) | yMask);
      xAt += q;
      yAt += q;
    } while (xAt != xEnd);
    x += q;
    y += q;
  }
}

export function countClear(bits: usize, length: u32): u64 {
  const words = i32(length >> 6);
  let set = popcnt(read<u64>(bits, words) & ((u64(1) << u64(length)) - 1));
  for (let i = 0; i < words; i++) set += popcnt(read<u64>(bits, i));
  return u64(length) - set;
}
