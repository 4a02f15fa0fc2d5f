// Natural numbers of any length, as 32-bit digits with the least first.

import { read, write } from '../runtime/memory';
import { quotientDigit } from './modular';

/** Writes the quotient, rounded down. */
export function divide(quotient: usize, dividend: usize, digits: i32, divisor: u64): void {
  let remainder: u64 = 0;
  for (let i = digits - 1; i >= 0; i--) {
    const digit = u64(read<u32>(dividend, i));
    const times = inline.always(quotientDigit(remainder, digit, divisor));
    write<u32>(quotient, i, u32(times));
    remainder = ((remainder << 32) | digit) - times * divisor;
  }
}

/** `total` must have room for the last carry. */
export function addToLong(total: usize, x: u64): void {
  for (let i = 0; x != 0; i++) {
    const sum = u64(read<u32>(total, i)) + (x & 0xffffffff);
    write<u32>(total, i, u32(sum));
    x = (x >> 32) + (sum >> 32);
  }
}

export function addProduct(total: usize, x: usize, digits: i32, factor: u64): void {
  while (factor != 0) {
    let carry: u64 = 0;
    for (let i = 0; i < digits; i++) {
      // At most (2^32 − 1)² + 2 · (2^32 − 1), which is 2^64 − 1.
      carry += u64(read<u32>(total, i)) + u64(read<u32>(x, i)) * (factor & 0xffffffff);
      write<u32>(total, i, u32(carry));
      carry >>= 32;
    }
    addToLong(total + 4 * usize(digits), carry);
    factor >>= 32;
    total += 4;
  }
}

/** Subtracts x from `total`. A negative result is left in two's complement. */
export function subtract(total: usize, x: usize, digits: i32): void {
  let carry: i64 = 0;
  for (let i = 0; i < digits; i++) {
    carry += i64(read<u32>(total, i)) - i64(read<u32>(x, i));
    write<u32>(total, i, u32(carry));
    carry >>= 32;
  }
}

/** How many of the digits are left without the leading zeros. */
export function lengthOf(x: usize, digits: i32): i32 {
  while (digits > 0 && read<u32>(x, digits - 1) == 0) digits--;
  return digits;
}
