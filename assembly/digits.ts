// Rows of decimal numbers and fixed text, eight digits at a time.

import { hostOwns, read, write } from './memory';

// A field: a number, then a text. The number in row i is values[i], or first + i · step.
const FIRST = 0;
const STEP = 8;
/** A u64 array, or 0. */
const VALUES = 16;
const TEXT = 20;
const TEXT_LENGTH = 24;
export const FIELD = 32;

const EIGHT_DIGITS: u64 = 100000000;
const MAX_DIGITS = 20;
/** Digits and text are moved in whole words, which can reach this far past their end. */
const OVERRUN = 8;
const ZEROS: u64 = 0x3030303030303030;

/** The four digits of 0 to 9999, first digit in the lowest byte. */
const QUADS = memory.data(10000 * 4, 4);

function makeQuads(): void {
  for (let i = 0; i < 10000; i++) {
    write<u32>(
      QUADS,
      i,
      (i / 1000) | (((i / 100) % 10) << 8) | (((i / 10) % 10) << 16) | ((i % 10) << 24),
    );
  }
}

function eightDigits(x: u32): u64 {
  const high = x / 10000;
  return u64(read<u32>(QUADS, high)) | (u64(read<u32>(QUADS, x - high * 10000)) << 32);
}

/** Writes x < 10^8 without leading zeros. The guard bit keeps the last digit of 0. */
function putLeading(at: usize, x: u32): usize {
  const digits = x < 10000 ? u64(read<u32>(QUADS, x)) << 32 : inline.always(eightDigits(x));
  const skipped = ctz(digits | (u64(1) << 56)) & 56;
  store<u64>(at, (digits >> skipped) | ZEROS);
  return at + 8 - usize(skipped >> 3);
}

function putEight(at: usize, x: u32): usize {
  store<u64>(at, inline.always(eightDigits(x)) | ZEROS);
  return at + 8;
}

/** A number below 2^32 needs no 64-bit division, which V8 does not turn into a multiplication. */
function putNumber(at: usize, x: u64): usize {
  if (x < EIGHT_DIGITS) return inline.always(putLeading(at, u32(x)));
  const high = x >> 32 ? x / EIGHT_DIGITS : u64(u32(x) / u32(EIGHT_DIGITS));
  if (high < EIGHT_DIGITS) at = inline.always(putLeading(at, u32(high)));
  else at = putEight(putLeading(at, u32(high / EIGHT_DIGITS)), u32(high % EIGHT_DIGITS));
  return inline.always(putEight(at, u32(x - high * EIGHT_DIGITS)));
}

/** The room that the rows can need, or −1 if a field points outside the host's region. */
export function roomForRows(fields: usize, fieldCount: u32, rows: u32): f64 {
  let rowBytes = 0.0;
  for (let field = fields; field < fields + fieldCount * FIELD; field += FIELD) {
    const values = load<usize>(field, VALUES);
    const length = u64(load<u32>(field, TEXT_LENGTH));
    if (values != 0 && !hostOwns(values, u64(rows), 8)) return -1;
    if (!hostOwns(load<usize>(field, TEXT), length + OVERRUN, 1)) return -1;
    rowBytes += MAX_DIGITS + f64(length);
  }
  return rowBytes * f64(rows) + OVERRUN;
}

export function putRows(out: usize, fields: usize, fieldCount: u32, rows: u32): usize {
  if (read<u32>(QUADS, 1) == 0) makeQuads();
  const fieldsEnd = fields + fieldCount * FIELD;
  let at = out;
  for (let row: u32 = 0; row < rows; row++) {
    for (let field = fields; field < fieldsEnd; field += FIELD) {
      const values = load<usize>(field, VALUES);
      const number =
        values != 0
          ? read<u64>(values, row)
          : load<u64>(field, FIRST) + u64(row) * load<u64>(field, STEP);
      at = inline.always(putNumber(at, number));
      const text = load<usize>(field, TEXT);
      const length = load<usize>(field, TEXT_LENGTH);
      store<u64>(at, load<u64>(text));
      for (let i: usize = 8; i < length; i += 8) store<u64>(at + i, load<u64>(text + i));
      at += length;
    }
  }
  return at - out;
}
