// Rows of decimal numbers and fixed text, four digits at a time from a table.

import { hostOwns, read, write } from '../runtime/memory';

/** One number of a row, as the host lays it out. */
@unmanaged
export class Field {
  /** A u64 array. A counter has none. */
  values!: usize;
  /** What follows the number. */
  text!: usize;
  textLength!: usize;
}

export const FIELD = offsetof<Field>();

const FOUR_DIGITS: u64 = 10000;
const EIGHT_DIGITS: u64 = 100000000;
const MAX_DIGITS = 20;
/** Digits and text are moved in whole words, which can reach this far past their end. */
const OVERRUN = 8;

/** For 0 to 9999: the four digits, the digits without leading zeros, and how many those are. */
const QUADS = memory.data(10000 * 4, 4);
const LEADS = memory.data(10000 * 4, 4);
const LEAD_LENGTHS = memory.data(10000);

/** The counter's digits but for the last four, which change only every few thousand rows. */
const PREFIX = memory.data(24, 8);

function makeTables(): void {
  for (let i = 0; i < 10000; i++) {
    const digits =
      (i / 1000) | (((i / 100) % 10) << 8) | (((i / 10) % 10) << 16) | ((i % 10) << 24);
    const zeros = ctz(digits | (1 << 24)) >> 3;
    write<u32>(QUADS, i, digits | 0x30303030);
    write<u32>(LEADS, i, (digits | 0x30303030) >> (8 * zeros));
    write<u8>(LEAD_LENGTHS, i, u8(4 - zeros));
  }
}

function putLead(at: usize, x: u32): usize {
  store<u32>(at, load<u32>(x << 2, LEADS));
  return at + usize(load<u8>(x, LEAD_LENGTHS));
}

/** x / 10000, exact for x < 10^8. */
function highFour(x: u64): u32 {
  return u32((x * 109951163) >> 40);
}

function putEight(at: usize, x: u64): usize {
  const high = inline.always(highFour(x));
  store<u32>(at, load<u32>(high << 2, QUADS));
  store<u32>(at, load<u32>((u32(x) - high * 10000) << 2, QUADS), 4);
  return at + 8;
}

/** For x < 10^8. */
function putShort(at: usize, x: u64): usize {
  if (x < FOUR_DIGITS) return inline.always(putLead(at, u32(x)));
  const high = inline.always(highFour(x));
  at = inline.always(putLead(at, high));
  store<u32>(at, load<u32>((u32(x) - high * 10000) << 2, QUADS));
  return at + 4;
}

function putNumber(at: usize, x: u64): usize {
  if (x < EIGHT_DIGITS) return inline.always(putShort(at, x));
  const high = x / EIGHT_DIGITS;
  if (high < EIGHT_DIGITS) at = inline.always(putShort(at, high));
  else {
    at = inline.always(putLead(at, u32(high / EIGHT_DIGITS)));
    at = inline.always(putEight(at, high % EIGHT_DIGITS));
  }
  return inline.always(putEight(at, x - high * EIGHT_DIGITS));
}

function putText(at: usize, field: Field): usize {
  const text = field.text;
  const length = field.textLength;
  store<u64>(at, load<u64>(text));
  if (length > 8) {
    for (let i: usize = 8; i < length; i += 8) store<u64>(at + i, load<u64>(text + i));
  }
  return at + length;
}

/** The room that the rows can need, or −1 if a field points outside the host's region. */
export function roomForRows(fields: usize, fieldCount: u32, rows: u32, hasCounter: bool): f64 {
  let rowBytes = 0.0;
  for (let i: u32 = 0; i < fieldCount; i++) {
    const field = changetype<Field>(fields + i * FIELD);
    if (i >= u32(hasCounter) && !hostOwns(field.values, u64(rows), 8)) return -1;
    if (!hostOwns(field.text, u64(field.textLength) + OVERRUN, 1)) return -1;
    rowBytes += MAX_DIGITS + f64(field.textLength);
  }
  return rowBytes * f64(rows) + OVERRUN;
}

function putFields(at: usize, row: u32, field: usize, end: usize): usize {
  do {
    const value = read<u64>(changetype<Field>(field).values, row);
    at = inline.always(putNumber(at, value));
    at = inline.always(putText(at, changetype<Field>(field)));
    field += FIELD;
  } while (field != end);
  return at;
}

/** Rows in which every number comes from an array. Returns their end. */
export function putColumns(at: usize, rows: u32, fields: usize, fieldCount: u32): usize {
  if (read<u32>(QUADS, 0) == 0) makeTables();
  for (let row: u32 = 0; row < rows; row++)
    at = inline.always(putFields(at, row, fields, fields + fieldCount * FIELD));
  return at;
}

/**
 * Writes rows of the usual form: a counter and one value, each followed by at most 8 bytes of text.
 * Only the counter's last four digits may change, and `quad` points to them in the table.
 */
function putPairs(
  at: usize,
  quad: usize,
  quadStep: usize,
  prefixLength: usize,
  values: usize,
  end: usize,
  fields: usize,
): usize {
  const first = changetype<Field>(fields);
  const second = changetype<Field>(fields + FIELD);
  const between = load<u64>(first.text);
  const after = load<u64>(second.text);
  const toValue = 4 + first.textLength;
  const afterLength = second.textLength;
  do {
    if (ASC_FEATURE_SIMD) v128.store(at, v128.load(PREFIX));
    else {
      store<u64>(at, load<u64>(PREFIX));
      store<u64>(at, load<u64>(PREFIX, 8), 8);
    }
    at += prefixLength;
    store<u32>(at, load<u32>(quad));
    store<u64>(at, between, 4);
    at = inline.always(putNumber(at + toValue, load<u64>(values)));
    store<u64>(at, after);
    at += afterLength;
    quad += quadStep;
    values += 8;
  } while (values != end);
  return at;
}

/** Rows that begin with a counter. Returns their end. */
export function putRows(
  at: usize,
  counter: u64,
  step: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): usize {
  if (read<u32>(QUADS, 0) == 0) makeTables();
  const first = changetype<Field>(fields);
  const second = changetype<Field>(fields + FIELD);
  const isUsual = fieldCount == 2 && max(first.textLength, second.textLength) <= 8;
  let row: u32 = 0;
  while (row < rows) {
    let batch: u32 = 1;
    if (isUsual && counter >= FOUR_DIGITS) {
      const lastFour = u32(counter % FOUR_DIGITS);
      batch = step == 0 ? rows - row : min(rows - row, (9999 - lastFour) / step + 1);
      const prefixLength = putNumber(PREFIX, counter / FOUR_DIGITS) - PREFIX;
      const values = second.values + 8 * row;
      at = putPairs(
        at,
        QUADS + 4 * lastFour,
        4 * step,
        prefixLength,
        values,
        values + 8 * batch,
        fields,
      );
    } else {
      at = inline.always(putNumber(at, counter));
      at = inline.always(putText(at, first));
      at = inline.always(putFields(at, row, fields + FIELD, fields + fieldCount * FIELD));
    }
    row += batch;
    counter += u64(batch) * u64(step);
  }
  return at;
}
