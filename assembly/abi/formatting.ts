// Rows of numbers as decimal text.

import { BAD_ARGUMENT, BAD_POINTER, OK } from '../constants/abi';
import { FIELD, putColumns, putRows, roomForRows } from '../output/digits';
import { hostOwns } from '../runtime/memory';

function checkRows(
  out: usize,
  capacity: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
  hasCounter: bool,
): i32 {
  if (fieldCount <= u32(hasCounter) || i32(capacity) < 0) return BAD_ARGUMENT;
  if (!hostOwns(out, u64(capacity), 1) || !hostOwns(fields, u64(fieldCount) * (FIELD / 4), 4))
    return BAD_POINTER;
  // Output that ran over the fields could turn them into any pointer.
  if (out < fields + fieldCount * FIELD && fields < out + capacity) return BAD_POINTER;
  const room = roomForRows(fields, fieldCount, rows, hasCounter);
  if (room < 0) return BAD_POINTER;
  return room > f64(capacity) ? BAD_ARGUMENT : OK;
}

export function formatRows(
  out: usize,
  capacity: u32,
  first: u64,
  step: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): i32 {
  if (rows > 0 && u64(rows - 1) * u64(step) > u64.MAX_VALUE - first) return BAD_ARGUMENT;
  const status = checkRows(out, capacity, rows, fields, fieldCount, true);
  if (status != OK) return status;
  const end = putRows(out, first, step, rows, fields, fieldCount);
  return i32(end - out);
}

export function formatColumns(
  out: usize,
  capacity: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): i32 {
  const status = checkRows(out, capacity, rows, fields, fieldCount, false);
  if (status != OK) return status;
  const end = putColumns(out, rows, fields, fieldCount);
  return i32(end - out);
}
