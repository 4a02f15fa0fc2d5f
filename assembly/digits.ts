// Rows of decimal numbers and fixed text, eight digits at a time.

import { hostOwns, read, write } from './memory';

// A row is a counter and then values. Each has a field, which gives the text that follows it.
/** A u64 array. The counter's field has none. */
const VALUES = 0;
const TEXT = 4;
const TEXT_LENGTH = 8;
export const FIELD = 12;

const EIGHT_DIGITS: u64 = 100000000;
const MAX_DIGITS = 20;
/** Digits and text are moved in whole words, which can reach this far past their end. */
const OVERRUN = 8;
const ZEROS: u64 = 0x3030303030303030;

/** The four digits of 0 to 9999, first digit in the lowest byte. */
const QUADS = memory.data(10000 * 4, 4);

/** The counter's digits but for the last four, which change only every few thousand rows. */
const LEADING = memory.data(16, 8);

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
  const high = u32((u64(x) * 109951163) >> 40); // x / 10000, exact for x < 10^8
  return u64(read<u32>(QUADS, high)) | (u64(read<u32>(QUADS, x - high * 10000)) << 32);
}

/** Writes x < 10^8 without leading zeros. The guard bit keeps the last digit of 0. */
function putLeading(at: usize, x: u32): usize {
  const digits = inline.always(eightDigits(x));
  const skipped = ctz(digits | (u64(1) << 56)) & 56;
  store<u64>(at, (digits >> skipped) | ZEROS);
  return at + 8 - usize(skipped >> 3);
}

function putEight(at: usize, x: u32): usize {
  store<u64>(at, inline.always(eightDigits(x)) | ZEROS);
  return at + 8;
}

function putNumber(at: usize, x: u64): usize {
  if (x < EIGHT_DIGITS) return inline.always(putLeading(at, u32(x)));
  const high = x / EIGHT_DIGITS;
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
    if (field != fields && !hostOwns(values, u64(rows), 8)) return -1;
    if (!hostOwns(load<usize>(field, TEXT), length + OVERRUN, 1)) return -1;
    rowBytes += MAX_DIGITS + f64(length);
  }
  return rowBytes * f64(rows) + OVERRUN;
}

function putText(at: usize, field: usize): usize {
  const text = load<usize>(field, TEXT);
  const length = load<usize>(field, TEXT_LENGTH);
  store<u64>(at, load<u64>(text));
  if (length > 8) {
    for (let i: usize = 8; i < length; i += 8) store<u64>(at + i, load<u64>(text + i));
  }
  return at + length;
}

export function putRows(
  out: usize,
  first: u64,
  step: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): usize {
  if (read<u32>(QUADS, 1) == 0) makeQuads();
  const fieldsEnd = fields + fieldCount * FIELD;
  let at = out;
  let lastFour: u64 = 10000;
  let leadingLength: usize = 0;
  for (let row: u32 = 0; row < rows; row++, lastFour += u64(step)) {
    if (lastFour >= 10000) {
      const counter = first + u64(row) * u64(step);
      lastFour = counter % 10000;
      leadingLength = counter < 10000 ? 0 : putNumber(LEADING, counter / 10000) - LEADING;
    }
    if (leadingLength == 0) at = putLeading(at, u32(lastFour));
    else {
      store<u64>(at, load<u64>(LEADING));
      store<u64>(at, load<u64>(LEADING, 8), 8);
      store<u32>(at + leadingLength, read<u32>(QUADS, i32(lastFour)) | u32(ZEROS));
      at += leadingLength + 4;
    }
    at = inline.always(putText(at, fields));
    let field = fields + FIELD;
    do {
      at = inline.always(putNumber(at, read<u64>(load<usize>(field, VALUES), row)));
      at = inline.always(putText(at, field));
      field += FIELD;
    } while (field != fieldsEnd);
  }
  return at - out;
}
