// The three element types, by their codes in the ABI.

import { F64, U32, U64 } from '../constants/abi';
import { read, write } from './memory';

export function isElementType(type: i32): bool {
  return u32(type) <= u32(U64);
}

export function widthOf(type: i32): usize {
  return type == U32 ? 4 : 8;
}

/** Every integer up to this one is exact in the type. */
export function largestOf(type: i32): u64 {
  if (type == U32) return u64(u32.MAX_VALUE);
  return type == F64 ? (u64(1) << 53) - 1 : u64.MAX_VALUE;
}

export function writeAs(type: i32, array: usize, index: i32, value: u64): void {
  if (type == U32) write<u32>(array, index, u32(value));
  else if (type == F64) write<f64>(array, index, f64(i64(value)));
  else write<u64>(array, index, value);
}

/** An f64 that is no safe natural number reads as 0, which is neither a sum nor a prime. */
export function naturalOf(value: f64): u64 {
  const whole = i64(value);
  return f64(whole) == value && u64(whole) >> 53 == 0 ? u64(whole) : 0;
}

export function readAs(type: i32, array: usize, index: i32): u64 {
  if (type == U32) return u64(read<u32>(array, index));
  return type == F64 ? naturalOf(read<f64>(array, index)) : read<u64>(array, index);
}

/** Two u32 or f64 elements, as doubles. */
export function readTwo(type: i32, array: usize, index: i32): v128 {
  return type == U32
    ? f64x2.convert_low_i32x4_u(v128.load64_zero(array + usize(index) * 4))
    : v128.load(array + usize(index) * 8);
}

/** Two doubles below 2^52. Adding 2^52 leaves such a natural number in the low bits. */
export function writeTwo(type: i32, array: usize, index: i32, values: v128): void {
  if (type == F64) return v128.store(array + usize(index) * 8, values);
  const shifter = f64x2.splat(f64(u64(1) << 52));
  const whole = v128.xor(f64x2.add(values, shifter), shifter);
  if (type == U64) v128.store(array + usize(index) * 8, whole);
  else v128.store64_lane(array + usize(index) * 4, v128.shuffle<u32>(whole, whole, 0, 2, 0, 2), 0);
}
